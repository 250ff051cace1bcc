/** Geometry of a single site: a jutting corner, or the face of a wall. */
import { cross, norm, type Vector } from '../geometry/point.js'
import { cornerOf, faceOf, isCorner, wallOf, type Walls } from './mesh.js'

/** The site that follows along the ring of walls. */
export function nextSite(walls: Walls, site: number): number {
  if (isCorner(site)) return faceOf(wallOf(site))
  const next = walls.next[wallOf(site)]
  return walls.juts[next] ? cornerOf(next) : faceOf(next)
}

/**
 * How far a point lies outside the zone that a site can be nearest to: the strip in front of a face, or the fan
 * round a corner. The point is relative to the start of the site's wall.
 */
export function siteOverreach(walls: Walls, site: number, x: number, y: number): number {
  const { directionX, directionY } = walls
  const wall = wallOf(site)
  const along = x * directionX[wall] + y * directionY[wall]
  if (!isCorner(site)) return Math.max(-along, along - walls.length[wall])
  const previous = walls.previous[wall]
  return Math.max(along, -(x * directionX[previous] + y * directionY[previous]))
}

/** A number that grows as a point in the site's zone moves the way that the walls run. */
export function orderOnSite(walls: Walls, site: number, x: number, y: number): number {
  const { directionX, directionY } = walls
  const wall = wallOf(site)
  const dx = x - walls.x[2 * wall]
  const dy = y - walls.y[2 * wall]
  const along = dx * directionX[wall] + dy * directionY[wall]
  if (!isCorner(site)) return along
  const previous = walls.previous[wall]
  return (along + dx * directionX[previous] + dy * directionY[previous]) / (norm(dx, dy) || 1)
}

/** A point of a site, and the unit vector that leads from it straight into the free space. */
export class Foot {
  x = NaN
  y = NaN
  awayX = NaN
  awayY = NaN
}

/** Finds where a site is nearest to a point in its zone. */
export function findFoot(walls: Walls, site: number, point: Vector, foot: Foot): void {
  const wall = wallOf(site)
  const dx = point.x - walls.x[2 * wall]
  const dy = point.y - walls.y[2 * wall]
  if (isCorner(site)) {
    let outX = dx
    let outY = dy
    if (dx === 0 && dy === 0) {
      // From the corner itself, the way out is the middle of its fan. The difference of the walls' directions points
      // there unless they run straight on, and the sum of their normals does unless they double back.
      const { directionX, directionY } = walls
      const previous = walls.previous[wall]
      outX = directionX[previous] - directionX[wall] - (directionY[previous] + directionY[wall])
      outY = directionY[previous] - directionY[wall] + (directionX[previous] + directionX[wall])
    }
    const distance = norm(outX, outY)
    foot.x = walls.x[2 * wall]
    foot.y = walls.y[2 * wall]
    foot.awayX = outX / distance
    foot.awayY = outY / distance
    return
  }
  const along = dx * walls.directionX[wall] + dy * walls.directionY[wall]
  foot.x = walls.x[2 * wall] + along * walls.directionX[wall]
  foot.y = walls.y[2 * wall] + along * walls.directionY[wall]
  foot.awayX = -walls.directionY[wall]
  foot.awayY = walls.directionX[wall]
}

/** How far one goes from a foot, straight away from its site, until the other site is just as near. */
export function distanceToAxis(walls: Walls, foot: Foot, other: number): number {
  const wall = wallOf(other)
  const dx = walls.x[2 * wall] - foot.x
  const dy = walls.y[2 * wall] - foot.y
  if (isCorner(other)) return (dx * dx + dy * dy) / (2 * (dx * foot.awayX + dy * foot.awayY))
  // Half the squared difference of the two normals is 1 - their dot product, without the cancellation.
  const gapX = foot.awayX + walls.directionY[wall]
  const gapY = foot.awayY - walls.directionX[wall]
  return (2 * cross(dx, dy, walls.directionX[wall], walls.directionY[wall])) / (gapX * gapX + gapY * gapY)
}
