/** This thread's kernel for finding neighbours, with its frame. */
import { instantiate } from './instantiate.js'
import { CELL_STARTS, FRAME } from './nearest-layout.js'
import { BINARY } from './nearest.generated.js'

export interface NearestKernel {
  /** Three views of its whole memory. */
  numbers: Float64Array
  wholes: Int32Array
  singles: Float32Array
  /** The agents that the frame has room for. */
  capacity: number
  findNearest(questions: number, stride: number): void
}

/** Agents. Memory that is never touched costs nothing. */
const LEAST_CAPACITY = 33_000

/** The kernel reads so many agents past the end of a run. */
const OVERRUN = 8

let kernel: NearestKernel | undefined
let isMissing = false

/** Gives a kernel with room for so many agents and cells, or nothing where there is no WebAssembly SIMD. */
export function nearestKernel(agents: number, cells: number): NearestKernel | undefined {
  const bytesFor = (capacity: number, starts: number): number =>
    FRAME + CELL_STARTS * 4 * capacity + 4 * starts
  const fits =
    kernel &&
    agents + OVERRUN < kernel.capacity &&
    bytesFor(kernel.capacity, cells) < kernel.wholes.byteLength
  if (fits || isMissing) return kernel
  const capacity = Math.max(LEAST_CAPACITY, 2 * agents)
  const started = instantiate<Pick<NearestKernel, 'findNearest'>>(
    BINARY,
    bytesFor(capacity, 16 * capacity + cells),
  )
  isMissing = !started
  return (kernel = started && {
    numbers: new Float64Array(started.buffer),
    wholes: new Int32Array(started.buffer),
    singles: new Float32Array(started.buffer),
    capacity,
    findNearest: started.exports.findNearest,
  })
}
