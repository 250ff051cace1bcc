import { allocate, canShareMemory, mapValues, withRoom, type Column, type NumberArray } from './columns.js'

type Schema = Record<string, Column>

export interface Rows {
  /** Rows ever issued, freed ones included. */
  count: number
  capacity: number
  /** 0 for a row that has been freed. */
  live: Uint8Array
  freed: number[]
}

/** Rows with stable ids, one typed array a column. Adding a row may replace the arrays. */
export type Table<Columns extends Schema> = Rows & {
  [Name in keyof Columns]: Columns[Name] extends Column<infer Values> ? Values : never
}

export function createTable<Columns extends Schema>(schema: Columns, capacity: number): Table<Columns> {
  const rows = Math.max(capacity, 1)
  const columns = mapValues(schema, ({ type, width }) => allocate(type, width * rows, canShareMemory))
  const live = allocate<Uint8Array>(Uint8Array, rows, canShareMemory)
  return { count: 0, capacity: rows, live, freed: [], ...columns } as unknown as Table<Columns>
}

/** The caller must set every column of the new row. */
export function addRow(table: Rows): number {
  const row = table.freed.pop() ?? table.count++
  if (row === table.capacity) doubleCapacity(table)
  table.live[row] = 1
  return row
}

export function freeRow(table: Rows, row: number): void {
  table.live[row] = 0
  table.freed.push(row)
}

export function liveRows(table: Rows): number[] {
  const rows = []
  for (let row = 0; row < table.count; row++) if (table.live[row]) rows.push(row)
  return rows
}

/** A table's arrays by name, `live` included. */
export function columnsOf(table: Rows): Record<string, NumberArray> {
  return Object.fromEntries(Object.entries(table).filter(([, values]) => ArrayBuffer.isView(values)))
}

function doubleCapacity(table: Rows): void {
  Object.assign(
    table,
    mapValues(columnsOf(table), (values) => withRoom(values, values.length * 2)),
  )
  table.capacity *= 2
}
