/** The point nearest to a target within a disc and some half-planes, by adding one half-plane at a time (Seidel). */
import type { Vector } from './point.js'

/** The points p for which `p . (x, y) >= offset`. The normal (x, y) is a unit vector. */
export class HalfPlane implements Vector {
  x = NaN
  y = NaN
  offset = NaN
}

/** Normals that differ by less than this are parallel, and a point that is out by less is in. */
const TOLERANCE = 1e-9
/** In radii. The point nearest to a target this far off is the furthest in its direction, to a millionth of a radius. */
const FAR = 1e6

/** Finds the point nearest to a target within a disc and some half-planes. Keep one, and set it for each agent. */
export class HalfPlanes {
  /** The question: a disc round the origin, a target, and the first `count` planes. */
  radius = NaN
  targetX = NaN
  targetY = NaN
  count = 0
  readonly planes: HalfPlane[] = []

  /** The answer. */
  x = NaN
  y = NaN

  /** Gives a further half-plane to fill in. */
  add(): HalfPlane {
    if (this.count === this.planes.length) this.planes.push(new HalfPlane())
    return this.planes[this.count++]
  }

  /** Gives how many planes, from the first, leave any room. The answer is the nearest point within those. */
  findNearest(): number {
    const { planes, count, radius, targetX, targetY } = this
    const squared = targetX * targetX + targetY * targetY
    const scale = squared > radius * radius ? radius / Math.sqrt(squared) : 1
    this.x = targetX * scale
    this.y = targetY * scale
    for (let i = 0; i < count; i++) {
      const { x, y, offset } = planes[i]
      if (this.x * x + this.y * y < offset - TOLERANCE && !this.moveOnto(i)) return i
    }
    return count
  }

  /** Moves the answer to the best point on a plane's edge that the earlier planes allow, if there is one. */
  private moveOnto(index: number): boolean {
    const { x, y, offset } = this.planes[index]
    if (offset > this.radius) return false
    // The edge is offset * (x, y) + along * (-y, x).
    let most = Math.sqrt(Math.max(0, this.radius * this.radius - offset * offset))
    let least = -most
    for (let i = 0; i < index; i++) {
      const other = this.planes[i]
      const rate = x * other.y - y * other.x
      const lack = other.offset - offset * (x * other.x + y * other.y)
      if (rate > TOLERANCE) least = Math.max(least, lack / rate)
      else if (rate < -TOLERANCE) most = Math.min(most, lack / rate)
      else if (lack > TOLERANCE) return false
      if (least > most + TOLERANCE) return false
    }
    const along = Math.min(most, Math.max(least, x * this.targetY - y * this.targetX))
    this.x = offset * x - along * y
    this.y = offset * y + along * x
    return true
  }
}

/** Scratch. */
const bisectors = new HalfPlanes()

/**
 * As `findNearest`, but where there is no room, finds the point whose greatest depth outside any plane is least.
 * The first `firm` planes must leave room, and never give. Depth is a third dimension, and is solved for likewise:
 * a plane that is the deepest so far is pushed into as far as goes without another becoming deeper.
 */
export function findLeastOutside(question: HalfPlanes, firm: number): void {
  let depth = 0
  for (let i = question.findNearest(); i < question.count; i++) {
    const { x, y, offset } = question.planes[i]
    if (offset - (question.x * x + question.y * y) <= depth) continue
    bisect(question, i, firm)
    // The present answer lies within them all, so only rounding can leave no room.
    if (bisectors.findNearest() === bisectors.count) {
      question.x = bisectors.x
      question.y = bisectors.y
    }
    depth = offset - (question.x * x + question.y * y)
  }
}

/** Asks `bisectors` how far into a plane one can go while no earlier plane is lacking more than it is. */
function bisect(question: HalfPlanes, index: number, firm: number): void {
  const deepest = question.planes[index]
  bisectors.radius = question.radius
  bisectors.targetX = question.targetX + deepest.x * FAR * question.radius
  bisectors.targetY = question.targetY + deepest.y * FAR * question.radius
  bisectors.count = 0
  for (let i = 0; i < index; i++) {
    const other = question.planes[i]
    const gives = i < firm ? 0 : 1
    const x = other.x - gives * deepest.x
    const y = other.y - gives * deepest.y
    const length = Math.sqrt(x * x + y * y)
    if (length < TOLERANCE) continue
    const bisector = bisectors.add()
    bisector.x = x / length
    bisector.y = y / length
    bisector.offset = (other.offset - gives * deepest.offset) / length
  }
}
