import { describe, expect, it } from 'vitest'
import { createEnvironment, seededRandom } from '../../src/index.js'
import { collisionCost } from '../../src/space-time/costs/collision.js'
import { gatheringCost } from '../../src/space-time/costs/gathering.js'
import { CostAccumulator } from '../../src/space-time/costs/accumulator.js'
import * as motion from '../../src/space-time/costs/motion.js'
import { totalCost, tuneBarriers } from '../../src/space-time/costs/total.js'
import { wallCost } from '../../src/space-time/costs/walls.js'
import { angleOfChord, exp, log } from '../../src/space-time/maths.js'
import { poseProblem } from '../../src/space-time/problem.js'
import { findCandidates } from '../../src/space-time/solver/broad-phase.js'
import { Rods } from '../../src/space-time/solver/rods.js'
import { box } from '../support/scenes.js'

const environment = createEnvironment({
  walkable: [box(-4, -0.4, 4, 3)],
  obstacles: [box(0.5, 1.62, 1, 2.2)],
})

/** Shaken rods that are within range of every barrier: walls, a corner, a post, each other, a top speed and a deadline. */
function shakenRods(seed) {
  const random = seededRandom(seed)
  const agents = [
    { position: [0, 0], goal: [3, 0], mass: 200, friends: [2], preferredArrival: 2, onArrival: 'remove' },
    { position: [-1, 0.62], goal: [3.5, 0.62], topSpeed: 1.4, latestArrival: 3.6 },
    { position: [3, 1.22], goal: [-1, 1.22], startTime: 0.5, speed: 0.8, weights: { kinetic: 2, walls: 3 } },
    { position: [-2, 0.1], radius: 0.2 },
    { position: [2, 1.85], fixed: true },
  ]
  const problem = poseProblem(environment, { agents, pairs: [{ agents: [0, 1], collision: 2 }] }, String)
  const shake = () => (random() - 0.5) * 0.02
  const tracks = [2.6, 3.5, 4.3, 4].map((end, a) => {
    const {
      position: [x, y],
      goal: [toX] = [x + 1],
      startTime = 0,
    } = agents[a]
    return [0, 1, 2, 3, 4, 5, 6].flatMap((i) => [
      x + ((toX - x) * i) / 6 + shake(),
      y + shake(),
      startTime + ((end - startTime) * i) / 6 + Math.abs(shake()),
    ])
  })
  const rods = new Rods(problem, tracks)
  const [accumulator, candidates] = [
    new CostAccumulator(rods),
    findCandidates(rods, new Float64Array(rods.values.length)),
  ]
  tuneBarriers(accumulator, candidates)
  return { accumulator, candidates, values: rods.values }
}

const ofEachRod = (cost) => (accumulator, candidates) =>
  [0, 1, 2, 3].forEach((a) => cost(accumulator, a, candidates))
const COSTS = {
  kinetic: ofEachRod(motion.kineticCost),
  acceleration: ofEachRod(motion.accelerationCost),
  arrival: ofEachRod(motion.arrivalCost),
  regularity: ofEachRod(motion.regularityCost),
  limit: ofEachRod(motion.limitCost),
  wall: ofEachRod(wallCost),
  collision: ofEachRod(collisionCost),
  gathering: (accumulator) => gatheringCost(accumulator, 0, 2),
  total: (accumulator, candidates) =>
    totalCost(accumulator, candidates, accumulator.values, accumulator.wantsDerivatives),
}

describe('the analytic gradient', () => {
  it.each(Object.keys(COSTS))('of the %s cost agrees with finite differences', (name) => {
    for (const seed of [1, 2, 3, 4]) {
      const { accumulator, candidates, values } = shakenRods(seed)
      const costAt = (at, change, wantsDerivatives = false) => {
        accumulator.open(values.with(at, values[at] + change), wantsDerivatives)
        COSTS[name](accumulator, candidates)
        return accumulator.cost
      }
      expect(costAt(0, 0, true)).toBeLessThan(Infinity)
      const gradient = [...accumulator.gradient]
      const steepest = Math.max(...gradient.map(Math.abs))
      const errors = gradient.map((slope, at) =>
        Math.abs(slope - (costAt(at, 1e-6) - costAt(at, -1e-6)) / 2e-6),
      )
      expect(steepest).toBeGreaterThan(1e-3)
      expect(Math.max(...errors) / steepest).toBeLessThan(1e-5)
    }
  })
})

it('works out exp, log and angles as Math does', () => {
  for (const x of [1e-9, 0.01, 0.5, 1, 1.99]) {
    expect(exp(-15 * x) / Math.exp(-15 * x)).toBeCloseTo(1, 11)
    expect(log(50 * x)).toBeCloseTo(Math.log(50 * x), 12)
    expect(angleOfChord(x)).toBeCloseTo(2 * Math.asin(x / 2), 12)
  }
})
