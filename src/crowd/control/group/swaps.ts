/**
 * Nobody knows beforehand who will be first through a door. So members swap places as they come in, and the first go
 * deepest. Where bodies differ too much in size for that, what is left of a cluster is dealt again.
 */
import { WALKING } from '../../../components/agent.js'
import { Disc } from '../../../environment/mesh.js'
import { norm } from '../../../geometry/point.js'
import type { Crowd } from '../../../schedule/types.js'
import { isTurnOf, stepsIn } from '../../../systems/toolkit/agents.js'
import { findRouteEnd } from '../../../systems/toolkit/goals/arriving.js'
import { aimAt, askedGoal, isOnFoot, wantsRoute } from '../../../systems/toolkit/goals/goal-state.js'
import { hasRoute, remainingLength } from '../../../systems/toolkit/routes/replanning.js'
import { dealAgain } from './deal.js'
import * as Record from './record.js'

/** Seconds between a member's looks for a better place. */
const INTERVAL = 0.5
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

const end = new Disc()

export function improvePlaces(crowd: Crowd, members: readonly number[]): void {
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

export function wayLeft(crowd: Crowd, eid: number): number {
  const { Goal, Position } = crowd.components
  const straight = norm(Goal.x[eid] - Position.x[eid], Goal.y[eid] - Position.y[eid])
  return hasRoute(crowd, eid) ? remainingLength(crowd, eid) : straight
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
