/**
 * The velocities at which a point that starts at the origin hits a shape within some time form a convex set: a cone
 * whose tip is cut off by the shape, shrunk by that time. Each class here finds the half-plane that touches this set
 * nearest to a present velocity, so that every velocity in the half-plane is safe.
 *
 *            leg  .  '
 *          .  ' (
 *   origin     ( cap      shape / horizon, and all behind it
 *          '  . (
 *            leg  '  .
 */
import { nearestFraction, type HalfPlane } from '../toolkit/index.js'

/** Metres by which rounding may put a tangent inside the shape that it touches. */
const TOLERANCE = 1e-9

export class DiscObstacle {
  /** The centre, which is not the origin. */
  x = NaN
  y = NaN
  radius = NaN
  /** Seconds. A point that is inside the disc already must be out of it by then. */
  horizon = NaN
  velocityX = NaN
  velocityY = NaN

  /** A velocity straight at the centre, and too fast for the cap, gets the right leg. */
  touch(plane: HalfPlane): void {
    const { x, y, radius, horizon } = this
    const squared = x * x + y * y
    const isInside = squared <= radius * radius
    const fromCentreX = isInside ? -x : this.velocityX * horizon - x
    const fromCentreY = isInside ? -y : this.velocityY * horizon - y
    const fromCentre = fromCentreX * fromCentreX + fromCentreY * fromCentreY
    const facing = -(fromCentreX * x + fromCentreY * y)
    if (isInside || (facing > 0 && facing * facing > radius * radius * fromCentre)) {
      const scale = 1 / Math.sqrt(fromCentre)
      plane.x = fromCentreX * scale
      plane.y = fromCentreY * scale
      plane.offset = (radius - facing * scale) / horizon
    } else {
      const leg = Math.sqrt(squared - radius * radius) * (x * fromCentreY - y * fromCentreX > 0 ? 1 : -1)
      plane.x = (-x * radius - y * leg) / squared
      plane.y = (-y * radius + x * leg) / squared
      plane.offset = 0
    }
  }
}

/** A segment, thickened by a radius. Standing still is in every half-plane that this gives. */
export class SegmentObstacle {
  fromX = NaN
  fromY = NaN
  toX = NaN
  toY = NaN
  radius = NaN
  horizon = NaN
  velocityX = NaN
  velocityY = NaN

  private normalX = NaN
  private normalY = NaN
  /** How far the velocity lies inside the best half-plane so far. */
  private margin = NaN

  /** Of the sides, caps and legs that could be nearest, takes the one that leaves the velocity the most margin. */
  touch(plane: HalfPlane): void {
    const { fromX, fromY, toX, toY, radius, horizon } = this
    // The way straight off the segment always serves, and is all that is left to a point that touches it.
    const fraction = nearestFraction(fromX, fromY, toX, toY)
    const footX = fromX + (toX - fromX) * fraction
    const footY = fromY + (toY - fromY) * fraction
    const distance = Math.sqrt(footX * footX + footY * footY)
    plane.x = -footX / distance
    plane.y = -footY / distance
    plane.offset = Math.min(0, radius - distance) / horizon
    if (distance <= radius) return
    this.margin = this.velocityX * plane.x + this.velocityY * plane.y - plane.offset

    const side = fromX * toY - fromY * toX > 0 ? 1 : -1
    this.normalX = (fromY - toY) * side
    this.normalY = (toX - fromX) * side
    this.offer(plane)
    for (let end = 0; end < 2; end++) {
      const x = end === 0 ? fromX : toX
      const y = end === 0 ? fromY : toY
      this.normalX = this.velocityX * horizon - x
      this.normalY = this.velocityY * horizon - y
      this.offer(plane)
      const leg = Math.sqrt(x * x + y * y - radius * radius)
      for (let turn = -1; turn <= 1; turn += 2) {
        this.normalX = -x * radius - y * leg * turn
        this.normalY = -y * radius + x * leg * turn
        this.offer(plane)
      }
    }
  }

  /** A normal serves if the whole shape lies behind the origin, as seen along it. */
  private offer(best: HalfPlane): void {
    const scale = 1 / Math.sqrt(this.normalX * this.normalX + this.normalY * this.normalY)
    const x = this.normalX * scale
    const y = this.normalY * scale
    const extent = Math.max(this.fromX * x + this.fromY * y, this.toX * x + this.toY * y) + this.radius
    const offset = Math.min(0, extent) / this.horizon
    const margin = this.velocityX * x + this.velocityY * y - offset
    if (!(extent <= TOLERANCE && margin > this.margin)) return
    this.margin = margin
    best.x = x
    best.y = y
    best.offset = offset
  }
}
