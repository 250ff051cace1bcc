/** One order for many agents. */
import * as v from 'valibot'
import { ARRIVED } from '../../../components/agent.js'
import { pointSchema } from '../../../environment/description.js'
import { norm, type Point } from '../../../geometry/point.js'
import { PasserbyError, quote } from '../../../input/error.js'
import { between, fields, oneOf, parseInput } from '../../../input/parse.js'
import { middleOf } from '../../../planning/group/places.js'
import { expectAgent, expectCrowd } from '../../../schedule/expect.js'
import { fillList } from '../../../schedule/run.js'
import type { Crowd } from '../../../schedule/types.js'
import { aimAt, askedGoal } from '../../../systems/toolkit/goals/goal-state.js'
import { bringGates } from '../../gates/bring-gates.js'
import { release } from '../control.js'
import { dealPlaces } from './deal.js'
import * as Record from './record.js'
import { reviewGroups } from './review.js'

/**
 * How a group stands at its goal: in a compact `'cluster'`, in the shape that it has now (`'keep'`), or at offsets in
 * metres from the point, with x along the way of travel and y to the left of it.
 */
export type Formation = 'cluster' | 'keep' | readonly Point[]

/** What `setGroupGoal` takes. */
export interface GroupGoalOptions {
  /** `'cluster'` by default. A list needs an offset for each agent, and any further ones are left empty. */
  formation?: Formation
}

const OFFSET = 'an offset, [x, y], of at most 1e6 m each way'

/** A function, so that a bundler can drop it. */
export const formationSchema = (): v.GenericSchema<Formation> =>
  v.union(
    [
      oneOf(['cluster', 'keep']),
      v.array(v.pipe(v.array(between(-1e6, 1e6, OFFSET), OFFSET), v.length(2, OFFSET))),
    ],
    '"cluster", "keep" or a list of [x, y] offsets',
  )

/** A point has barely moved if by less than so many metres, or than this share of the way to it. */
const NUDGE = 1
const NUDGE_SHARE = 0.1
/** Metres beyond its arrival radius, and its own width, from which a repeat calls a member back to its place. */
const STRAYED = 2

/**
 * Sends agents to a point as a group. Each gets a place of its own there, on the point's side of the walls, and they pass
 * obstacles on one side. It may be called in every frame. Any other order takes an agent out of the group.
 */
export function setGroupGoal(
  crowd: Crowd,
  eids: ArrayLike<number> | Iterable<number>,
  point: Point,
  options: GroupGoalOptions = {},
): void {
  bringGates()
  expectCrowd(crowd, 'setGroupGoal')
  const members = readMembers(crowd, eids)
  const [x, y, z = NaN] = parseInput(pointSchema, point, 'setGroupGoal: point')
  const schema = fields({ formation: v.optional(formationSchema()) })
  const { formation = 'cluster' } = parseInput(schema, options, 'setGroupGoal')
  expectEnoughOffsets(formation, members.length, 'setGroupGoal: formation')
  if (members.length === 0) return

  const groups = Record.groupsOf(crowd)
  const group = [...groups.keys()].reduce((most, each) => Math.max(most, each), 0) + 1
  const records = recordsFor(crowd, members, formation)
  for (const record of records) record.set([x, y, z], Record.ASKED)
  if (isRepeat(crowd, members, records, groups)) return repeat(crowd, members, [x, y, z])
  members.forEach((eid, i) => {
    release(crowd, eid)
    crowd.components.Goal.group[eid] = group
    fillList(crowd, crowd.components.Goal.groupOrder, eid, records[i])
  })
  crowd.reviewGroups = reviewGroups
  dealPlaces(crowd, members)
}

export function expectEnoughOffsets(formation: Formation, count: number, where: string): void {
  if (typeof formation === 'string' || formation.length >= count) return
  throw new PasserbyError(
    `${where}: expected an offset for each of ${count} agents, got ${formation.length}.`,
  )
}

/** Each once, and in order of creation, so that the order of a query decides nothing. */
function readMembers(crowd: Crowd, eids: ArrayLike<number> | Iterable<number>): number[] {
  if (typeof eids !== 'object' || eids === null || !('length' in eids || Symbol.iterator in eids))
    throw new PasserbyError(`setGroupGoal: eids: expected a list of entity ids, got ${quote(eids)}.`)
  const listed = Array.from(eids)
  listed.forEach((eid, i) => expectAgent(crowd, eid, `setGroupGoal: eids[${i}]`))
  const { serial } = crowd.components.Agent
  return [...new Set(listed)].sort((a, b) => serial[a] - serial[b])
}

function recordsFor(crowd: Crowd, members: readonly number[], formation: Formation): Float64Array[] {
  const { x, y } = crowd.components.Position
  const middle = middleOf(members.map((eid) => ({ x: x[eid], y: y[eid] })))
  return members.map((eid, i) => {
    const record = new Float64Array(Record.RECORD_LENGTH)
    if (formation === 'keep')
      record.set([Record.KEEP, x[eid] - middle.x, y[eid] - middle.y], Record.FORMATION)
    else if (formation !== 'cluster') record.set([Record.OFFSETS, ...formation[i]], Record.FORMATION)
    return record
  })
}

/** Whether these are all that are left of one group, in the same formation, and its point has barely moved. */
function isRepeat(
  crowd: Crowd,
  members: readonly number[],
  records: readonly Float64Array[],
  groups: ReadonlyMap<number, number[]>,
): boolean {
  const { Position } = crowd.components
  const group = [...groups.values()].find(([first]) => first === members[0])
  if (group?.length !== members.length) return false
  const fields =
    records[0][Record.FORMATION] === Record.OFFSETS
      ? [Record.FORMATION, Record.OFFSET_X, Record.OFFSET_Y]
      : [Record.FORMATION]
  const isAlike = (eid: number, i: number): boolean =>
    eid === group[i] && fields.every((at) => Record.recordOf(crowd, eid)[at] === records[i][at])
  if (!members.every(isAlike)) return false

  const from = Record.pointIn(Record.recordOf(crowd, members[0]), Record.ASKED)
  const to = Record.pointIn(records[0], Record.ASKED)
  const moved = norm(norm(to[0] - from[0], to[1] - from[1]), to[2] - from[2] || 0)
  const middle = middleOf(members.map((eid) => ({ x: Position.x[eid], y: Position.y[eid] })))
  const slack = Math.max(NUDGE, NUDGE_SHARE * norm(to[0] - middle.x, to[1] - middle.y))
  // Only the review deals places for a point that has moved.
  return from.length === to.length && moved <= (crowd.written.has('RepeatedOrder') ? slack : 0)
}

function repeat(crowd: Crowd, members: readonly number[], asked: readonly number[]): void {
  const { Goal, Position, Body } = crowd.components
  for (const eid of members) {
    const record = Record.recordOf(crowd, eid)
    record.set(asked, Record.ASKED)
    if (Goal.active[eid]) continue
    const distance = norm(Goal.x[eid] - Position.x[eid], Goal.y[eid] - Position.y[eid])
    const slack = Goal.arrivalRadius[eid] + 2 * Body.radius[eid] + STRAYED
    if (distance <= slack || crowd.components.Agent.status[eid] !== ARRIVED) continue
    record[Record.HELD_UP] = 0
    aimAt(crowd, eid, [askedGoal(crowd, eid)])
  }
}
