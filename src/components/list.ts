/**
 * Per-agent lists, such as routes, in one flat array that threads share. Each agent owns a block of it and takes a
 * new one from the end when it needs more room. Only the calling thread can replace the array, so an agent that
 * finds it full is put off, and its system runs for it again once the array has grown.
 */
import { allocate, allocateLike, withRows, type Column, type NumberArray } from '../storage/columns.js'

/** The arrays of a `list` field. An agent's records lie in `values`, from `start[eid]` on. */
export interface List<Values extends NumberArray = NumberArray> {
  values: Values
  /** Values a record. */
  width: number
  /** By agent: the offset of its first value, and how many records it has. */
  start: Int32Array
  count: Int32Array
  /** @internal By agent: the records that its block can hold. */
  room: Int32Array
  /** @internal One number: the values that have been asked for, which is more than there are when it is full. */
  taken: Int32Array
}

const FIRST_LENGTH = 1024

export function createList({ type, width }: Column, capacity: number, shared: boolean): List {
  const whole = (length: number): Int32Array => allocate<Int32Array>(Int32Array, length, shared)
  const values = allocate(type, FIRST_LENGTH, shared)
  return {
    values,
    width,
    start: whole(capacity),
    count: whole(capacity),
    room: whole(capacity),
    taken: whole(1),
  }
}

export function growListRows(list: List, capacity: number): void {
  list.start = withRows(list.start, capacity)
  list.count = withRows(list.count, capacity)
  list.room = withRows(list.room, capacity)
}

export function clearList(list: List, eid: number): void {
  if (list.room[eid] > 0) list.start[eid] = list.count[eid] = list.room[eid] = 0
}

/** A copy of an agent's records, for code outside the step. */
export function recordsOf({ values, start, count, width }: List, eid: number): number[][] {
  const record = (_: unknown, i: number): number[] => [
    ...values.subarray(start[eid] + i * width, start[eid] + (i + 1) * width),
  ]
  return Array.from({ length: count[eid] }, record)
}

export function isFull(list: List): boolean {
  return list.taken[0] > list.values.length
}

/** Moves an agent's records to a larger block, unless the array is full. */
export function enlargeBlock(list: List, eid: number, records: number): boolean {
  if (isFull(list)) return false
  // A list that has grown once is likely to again, so it gets room to spare.
  const room = list.room[eid] === 0 ? records : records + 2 + Math.min(records >> 1, 4)
  const start = Atomics.add(list.taken, 0, room * list.width)
  if (start + room * list.width > list.values.length) return false
  list.values.copyWithin(start, list.start[eid], list.start[eid] + list.count[eid] * list.width)
  list.start[eid] = start
  list.room[eid] = room
  return true
}

/** Packs the agents' blocks, in their order, into a new array with as much again to spare. */
export function repack(list: List, agents: Int32Array): void {
  const { start, count, room, width, values: old } = list
  let needed = Math.max(0, list.taken[0] - old.length)
  for (let i = 0; i < agents.length; i++) needed += room[agents[i]] * width
  const values = allocateLike(old, 2 * needed + FIRST_LENGTH)
  let taken = 0
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    for (let k = 0, from = start[eid]; k < count[eid] * width; k++) values[taken + k] = old[from + k]
    start[eid] = taken
    taken += room[eid] * width
  }
  list.values = values
  list.taken[0] = taken
}
