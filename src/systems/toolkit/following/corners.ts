/** A line of sight may graze a corner that the body would hit. */
import { segmentDistanceSquared } from '../../../geometry/point.js'
import type { CrowdView } from '../../../schedule/types.js'
import { SeenWall } from '../perception/walls.js'

const wall = new SeenWall()

/** Metres: a body that is this near a wall is against it. */
const AGAINST = 0.1

export function isAgainstWall(crowd: CrowdView, eid: number): boolean {
  const { Place, Body } = crowd.components
  if (Place.clearance[eid] >= Body.radius[eid]) return false
  const reach = Body.radius[eid] + AGAINST
  let isAgainst = false
  for (wall.open(crowd, eid); wall.next();)
    isAgainst ||= segmentDistanceSquared(wall.rightX, wall.rightY, wall.leftX, wall.leftY) < reach * reach
  return isAgainst
}

/**
 * Turns `PreferredVelocity` just enough that the body passes the first corner in its way, with `gap` metres to spare.
 * It heeds the walls in `Sight`.
 */
export function clearCorner(crowd: CrowdView, eid: number, gap: number): void {
  const { Body, PreferredVelocity } = crowd.components
  const { x, y } = PreferredVelocity
  const speed = Math.sqrt(x[eid] * x[eid] + y[eid] * y[eid])
  const forwardX = x[eid] / speed
  const forwardY = y[eid] / speed
  const berth = Body.radius[eid] + gap
  let ahead = PreferredVelocity.reach[eid]
  let leftwards = 0
  for (wall.open(crowd, eid); wall.next();) {
    for (let end = 0; end < 2; end++) {
      const cornerX = end === 0 ? wall.rightX : wall.leftX
      const cornerY = end === 0 ? wall.rightY : wall.leftY
      const along = cornerX * forwardX + cornerY * forwardY
      const aside = cornerY * forwardX - cornerX * forwardY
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
