/**
 * Draws friends together (equation 9). The LogSumExp is over their distances at the time of each node. It is of the
 * mean rather than the sum, and blunt, so that friends gain by staying together as well as by meeting.
 */
import { norm } from '../../geometry/point.js'
import { exp, log } from '../maths.js'
import { SEGMENT } from '../solver/hessian.js'
import { NODE, T, X, Y } from '../track.js'
import { Cursor } from './cursor.js'
import type { CostAccumulator } from './accumulator.js'

/** The LogSumExp's alpha, for distances measured in the sum of the two radii. */
const ALPHA = 1
/** Seconds of effort for a square metre: friends go several metres out of their way, and then pass within a step. */
const GATHERING = 1

const other = new Cursor()
const ownSlope = new Float64Array(SEGMENT)
const otherSlope = new Float64Array(SEGMENT)

export function gatheringCost(accumulator: CostAccumulator, a: number, b: number): void {
  const { rods, values } = accumulator
  const { actors, pair } = rods.problem
  const radii = actors[a].radius + actors[b].radius
  const alpha = ALPHA / radii
  const eachSample = (visit: (at: number, x: number, y: number, distance: number) => void): void => {
    for (const own of [a, b]) {
      for (let at = rods.first[own] + NODE; at <= rods.last[own]; at += NODE) {
        other.seek(accumulator, a + b - own, values[at + T])
        const [x, y] = [values[at + X] - other.x, values[at + Y] - other.y]
        visit(at, x, y, norm(x, y))
      }
    }
  }
  let [least, sum, count] = [Infinity, 0, 0]
  eachSample((_at, _x, _y, distance) => (least = Math.min(least, distance)))
  eachSample((_at, _x, _y, distance) => ((sum += exp(alpha * (least - distance))), count++))
  const gap = least - log(sum / count) / alpha - radii
  const weight = GATHERING * pair(a, b).gathering * Math.min(actors[a].stubbornness, actors[b].stubbornness)
  accumulator.cost += weight * gap * gap
  if (!accumulator.wantsDerivatives) return

  eachSample((at, x, y, distance) => {
    if (distance === 0) return
    const share = exp(alpha * (least - distance)) / sum
    ownSlope[NODE + X] = x / distance
    ownSlope[NODE + Y] = y / distance
    ownSlope[NODE + T] = -(x * other.velocityX + y * other.velocityY) / distance
    other.slopeAlong(-x / distance, -y / distance, otherSlope)
    accumulator.addSlope(2 * weight * gap * share, at - NODE, ownSlope, SEGMENT)
    accumulator.addSlope(2 * weight * gap * share, other.at, otherSlope, SEGMENT)
    accumulator.hessian.couple(2 * weight * share, at - NODE, ownSlope, other.at, otherSlope)
    // The distance also curves, across the line between them.
    ownSlope[NODE + X] = -y / distance
    ownSlope[NODE + Y] = x / distance
    ownSlope[NODE + T] = (y * other.velocityX - x * other.velocityY) / distance
    other.slopeAlong(y / distance, -x / distance, otherSlope)
    accumulator.hessian.couple(
      (2 * weight * share * Math.max(gap, 0)) / distance,
      at - NODE,
      ownSlope,
      other.at,
      otherSlope,
    )
  })
}
