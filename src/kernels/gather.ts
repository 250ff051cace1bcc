/** This thread's kernel for gathering nearby agents: WebAssembly SIMD where the engine allows it, and else plain code. */
import * as Layout from './gather-layout.js'
import { BINARY } from './gather.generated.js'
import { instantiate } from './instantiate.js'
import { IdList } from '../storage/scratch.js'

type Gather = (runs: number, capacity: number) => number

/** Agents. Memory that is never touched costs nothing. */
const FIRST_CAPACITY = 32768

export class Gatherer {
  query = new Float64Array(0)
  /** Filled by the caller. */
  readonly runs = new IdList()
  /** The answer. */
  places = new Int32Array(0)
  squared = new Float64Array(0)
  private x = new Float64Array(0)
  private y = new Float64Array(0)
  private capacity = 0
  private simd: Gather | undefined = undefined

  constructor(private readonly triesSimd = true) {}

  /** Copies the positions among which to search. */
  load(x: Float64Array, y: Float64Array, count: number): void {
    if (count + 2 > this.capacity) this.grow(Math.max(FIRST_CAPACITY, 2 * count))
    this.x.set(x.subarray(0, count))
    this.y.set(y.subarray(0, count))
  }

  /** Gives how many it found. */
  gather(): number {
    return this.simd ? this.simd(this.runs.count >> 1, this.capacity) : this.gatherPlain()
  }

  private gatherPlain(): number {
    const { query, runs, x, y, places, squared } = this
    let count = 0
    for (let run = 0; run < runs.count; run += 2) {
      for (let place = runs.ids[run], end = runs.ids[run + 1]; place < end; place++) {
        const dx = x[place] - query[Layout.X]
        const dy = y[place] - query[Layout.Y]
        const distance = dx * dx + dy * dy
        const isAhead = dx * query[Layout.GAZE_X] + dy * query[Layout.GAZE_Y] >= 0
        places[count] = place
        squared[count] = distance
        count += (+(distance <= query[Layout.LIMIT]) & +isAhead) | +(distance < query[Layout.TOUCH_LIMIT])
      }
    }
    return count
  }

  private grow(capacity: number): void {
    const startOf = (array: number): number => Layout.ARRAYS + array * 8 * capacity
    const bytes = startOf(Layout.ARRAY_COUNT)
    const kernel = this.triesSimd ? instantiate<{ gather: Gather }>(BINARY, bytes) : undefined
    const buffer = kernel?.buffer ?? new ArrayBuffer(bytes)
    this.simd = kernel?.exports.gather
    this.capacity = capacity
    this.query = new Float64Array(buffer, 0, Layout.QUERY_LENGTH)
    this.x = new Float64Array(buffer, startOf(Layout.INDEX_X), capacity)
    this.y = new Float64Array(buffer, startOf(Layout.INDEX_Y), capacity)
    this.runs.ids = new Int32Array(buffer, startOf(Layout.RUNS), 2 * capacity)
    this.places = new Int32Array(buffer, startOf(Layout.PLACES), capacity)
    this.squared = new Float64Array(buffer, startOf(Layout.SQUARED), capacity)
  }
}
