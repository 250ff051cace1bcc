/** The nearest place where a body fits. Such a place lies one radius from some site, beside one of that site's arcs. */
import { cross, nearestFraction, norm } from '../../geometry/point.js'
import { NONE } from '../../storage/columns.js'
import { AxisPoint, pointOnArc } from '../arcs.js'
import { cellOf, Disc, FIT_TOLERANCE, isCorner, wallOf, type Mesh } from '../mesh.js'
import { settleCell } from './nearby.js'
import { findFoot, Foot } from '../sites.js'

/** Halvings that find where an arc grows wide enough, to the last bit that matters. */
const BISECTIONS = 40

const point = new AxisPoint()
const low = new Foot()
const high = new Foot()

/** Collects the best of the arc sides that it is offered. */
export class NearestFit {
  private readonly target = new Disc()
  private readonly best = new Disc()
  private site = NONE
  /** To the best place so far; the reach until there is one. */
  distance = NaN

  /** `body` is where the body would like to be. Places further off than `reach` are ignored. */
  begin(body: Disc, reach: number): void {
    this.target.copy(body)
    this.site = NONE
    this.distance = reach
  }

  offer(mesh: Mesh, side: number): void {
    const { arcs, walls } = mesh
    const { radius } = this.target
    const site = arcs.site[side]
    if (arcs.clearance[side | 1] < radius - FIT_TOLERANCE) return
    findFoot(walls, site, point.atEnd(arcs, side | 1), high)
    findFoot(walls, site, point.atEnd(arcs, side & ~1), low)
    if (arcs.clearance[side & ~1] < radius - FIT_TOLERANCE) {
      if (!this.consider(site, false)) return
      findFoot(walls, site, lowestFit(mesh, side >> 1, radius), low)
    }
    this.consider(site, true)
  }

  /** Moves the body to the best place, if there was one. */
  finish({ cells, walls }: Mesh, body: Disc): boolean {
    if (this.site === NONE) return false
    this.best.cell = cellOf(walls.edge[wallOf(this.site)])
    this.best.radius = this.target.radius + FIT_TOLERANCE
    settleCell(cells, this.best)
    body.copy(this.best).radius = this.target.radius
    return true
  }

  /** Whether the stretch from the foot `low` to the foot `high`, moved out by the radius, beats the best so far. */
  private consider(site: number, keep: boolean): boolean {
    const { x, y, radius } = this.target
    let foundX = low.x + low.awayX * radius - x
    let foundY = low.y + low.awayY * radius - y
    const endX = high.x + high.awayX * radius - x
    const endY = high.y + high.awayY * radius - y
    if (!isCorner(site)) {
      const fraction = nearestFraction(foundX, foundY, endX, endY)
      foundX += (endX - foundX) * fraction
      foundY += (endY - foundY) * fraction
    } else if (isBetweenFeet(x - low.x, y - low.y)) {
      const stretch = radius / norm(x - low.x, y - low.y) - 1
      foundX = (x - low.x) * stretch
      foundY = (y - low.y) * stretch
    } else if (norm(endX, endY) < norm(foundX, foundY)) {
      foundX = endX
      foundY = endY
    }
    if (!(norm(foundX, foundY) < this.distance)) return false
    if (keep) {
      this.distance = norm(foundX, foundY)
      this.site = site
      this.best.x = x + foundX
      this.best.y = y + foundY
    }
    return true
  }
}

function isBetweenFeet(x: number, y: number): boolean {
  const sweep = cross(low.awayX, low.awayY, high.awayX, high.awayY)
  const isAhead = x * (low.awayX + high.awayX) + y * (low.awayY + high.awayY) > 0
  return (
    isAhead &&
    sweep * cross(low.awayX, low.awayY, x, y) > 0 &&
    sweep * cross(x, y, high.awayX, high.awayY) > 0
  )
}

function lowestFit(mesh: Mesh, arc: number, radius: number): AxisPoint {
  let fits = 1
  for (let round = 0, stride = 0.5; round < BISECTIONS; round++, stride /= 2) {
    if (pointOnArc(mesh, arc, fits - stride, point).clearance >= radius) fits -= stride
  }
  return pointOnArc(mesh, arc, fits, point)
}
