/** The scene's whole cost (equations 12a and 12b). */
import type { Candidates } from '../solver/broad-phase.js'
import { FIRST_ALPHA, SKIN } from './barrier.js'
import { collisionCost } from './collision.js'
import { gatheringCost } from './gathering.js'
import type { CostAccumulator } from './accumulator.js'
import {
  accelerationCost,
  arrivalCost,
  kineticCost,
  limitCost,
  regularityCost,
  runsForwards,
} from './motion.js'
import { wallCost } from './walls.js'

const ROD_COSTS = [
  kineticCost,
  accelerationCost,
  arrivalCost,
  regularityCost,
  limitCost,
  wallCost,
  collisionCost,
]

/** Infinite where anything touches, is too fast or is late. */
export function totalCost(
  accumulator: CostAccumulator,
  candidates: Candidates,
  values: Float64Array,
  wantsDerivatives: boolean,
): number {
  const { actors, gatherings } = accumulator.rods.problem
  accumulator.open(values, wantsDerivatives)
  if (!actors.map((_, a) => runsForwards(accumulator, a)).every(Boolean)) return Infinity
  for (const cost of ROD_COSTS) for (let a = 0; a < actors.length; a++) cost(accumulator, a, candidates)
  for (const [a, b] of gatherings) gatheringCost(accumulator, a, b)
  return accumulator.cost
}

/** Runs Algorithm 1 for every barrier, at the rods as they stand. */
export function tuneBarriers(accumulator: CostAccumulator, candidates: Candidates): void {
  accumulator.alpha.fill(FIRST_ALPHA)
  accumulator.skin.fill(SKIN)
  accumulator.isTuning = true
  totalCost(accumulator, candidates, accumulator.rods.values, false)
  accumulator.isTuning = false
}
