/**
 * Whether others take up all of the way from an agent to within `arrivalRadius` of a point, so that it is as near as it can get:
 *
 *     agent  ( )( )(   x   )
 */
import {
  canSee,
  findNearby,
  NearbySearch,
  norm,
  touchRange,
  type CrowdView,
  type Vector,
} from '../toolkit/index.js'

/** Metres by which the search is wider, since the spatial index holds where everyone stood before this step. */
const MOVED = 0.5

const search = new NearbySearch()

/**
 * A body takes up every place from which the agent would be less than `gap` from it. Those who stand count anywhere, and
 * those who walk only if `countsWalkers`.
 */
export function isWayTaken(
  crowd: CrowdView,
  eid: number,
  to: Vector,
  gap: number,
  countsWalkers: boolean,
): boolean {
  const { Position, Body, Goal } = crowd.components
  const { x, y } = Position
  const length = norm(to.x - x[eid], to.y - y[eid])
  const forwardX = (to.x - x[eid]) / length
  const forwardY = (to.y - y[eid]) / length
  // Each round finds those who touch the end of what is known to be taken, and goes on to the far side of them.
  for (let taken = 0, before = -1; taken < length - Goal.arrivalRadius[eid];) {
    if (taken === before) return false
    before = taken
    search.range = taken + touchRange(crowd, eid) + gap + MOVED
    findNearby(crowd, eid, search)
    for (let i = 0; i < search.count; i++) {
      const other = search.ids[i]
      if (!countsWalkers && Goal.active[other] && !Body.fixed[other]) continue
      const ahead = (x[other] - x[eid]) * forwardX + (y[other] - y[eid]) * forwardY
      const aside = (y[other] - y[eid]) * forwardX - (x[other] - x[eid]) * forwardY
      const reach = Body.radius[eid] + Body.radius[other] + gap
      const halfChord = Math.sqrt(Math.max(0, reach * reach - aside * aside))
      if (ahead - halfChord <= taken && ahead + halfChord > taken && canSee(crowd, eid, other))
        taken = ahead + halfChord
    }
  }
  return true
}
