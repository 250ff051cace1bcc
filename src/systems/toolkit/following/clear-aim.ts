/** A route may bend round standing bodies, which cast no shadow in `Sight`. The aim must not cut across them. */
import { Disc } from '../../../environment/mesh.js'
import type { CrowdView } from '../../../schedule/types.js'
import { standingFor } from '../routes/standing.js'
import type { Attraction } from './head-for.js'
import { findPointOnRoute } from './progress.js'

/** Metres by which the aim is drawn back at a time: about a body's width. It stays at least as far ahead. */
const STRIDE = 0.5

const aim = new Disc()

/** Draws the attraction point back until the walk to it runs into nobody whom the agent heeds. */
export function aimPastStanding(crowd: CrowdView, eid: number, point: Attraction): void {
  const { Route, Progress } = crowd.components
  const standing = standingFor(crowd, eid, Route.heeds[eid])
  const { walker } = standing
  while (Progress.attraction[eid] > Progress.reference[eid] + 2 * STRIDE) {
    aim.x = walker.x + point.x
    aim.y = walker.y + point.y
    if (standing.hits(walker, aim).length === 0) return
    findPointOnRoute(crowd, eid, (Progress.attraction[eid] -= STRIDE), point)
  }
}
