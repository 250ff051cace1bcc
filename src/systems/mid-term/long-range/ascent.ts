/** The heading that makes most way through a density field (section 3.1, equations 1 and 2). */
import type { Vector } from '../../toolkit/index.js'
import { Arrow } from './arrow.js'
import type { Probe } from './probe.js'

/** People a square metre. The fundamental diagram f falls in a straight line to a standstill at Weidmann's 5.4. */
export const JAM_DENSITY = 5.4
/** The paper's ascent converges in fewer than this. */
const ROUNDS = 10

export class Ascent {
  /** The question: the preferred speed, and the seconds for which the heading is kept up. */
  speed = NaN
  seconds = NaN

  private readonly heading = new Arrow()

  /**
   * Replaces a unit vector p with the direction of the u that maximises (p . u)(1 + g . u) in the unit disc, where g is
   * f' Δt / 2 times the gradient. Projected gradient ascent starts from the present velocity, so an agent that could
   * go either way round keeps to the way that it has begun.
   */
  turn(preferred: Arrow, { gradientX, gradientY }: Probe, velocity: Vector): void {
    const { heading } = this
    const scale = (-this.speed * this.seconds) / (2 * JAM_DENSITY)
    const lossX = gradientX * scale
    const lossY = gradientY * scale
    if (lossX === 0 && lossY === 0) return
    const stride = 1 / (1 + 2 * Math.sqrt(lossX * lossX + lossY * lossY))
    const isUnderWay = velocity.x * preferred.x + velocity.y * preferred.y > 0
    heading.set(isUnderWay ? velocity.x : preferred.x, isUnderWay ? velocity.y : preferred.y).stretchTo(1)
    for (let round = 0; round < ROUNDS; round++) {
      const forward = heading.dot(preferred)
      const ease = Math.max(0, 1 + lossX * heading.x + lossY * heading.y)
      heading.x += (preferred.x * ease + lossX * forward) * stride
      heading.y += (preferred.y * ease + lossY * forward) * stride
      if (heading.length > 1) heading.stretchTo(1)
    }
    if (heading.dot(preferred) > 0) preferred.set(heading.x, heading.y).stretchTo(1)
  }
}
