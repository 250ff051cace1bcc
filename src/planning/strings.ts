/**
 * Taut strings from one start, for a search that tries many ways at once. It is the funnel of `funnel.ts`, but no
 * chain is ever overwritten: a knot only points to the one before it, so ways that begin alike share their knots.
 *
 *                            knot ------------ left
 *     start --- ... --- apex <                  | mouth
 *                            knot --- knot --- right
 */
import { cross, norm, type Vector } from '../geometry/point.js'

/** The sign of a turn to each side. */
const LEFT = 1
const RIGHT = -1

/** Square metres: an area that only rounding makes. */
const NO_AREA = 1e-12

export class Knot {
  x = NaN
  y = NaN
  /** Metres of string from the start. */
  length = NaN
  previous: Knot = this
  /** From the previous knot to this one. */
  strideX = NaN
  strideY = NaN

  /** Positive when a string turns left here to reach another knot. */
  turnTo({ x, y }: Knot): number {
    return cross(this.strideX, this.strideY, x - this.x, y - this.y)
  }

  hangFrom(bend: Knot): void {
    this.previous = bend
    this.strideX = this.x - bend.x
    this.strideY = this.y - bend.y
    this.length = bend.length + norm(this.strideX, this.strideY)
  }
}

const NOWHERE = new Knot()

export class Funnel {
  left = NOWHERE
  apex = NOWHERE
  right = NOWHERE

  begin(start: Knot, { x, y }: Vector): void {
    start.x = x
    start.y = y
    start.length = 0
    this.left = this.apex = this.right = start
  }

  /** Becomes another funnel, drawn on to a new mouth. Each side in turn should add a triangle in front of it. */
  extend(before: Funnel, left: Knot, right: Knot): void {
    this.left = before.left
    this.apex = before.apex
    this.right = before.right
    if (!isBehind(this.left, this.right, right) && !isBehind(this.left, right, left)) {
      this.right = this.tie(right, this.right, this.left, RIGHT)
      this.left = this.tie(left, this.left, this.right, LEFT)
    } else {
      this.left = this.tieAnywhere(left, this.left, this.right, LEFT)
      this.right = this.tieAnywhere(right, this.right, this.left, RIGHT)
    }
  }

  /** Draws a string to a knot, and leaves the funnel as it is. */
  reach(knot: Knot): void {
    if (isBehind(this.left, this.right, knot)) return knot.hangFrom(this.nearerTip(knot))
    let bend = this.unwind(this.left, LEFT, knot)
    if (bend === this.apex) bend = this.unwind(this.right, RIGHT, knot)
    knot.hangFrom(bend)
  }

  /** Adds a knot in front of the mouth to the chain on one side, and returns the chain's new tip. */
  private tie(knot: Knot, tip: Knot, otherTip: Knot, side: number): Knot {
    if (squaredGap(tip, knot) < NO_AREA) return tip
    let bend = this.unwind(tip, side, knot)
    if (bend === this.apex) bend = this.apex = this.unwind(otherTip, -side, knot)
    knot.hangFrom(bend)
    return knot
  }

  /** The same where a region curls round, so that the knot may lie behind the mouth. */
  private tieAnywhere(knot: Knot, tip: Knot, otherTip: Knot, side: number): Knot {
    if (!isBehind(this.left, this.right, knot)) return this.tie(knot, tip, otherTip, side)
    knot.hangFrom(this.nearerTip(knot))
    if (knot.previous !== tip) this.apex = otherTip
    return knot
  }

  /** Back from a chain's tip, the first knot at which the string to another bends, or else the apex. */
  private unwind(tip: Knot, side: number, knot: Knot): Knot {
    let bend = tip
    while (bend !== this.apex && side * bend.turnTo(knot) <= 0) bend = bend.previous
    return bend
  }

  /** A string to a knot behind the mouth goes round this. */
  private nearerTip(knot: Knot): Knot {
    return squaredGap(this.left, knot) < squaredGap(this.right, knot) ? this.left : this.right
  }
}

function isBehind(left: Knot, right: Knot, { x, y }: Knot): boolean {
  return cross(left.x - x, left.y - y, right.x - x, right.y - y) < -NO_AREA
}

function squaredGap(a: Knot, b: Knot): number {
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y)
}
