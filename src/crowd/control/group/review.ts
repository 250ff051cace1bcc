/**
 * Follows up the orders of groups. Nobody knows beforehand who will be first through a door, so members swap places as
 * they come in, and the first go deepest. One who is walled off all the same stops against the others.
 */
import { ON_ARRIVED, ON_UNREACHABLE, UNREACHABLE, WALKING } from '../../../components/agent.js'
import { norm } from '../../../geometry/point.js'
import type { Crowd } from '../../../schedule/types.js'
import { isTurnOf, stepsIn } from '../../../systems/toolkit/agents.js'
import { arrive, findRouteEnd } from '../../../systems/toolkit/goals/arriving.js'
import { aimAt, askedGoal, isOnFoot } from '../../../systems/toolkit/goals/goal-state.js'
import { hasRoute, remainingLength } from '../../../systems/toolkit/routes/replanning.js'
import { Disc } from '../../../environment/mesh.js'
import { dealPlaces } from './deal.js'
import * as Record from './record.js'

/** Seconds between a member's looks for a better place, and between deals for a point that keeps moving. */
const INTERVAL = 0.5
/** Metres that the point may drift before places are dealt again. */
const DRIFT = 0.25
/** Square metres that a swap must save. With none, two who are level would swap back and forth. */
const LEAST_GAIN = 3
/** A body may take a place that was made for one this share smaller. The gap between places makes up for it. */
const SQUEEZE = 0.2
/** The most members with whom one compares itself in a look. A large group has a good partner among any so many. */
const MOST_PARTNERS = 200
/** A member is held up if it has not come this many metres nearer in so many seconds. */
const HEADWAY = 0.2
const PATIENCE = 3
/** Metres between two bodies within which one has stopped against the other. */
const TOUCHING = 0.5

export function reviewGroups(crowd: Crowd): void {
  for (const [group, members] of Record.groupsOf(crowd)) {
    if (isOutOfDate(crowd, group, members)) dealPlaces(crowd, members)
    else reviewMembers(crowd, members)
    for (const eid of members) tellIfShort(crowd, eid)
  }
}

/** After an edit, a group that is on its way, or cut off, starts afresh. One that has begun to settle is left in peace. */
function isOutOfDate(crowd: Crowd, group: number, members: readonly number[]): boolean {
  const { Agent, Goal } = crowd.components
  const record = Record.recordOf(crowd, members[0])
  if (record[Record.STAMP] !== Record.stampOf(crowd)) {
    if (members.every((eid) => Goal.active[eid])) return true
    if (members.some((eid) => Agent.status[eid] === UNREACHABLE)) return true
    for (const eid of members) Record.recordOf(crowd, eid)[Record.STAMP] = Record.stampOf(crowd)
  }
  if ((crowd.steps + group) % stepsIn(crowd, INTERVAL) !== 0) return false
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
  const interval = stepsIn(crowd, INTERVAL)
  const walkers = members.filter((eid) => isOnFoot(crowd, eid) && findRouteEnd(crowd, eid, end) === 'stop')
  if (!walkers.some((eid) => isTurnOf(crowd, eid, interval))) return
  const left = walkers.map((eid) => wayLeft(crowd, eid))
  walkers.forEach((eid, i) => {
    if (!isTurnOf(crowd, eid, interval) || Number.isNaN(left[i])) return
    if (isHeldUp(crowd, eid, left[i]) && isAgainstFellow(crowd, eid)) {
      arrive(crowd, eid)
      left[i] = NaN
      return
    }
    const partner = findPartner(crowd, walkers, left, i)
    if (partner === undefined) return
    swapPlaces(crowd, eid, walkers[partner])
    left[i] = left[partner] = NaN
  })
}

function wayLeft(crowd: Crowd, eid: number): number {
  const { Goal, Position } = crowd.components
  const straight = norm(Goal.x[eid] - Position.x[eid], Goal.y[eid] - Position.y[eid])
  return hasRoute(crowd, eid) ? remainingLength(crowd, eid) : straight
}

function isHeldUp(crowd: Crowd, eid: number, left: number): boolean {
  const record = Record.recordOf(crowd, eid)
  if (left < record[Record.NEAREST] - Math.min(HEADWAY, crowd.components.Body.speed[eid])) {
    record[Record.NEAREST] = left
    record[Record.NEAREST_AT] = crowd.steps
  }
  return crowd.steps - record[Record.NEAREST_AT] >= stepsIn(crowd, PATIENCE)
}

/** Whether a member of its group who has stopped stands in its way. */
function isAgainstFellow(crowd: Crowd, eid: number): boolean {
  const { Goal, Position, Body, Neighbours, PreferredVelocity: wish } = crowd.components
  const { values, start, count } = Neighbours.agents
  const record = Record.recordOf(crowd, eid)
  return values.subarray(start[eid], start[eid] + count[eid]).some((other) => {
    if (Goal.active[other] || Goal.groupOrder.count[other] === 0) return false
    if (Record.recordOf(crowd, other)[Record.GROUP] !== record[Record.GROUP]) return false
    const [x, y] = [Position.x[other] - Position.x[eid], Position.y[other] - Position.y[eid]]
    return (
      x * wish.x[eid] + y * wish.y[eid] > 0 && norm(x, y) < Body.radius[eid] + Body.radius[other] + TOUCHING
    )
  })
}

/** The index of the walker with whom a swap most lessens the sum of the squared times. A `left` of NaN rules one out. */
function findPartner(
  crowd: Crowd,
  walkers: readonly number[],
  left: readonly number[],
  i: number,
): number | undefined {
  const { Agent, Goal, Position, Body } = crowd.components
  const { values, start } = Goal.groupOrder
  const field = (eid: number, at: number): number => values[start[eid] + at]
  const eid = walkers[i]
  const mayMove = (one: number): boolean => Agent.status[one] === WALKING || field(one, Record.PARTY) !== 0
  if (field(eid, Record.FORMATION) === Record.KEEP || !mayMove(eid)) return undefined
  // The way to another's place is at least the straight line, and longer than one's own by as much as it is deeper.
  const added = (one: number, own: number, other: number): number => {
    const straight = norm(Goal.x[other] - Position.x[one], Goal.y[other] - Position.y[one])
    const way = Math.max(straight, own + field(other, Record.DEPTH) - field(one, Record.DEPTH))
    return way * way - own * own
  }
  const fits = (one: number, other: number): boolean =>
    Body.radius[one] <= (1 + SQUEEZE) * field(other, Record.ROOM)
  const stride = Math.ceil(walkers.length / MOST_PARTNERS)
  let [best, most]: [number | undefined, number] = [undefined, LEAST_GAIN]
  for (
    let k = (i + Math.floor(crowd.steps / stepsIn(crowd, INTERVAL))) % stride;
    k < walkers.length;
    k += stride
  ) {
    const other = walkers[k]
    if (!fits(eid, other) || !fits(other, eid) || !mayMove(other)) continue
    if (field(other, Record.PARTY) !== field(eid, Record.PARTY)) continue
    const ratio = Body.speed[other] / Body.speed[eid]
    const gain = -(added(eid, left[i], other) * ratio + added(other, left[k], eid) / ratio)
    if (gain > most && k !== i) [best, most] = [k, gain]
  }
  return best
}

function swapPlaces(crowd: Crowd, one: number, other: number): void {
  const [a, b] = [Record.recordOf(crowd, one), Record.recordOf(crowd, other)]
  for (const at of [Record.DEPTH, Record.ROOM]) [a[at], b[at]] = [b[at], a[at]]
  a[Record.NEAREST] = b[Record.NEAREST] = Infinity
  const [first, second] = [askedGoal(crowd, one), askedGoal(crowd, other)]
  aimAt(crowd, one, [second])
  aimAt(crowd, other, [first])
}
