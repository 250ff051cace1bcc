/** The strategy of a velocity, over the walls in an agent's `Sight` and over its `Neighbours` (section 4.2). */
import { DECISION_WIDTH } from '../../../components/steering.js'
import { norm, type Vector } from '../../../geometry/point.js'
import type { CrowdView } from '../../../schedule/types.js'
import { IdList } from '../../../storage/scratch.js'
import { decideOnWall, inConflict, LEFT, RIGHT, Stride, UNDECIDED } from '../../../strategy/decision.js'
import { Heading } from '../heading.js'
import { SeenWall } from '../perception/walls.js'
import { findStretches } from './stretches.js'

const own = new Stride()
const piece = new Stride()

const seen = new SeenWall()
const stride = new Heading()

/**
 * The side on which an agent passes a piece of wall, or nothing if that is still open. `'left'` leaves the wall on its
 * right hand. `stride` is how far the velocity takes the agent in the time that it needs to reach its attraction point.
 */
export type SideRule = (
  crowd: CrowdView,
  eid: number,
  wall: SeenWall,
  stride: Vector,
) => 'left' | 'right' | undefined

/** The topology paper's rule (section 4.2.3). */
export const sideOfWall: SideRule = (_crowd, _eid, wall, stride) => {
  const decision = decideOnPiece(wall, stride)
  return decision === LEFT ? 'left' : decision === RIGHT ? 'right' : undefined
}

/** As `sideOfWall`, but returns a decision. */
export function decideOnPiece(wall: SeenWall, { x, y }: Vector): number {
  own.toX = x
  own.toY = y
  piece.fromX = wall.rightX
  piece.fromY = wall.rightY
  piece.toX = wall.leftX
  piece.toY = wall.leftY
  return decideOnWall(own, piece)
}

/** Sets `out` to the way that a velocity takes the agent in its time window. */
export function loadStride(crowd: CrowdView, eid: number, velocity: Vector, out: Heading): Heading {
  const timeWindow = timeWindowOf(crowd, eid)
  out.x = velocity.x * timeWindow
  out.y = velocity.y * timeWindow
  return out
}

/** The sides on which a velocity passes what an agent sees. Users only hand one on, to `obeys`. */
export class SightStrategy {
  /** @internal The stretch of each piece of wall in sight. */
  readonly stretches = new IdList()
  /** @internal A decision for each stretch: that of all its pieces together. */
  readonly decisions = new IdList()
  /** @internal A decision for each neighbour, or none at all. */
  readonly sides = new IdList()

  /** @internal About walls only. Another strategy over the same sight saves finding the stretches again. */
  decide(crowd: CrowdView, eid: number, velocity: Vector, other?: SightStrategy): this {
    const stretches = this.begin(crowd, eid, other)
    loadStride(crowd, eid, velocity, stride)
    seen.open(crowd, eid)
    for (let k = 0; seen.next(); k++) this.decisions.ids[stretches[k]] |= decideOnPiece(seen, stride)
    return this
  }

  /** @internal As `decide`, from one field of what conversion has written into `Strategies`. */
  recall(crowd: CrowdView, eid: number, field: number, other?: SightStrategy): this {
    const stretches = this.begin(crowd, eid, other)
    const { values, start, count } = crowd.components.Strategies.obstacles
    for (let k = 0; k < count[eid]; k++)
      this.decisions.ids[stretches[k]] |= values[start[eid] + k * DECISION_WIDTH + field]
    return this
  }

  /** @internal Of two strategies over the same sight, about walls. */
  conflictsWith(other: SightStrategy): boolean {
    return disagree(this.decisions, other.decisions)
  }

  /** Leaves everything undecided, and returns the stretch of each piece. */
  private begin(crowd: CrowdView, eid: number, other?: SightStrategy): Int32Array {
    const { decisions } = this
    const count = other ? other.decisions.count : findStretches(crowd, eid, this.stretches)
    decisions.count = this.sides.count = 0
    while (decisions.count < count) decisions.push(UNDECIDED)
    return (other ?? this).stretches.ids
  }
}

/** Seconds that the agent needs to reach its attraction point (section 5.1). */
export function timeWindowOf({ components: { PreferredVelocity } }: CrowdView, eid: number): number {
  const speed = norm(PreferredVelocity.x[eid], PreferredVelocity.y[eid])
  return speed > 0 ? PreferredVelocity.reach[eid] / speed : 0
}

export function disagree(first: IdList, second: IdList): boolean {
  for (let i = 0; i < first.count; i++) if (inConflict(first.ids[i], second.ids[i])) return true
  return false
}
