/** The straight stretch that an agent is about to walk, which is as far as its lookahead can hold. */
import { crossesForbidden, cutAtWall, nextBend, type CrowdView } from '../../toolkit/index.js'
import { Arrow } from './arrow.js'

/** A detour needs as long to come back as to go out, so an agent heeds only the first half of its course. */
export const THERE_AND_BACK = 2

/** Whether a wall, or ground that the agent's `terrain` forbids, lies along an offset from it. It may shorten the offset. */
export const isBarred = (crowd: CrowdView, eid: number, offset: Arrow): boolean =>
  cutAtWall(crowd, eid, offset) || crossesForbidden(crowd, eid, offset)

export class Course {
  /** A unit vector. */
  readonly forward = new Arrow()
  speed = NaN
  /** Metres to the route's next bend, or else to the attraction point. `shorten` may make it less. */
  length = NaN

  private readonly ray = new Arrow()
  private readonly near = new Arrow()

  /**
   * Path following aims a few metres along the route, and would undo at once any wide berth. So an agent that sees the
   * end of its present leg aims there instead. For one who is on the route, that is the same direction.
   */
  load(crowd: CrowdView, eid: number): void {
    const { PreferredVelocity } = crowd.components
    const { forward, ray, near } = this
    this.speed = forward.set(PreferredVelocity.x[eid], PreferredVelocity.y[eid]).length
    this.length = PreferredVelocity.reach[eid]
    if (nextBend(crowd, eid, ray, near) && near.dot(ray) > 0 && !isBarred(crowd, eid, ray)) {
      this.length = ray.length
      // It turns by the angle from the attraction point to the bend, and so keeps what other systems have added.
      const cosine = near.dot(ray)
      const sine = near.cross(ray)
      forward.set(forward.x * cosine - forward.y * sine, forward.y * cosine + forward.x * sine)
    }
    forward.stretchTo(1)
  }

  /** Ends it at the first wall, or at what is needed to look some seconds ahead. */
  shorten(crowd: CrowdView, eid: number, seconds: number): void {
    const { forward, ray } = this
    this.length = Math.min(this.length, THERE_AND_BACK * this.speed * seconds)
    if (cutAtWall(crowd, eid, ray.set(forward.x * this.length, forward.y * this.length)))
      this.length = ray.length
  }

  /** Whether walls and forbidden ground leave room along a unit vector to get round something that is some seconds away. */
  isOpen(crowd: CrowdView, eid: number, heading: Arrow, seconds: number): boolean {
    const length = Math.min(THERE_AND_BACK * this.speed * seconds, this.length)
    return !isBarred(crowd, eid, this.ray.set(heading.x * length, heading.y * length))
  }
}
