/** What each member of a group holds in `Goal.groupOrder`. Its own place is its ordinary goal. */
import type { Point, Vector } from '../../../geometry/point.js'
import type { Crowd } from '../../../schedule/types.js'
import { keysOf } from '../../../systems/toolkit/gates.js'

/** The point as it was last asked for, and as it was when places were dealt. Each has NaN for a missing z. */
export const ASKED = 0
export const DEALT = 3
/** The point round which its party stands, and the unit vector along which that comes in. */
export const SITE = 6
export const FORWARD_X = 9
export const FORWARD_Y = 10
/** The end of its party's way: the point, or the nearest place to it. */
export const END_X = 11
export const END_Y = 12
/** The step in which places were last dealt, and the state of the environment then. */
export const DEALT_AT = 13
export const STAMP = 14
/** `CLUSTER`, `KEEP` or `OFFSETS`, and for the last two an offset of the shape. */
export const FORMATION = 15
export const OFFSET_X = 16
export const OFFSET_Y = 17
/** Of its place, and swapped with it: metres deeper in than the goal, and the radius for which it was made. */
export const DEPTH = 18
export const ROOM = 19
/** 0 if it can reach the point. Otherwise a number that it shares with those who are cut off with it. */
export const PARTY = 20
/** Set once it has been told that it cannot. */
export const IS_TOLD = 21
/** Seconds for which members who have stopped have held it up. */
export const HELD_UP = 22
/** Its `accessNumber` when places were last dealt. */
export const ACCESS = 23
/** Metres by which a route that keeps to the group's sides may be longer than the straight line. */
export const SPARE = 24
/** The ends of the door by which its party comes in, or NaN. */
export const DOOR = 25
export const RECORD_LENGTH = 29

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

export function doorIn(record: Float64Array): Vector[] | undefined {
  return Number.isNaN(record[DOOR])
    ? undefined
    : [DOOR, DOOR + 2].map((at) => ({ x: record[at], y: record[at + 1] }))
}

/** The members of each group, in order of creation. */
export function groupsOf({ agents, components }: Crowd): Map<number, number[]> {
  const { group } = components.Goal
  const groups = new Map<number, number[]>()
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (group[eid] !== 0 && !groups.get(group[eid])?.push(eid)) groups.set(group[eid], [eid])
  }
  return groups
}

export function noteWorld(crowd: Crowd, eid: number): void {
  const record = recordOf(crowd, eid)
  record[STAMP] = crowd.environment.stamp
  record[ACCESS] = accessNumber(crowd, eid)
}

/** It changes when a gate opens or shuts, and with the member's keys. */
export function accessNumber(crowd: Crowd, eid: number): number {
  const { gates, shutGates } = crowd.environment
  const mix = (sum: number, index: number): number => (31 * sum + index + 1) % 2 ** 31
  return keysOf(crowd, eid).reduce(
    mix,
    shutGates.reduce((sum, gate) => mix(sum, gates.indexOf(gate)), 0),
  )
}
