/**
 * Follows up the orders of groups. Nobody knows beforehand who will be first through a door, so members swap places as
 * they come in, and the first go deepest. One who is walled off all the same stops against the others.
 */
import { ON_ARRIVED, ON_UNREACHABLE, UNREACHABLE, WALKING } from '../../../components/agent.js'
import { norm } from '../../../geometry/point.js'
import type { Crowd } from '../../../schedule/types.js'
import { isTurnOf, stepsIn } from '../../../systems/toolkit/agents.js'
import { findRouteEnd } from '../../../systems/toolkit/goals/arriving.js'
import {
  aimAt,
  askedGoal,
  isOnFoot,
  placeGoals,
  positionOf,
  wantsRoute,
} from '../../../systems/toolkit/goals/goal-state.js'
import { hasRoute, remainingLength } from '../../../systems/toolkit/routes/replanning.js'
import { Disc } from '../../../environment/mesh.js'
import { dealAgain, dealPlaces } from './deal.js'
import * as Record from './record.js'

/** Seconds between a member's looks for a better place, and between deals for a point that keeps moving. */
const INTERVAL = 0.5
/** Metres that the point may drift before places are dealt again. */
const DRIFT = 0.25
/** Square metres that a swap must save. With none, two who are level would swap back and forth. */
const LEAST_GAIN = 3
/** A body may take a place that was made for one this share smaller. The gap between places makes up for it. */
const SQUEEZE = 0.2
/** Seconds before the first free place from which a member looks for a better. Sooner, the order may yet change. */
const NOTICE = 2
/** Square metres that a swap would save if the bodies were alike, from which the walkers' places are dealt again. */
const WORTH_A_DEAL = 50
/** That is done after so many seconds at the soonest, and for at most so many members a second. */
const LEAST_REST = 1
const DEALT_A_SECOND = 200
/** The most members with whom one compares itself in a look. A large group has a good partner among any so many. */
const MOST_PARTNERS = 200
/** Seconds for which a member tries to get past those who have stopped: in a cluster, and in a shape, which it would spoil. */
const PATIENCE = 1.5
const PATIENCE_IN_SHAPE = 4
/** Metres beyond its arrival radius from which one who has arrived has stopped short. */
const SHORT = 0.05

export function reviewGroups(crowd: Crowd): void {
  for (const [group, members] of Record.groupsOf(crowd)) {
    for (const eid of members) if (crowd.components.Agent.events[eid] & ON_ARRIVED) reviewArrival(crowd, eid)
    if (isOutOfDate(crowd, group, members)) dealPlaces(crowd, members)
    else reviewMembers(crowd, members)
    for (const eid of members) tellIfShort(crowd, eid)
  }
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
    if (members.some((eid) => Agent.status[eid] === UNREACHABLE)) return true
    // Who is cut off is known only once all have planned.
    if (!members.some((eid) => wantsRoute(crowd, eid))) for (const eid of members) Record.noteWorld(crowd, eid)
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

const end = new Disc()

function reviewMembers(crowd: Crowd, members: readonly number[]): void {
  const { Goal, Body } = crowd.components
  const { values, start } = Goal.groupOrder
  const interval = stepsIn(crowd, INTERVAL)
  if (!members.some((eid) => Goal.active[eid] && isTurnOf(crowd, eid, interval))) return
  const walkers = members.filter((eid) => Goal.active[eid] && isOnFoot(crowd, eid))
  const left = walkers.map((eid) => wayLeft(crowd, eid))
  const entrance = walkers.reduce(
    (least, eid) => Math.min(least, values[start[eid] + Record.DEPTH]),
    Infinity,
  )
  for (const [i, eid] of walkers.entries()) {
    if (!isTurnOf(crowd, eid, interval) || findRouteEnd(crowd, eid, end) !== 'stop') continue
    const toEntrance = left[i] - (values[start[eid] + Record.DEPTH] - entrance)
    if (toEntrance > NOTICE * Body.speed[eid]) continue
    const { partner, forgone } = findPartner(crowd, walkers, left, i)
    if (forgone > WORTH_A_DEAL && mayDealAgain(crowd, eid, walkers.length))
      return dealToParty(crowd, members, eid)
    if (partner !== undefined) swapPlaces(crowd, eid, walkers[partner])
  }
}

function mayDealAgain(crowd: Crowd, eid: number, count: number): boolean {
  const record = Record.recordOf(crowd, eid)
  const rest = stepsIn(crowd, Math.max(LEAST_REST, count / DEALT_A_SECOND))
  return record[Record.FORMATION] === Record.CLUSTER && crowd.steps - record[Record.DEALT_AT] >= rest
}

function dealToParty(crowd: Crowd, members: readonly number[], of: number): void {
  const { active } = crowd.components.Goal
  const partyOf = (eid: number): number => Record.recordOf(crowd, eid)[Record.PARTY]
  const party = members.filter((eid) => partyOf(eid) === partyOf(of))
  const walkers = party.filter((eid) => active[eid])
  const settled = party.filter((eid) => !active[eid] && isOnFoot(crowd, eid))
  dealAgain(
    crowd,
    walkers,
    walkers.map((eid) => wayLeft(crowd, eid)),
    settled,
  )
}

function wayLeft(crowd: Crowd, eid: number): number {
  const { Goal, Position } = crowd.components
  const straight = norm(Goal.x[eid] - Position.x[eid], Goal.y[eid] - Position.y[eid])
  return hasRoute(crowd, eid) ? remainingLength(crowd, eid) : straight
}

/** `arrival` stops whoever is held up by a member who has stopped. It tries a little longer, and then that is its place. */
function reviewArrival(crowd: Crowd, eid: number): void {
  const { Agent, Goal, Position } = crowd.components
  const distance = norm(Goal.x[eid] - Position.x[eid], Goal.y[eid] - Position.y[eid])
  if (distance <= Goal.arrivalRadius[eid] + SHORT) return
  const record = Record.recordOf(crowd, eid)
  record[Record.HELD_UP] += crowd.timeStep
  if (record[Record.HELD_UP] > (record[Record.FORMATION] === Record.CLUSTER ? PATIENCE : PATIENCE_IN_SHAPE)) {
    placeGoals(crowd, eid, [positionOf(crowd, eid)])
    return
  }
  Goal.active[eid] = 1
  Agent.status[eid] = WALKING
  Agent.events[eid] &= ~ON_ARRIVED
}

/** The index of the walker with whom a swap most lessens the squared times, and the best gain that only size forbids. */
function findPartner(
  crowd: Crowd,
  walkers: readonly number[],
  left: readonly number[],
  i: number,
): { partner?: number; forgone: number } {
  const { Agent, Goal, Position, Body } = crowd.components
  const { values, start } = Goal.groupOrder
  const field = (eid: number, at: number): number => values[start[eid] + at]
  const eid = walkers[i]
  const mayMove = (one: number): boolean =>
    Goal.active[one] === 1 &&
    !wantsRoute(crowd, one) &&
    (Agent.status[one] === WALKING || field(one, Record.PARTY) !== 0)
  if (field(eid, Record.FORMATION) === Record.KEEP || !mayMove(eid)) return { forgone: 0 }
  // The way to another's place is at least the straight line, and longer than one's own by as much as it is deeper.
  const added = (one: number, own: number, other: number): number => {
    const straight = norm(Goal.x[other] - Position.x[one], Goal.y[other] - Position.y[one])
    const way = Math.max(straight, own + field(other, Record.DEPTH) - field(one, Record.DEPTH))
    return way * way - own * own
  }
  const fits = (one: number, other: number): boolean =>
    Body.radius[one] <= (1 + SQUEEZE) * field(other, Record.ROOM)
  const stride = Math.ceil(walkers.length / MOST_PARTNERS)
  let partner: number | undefined
  let [most, forgone] = [LEAST_GAIN, 0]
  for (
    let k = (i + Math.floor(crowd.steps / stepsIn(crowd, INTERVAL))) % stride;
    k < walkers.length;
    k += stride
  ) {
    const other = walkers[k]
    if (k === i || !mayMove(other)) continue
    if (field(other, Record.PARTY) !== field(eid, Record.PARTY)) continue
    const ratio = Body.speed[other] / Body.speed[eid]
    const gain = -(added(eid, left[i], other) * ratio + added(other, left[k], eid) / ratio)
    if (!fits(eid, other) || !fits(other, eid)) forgone = Math.max(forgone, gain || 0)
    else if (gain > most) [partner, most] = [k, gain]
  }
  return { partner, forgone }
}

function swapPlaces(crowd: Crowd, one: number, other: number): void {
  const [a, b] = [Record.recordOf(crowd, one), Record.recordOf(crowd, other)]
  for (const at of [Record.DEPTH, Record.ROOM]) [a[at], b[at]] = [b[at], a[at]]
  const [first, second] = [askedGoal(crowd, one), askedGoal(crowd, other)]
  aimAt(crowd, one, [second])
  aimAt(crowd, other, [first])
}
