/** This thread's sampling kernel: WebAssembly SIMD where the engine allows it, and plain code where not. */
import { unitVector } from '../geometry/angle.js'
import { instantiate } from './instantiate.js'
import {
  ANGLES,
  CANDIDATES,
  CAPACITY,
  COSINES,
  COSTS,
  GAINS,
  MAX_DISTANCE,
  SHARES,
  SINES,
} from './sampling-layout.js'
import { cheapestPlain } from './sampling-plain.js'
import { BINARY } from './sampling.generated.js'

export interface SamplingKernel {
  input: Float32Array
  cheapest(agents: number, walls: number, allowed: number): number
}

/** The paper's 15 angles, over half a turn. */
const ANGLE_COUNT = 15

export function simdKernel(): SamplingKernel | undefined {
  const kernel = instantiate<Pick<SamplingKernel, 'cheapest'>>(
    BINARY,
    CAPACITY * Float32Array.BYTES_PER_ELEMENT,
  )
  return (
    kernel && { input: withCandidates(new Float32Array(kernel.buffer)), cheapest: kernel.exports.cheapest }
  )
}

export function plainKernel(): SamplingKernel {
  const input = withCandidates(new Float32Array(CAPACITY))
  return { input, cheapest: (agents, walls, allowed) => cheapestPlain(input, agents, walls, allowed) }
}

/**
 * Vectors of four alternate between full and half speed, and fan out from straight ahead, so the likely winners come
 * first and prune the rest. The first of equals wins and right comes before left, so agents who meet head-on part.
 */
function withCandidates(input: Float32Array): Float32Array {
  for (let candidate = 0; candidate < CANDIDATES; candidate++) {
    const rank = Math.min(4 * (candidate >> 3) + (candidate & 3), ANGLE_COUNT - 1)
    const angle = (Math.ceil(rank / 2) * (rank % 2 ? -1 : 1) * Math.PI) / (ANGLE_COUNT - 1)
    const [cosine, sine] = unitVector(angle)
    input[COSINES + candidate] = cosine
    input[SINES + candidate] = sine
    input[ANGLES + candidate] = angle
    input[SHARES + candidate] = candidate & 4 ? 0.5 : 1
  }
  return input
}

/**
 * Every angle between the preferred and the present velocity costs the same in the paper. Weighing the first a
 * little more makes the agent turn towards where it wants to go.
 */
const PREFERRED_WEIGHT = 1.0009765625

/**
 * `sidewaysDiscount` is 0 to count a free way as the paper does, and 1 to count only its part along the preferred velocity.
 * `haste` is the cost of standing still. The paper prints that term without an absolute value, which would reward dawdling.
 */
export function weighCandidates(input: Float32Array, sidewaysDiscount: number, haste: number): void {
  for (let candidate = 0; candidate < CANDIDATES; candidate++) {
    const turning = Math.abs(input[ANGLES + candidate]) * PREFERRED_WEIGHT
    input[COSTS + candidate] = MAX_DISTANCE + turning + haste * (1 - input[SHARES + candidate])
    input[GAINS + candidate] = 1 - sidewaysDiscount * (1 - input[COSINES + candidate])
  }
}
