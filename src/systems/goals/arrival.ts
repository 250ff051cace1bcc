/**
 * Notices who has reached their goal, the end of a partial route, or the edge of those gathered there.
 * Reads `Goal`, `Route` and `Neighbours`; writes `Agent` and `Goal`.
 */
import { ARRIVED, CA_ONLY, IDLE, ON_ARRIVED, ON_LINK, UNREACHABLE, WALKING } from '../../components/agent.js'
import { SAME_FLOOR } from '../../environment/heights.js'
import { Disc } from '../../environment/mesh.js'
import { canWalk } from '../../environment/queries/walk.js'
import { norm } from '../../geometry/point.js'
import { NONE } from '../../storage/columns.js'
import { IdList } from '../../storage/scratch.js'
import { defineSystem, type System } from '../../schedule/system.js'
import type { CrowdView } from '../../schedule/view.js'
import { loadBody } from '../toolkit/body.js'

/** Metres. An arrival radius of 0 is taken as this, since no agent lands on a point exactly. */
const LEAST_RADIUS = 0.01
/** An agent is stopped against another when within this many metres of it, and making this share of its speed. */
const AGAINST = 0.3
const STOPPED = 0.3

/** It decides for everyone before it stops anyone, since one agent's arrival depends on another's. */
export const arrival = (): System =>
  defineSystem({ name: 'arrival', reads: ['Position'], writes: ['Agent', 'Goal', 'Crossing'], run })

const stopping = new IdList()

function run(crowd: CrowdView, agents: Int32Array): void {
  const { Agent, Goal, Route } = crowd.components
  stopping.count = 0
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    const isPlanned = Route.wantedSince[eid] === NONE || Agent.navigation[eid] === CA_ONLY
    if (Goal.active[eid] && isPlanned && hasArrived(crowd, eid)) stopping.push(eid)
  }
  for (let i = 0; i < stopping.count; i++) stop(crowd, stopping.ids[i])
}

const body = new Disc()
const end = new Disc()

function hasArrived(crowd: CrowdView, eid: number): boolean {
  const { Agent, Goal, Route, Position, Body, Follow, Taste, PreferredVelocity } = crowd.components
  const isRouted = Agent.navigation[eid] !== CA_ONLY
  // A drawn route may pass its own end on the way.
  if (isRouted && Taste.drawn.count[eid] > 0 && !PreferredVelocity.isFinal[eid]) return false
  end.x = isRouted ? Route.endX[eid] : Goal.x[eid]
  end.y = isRouted ? Route.endY[eid] : Goal.y[eid]
  end.cell = isRouted ? Route.endCell[eid] : Goal.cell[eid]
  const isAtLink = Route.link[eid] !== NONE
  const leader = Follow.leader[eid]
  const bodies = leader === NONE ? 0 : Body.radius[eid] + Body.radius[leader]
  const radius = isAtLink ? 2 * Body.radius[eid] : Math.max(Goal.arrivalRadius[eid], LEAST_RADIUS) + bodies
  const dx = end.x - Position.x[eid]
  const dy = end.y - Position.y[eid]
  if (dx * dx + dy * dy > radius * radius)
    return !isAtLink && isHeldUp(crowd, eid) && isAgainstGathering(crowd, eid)
  loadBody(crowd, eid, body)
  return end.cell !== NONE && canWalk(crowd.mesh.cells, body, end)
}

/** Whether an agent is making little way towards its goal. */
function isHeldUp({ components: { Velocity, PreferredVelocity } }: CrowdView, eid: number): boolean {
  const { x, y } = PreferredVelocity
  const progress = Velocity.x[eid] * x[eid] + Velocity.y[eid] * y[eid]
  return progress < STOPPED * (x[eid] * x[eid] + y[eid] * y[eid])
}

function isAgainstGathering(crowd: CrowdView, eid: number): boolean {
  const { Goal, Position, Body, Neighbours, PreferredVelocity } = crowd.components
  const { values, start, count } = Neighbours.agents
  for (let at = start[eid], last = at + count[eid]; at < last; at++) {
    const other = values[at]
    if (Goal.active[other] || !shareGoal(crowd, other, eid)) continue
    const dx = Position.x[other] - Position.x[eid]
    const dy = Position.y[other] - Position.y[eid]
    const isInTheWay = dx * PreferredVelocity.x[eid] + dy * PreferredVelocity.y[eid] > 0
    if (isInTheWay && norm(dx, dy) < Body.radius[eid] + Body.radius[other] + AGAINST) return true
  }
  return false
}

/** Whether a standing agent stopped at the goal to which another is walking. */
export function shareGoal(
  { components: { Agent, Goal } }: CrowdView,
  standing: number,
  walker: number,
): boolean {
  const dx = Goal.x[standing] - Goal.x[walker]
  const dy = Goal.y[standing] - Goal.y[walker]
  const radius = Goal.arrivalRadius[walker]
  if (Goal.active[walker] !== 1 || dx * dx + dy * dy > radius * radius) return false
  if (Math.abs(Goal.z[standing] - Goal.z[walker]) >= SAME_FLOOR) return false
  // One who is cut off has not stopped at the goal of one who is not.
  const status = Agent.status[standing]
  return status === UNREACHABLE ? Agent.status[walker] === UNREACHABLE : status !== IDLE
}

function stop({ components: { Agent, Goal, Route, Crossing } }: CrowdView, eid: number): void {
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
