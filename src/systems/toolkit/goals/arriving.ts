/** Where an agent's walk ends, and what happens when it gets there. */
import {
  ARRIVED,
  CA_ONLY,
  IDLE,
  ON_ARRIVED,
  ON_LINK,
  UNREACHABLE,
  WALKING,
} from '../../../components/agent.js'
import { SAME_FLOOR } from '../../../environment/heights.js'
import { stir } from '../../../schedule/turns.js'
import type { CrowdView } from '../../../schedule/types.js'
import { NONE } from '../../../storage/columns.js'
import { IdList } from '../../../storage/scratch.js'
import type { Disc } from '../../../environment/mesh.js'
import { loadBody } from '../body.js'
import { gateCode } from '../gates.js'

/** A route ends at a link, or at the last `'stop'`: the goal, a waypoint, or the nearest place to one. */
export type RouteEnd = 'link' | 'stop'

/**
 * Sets a spot to the end of the agent's route or, if it plans none, to its goal. Returns nothing if the agent cannot
 * arrive yet: it has no goal, waits for a route, or has more of a drawn route to walk. One who is cut off, and in the
 * way at a gate, stops where it is.
 */
export function findRouteEnd(crowd: CrowdView, eid: number, end: Disc): RouteEnd | undefined {
  const { Agent, Goal, Route, RoutePreferences, PreferredVelocity } = crowd.components
  if (!Goal.active[eid]) return undefined
  if (Agent.navigation[eid] === CA_ONLY) {
    end.x = Goal.x[eid]
    end.y = Goal.y[eid]
    end.cell = Goal.cell[eid]
    return 'stop'
  }
  // A drawn route may pass its own end on the way.
  if (
    Route.wantedSince[eid] !== NONE ||
    (RoutePreferences.drawn.count[eid] > 0 && !PreferredVelocity.isFinal[eid])
  )
    return undefined
  if (gateCode?.isInGateway(crowd, eid)) {
    loadBody(crowd, eid, end)
    return 'stop'
  }
  end.x = Route.endX[eid]
  end.y = Route.endY[eid]
  end.cell = Route.endCell[eid]
  return Route.link[eid] === NONE ? 'stop' : 'link'
}

const candidates = new IdList()

/**
 * Quickly leaves out those who cannot arrive in this step: they are far from the ends of their routes, and make at
 * least the share `stopped` of their preferred velocity.
 */
export function mayArrive(crowd: CrowdView, agents: Int32Array, stopped: number): Int32Array {
  const { Agent, Goal, Route, Position, Velocity, Follow, PreferredVelocity: wish } = crowd.components
  const bodies = 2 * crowd.largestRadius[0]
  const hasGates = gateCode && crowd.environment.shutGates.length > 0
  candidates.count = 0
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (!Goal.active[eid]) continue
    const x = Route.endX[eid] - Position.x[eid]
    const y = Route.endY[eid] - Position.y[eid]
    const reach = Goal.arrivalRadius[eid] + bodies
    const lag =
      (stopped * wish.x[eid] - Velocity.x[eid]) * wish.x[eid] +
      (stopped * wish.y[eid] - Velocity.y[eid]) * wish.y[eid]
    if (
      x * x + y * y <= reach * reach ||
      lag > 0 ||
      (hasGates && Agent.status[eid] === UNREACHABLE) ||
      Follow.leader[eid] !== NONE ||
      Follow.hasDistance[eid] ||
      Agent.navigation[eid] === CA_ONLY
    )
      candidates.push(eid)
  }
  return candidates.view()
}

/** The agent has come to the end of its route. It gets on the link there, or else stops, and has arrived if it could. */
export function arrive(crowd: CrowdView, eid: number): void {
  const { Agent, Goal, Route, Crossing } = crowd.components
  stir(crowd, eid)
  if (Route.link[eid] !== NONE) {
    Crossing.link[eid] = Route.link[eid]
    Crossing.seconds[eid] = Crossing.knowsLanding[eid] = 0
    Agent.events[eid] |= ON_LINK
    return
  }
  Goal.active[eid] = 0
  if (Agent.status[eid] !== WALKING) return
  Agent.status[eid] = ARRIVED
  Agent.events[eid] |= ON_ARRIVED
}

/** Whether a standing agent stopped at the goal to which another is walking, as members of one group do. */
export function haveSameGoal(crowd: CrowdView, standing: number, walker: number): boolean {
  const { Agent, Goal } = crowd.components
  const dx = Goal.x[standing] - Goal.x[walker]
  const dy = Goal.y[standing] - Goal.y[walker]
  const radius = Goal.arrivalRadius[walker]
  const isFellow = areInOneGroup(crowd, standing, walker)
  if (Goal.active[walker] !== 1 || (!isFellow && dx * dx + dy * dy > radius * radius)) return false
  if (Math.abs(Goal.z[standing] - Goal.z[walker]) >= SAME_FLOOR) return false
  // One who is cut off has not stopped at the goal of one who is not.
  const status = Agent.status[standing]
  return status === UNREACHABLE ? Agent.status[walker] === UNREACHABLE : status !== IDLE
}

/** Whether two agents have their goals from one `setGroupGoal`. */
export function areInOneGroup(crowd: CrowdView, eid: number, other: number): boolean {
  const { group } = crowd.components.Goal
  return group[eid] !== 0 && group[eid] === group[other]
}
