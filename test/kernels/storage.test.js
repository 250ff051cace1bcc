import { expect, it } from 'vitest'
import { allocate, f64, isShared, withRoom } from '../../src/storage/columns.js'
import { DisjointSets } from '../../src/storage/disjoint-sets.js'
import { IdList, Marks, RecordList } from '../../src/storage/scratch.js'
import { addRow, createTable, freeRow, liveRows } from '../../src/storage/table.js'
import { times } from '../support/property.js'

it.each([true, false])('grows an array with its values, and its sharing (%s)', (shared) => {
  const values = allocate(Int32Array, 2, shared).fill(7)
  expect(withRoom(values, 2)).toBe(values)
  expect([...withRoom(values, 5)]).toEqual([7, 7, 0, 0, 0])
  expect(isShared(withRoom(values, 5))).toBe(shared)
})

it("keeps a table's rows as it grows, and reuses a freed one", () => {
  const table = createTable({ pair: f64({ width: 2 }) }, 1)
  for (let i = 0; i < 5; i++) {
    const row = addRow(table)
    table.pair[2 * row + 1] = 10 + i
  }
  freeRow(table, 2)
  expect(liveRows(table).map((row) => table.pair[2 * row + 1])).toEqual([10, 11, 13, 14])
  expect(addRow(table)).toBe(2)
})

it('keeps what a scratch list holds as it grows', () => {
  const [ids, records] = [new IdList(), new RecordList(3)]
  const numbers = times(200, (i) => i)
  for (const i of numbers) {
    ids.push(i)
    const at = records.append()
    records.values[at + 2] = i
  }
  expect([...ids.view()]).toEqual(numbers)
  expect(numbers.map((i) => records.values[3 * i + 2])).toEqual(numbers)
})

it('forgets marks when cleared', () => {
  const marks = new Marks()
  marks.clear(4)
  marks.add(3)
  expect([marks.has(2), marks.has(3)]).toEqual([false, true])
  marks.clear(100)
  expect([marks.has(3), marks.has(99)]).toEqual([false, false])
})

it('joins sets through their members', () => {
  const sets = new DisjointSets(4)
  sets.join(0, 1)
  sets.join(2, 1)
  expect(times(4, (i) => sets.find(i) === sets.find(0))).toEqual([true, true, true, false])
})
