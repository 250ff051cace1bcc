/** Follows up the orders of groups, at the end of each step. */
import { ON_ARRIVED, ON_UNREACHABLE, UNREACHABLE, WALKING } from '../../../components/agent.js'
import { norm } from '../../../geometry/point.js'
import { isBeyond } from '../../../planning/group/ground.js'
import type { Crowd } from '../../../schedule/types.js'
import { SHUT_OUT } from '../../../components/route.js'
import { isTurnOf, stepsIn } from '../../../systems/toolkit/agents.js'
import {
  isOnFoot,
  placeGoals,
  positionOf,
  requestRoute,
  wantsRoute,
} from '../../../systems/toolkit/goals/goal-state.js'
import { dealPlaces } from './deal.js'
import * as Record from './record.js'
import { improvePlaces, wayLeft } from './swaps.js'

/** Seconds between looks at whether a group's places, or a member's sides, still hold. */
const INTERVAL = 0.5
/** Metres that the point may drift before places are dealt again. */
const DRIFT = 0.25
/** Metres by which a route may be longer than the straight line, and still have nothing left to go round. */
const STRAIGHT = 0.1
/** Seconds for which a member tries to get past those who have stopped: in a cluster, and in a shape, which it would spoil. */
const PATIENCE = 1.5
const PATIENCE_IN_SHAPE = 4
/** The same for one who has yet to get through the last door, and would be left on the wrong side of a wall. */
const PATIENCE_AT_DOOR = 10
/** Metres beyond its arrival radius from which one who has arrived has stopped short. */
const SHORT = 0.05

export function reviewGroups(crowd: Crowd): void {
  const { Agent, Goal } = crowd.components
  for (const [group, members] of Record.groupsOf(crowd)) {
    for (const eid of members) {
      if (Agent.events[eid] & ON_ARRIVED) reviewArrival(crowd, eid)
      if (Goal.sides.count[eid] > 0) reviewSides(crowd, eid)
    }
    if (isOutOfDate(crowd, group, members)) dealPlaces(crowd, members)
    else improvePlaces(crowd, members)
    for (const eid of members) tellIfShort(crowd, eid)
  }
}

/** `arrival` stops whoever is held up by a member who has stopped. It tries a little longer, and then that is its place. */
function reviewArrival(crowd: Crowd, eid: number): void {
  const { Agent, Goal, Position } = crowd.components
  const distance = norm(Goal.x[eid] - Position.x[eid], Goal.y[eid] - Position.y[eid])
  if (distance <= Goal.arrivalRadius[eid] + SHORT) return
  const record = Record.recordOf(crowd, eid)
  record[Record.HELD_UP] += crowd.timeStep
  const door = Record.doorIn(record)
  const isShutOut =
    door &&
    isBeyond(door, { x: Goal.x[eid], y: Goal.y[eid] }) &&
    !isBeyond(door, { x: Position.x[eid], y: Position.y[eid] })
  const patience = record[Record.FORMATION] === Record.CLUSTER ? PATIENCE : PATIENCE_IN_SHAPE
  if (record[Record.HELD_UP] > (isShutOut ? PATIENCE_AT_DOOR : patience)) {
    placeGoals(crowd, eid, [positionOf(crowd, eid)])
    return
  }
  Goal.active[eid] = 1
  Agent.status[eid] = WALKING
  Agent.events[eid] &= ~ON_ARRIVED
}

/** A member is let off the group's sides once it has passed everything, or if they are plugged or take it far out of its way. */
function reviewSides(crowd: Crowd, eid: number): void {
  const { Goal, Position, Route } = crowd.components
  const isDue = Route.searchedAt[eid] === crowd.steps || isTurnOf(crowd, eid, stepsIn(crowd, INTERVAL))
  if (!isDue || wantsRoute(crowd, eid) || !isOnFoot(crowd, eid)) return
  const detour = wayLeft(crowd, eid) - norm(Goal.x[eid] - Position.x[eid], Goal.y[eid] - Position.y[eid])
  const isTooFar =
    Goal.active[eid] === 1 &&
    (detour > Record.recordOf(crowd, eid)[Record.SPARE] || Route.heeds[eid] >= SHUT_OUT)
  if (isTooFar) requestRoute(crowd, eid)
  if (isTooFar || detour < STRAIGHT || !Goal.active[eid]) Goal.sides.count[eid] = 0
}

/**
 * A group starts afresh if its point has drifted, if an edit is made while all are on their way, or if edits, gates or keys
 * have changed and someone is cut off. Otherwise one that has begun to settle is left in peace.
 */
function isOutOfDate(crowd: Crowd, group: number, members: readonly number[]): boolean {
  const { Agent, Goal } = crowd.components
  const record = Record.recordOf(crowd, members[0])
  const isEdited = record[Record.STAMP] !== crowd.environment.stamp
  if (isEdited && members.every((eid) => Goal.active[eid])) return true
  if ((crowd.steps + group) % stepsIn(crowd, INTERVAL) !== 0) return false
  const hasOtherAccess = (eid: number): boolean =>
    Record.recordOf(crowd, eid)[Record.ACCESS] !== Record.accessNumber(crowd, eid)
  if (isEdited || members.some(hasOtherAccess)) {
    const isCutOff = (eid: number): boolean =>
      Agent.status[eid] === UNREACHABLE || Record.recordOf(crowd, eid)[Record.PARTY] !== 0
    if (members.some(isCutOff)) return true
    // Who is cut off is known only once all have planned.
    if (!members.some((eid) => wantsRoute(crowd, eid)))
      for (const eid of members) Record.noteWorld(crowd, eid)
  }
  const [x, y, z] = [0, 1, 2].map((axis) => record[Record.ASKED + axis] - record[Record.DEALT + axis] || 0)
  return norm(norm(x, y), z) > DRIFT
}

/** One whose place is only as near as it can get has a route to that place, but is `'unreachable'` and never arrives. */
function tellIfShort(crowd: Crowd, eid: number): void {
  const { Agent, Goal } = crowd.components
  const { values, start } = Goal.groupOrder
  const isShort = values[start[eid] + Record.PARTY] !== 0
  if (isShort) {
    Agent.status[eid] = UNREACHABLE
    Agent.events[eid] &= ~(ON_ARRIVED | ON_UNREACHABLE)
    if (!values[start[eid] + Record.IS_TOLD]) Agent.events[eid] |= ON_UNREACHABLE
  }
  values[start[eid] + Record.IS_TOLD] = +isShort
}
