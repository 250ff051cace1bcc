/**
 * Path following aims along a line of sight, which may graze a corner that the body would hit. This turns the aim
 * just enough to clear the first such corner, and so threads narrow doors. Reads `Sight`; writes `PreferredVelocity`.
 */
import { LEFT_X, PIECE_WIDTH, RIGHT_X } from '../../environment/queries/visibility.js'
import { defineSystem } from '../../schedule/system.js'
import type { CrowdView, System } from '../toolkit/index.js'

/** Metres left between the body and the corner. */
const BERTH = 0.02

export const cornerClearance = (): System =>
  defineSystem({
    name: 'corner-clearance',
    reads: ['Sight', 'Body'],
    writes: ['PreferredVelocity'],
    parallel: true,
    run,
  })

function run(crowd: CrowdView, agents: Int32Array): void {
  const { Sight, Goal } = crowd.components
  for (let i = 0; i < agents.length; i++) {
    if (Sight.walls.count[agents[i]] > 0 && Goal.active[agents[i]]) clearCorner(crowd, agents[i])
  }
}

function clearCorner({ components: { Sight, Body, PreferredVelocity } }: CrowdView, eid: number): void {
  const { values, start, count } = Sight.walls
  const { x, y } = PreferredVelocity
  const speed = Math.sqrt(x[eid] * x[eid] + y[eid] * y[eid])
  const forwardX = x[eid] / speed
  const forwardY = y[eid] / speed
  const berth = Body.radius[eid] + BERTH
  let ahead = PreferredVelocity.reach[eid]
  let leftwards = 0
  for (let at = start[eid], end = at + count[eid] * PIECE_WIDTH; at < end; at += PIECE_WIDTH) {
    for (let corner = at + RIGHT_X; corner <= at + LEFT_X; corner += LEFT_X - RIGHT_X) {
      const along = values[corner] * forwardX + values[corner + 1] * forwardY
      const aside = values[corner + 1] * forwardX - values[corner] * forwardY
      if (!(along > 0 && along < ahead && Math.abs(aside) < berth)) continue
      ahead = along
      leftwards = aside
    }
  }
  if (leftwards === 0) return

  // Along the tangent to the circle of the berth round the corner.
  const distance = Math.sqrt(ahead * ahead + leftwards * leftwards)
  const sine = Math.min(1, berth / distance) * (leftwards > 0 ? -1 : 1)
  const cosine = Math.sqrt(1 - sine * sine)
  const along = ((ahead * cosine - leftwards * sine) * speed) / distance
  const aside = ((ahead * sine + leftwards * cosine) * speed) / distance
  x[eid] = forwardX * along - forwardY * aside
  y[eid] = forwardY * along + forwardX * aside
}
