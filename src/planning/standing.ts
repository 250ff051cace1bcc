/** The bodies that stand about, as one walker sees them, and which of them a straight walk runs into. */
import { Disc, type Mesh } from '../environment/mesh.js'
import { canWalk, walk } from '../environment/queries/walk.js'
import { nearestFraction, norm, segmentDistanceSquared } from '../geometry/point.js'
import { NONE } from '../storage/columns.js'

/** A standing body. A body is named by the offset of its record. */
const X = 0
const Y = 1
const RADIUS = 2
const CELL = 3
/** Metres of walking that it is worth to keep clear of it. Infinity for one that cannot be passed. */
const COST = 4
/** The settings `avoidanceLayers` and `priority`. A body that cannot walk has NaN, and is everyone's equal. */
const LAYERS = 5
const PRIORITY = 6
export const STANDING_WIDTH = 7

/** The cost of a body of a lower priority, which makes way. It is not 0, since that body may prove to have no room to. */
const LOWER_COST = 1e-6
/** The least cost of one of a higher priority, which does not make way. */
const HIGHER_COST = 20

/** Metres, besides its cost, within which a body is heeded. One that is further may be gone when the walker comes. */
const HORIZON = 20

const body = new Disc()
const beside = new Disc()

export class Standing {
  mesh!: Mesh
  /** In order of x. */
  records!: Float64Array
  count = 0
  largestRadius = NaN
  readonly walker = new Disc()
  /** The walker's `avoidanceMask` and `priority`. */
  mask = ~0
  priority = 0
  /** Whoever stands on this place is no obstacle, since there is no way round to it. */
  readonly goal = new Disc()
  /** Whether only those that cannot be passed are heeded. */
  isFixedOnly = false
  /** For a walker to whom some ground is forbidden. */
  mayCross: ((from: Disc, to: Disc) => boolean) | undefined

  costOf(at: number): number {
    const cost = this.records[at + COST]
    const lead = this.priority - this.records[at + PRIORITY]
    return !lead || cost === Infinity ? cost : lead > 0 ? LOWER_COST : Math.max(cost, HIGHER_COST)
  }

  /** Sets a disc to where the walker's centre cannot be because of a body. */
  load(at: number, disc: Disc): Disc {
    const { records } = this
    disc.x = records[at + X]
    disc.y = records[at + Y]
    disc.radius = records[at + RADIUS] + this.walker.radius
    disc.cell = records[at + CELL] | 0
    return disc
  }

  /** The bodies that a walk runs into, in order. With both ends alike, those that cover a place. */
  hits(from: Disc, to: Disc, margin = 0): number[] {
    const { records, count } = this
    const reach = this.largestRadius + this.walker.radius + margin
    const west = Math.min(from.x, to.x) - reach
    const east = Math.max(from.x, to.x) + reach
    const south = Math.min(from.y, to.y) - reach
    const north = Math.max(from.y, to.y) + reach
    let first = 0
    for (let end = count; first < end;) {
      const middle = (first + end) >> 1
      if (records[middle * STANDING_WIDTH + X] < west) first = middle + 1
      else end = middle
    }
    const found = []
    for (let at = first * STANDING_WIDTH; at < count * STANDING_WIDTH; at += STANDING_WIDTH) {
      if (records[at + X] > east) break
      const y = records[at + Y]
      if (y > south && y < north && this.isHit(at, from, to, margin) && this.isHeeded(at)) found.push(at)
    }
    return found.length < 2
      ? found
      : found.sort((a, b) => this.shareTo(a, from, to) - this.shareTo(b, from, to))
  }

  /** A walk that starts against a body, and leads away, does not run into it. */
  isHit(at: number, from: Disc, to: Disc, margin = 0): boolean {
    const { x, y, radius } = this.load(at, body)
    const reach = radius + margin
    if (segmentDistanceSquared(from.x - x, from.y - y, to.x - x, to.y - y) >= reach * reach) return false
    const share = this.shareTo(at, from, to)
    if (share === 0 && from !== to) return false
    if (!this.mesh.isLayered) return true
    if (from.cell === NONE) return false
    beside.x = from.x + (to.x - from.x) * share
    beside.y = from.y + (to.y - from.y) * share
    walk(this.mesh.cells, from, beside)
    return canWalk(this.mesh.cells, beside, body)
  }

  /** The share of a walk after which it is nearest to a body. */
  shareTo(at: number, from: Disc, to: Disc): number {
    const { x, y } = this.load(at, body)
    return nearestFraction(from.x - x, from.y - y, to.x - x, to.y - y)
  }

  private isHeeded(at: number): boolean {
    const { walker, goal } = this
    const cost = this.costOf(at)
    const distance = norm(this.records[at + X] - walker.x, this.records[at + Y] - walker.y)
    if ((this.records[at + LAYERS] & this.mask) === 0) return false
    // The walker may itself be listed.
    if (distance < walker.radius || distance > HORIZON + cost) return false
    return cost === Infinity ? !this.isHit(at, goal, goal) : !this.isFixedOnly
  }
}
