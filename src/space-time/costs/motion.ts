/**
 * The costs of one rod by itself (section 3.3). Each is in seconds of effort, with speeds as multiples of the preferred
 * one, and is multiplied by the agent's stubbornness. So one set of weights suits every size, speed and mass.
 */
import { norm } from '../../geometry/point.js'
import { angleOfChord } from '../maths.js'
import { SEGMENT } from '../solver/hessian.js'
import { NODE, T, X, Y } from '../track.js'
import { barrier, barrierCurvature, barrierSlope } from './barrier.js'
import type { CostAccumulator } from './accumulator.js'

/** Square seconds. A change of velocity is spread over about the root of this. */
const ACCELERATION = 0.5
/** A second's lateness costs as much as five of walking, so that a preferred arrival is met to a tenth of one. */
const PUNCTUALITY = 10
/** Enough to keep the nodes spread, and too little to bend the rod. */
const REGULARITY = 0.05
/** The share of the top speed, below it, at which its barrier begins; and the seconds before the latest arrival. */
const SPEED_RANGE = 0.1
const DEADLINE_RANGE = 0.25

const slope = new Float64Array(3 * NODE)
const lastSlope = new Float64Array(SEGMENT)

/** For something that depends only on the differences along a segment. */
function setSlope(x: number, y: number, t: number): Float64Array {
  slope[X] = -(slope[NODE + X] = x)
  slope[Y] = -(slope[NODE + Y] = y)
  slope[T] = -(slope[NODE + T] = t)
  return slope
}

/** Equation 12c. No other cost may be taken unless this gives true. */
export function runsForwards(accumulator: CostAccumulator, a: number): boolean {
  const { rods, values } = accumulator
  for (let at = rods.first[a]; at < rods.last[a]; at += NODE)
    accumulator.hasRoom(at, (values[at + NODE + T] - values[at + T]) / rods.spacing[a])
  return accumulator.cost < Infinity
}

/** Equation 4. */
export function kineticCost(accumulator: CostAccumulator, a: number): void {
  const { rods, values, hessian } = accumulator
  const { weights, stubbornness, speed } = rods.problem.actors[a]
  const weight = (weights.kinetic * stubbornness) / (speed * speed)
  for (let at = rods.first[a]; at < rods.last[a]; at += NODE) {
    const seconds = values[at + NODE + T] - values[at + T]
    const x = (values[at + NODE + X] - values[at + X]) / seconds
    const y = (values[at + NODE + Y] - values[at + Y]) / seconds
    accumulator.cost += (weight * (x * x + y * y) * seconds) / 2
    if (!accumulator.wantsDerivatives) continue
    accumulator.addSlope(weight, at, setSlope(x, y, -(x * x + y * y) / 2), SEGMENT)
    hessian.add(weight / seconds, at, setSlope(1, 0, -x), SEGMENT)
    hessian.add(weight / seconds, at, setSlope(0, 1, -y), SEGMENT)
  }
}

const before = new Float64Array(NODE)
const after = new Float64Array(NODE)
const scales = Float64Array.of(1, 1, 1)

/** Sets a segment's unit vector, and gives its length. */
function direct(values: Float64Array, at: number, unit: Float64Array): number {
  for (let k = 0; k < NODE; k++) unit[k] = (values[at + NODE + k] - values[at + k]) * scales[k]
  const length = Math.sqrt(unit[X] * unit[X] + unit[Y] * unit[Y] + unit[T] * unit[T])
  for (let k = 0; k < NODE; k++) unit[k] /= length
  return length
}

/** Equation 5. Time is turned into metres by the preferred speed. */
export function accelerationCost(accumulator: CostAccumulator, a: number): void {
  const { rods, values } = accumulator
  const { weights, stubbornness, speed } = rods.problem.actors[a]
  const weight = (ACCELERATION * weights.acceleration * stubbornness) / rods.spacing[a]
  scales[T] = speed
  for (let at = rods.first[a]; at + NODE < rods.last[a]; at += NODE) {
    const lengthBefore = direct(values, at, before)
    const lengthAfter = direct(values, at + NODE, after)
    const chord = norm(norm(after[X] - before[X], after[Y] - before[Y]), after[T] - before[T])
    const angle = angleOfChord(chord)
    accumulator.cost += (weight * angle * angle) / 2
    if (!accumulator.wantsDerivatives) continue
    const overSine = chord < 1e-8 ? 1 : angle / (chord * Math.sqrt(1 - (chord * chord) / 4))
    // The gradient of each component of the chord in turn.
    for (let row = 0; row < NODE; row++) {
      for (let k = 0; k < NODE; k++) {
        slope[k] = ((Number(k === row) - before[row] * before[k]) * scales[k]) / lengthBefore
        slope[2 * NODE + k] = ((Number(k === row) - after[row] * after[k]) * scales[k]) / lengthAfter
        slope[NODE + k] = -slope[k] - slope[2 * NODE + k]
      }
      accumulator.addSlope(weight * overSine * (after[row] - before[row]), at, slope, 3 * NODE)
      accumulator.hessian.add(weight * overSine, at, slope, 3 * NODE)
    }
  }
}

/** Equation 6. Without a preferred arrival every second costs a half, which balances equation 4 at the preferred speed. */
export function arrivalCost(accumulator: CostAccumulator, a: number): void {
  const { weights, stubbornness, goal, preferredArrival, startTime } = accumulator.rods.problem.actors[a]
  if (!goal) return
  const at = accumulator.rods.last[a] + T
  const weight = weights.arrival * stubbornness
  const lateness = accumulator.values[at] - (preferredArrival ?? startTime)
  const stiffness = preferredArrival === undefined ? 0 : PUNCTUALITY * weight
  accumulator.cost += (stiffness ? stiffness * lateness * lateness : weight * lateness) / 2
  if (!accumulator.wantsDerivatives) return
  accumulator.gradient[at] += stiffness ? stiffness * lateness : weight / 2
  accumulator.hessian.addDiagonal(at, stiffness)
}

/** Equation 7, with the rod's mean time a segment for its end time, and less its least value. */
export function regularityCost(accumulator: CostAccumulator, a: number): void {
  const { rods, values } = accumulator
  const { weights, stubbornness } = rods.problem.actors[a]
  const [first, last] = [rods.first[a], rods.last[a]]
  const weight = REGULARITY * weights.regularity * stubbornness
  const count = (last - first) / NODE
  const mean = (values[last + T] - values[first + T]) / count
  for (let at = first; at < last; at += NODE) {
    const seconds = values[at + NODE + T] - values[at + T]
    const ratio = mean / seconds
    accumulator.cost += weight * (ratio - 1)
    if (!accumulator.wantsDerivatives) continue
    lastSlope[NODE + T] = 1 / (count * seconds)
    accumulator.addSlope(weight, at, setSlope(0, 0, -ratio / seconds), SEGMENT)
    accumulator.gradient[last + T] += weight * lastSlope[NODE + T]
    accumulator.gradient[first + T] -= weight * lastSlope[NODE + T]
    accumulator.hessian.couple((2 * weight) / ratio, at, slope, last - NODE, lastSlope)
  }
}

/** Barriers for the top speed and for the latest arrival (equation 12f). */
export function limitCost(accumulator: CostAccumulator, a: number): void {
  const { rods, values } = accumulator
  const { stubbornness, topSpeed, latestArrival } = rods.problem.actors[a]
  const scale = 1 / (SPEED_RANGE * topSpeed)
  for (let at = rods.first[a]; at < rods.last[a]; at += NODE) {
    const seconds = values[at + NODE + T] - values[at + T]
    const x = (values[at + NODE + X] - values[at + X]) / seconds
    const y = (values[at + NODE + Y] - values[at + Y]) / seconds
    const speed = norm(x, y)
    const gap = (topSpeed - speed) * scale
    if (gap >= 1) continue
    const rate = scale / seconds
    setSlope((-rate * x) / speed, (-rate * y) / speed, rate * speed)
    limit(accumulator, at, gap, stubbornness * rods.spacing[a])
    if (!accumulator.wantsDerivatives) continue
    const bend =
      (-accumulator.barrierWeight * stubbornness * rods.spacing[a] * barrierSlope(gap) * rate) /
      (speed * seconds)
    accumulator.hessian.add(bend, at, setSlope(-y / speed, x / speed, 0), SEGMENT)
  }
  const gap = (latestArrival - values[rods.last[a] + T]) / DEADLINE_RANGE
  slope.fill(0)[NODE + T] = -1 / DEADLINE_RANGE
  if (gap < 1) limit(accumulator, rods.last[a] - NODE, gap, stubbornness)
}

/** The gap's gradient is in `slope`. */
function limit(accumulator: CostAccumulator, at: number, gap: number, weight: number): void {
  if (!accumulator.hasRoom(at, gap)) return
  const scale = weight * accumulator.barrierWeight
  accumulator.cost += scale * barrier(gap)
  if (!accumulator.wantsDerivatives) return
  accumulator.addSlope(scale * barrierSlope(gap), at, slope, SEGMENT)
  accumulator.hessian.add(scale * barrierCurvature(gap), at, slope, SEGMENT)
}
