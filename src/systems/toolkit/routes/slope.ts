import { findHeight } from '../../../environment/heights.js'
import { Disc } from '../../../environment/mesh.js'
import type { CrowdView } from '../../../schedule/types.js'
import { loadBody } from '../body.js'

/** Metres over which the slope is taken: so few that both ends lie on one face. */
const SLOPE_RUN = 0.001

const foot = new Disc()

/** The rise over the run of the ground under an agent, along a unit vector. It reads `Position`, `Place` and `Body`. */
export function slopeAlong(crowd: CrowdView, eid: number, x: number, y: number): number {
  const { heights } = crowd.environment
  if (!heights) return 0
  loadBody(crowd, eid, foot)
  findHeight(heights, crowd.mesh.cells, foot)
  const here = foot.z
  foot.x += x * SLOPE_RUN
  foot.y += y * SLOPE_RUN
  findHeight(heights, crowd.mesh.cells, foot)
  return (foot.z - here) / SLOPE_RUN
}
