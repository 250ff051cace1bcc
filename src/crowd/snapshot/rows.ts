/** Copies fields between a crowd's stores, where rows go by entity id, and a snapshot's arrays, where they are packed. */
import type { List } from '../../components/list.js'
import { growList } from '../../schedule/run.js'
import type { Crowd } from '../../schedule/types.js'
import { partOf, type Part } from '../../storage/archive.js'
import { allocateLike, type NumberArray } from '../../storage/columns.js'
import { storedFields, type StoredField } from './fields.js'

/** The agents, and whether their ids count up without a gap, so that a field is copied in one piece. */
interface Order {
  agents: Int32Array
  isUnbroken: boolean
}

function orderOf({ agents }: Crowd): Order {
  let next = 1
  while (next < agents.length && agents[next] === agents[0] + next) next++
  return { agents, isUnbroken: next === agents.length }
}

export function gatherFields(crowd: Crowd): Part[] {
  const order = orderOf(crowd)
  const { length } = order.agents
  const parts: Part[] = []
  const addRows = (name: string, values: NumberArray, type: Part['type'], width: number): void =>
    void parts.push({
      name,
      type,
      length: length * width,
      fill: (rows) => gatherRows(order, values, width, rows),
    })
  for (const { key, countsKey, store, name, field, column } of storedFields(crowd)) {
    if (key === undefined) continue
    if ('perCrowd' in field) {
      parts.push(partOf(key, store[name] as NumberArray))
    } else if (countsKey) {
      const list = store[name] as List
      const total = countRecords(order, list) * list.width
      parts.push({
        name: key,
        type: column.type,
        length: total,
        fill: (rows) => gatherList(order, list, rows),
      })
      addRows(countsKey, list.count, Int32Array, 1)
    } else {
      addRows(key, store[name] as NumberArray, column.type, column.width)
    }
  }
  return parts
}

function gatherRows(
  { agents, isUnbroken }: Order,
  values: NumberArray,
  width: number,
  rows: NumberArray,
): void {
  if (isUnbroken) return rows.set(values.subarray(agents[0] * width, agents[0] * width + rows.length))
  for (let i = 0, to = 0; i < agents.length; i++)
    for (let from = agents[i] * width, end = from + width; from < end; from++) rows[to++] = values[from]
}

function countRecords({ agents }: Order, { count }: List): number {
  let records = 0
  for (let i = 0; i < agents.length; i++) records += count[agents[i]]
  return records
}

function gatherList({ agents }: Order, { values, start, count, width }: List, rows: NumberArray): void {
  for (let i = 0, to = 0; to < rows.length; i++)
    for (let from = start[agents[i]], end = from + count[agents[i]] * width; from < end; from++)
      rows[to++] = values[from]
}

/** Sets every field of every agent: from the arrays or, where they lack it, to its default. */
export function scatterFields(crowd: Crowd, arrays: Map<string, NumberArray>, usesCaches: boolean): void {
  const order = orderOf(crowd)
  for (const stored of storedFields(crowd)) {
    const { key, countsKey, isCache, store, name, field, column } = stored
    const rows = key !== undefined && (usesCaches || !isCache) ? arrays.get(key) : undefined
    if ('perCrowd' in field) {
      if (key !== undefined) setWhole(crowd, stored, rows)
    } else if ('list' in field) {
      if (rows?.length)
        scatterList(crowd, order, rows, arrays.get(countsKey!) as Int32Array, store[name] as List)
      else fillRows(order, 0, 1, (store[name] as List).count)
    } else if (rows) {
      scatterRows(order, rows, column.width, store[name] as NumberArray)
    } else {
      fillRows(order, column.initial, column.width, store[name] as NumberArray)
    }
  }
}

function setWhole(crowd: Crowd, { store, name, column }: StoredField, saved: NumberArray | undefined): void {
  const length = saved?.length ?? column.width
  if ((store[name] as NumberArray).length !== length) {
    store[name] = allocateLike(store[name] as NumberArray, length)
    crowd.revision++
  }
  if (saved) (store[name] as NumberArray).set(saved)
  else (store[name] as NumberArray).fill(column.initial)
}

function scatterRows(
  { agents, isUnbroken }: Order,
  rows: NumberArray,
  width: number,
  values: NumberArray,
): void {
  if (isUnbroken) return values.set(rows, agents[0] * width)
  for (let i = 0, from = 0; i < agents.length; i++)
    for (let to = agents[i] * width, end = to + width; to < end; to++) values[to] = rows[from++]
}

function fillRows({ agents, isUnbroken }: Order, value: number, width: number, values: NumberArray): void {
  if (isUnbroken) return void values.fill(value, agents[0] * width, (agents[0] + agents.length) * width)
  for (let i = 0; i < agents.length; i++)
    for (let to = agents[i] * width, end = to + width; to < end; to++) values[to] = value
}

function scatterList(
  crowd: Crowd,
  { agents }: Order,
  rows: NumberArray,
  counts: Int32Array,
  list: List,
): void {
  for (let i = 0, from = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (counts[i] > list.room[eid]) growList(crowd, list, eid, counts[i])
    const { values, start, count, width } = list
    count[eid] = counts[i]
    for (let to = start[eid], end = to + counts[i] * width; to < end; to++) values[to] = rows[from++]
  }
}
