/** Points on the medial axis. */
import { clamp, norm } from '../geometry/point.js'
import { NONE } from '../storage/columns.js'
import { isCorner, wallOf, type Arcs, cellOf, Disc, FIT_TOLERANCE, type Mesh } from './mesh.js'
import { findNearestWall, NearestWall, settleCell } from './queries/nearby.js'
import { distanceToAxis, findFoot, Foot, orderOnSite } from './sites.js'

export class AxisPoint {
  arc = NONE
  x = NaN
  y = NaN
  clearance = NaN

  copy(other: AxisPoint): this {
    this.arc = other.arc
    this.x = other.x
    this.y = other.y
    this.clearance = other.clearance
    return this
  }

  /** Moves to the low end of an arc, `2 * arc`, or to its high end, `2 * arc + 1`. */
  atEnd(arcs: Arcs, end: number): this {
    this.arc = end >> 1
    this.x = arcs.x[end]
    this.y = arcs.y[end]
    this.clearance = arcs.clearance[end]
    return this
  }
}

export function isParabolic({ site }: Arcs, arc: number): boolean {
  return isCorner(site[2 * arc]) !== isCorner(site[2 * arc + 1])
}

const foot = new Foot()

/** The point a fraction of the way up an arc. */
export function pointOnArc(
  { arcs, walls }: Mesh,
  arc: number,
  fraction: number,
  point: AxisPoint,
): AxisPoint {
  const { x, y, clearance, site } = arcs
  const low = 2 * arc
  const high = low + 1
  point.arc = arc
  point.x = x[low] + (x[high] - x[low]) * fraction
  point.y = y[low] + (y[high] - y[low]) * fraction
  if (isParabolic(arcs, arc)) {
    const faceSide = isCorner(site[low]) ? high : low
    findFoot(walls, site[faceSide], point, foot)
    leaveFoot(arcs, distanceToAxis(walls, foot, site[faceSide ^ 1]), point)
  } else if (isCorner(site[low])) {
    point.clearance = norm(point.x - walls.x[2 * wallOf(site[low])], point.y - walls.y[2 * wallOf(site[low])])
  } else {
    point.clearance = clearance[low] + (clearance[high] - clearance[low]) * fraction
  }
  return point
}

function leaveFoot({ clearance }: Arcs, distance: number, point: AxisPoint): void {
  point.clearance = clamp(distance || 0, clearance[2 * point.arc], clearance[2 * point.arc + 1])
  point.x = foot.x + foot.awayX * point.clearance
  point.y = foot.y + foot.awayY * point.clearance
}

const nearest = new NearestWall()

/** Moves straight away from the nearest wall until the axis is reached, and gives that wall's side of the arc. */
export function retract(mesh: Mesh, place: Disc, point: AxisPoint): number {
  const { arcs, walls } = mesh
  findNearestWall(mesh, place, nearest)
  const { site } = nearest
  const order = orderOnSite(walls, site, place.x, place.y)
  let found = NONE
  let least = Infinity
  for (let side = walls.firstSide[site]; side !== NONE && least >= 0; side = arcs.nextSide[side]) {
    const atLow = orderOnSite(walls, site, arcs.x[side & ~1], arcs.y[side & ~1])
    const atHigh = orderOnSite(walls, site, arcs.x[side | 1], arcs.y[side | 1])
    const outside = Math.max(Math.min(atLow, atHigh) - order, order - Math.max(atLow, atHigh))
    if (outside >= least) continue
    least = outside
    found = side
  }
  point.arc = found >> 1
  findFoot(walls, site, place, foot)
  leaveFoot(arcs, distanceToAxis(walls, foot, arcs.site[found ^ 1]), point)
  return found
}

/** An axis point as a place, with its cell. */
export function discOnAxis({ arcs, walls, cells }: Mesh, { arc, x, y, clearance }: AxisPoint): Disc {
  const disc = Disc.at([x, y])
  disc.radius = clearance + FIT_TOLERANCE
  disc.cell = cellOf(walls.edge[wallOf(arcs.site[2 * arc])])
  settleCell(cells, disc)
  return disc
}
