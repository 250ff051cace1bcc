/** Working memory that one thread reuses from query to query, so that hot code allocates nothing. */
import { withRoom } from './columns.js'

/** A set of small whole numbers that empties in constant time. */
export class Marks {
  private stamps = new Int32Array(0)
  private stamp = 0

  /** Empties the set, and makes room for ids below `limit`. */
  clear(limit: number): void {
    this.stamps = withRoom(this.stamps, limit)
    if (++this.stamp < 2 ** 30) return
    this.stamps.fill(0)
    this.stamp = 1
  }

  add(id: number): void {
    this.stamps[id] = this.stamp
  }

  has(id: number): boolean {
    return this.stamps[id] === this.stamp
  }
}

/** A growing list of whole numbers. */
export class IdList {
  ids = new Int32Array(64)
  count = 0

  push(id: number): void {
    if (this.count === this.ids.length) this.ids = withRoom(this.ids, this.count + 1)
    this.ids[this.count++] = id
  }

  pop(): number {
    return this.ids[--this.count]
  }

  includes(id: number): boolean {
    for (let i = 0; i < this.count; i++) if (this.ids[i] === id) return true
    return false
  }

  /** The ids, until the list next changes. */
  view(): Int32Array {
    return this.ids.subarray(0, this.count)
  }
}

/** A growing list of records, each `width` numbers long. */
export class RecordList {
  values: Float64Array
  count = 0

  constructor(readonly width: number) {
    this.values = new Float64Array(64 * width)
  }

  /** Makes room for one more record and gives its offset. Read `values` after this call, not before. */
  append(): number {
    const offset = this.count++ * this.width
    if (offset === this.values.length) this.values = withRoom(this.values, offset + this.width)
    return offset
  }
}
