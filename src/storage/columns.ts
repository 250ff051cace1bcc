/** Flat typed arrays that grow, and that threads can share. The mesh and the components are made of these. */

export type NumberArray = Float64Array | Float32Array | Int32Array | Uint32Array | Uint8Array | Int8Array

export interface ArrayType<Values extends NumberArray = NumberArray> {
  new (buffer: ArrayBufferLike, byteOffset?: number, length?: number): Values
  readonly BYTES_PER_ELEMENT: number
}

/** A typed array that holds `width` values a row, each `initial` to begin with. */
export interface Column<Values extends NumberArray = NumberArray> {
  type: ArrayType<Values>
  width: number
  initial: number
  /** @internal Its values are agents' entity ids, which restoring a snapshot may change. */
  holdsEntities?: boolean
}

interface ColumnOptions {
  /** Numbers for each agent, from `eid * width` on; 1 by default. */
  width?: number
  /** What a new agent starts with; 0 by default. */
  initial?: number
}

function columnOf<Values extends NumberArray>(type: ArrayType<NumberArray>) {
  return ({ width = 1, initial = 0 }: ColumnOptions = {}): Column<Values> => ({
    type: type as ArrayType<Values>,
    width,
    initial,
  })
}

/** A field of 64-bit floating-point numbers. */
export const f64 = columnOf<Float64Array>(Float64Array)
/** A field of 32-bit floating-point numbers. */
export const f32 = columnOf<Float32Array>(Float32Array)
/** A field of 32-bit whole numbers. */
export const i32 = columnOf<Int32Array>(Int32Array)
/** A field of whole numbers from 0 to 255. */
export const u8 = columnOf<Uint8Array>(Uint8Array)

/** The id of nothing. */
export const NONE = -1

/** Browsers offer shared memory only to pages that are cross-origin isolated. */
export const canShareMemory = typeof SharedArrayBuffer !== 'undefined'

export function allocate<Values extends NumberArray>(
  type: ArrayType<Values>,
  length: number,
  shared: boolean,
): Values {
  const bytes = length * type.BYTES_PER_ELEMENT
  return new type(shared ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes))
}

export function isShared(values: NumberArray): boolean {
  return canShareMemory && values.buffer instanceof SharedArrayBuffer
}

/** A zeroed array of the same type and sharing. */
export function allocateLike<Values extends NumberArray>(values: Values, length: number): Values {
  return allocate(values.constructor as ArrayType<Values>, length, isShared(values))
}

/** The same array if it is long enough, and otherwise a copy with room to spare. */
export function withRoom<Values extends NumberArray>(values: Values, length: number): Values {
  if (length <= values.length) return values
  const longer = allocateLike(values, Math.max(length, values.length * 2))
  longer.set(values)
  return longer
}

/** Writes only what differs, since the system gives no memory to a column that has never been written. */
export function change(values: NumberArray, at: number, value: number): void {
  if (!Object.is(values[at], value)) values[at] = value
}

/** As `withRoom`, but a column of zeros is not copied, and so still takes no memory. */
export function withRows<Values extends NumberArray>(values: Values, length: number): Values {
  for (let i = 0; i < values.length; i++) if (!Object.is(values[i], 0)) return withRoom(values, length)
  return length <= values.length ? values : allocateLike(values, Math.max(length, values.length * 2))
}

/**
 * An object that the engine treats as a fixed shape, and as the same shape whenever it has the same keys. Assigning keys
 * one by one does not give the first, nor spreading the second.
 */
export function shaped<Value>(entries: [key: string, value: Value][]): Record<string, Value> {
  // A field that has held a number and an object is never again changed by what others of its shape hold.
  const blank = JSON.stringify(Object.fromEntries(entries.map(([key]) => [key, 0])))
  return Object.assign(JSON.parse(blank), Object.fromEntries(entries))
}

export function mapValues<From, To>(
  record: Record<string, From>,
  convert: (value: From, key: string) => To,
): Record<string, To> {
  return shaped(Object.entries(record).map(([key, value]) => [key, convert(value, key)]))
}
