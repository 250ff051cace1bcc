/** What each member of a group holds in `Goal.groupOrder`. Its own place is its ordinary goal. */
import type { Point } from '../../../geometry/point.js'
import type { Crowd } from '../../../schedule/types.js'

/** The number that the members of one order share. */
export const GROUP = 0
/** The point as it was last asked for, and as it was when places were dealt. Each has NaN for a missing z. */
export const ASKED = 1
export const DEALT = 4
/** The state of the environment when places were dealt. */
export const STAMP = 7
/** `CLUSTER`, `KEEP` or `OFFSETS`, and for the last two an offset of the shape. */
export const FORMATION = 8
export const OFFSET_X = 9
export const OFFSET_Y = 10
/** Of its place, and swapped with it: metres deeper in than the goal, and the radius for which it was made. */
export const DEPTH = 11
export const ROOM = 12
/** 0 if it can reach the point. Otherwise its place is only as near as it can get, and is not for swapping with the rest. */
export const PARTY = 13
/** Set once it has been told that it cannot. */
export const IS_TOLD = 14
/** The least metres that it has had left to walk, and the step in which that was. */
export const NEAREST = 15
export const NEAREST_AT = 16
export const RECORD_LENGTH = 17

export const CLUSTER = 0
export const KEEP = 1
export const OFFSETS = 2

/** It holds until any list next grows. */
export function recordOf(crowd: Crowd, eid: number): Float64Array {
  const { values, start } = crowd.components.Goal.groupOrder
  return values.subarray(start[eid], start[eid] + RECORD_LENGTH)
}

export function pointIn(record: Float64Array, at: number): Point {
  return [...record.subarray(at, at + (Number.isNaN(record[at + 2]) ? 2 : 3))]
}

/** The members of each group, in order of creation. */
export function groupsOf({ agents, components }: Crowd): Map<number, number[]> {
  const { values, start, count } = components.Goal.groupOrder
  const groups = new Map<number, number[]>()
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (count[eid] === 0) continue
    const group = values[start[eid] + GROUP]
    if (!groups.get(group)?.push(eid)) groups.set(group, [eid])
  }
  return groups
}

/** It changes whenever other ground may have come within reach. */
export const stampOf = ({ environment }: Crowd): number => environment.stamp
