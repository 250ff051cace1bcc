/** An agent may not step past its attraction point. So that a long step loses it no speed, that point moves on. */
import { POINT_DISTANCE, POINT_WIDTH } from '../../../components/route.js'
import { norm } from '../../../geometry/point.js'
import type { CrowdView } from '../../../schedule/types.js'
import { cutAtWall } from '../perception/line-of-sight.js'
import { aidsOf } from '../routes/route-search.js'
import { Attraction, SHORT_STRIDE } from './head-for.js'
import { loadLeg, RouteLeg } from './leg.js'

const leg = new RouteLeg()
const further = new Attraction()

/** Moves the attraction point along its straight stretch of route, up to one step away, if nothing is in between. */
export function lengthenToStride(crowd: CrowdView, eid: number, attraction: Attraction): void {
  const { Body, Route, Progress } = crowd.components
  const stride = Body.speed[eid] * crowd.decisionInterval
  if (stride <= SHORT_STRIDE || attraction.isFinal) return
  const lacking = stride - norm(attraction.x, attraction.y)
  if (lacking <= 0) return

  const { values, start, count } = Route.points
  const last = count[eid] - 1
  const distances = start[eid] + POINT_DISTANCE
  let point = Progress.segment[eid]
  leg.from = Progress.attraction[eid]
  leg.to = leg.from + lacking
  while (point + 1 < last && values[distances + (point + 1) * POINT_WIDTH] <= leg.from) point++
  leg.point = point
  loadLeg(crowd, eid, leg)
  further.x = leg.x + leg.dx * (leg.to - leg.from)
  further.y = leg.y + leg.dy * (leg.to - leg.from)
  if (cutAtWall(crowd, eid, further) || aidsOf(crowd, eid)?.crossesForbidden(crowd, eid, further)) return
  Progress.attraction[eid] = leg.to
  attraction.x = further.x
  attraction.y = further.y
  attraction.isFinal = leg.to >= values[distances + last * POINT_WIDTH]
}
