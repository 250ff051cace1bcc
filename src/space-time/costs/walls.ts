/** Keeps rods off walls and fixed agents (equation 10). Whole segments are measured, so none can cut a corner. */
import { cross, nearestFraction, norm } from '../../geometry/point.js'
import { NONE } from '../../storage/columns.js'
import type { Obstacle } from '../obstacles.js'
import type { Candidates } from '../solver/broad-phase.js'
import { NODE, T, X, Y } from '../track.js'
import { Gaps, SKIN, wallRange } from './barrier.js'
import type { CostAccumulator } from './accumulator.js'

const gaps = new Gaps()

export function wallCost(accumulator: CostAccumulator, a: number, candidates: Candidates): void {
  const { rods, values } = accumulator
  const actor = rods.problem.actors[a]
  const weight = actor.weights.walls * actor.stubbornness * rods.spacing[a]
  const range = wallRange(actor)
  for (let at = rods.first[a]; at < rods.last[a]; at += NODE) {
    // A given end cannot be moved off a wall, and would only drown the gaps that can.
    const isFirstFree = at > rods.first[a]
    const isSecondFree = at + NODE < rods.last[a] || !actor.goal
    for (const obstacle of candidates.obstacles[at / NODE]) {
      const ax = obstacle.ax - values[at + X]
      const ay = obstacle.ay - values[at + Y]
      const bx = obstacle.bx - values[at + X]
      const by = obstacle.by - values[at + Y]
      const x = values[at + NODE + X] - values[at + X]
      const y = values[at + NODE + Y] - values[at + Y]
      if (
        cross(x, y, ax, ay) * cross(x, y, bx, by) < 0 &&
        cross(ax, ay, bx, by) * cross(ax - x, ay - y, bx - x, by - y) < 0
      )
        accumulator.hasRoom(at, 0)
      const radii = actor.radius + obstacle.radius
      if (isFirstFree) measureNode(obstacle, ax, ay, 0, radii, range)
      if (isSecondFree) measureNode(obstacle, ax - x, ay - y, 1, radii, range)
      // Walls form rings, so every corner is the start of one.
      const share = nearestFraction(-ax, -ay, x - ax, y - ay)
      measure(x * share - ax, y * share - ay, share, radii, range)
    }
    gaps.charge(accumulator, at, range, weight)
  }
}

/** `x` and `y` lead from the node to the obstacle's start. */
function measureNode(
  { ax, ay, bx, by }: Obstacle,
  x: number,
  y: number,
  share: number,
  radii: number,
  range: number,
): void {
  const along = nearestFraction(x, y, x + bx - ax, y + by - ay)
  measure(-x - (bx - ax) * along, -y - (by - ay) * along, share, radii, range)
}

/** `x` and `y` lead from the obstacle to the point a share of the way along the segment. */
function measure(x: number, y: number, share: number, radii: number, range: number): void {
  const distance = norm(x, y)
  if (distance - radii >= range + SKIN) return
  const gap = gaps.add(distance - radii)
  gap.otherAt = NONE
  gap.own[X] = ((1 - share) * x) / distance
  gap.own[Y] = ((1 - share) * y) / distance
  gap.own[NODE + X] = (share * x) / distance
  gap.own[NODE + Y] = (share * y) / distance
  gap.own[T] = gap.own[NODE + T] = 0
}
