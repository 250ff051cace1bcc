/** Walks along an agent's `Route` one segment at a time, and finds where it passes out of `Sight`. */
import { POINT_DISTANCE, POINT_WIDTH, POINT_X, POINT_Y } from '../../../components/route.js'
import { LEFT_X, LEFT_Y, PIECE_WIDTH, RIGHT_X, RIGHT_Y } from '../../../environment/queries/visibility.js'
import { cross } from '../../../geometry/point.js'
import type { CrowdView } from '../../../schedule/types.js'

/** Metres by which the attraction point stays short of a shadow, so that it is clear on which side of the corner it is. */
const SHADOW_MARGIN = 0.02

/**
 * Goes through the straight legs of an agent's route, from its reference point up to a distance along the route. There
 * is at least one. Keep one, and open it for each agent who has a route:
 *
 *     for (leg.open(crowd, eid, until); leg.next(crowd, eid); ) …
 */
export class RouteLeg {
  /** Metres along the route at which the leg starts and ends. */
  from = NaN
  to = NaN
  /** Its start, relative to the agent. */
  x = NaN
  y = NaN
  /** Its direction, as a unit vector. */
  dx = NaN
  dy = NaN
  /** @internal The point of the route that starts its segment. */
  point = 0
  private until = NaN
  private goesOn = false

  open({ components: { Progress } }: CrowdView, eid: number, until: number): void {
    this.from = Progress.reference[eid]
    this.point = Progress.segment[eid] - 1
    this.until = until
    this.goesOn = true
  }

  /** Moves on to the next leg, and returns whether there is one. If not, the last one stays. */
  next(crowd: CrowdView, eid: number): boolean {
    if (!this.goesOn) return false
    this.point++
    this.to = this.until
    this.goesOn = loadLeg(crowd, eid, this)
    return true
  }
}

/** Cuts a leg, whose `from`, `to` and `point` are set, to its segment. Returns whether the route goes on. */
export function loadLeg({ components: { Route, Position } }: CrowdView, eid: number, leg: RouteLeg): boolean {
  const { point } = leg
  const { values, start, count } = Route.points
  const at = start[eid] + point * POINT_WIDTH
  const next = point + 1 < count[eid] ? at + POINT_WIDTH : at
  const length = values[next + POINT_DISTANCE] - values[at + POINT_DISTANCE]
  const perMetre = length > 0 ? 1 / length : 0
  leg.from = Math.max(leg.from, values[at + POINT_DISTANCE])
  leg.dx = (values[next + POINT_X] - values[at + POINT_X]) * perMetre
  leg.dy = (values[next + POINT_Y] - values[at + POINT_Y]) * perMetre
  leg.x =
    Route.endX[eid] -
    Position.x[eid] +
    values[at + POINT_X] +
    leg.dx * (leg.from - values[at + POINT_DISTANCE])
  leg.y =
    Route.endY[eid] -
    Position.y[eid] +
    values[at + POINT_Y] +
    leg.dy * (leg.from - values[at + POINT_DISTANCE])
  if (leg.to <= values[next + POINT_DISTANCE]) return false
  leg.to = values[next + POINT_DISTANCE]
  return point + 2 < count[eid]
}

/** Ends the leg where it first passes behind a wall, and returns whether it does. */
export function cutAtShadow({ components: { Sight } }: CrowdView, eid: number, leg: RouteLeg): boolean {
  const { values, start, count } = Sight.walls
  const { x, y, dx, dy } = leg
  const length = leg.to - leg.from
  let first = Infinity
  for (let at = start[eid], end = at + count[eid] * PIECE_WIDTH; at < end; at += PIECE_WIDTH) {
    const rightX = values[at + RIGHT_X]
    const rightY = values[at + RIGHT_Y]
    const leftX = values[at + LEFT_X]
    const leftY = values[at + LEFT_Y]
    // The shadow lies within three lines: the wall, and the rays through its ends. Each cuts the leg.
    let enters = 0
    let leaves = length
    for (let line = 0; line < 3 && enters <= leaves; line++) {
      const alongX = line === 0 ? rightX - leftX : line === 1 ? rightX : -leftX
      const alongY = line === 0 ? rightY - leftY : line === 1 ? rightY : -leftY
      const depth = line === 0 ? cross(alongX, alongY, x - leftX, y - leftY) : cross(alongX, alongY, x, y)
      const rate = cross(alongX, alongY, dx, dy)
      if (depth < 0) enters = depth + rate * length > 0 ? Math.max(enters, -depth / rate) : Infinity
      else if (rate < 0) leaves = Math.min(leaves, -depth / rate)
    }
    if (enters <= leaves && enters < first) first = enters
  }
  if (first === Infinity) return false
  leg.to = leg.from + Math.max(0, first - SHADOW_MARGIN)
  return true
}
