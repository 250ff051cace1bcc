/** The scene's whole cost (equations 12a and 12b). */
import type { Candidates } from '../solver/broad-phase.js'
import { FIRST_ALPHA, SKIN } from './barrier.js'
import { collisionCost } from './collision.js'
import { gatheringCost } from './gathering.js'
import type { Ledger } from './accumulator.js'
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
  ledger: Ledger,
  candidates: Candidates,
  values: Float64Array,
  wantsDerivatives: boolean,
): number {
  const { actors, gatherings } = ledger.rods.problem
  ledger.open(values, wantsDerivatives)
  if (!actors.map((_, a) => runsForwards(ledger, a)).every(Boolean)) return Infinity
  for (const cost of ROD_COSTS) for (let a = 0; a < actors.length; a++) cost(ledger, a, candidates)
  for (const [a, b] of gatherings) gatheringCost(ledger, a, b)
  return ledger.cost
}

/** Runs Algorithm 1 for every barrier, at the rods as they stand. */
export function tuneBarriers(ledger: Ledger, candidates: Candidates): void {
  ledger.alpha.fill(FIRST_ALPHA)
  ledger.skin.fill(SKIN)
  ledger.isTuning = true
  totalCost(ledger, candidates, ledger.rods.values, false)
  ledger.isTuning = false
}
