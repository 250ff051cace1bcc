/** Steering an agent by a goal or by a velocity. Either takes effect in the next step. */
import * as v from 'valibot'
import { IDLE } from '../../components/agent.js'
import {
  destinationSchema,
  waypointSchema,
  type Destination,
  type Waypoint,
} from '../../components/destination.js'
import { SHUNNED_EXITS } from '../../components/memory.js'
import type { Point } from '../../geometry/point.js'
import { PasserbyError } from '../../input/error.js'
import { between, parseInput } from '../../input/parse.js'
import { expectAgent } from '../../schedule/expect.js'
import type { Crowd } from '../../schedule/types.js'
import { change, NONE } from '../../storage/columns.js'
import { dropRoute } from '../../systems/toolkit/goals/goal-state.js'
import { repeatOrder } from '../../systems/toolkit/goals/repeated-orders.js'
import { stopsOf } from '../../systems/toolkit/goals/stops.js'
import { setStops } from '../../systems/toolkit/goals/waypoints.js'

const waypointsSchema = v.array(waypointSchema, 'a list of waypoints')

/**
 * Sends an agent to a goal, by way of any waypoints. With `null` it stops, and is idle. Either ends `follow` and `drive`.
 * It may be called in every frame: an order that is the same, or has barely moved, leaves the agent undisturbed.
 */
export function setGoal(
  crowd: Crowd,
  eid: number,
  goal: Destination | null,
  waypoints: readonly Waypoint[] = [],
): void {
  expectAgent(crowd, eid, 'setGoal')
  const destination = goal === null ? undefined : parseInput(destinationSchema, goal, 'setGoal: goal')
  const stops = stopsOf(parseInput(waypointsSchema, waypoints, 'setGoal: waypoints'), destination)
  expectWaypointsSlot(crowd, stops.length, 'setGoal')
  if (repeatOrder(crowd, eid, stops)) return
  const { wantedSince } = crowd.components.Route
  const placeInQueue = wantedSince[eid]
  release(crowd, eid)
  setStops(crowd, eid, stops)
  if (wantedSince[eid] !== NONE && placeInQueue !== NONE) wantedSince[eid] = placeInQueue
}

export function expectWaypointsSlot({ written }: Crowd, stops: number, where: string): void {
  if (stops < 2 || written.has('Waypoints')) return
  throw new PasserbyError(
    `${where}: waypoints: the pipeline has no slot for them. Add waypoints() from 'passerby/systems'.`,
  )
}

const VELOCITY = 'a velocity, [x, y], of at most 1000 m/s each way'
export const velocitySchema = v.pipe(v.array(between(-1000, 1000, VELOCITY), VELOCITY), v.length(2, VELOCITY))

/** Moves an agent at a velocity until told otherwise. It slides along walls and avoids nobody; others avoid it. */
export function drive(crowd: Crowd, eid: number, velocity: Point): void {
  expectAgent(crowd, eid, 'drive')
  const [x, y] = parseInput(velocitySchema, velocity as number[], 'drive: velocity')
  const { Drive } = crowd.components
  release(crowd, eid)
  Drive.active[eid] = 1
  Drive.x[eid] = x
  Drive.y[eid] = y
}

/** Ends whatever the agent was doing, and leaves it idle. */
export function release(crowd: Crowd, eid: number): void {
  const { Agent, Goal, Route, Drive, Follow, RoutePreferences } = crowd.components
  RoutePreferences.via.count[eid] = RoutePreferences.drawn.count[eid] = RoutePreferences.drawnPassed[eid] = 0
  crowd.lures.delete(eid)
  dropOrder(crowd, eid)
  crowd.components.Memory.forgottenAt.fill(0, eid * SHUNNED_EXITS, (eid + 1) * SHUNNED_EXITS)
  Follow.leader[eid] = Route.wantedSince[eid] = NONE
  Drive.active[eid] =
    Goal.active[eid] =
    Follow.hasDistance[eid] =
    Follow.keepsPace[eid] =
    Follow.isChasing[eid] =
      0
  Goal.group[eid] = Goal.sides.count[eid] = 0
  Agent.status[eid] = IDLE
  dropRoute(crowd, eid)
}

function dropOrder({ components: { Waypoints, RepeatedOrder } }: Crowd, eid: number): void {
  for (const column of [
    Waypoints.stops.count,
    Waypoints.stop,
    RepeatedOrder.driftX,
    RepeatedOrder.driftY,
    RepeatedOrder.isReminded,
    RepeatedOrder.standsUntil,
  ])
    change(column, eid, 0)
  Waypoints.leavesAt[eid] = NONE
}
