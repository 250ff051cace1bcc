/**
 * The log barrier on a LogSumExp distance (equations 8, 10 and 11), with Algorithm 1's choice of alpha. The paper has
 * one barrier for a whole rod. Here each segment has its own, which ends a short way out: that keeps the Hessian
 * banded, and a squeeze at one place does not dictate alpha everywhere.
 */
import { NONE } from '../../storage/columns.js'
import { exp, log } from '../maths.js'
import { TOLERANCE, type Actor } from '../problem.js'
import { SEGMENT } from '../solver/hessian.js'
import { NODE } from '../track.js'
import type { CostAccumulator } from './accumulator.js'

/** Metres of gap beyond which a barrier is zero. */
export const wallRange = ({ radius }: Actor): number => radius
export const pairRange = (a: Actor, b: Actor): number => 1.2 * Math.min(a.radius, b.radius)

/** The paper's α₀, for gaps measured in ranges. */
export const FIRST_ALPHA = 8
/** Metres that are kept clear under any pressure, wherever the initial paths leave as much. */
export const SKIN = 1e-3

/** -log(gap), tilted so that it and its slope reach 0 at a gap of 1. */
export const barrier = (gap: number): number => gap - 1 - log(gap)
export const barrierSlope = (gap: number): number => 1 - 1 / gap
export const barrierCurvature = (gap: number): number => 1 / (gap * gap)

/** The metres between a segment's body and something else, and their gradient for that segment and for the other's. */
class Gap {
  metres = 0
  readonly own = new Float64Array(SEGMENT)
  /** The offset of the other's segment; none for a wall. */
  otherAt = NONE
  readonly other = new Float64Array(SEGMENT)
  /** Its term of the LogSumExp. */
  term = 0
}

/** The gaps that one barrier watches. */
export class Gaps {
  private readonly all: Gap[] = []
  private count = 0

  /** A gap to fill in. Its gradient is needed only if the accumulator wants derivatives. */
  add(metres: number): Gap {
    const gap = (this.all[this.count++] ??= new Gap())
    gap.metres = metres
    return gap
  }

  /** Charges the segment at an offset for the gaps that were added, and forgets them. */
  charge(accumulator: CostAccumulator, at: number, range: number, weight: number): void {
    if (this.count === 0) return
    if (accumulator.isTuning) this.tune(accumulator, at / NODE, range)
    const alpha = accumulator.alpha[at / NODE]
    const distance = this.smoothLeast(alpha, accumulator.skin[at / NODE], range)
    const { count } = this
    this.count = 0
    if (!accumulator.hasRoom(at, distance)) return
    const scale = weight * accumulator.barrierWeight
    accumulator.cost += scale * barrier(distance)
    if (!accumulator.wantsDerivatives) return
    const slope = barrierSlope(distance)
    for (let i = 0; i < count; i++) {
      const { term: share, own, otherAt, other } = this.all[i]
      if (share === 0) continue
      const curvature =
        (scale * share * (barrierCurvature(distance) - slope * alpha * (1 - share))) / (range * range)
      accumulator.addSlope((scale * share * slope) / range, at, own, SEGMENT)
      if (otherAt === NONE) {
        accumulator.hessian.add(curvature, at, own, SEGMENT)
        continue
      }
      accumulator.addSlope((scale * share * slope) / range, otherAt, other, SEGMENT)
      if (share > 1e-3) accumulator.hessian.couple(curvature, at, own, otherAt, other)
    }
  }

  /** Algorithm 1. It asks for half of the true gap rather than any at all, which would start on the barrier's cliff. */
  private tune({ alpha, skin }: CostAccumulator, node: number, range: number): void {
    const least = this.least()
    if (least <= SKIN * 1.001) skin[node] = -0.9 * TOLERANCE
    const wanted = Math.min(1, (least - skin[node]) / range) / 2
    while (wanted > 0 && this.smoothLeast(alpha[node], skin[node], range) < wanted) alpha[node] *= 1.1
  }

  private least(): number {
    let least = Infinity
    for (let i = 0; i < this.count; i++) least = Math.min(least, this.all[i].metres)
    return least
  }

  /**
   * Equation 11, in ranges. It is never above the least gap. Each term is lowered by that of a gap of one range, so
   * that a gap comes into range without a jump. It leaves in each gap's `term` its share of the gradient.
   */
  private smoothLeast(alpha: number, skin: number, range: number): number {
    const { all, count } = this
    const least = Math.min(1, (this.least() - skin) / range)
    if (least <= 0) return least
    const floor = exp(alpha * (least - 1))
    let sum = floor
    for (let i = 0; i < count; i++) {
      const gap = (all[i].metres - skin) / range
      all[i].term = gap < 1 ? exp(alpha * (least - gap)) : 0
      if (gap < 1) sum += all[i].term - floor
    }
    for (let i = 0; i < count; i++) all[i].term /= sum
    return least - log(sum) / alpha
  }
}
