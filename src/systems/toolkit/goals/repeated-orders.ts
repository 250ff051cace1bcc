/**
 * Games give the same order in every frame. One that repeats the last, or has barely moved, changes the goal and
 * nothing else: the agent keeps its route and its memory, and one who has arrived stays calm.
 */
import { ARRIVED, IDLE, ON_ARRIVED, ON_UNREACHABLE, UNREACHABLE, WALKING } from '../../../components/agent.js'
import { isPoint } from '../../../components/destination.js'
import { NEW_STOP, STOP_JOINT, STOP_WAIT, STOP_WIDTH } from '../../../components/orders.js'
import { Disc, FIT_TOLERANCE } from '../../../environment/mesh.js'
import { canSweep } from '../../../environment/queries/nearby.js'
import { canWalk } from '../../../environment/queries/walk.js'
import { norm, type Point } from '../../../geometry/point.js'
import { placeGoal } from '../../../planning/room.js'
import { fillList } from '../../../schedule/run.js'
import type { Crowd, CrowdView } from '../../../schedule/types.js'
import { NONE } from '../../../storage/columns.js'
import { stepsIn } from '../agents.js'
import { loadBody } from '../body.js'
import { gateCode } from '../gates.js'
import { remainingLength } from '../routes/replanning.js'
import { aimAt, askedPoints, dropRoute, isOnFoot, placeGoals, startOver, requestRoute } from './goal-state.js'
import { hasLeader } from './leaders.js'
import { recordsOf, type Stop } from './stops.js'
import { aimAtStop, isInGoalArea } from './waypoints.js'

/** A goal has barely moved if by less than so many metres, or than this share of the way to it. */
const NUDGE = 1
const NUDGE_SHARE = 0.1
/** Metres from arriving, besides two steps' walk, within which a route must lead to the very goal. */
const LAST_STRETCH = 1
/** Seconds without a repeat, after which the same order counts as a new request. */
const STANDING_TIME = 2
/** Metres between two bodies, within which one who has arrived still rests against a gathering. */
const RESTING_GAP = 0.6
/** Metres beyond its arrival radius at which an agent may come to rest, as it stops gradually. */
const RESTING_SLACK = 0.1

/** The bits of `RepeatedOrder.isReminded`. */
const REMINDED = 1
const AWAITS_ANSWER = 2

const body = new Disc()
const goal = new Disc()

/** Gives false, having changed nothing, if these stops are another order. */
export function repeatOrder(crowd: Crowd, eid: number, stops: readonly Stop[]): boolean {
  const { Agent, Drive, Goal, RepeatedOrder, Waypoints } = crowd.components
  const status = Agent.status[eid]
  if (stops.length === 0 || status === IDLE || Drive.active[eid] || hasLeader(crowd, eid)) return false
  if (!crowd.written.has('RepeatedOrder') || Goal.group[eid]) return false
  // Each request is answered by an event. An order that is repeated before its answer stands, and is answered once.
  const stands =
    status === WALKING || RepeatedOrder.isReminded[eid] !== 0 || crowd.steps < RepeatedOrder.standsUntil[eid]
  const [{ goal: first }] = stops
  const isPlain = stops.length === 1 && isPoint(first) && Waypoints.stops.count[eid] === 0
  const walksRoundAgain = status === ARRIVED && stops.length > 1 && !stands
  if (walksRoundAgain || !(isPlain ? moveGoal(crowd, eid, first) : moveStops(crowd, eid, stops))) return false
  if (stands) RepeatedOrder.standsUntil[eid] = crowd.steps + stepsIn(crowd, STANDING_TIME) + 1
  if (status !== WALKING) RepeatedOrder.isReminded[eid] |= stands ? REMINDED : REMINDED | AWAITS_ANSWER
  return true
}

function isNudge(
  { components: { Position } }: Crowd,
  eid: number,
  from: ArrayLike<number>,
  to: Point,
): boolean {
  const moved = norm(norm(to[0] - from[0], to[1] - from[1]), to[2] - from[2] || 0)
  return moved <= Math.max(NUDGE, NUDGE_SHARE * norm(to[0] - Position.x[eid], to[1] - Position.y[eid]))
}

function moveGoal(crowd: Crowd, eid: number, point: Point): boolean {
  const { Goal, Body, RepeatedOrder } = crowd.components
  const asked = Goal.asked.subarray(3 * eid, 3 * eid + 3)
  if (asked.every((value, axis) => Object.is(value, point[axis] ?? NaN))) return true
  if (!isNudge(crowd, eid, asked, point)) return false
  const [from, to] = [loadGoal(crowd, eid, new Disc()), placeGoal(crowd.environment, point, Body.radius[eid])]
  const isOffMap = from.cell === NONE || to.cell === NONE
  if (isOffMap ? from.cell !== to.cell : !canWalk(crowd.mesh.cells, from, to)) return false
  if (!isOffMap && gateCode?.isGateInWay(crowd, eid, from, to)) return false
  placeGoals(crowd, eid, [point])
  RepeatedOrder.driftX[eid] += Goal.x[eid] - from.x
  RepeatedOrder.driftY[eid] += Goal.y[eid] - from.y
  heedDrift(crowd, eid)
  return true
}

/** The stops may be the whole of the last order, or leave out some that are behind the agent. */
function moveStops(crowd: Crowd, eid: number, stops: readonly Stop[]): boolean {
  const { Waypoints } = crowd.components
  const { values, start, count } = Waypoints.stops
  const records = recordsOf(stops)
  const leftOut = count[eid] - records.length / STOP_WIDTH
  if (leftOut < 0 || leftOut > Waypoints.stop[eid]) return false
  const old = values.subarray(start[eid] + leftOut * STOP_WIDTH, start[eid] + count[eid] * STOP_WIDTH)
  let hasPresentMoved = false
  for (let at = 0, stopsAhead = 0; at < records.length; at += STOP_WIDTH) {
    const isAlike = [STOP_JOINT, STOP_WAIT].every((field) => old[at + field] === records[at + field])
    if (!isAlike || !isNudge(crowd, eid, old.subarray(at), records.slice(at, at + 3))) return false
    if (at >= (Waypoints.stop[eid] - leftOut) * STOP_WIDTH && records[at + STOP_JOINT] === NEW_STOP)
      stopsAhead++
    hasPresentMoved ||=
      stopsAhead === 1 && [0, 1, 2].some((axis) => !Object.is(old[at + axis], records[at + axis]))
  }
  Waypoints.stop[eid] -= leftOut
  fillList(crowd, Waypoints.stops, eid, records)
  if (hasPresentMoved && Waypoints.leavesAt[eid] === NONE) aimAtStop(crowd, eid)
  return true
}

/**
 * Follows up the orders of `setGroupGoal`: members swap places, and those who cannot get to theirs stop. Call it once
 * in a step, on the calling thread.
 */
export const reviewGroupGoals = (crowd: Crowd): void => crowd.reviewGroups?.(crowd)

/** Whether a repeat of the agent's order has yet to be followed up. */
export function isOrderRepeated(crowd: CrowdView, eid: number): boolean {
  const { RepeatedOrder } = crowd.components
  return (
    RepeatedOrder.driftX[eid] !== 0 || RepeatedOrder.driftY[eid] !== 0 || RepeatedOrder.isReminded[eid] !== 0
  )
}

/** Asks for a new route if the goal has drifted too far, and answers or restarts an agent who had arrived. */
export function reviewOrder(crowd: Crowd, eid: number): void {
  const { driftX, driftY, isReminded } = crowd.components.RepeatedOrder
  if (driftX[eid] !== 0 || driftY[eid] !== 0) heedDrift(crowd, eid)
  if (isReminded[eid]) heedReminder(crowd, eid)
}

/** A route to where the goal was serves for as long as the difference is slight beside what is left of it. */
function heedDrift(crowd: Crowd, eid: number): void {
  const { Agent, Goal, Route, Body, RepeatedOrder } = crowd.components
  const lastStretch = Goal.arrivalRadius[eid] + LAST_STRETCH + 2 * Body.speed[eid] * crowd.timeStep
  const left = Route.points.count[eid] > 0 ? remainingLength(crowd, eid) - lastStretch : 0
  const isStranded = !Goal.active[eid] && Agent.status[eid] === UNREACHABLE
  const slack = isStranded ? NUDGE : Goal.active[eid] * NUDGE_SHARE * left
  if (norm(RepeatedOrder.driftX[eid], RepeatedOrder.driftY[eid]) <= slack) return
  RepeatedOrder.driftX[eid] = RepeatedOrder.driftY[eid] = 0
  if (isStranded) aimAt(crowd, eid, askedPoints(crowd, eid))
  else if (Goal.active[eid] && !(left < 0 && goStraight(crowd, eid))) requestRoute(crowd, eid)
}

/** Ends a route with the straight line to the goal, if the body can walk that. It takes no search from the budget. */
function goStraight(crowd: Crowd, eid: number): boolean {
  const { Agent, Goal, Route, Progress, RoutePreferences } = crowd.components
  const { cells } = crowd.mesh
  const isRedirected = RoutePreferences.drawn.count[eid] > 0 || Route.link[eid] !== NONE
  if (Agent.status[eid] !== WALKING || isRedirected || !isOnFoot(crowd, eid)) return false
  loadBody(crowd, eid, body)
  loadGoal(crowd, eid, goal)
  body.radius -= 2 * FIT_TOLERANCE
  if (
    !canWalk(cells, body, goal) ||
    !canSweep(cells, body, goal) ||
    gateCode?.isGateInWay(crowd, eid, body, goal, body.radius)
  )
    return false
  const [x, y] = [body.x - goal.x, body.y - goal.y]
  dropRoute(crowd, eid)
  fillList(crowd, Route.points, eid, [x, y, 0, 0, 0, norm(x, y)])
  ;[Route.endX[eid], Route.endY[eid], Route.endZ[eid]] = [goal.x, goal.y, Goal.z[eid]]
  Route.endCell[eid] = goal.cell
  Route.wantedSince[eid] = NONE
  Progress.segment[eid] = Progress.exitsPassed[eid] = Progress.reference[eid] = Progress.attraction[eid] = 0
  return true
}

/** One who has arrived walks again only if it has been pushed away, or the goal or the gathering has left it. */
function heedReminder(crowd: Crowd, eid: number): void {
  const { Agent, Goal, RepeatedOrder } = crowd.components
  const awaitsAnswer = RepeatedOrder.isReminded[eid] & AWAITS_ANSWER
  RepeatedOrder.isReminded[eid] = 0
  if (Agent.status[eid] === ARRIVED && isOnFoot(crowd, eid) && !isStillThere(crowd, eid)) {
    Goal.active[eid] = 1
    startOver(crowd, eid)
  } else if (awaitsAnswer && Agent.status[eid] !== WALKING) {
    Agent.events[eid] |= Agent.status[eid] === ARRIVED ? ON_ARRIVED : ON_UNREACHABLE
  }
}

function loadGoal({ components: { Goal } }: Crowd, eid: number, place: Disc): Disc {
  place.x = Goal.x[eid]
  place.y = Goal.y[eid]
  place.cell = Goal.cell[eid]
  return place
}

function isStillThere(crowd: Crowd, eid: number): boolean {
  const { Agent, Goal, Position, Body, Neighbours } = crowd.components
  loadBody(crowd, eid, body)
  loadGoal(crowd, eid, goal)
  const distance = norm(goal.x - body.x, goal.y - body.y)
  const radius = Goal.arrivalRadius[eid]
  const isInSight = (place: Disc): boolean => place.cell !== NONE && canWalk(crowd.mesh.cells, body, place)
  if ((distance <= radius + RESTING_SLACK && isInSight(goal)) || isInGoalArea(crowd, eid)) return true
  const { values, start, count } = Neighbours.agents
  for (let at = start[eid], end = at + count[eid]; at < end; at++) {
    const other = values[at]
    if (Agent.status[other] !== ARRIVED || norm(Goal.x[other] - goal.x, Goal.y[other] - goal.y) > radius)
      continue
    const gap =
      norm(Position.x[other] - body.x, Position.y[other] - body.y) - body.radius - Body.radius[other]
    const isNearer = norm(Position.x[other] - goal.x, Position.y[other] - goal.y) < distance
    if (gap < RESTING_GAP && (isNearer || !isInSight(goal))) return true
  }
  return false
}
