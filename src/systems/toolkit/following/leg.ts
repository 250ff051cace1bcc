/** Walks along an agent's `Route` one segment at a time, and finds where it passes out of `Sight`. */
import { POINT_DISTANCE, POINT_WIDTH, POINT_X, POINT_Y } from '../../../components/route.js'
import { LEFT_X, LEFT_Y, PIECE_WIDTH, RIGHT_X, RIGHT_Y } from '../../../environment/queries/visibility.js'
import { cross } from '../../../geometry/point.js'
import type { CrowdView } from '../../../schedule/types.js'

/** Metres by which the attraction point stays short of a shadow, so that it is clear on which side of the corner it is. */
const SHADOW_MARGIN = 0.02

/** The part of one route segment between two distances along the route, relative to the agent. */
class Leg {
  from = NaN
  to = NaN
  /** The point at `from`, and the change for each metre. */
  x = NaN
  y = NaN
  dx = NaN
  dy = NaN
}
export const leg = new Leg()

/** Cuts `leg`, whose `from` and `to` are set, to the segment that starts at a point. Gives whether the route goes on. */
export function loadLeg({ components: { Route, Position } }: CrowdView, eid: number, point: number): boolean {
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

/** Ends the leg where it first passes behind a wall, and gives whether it does. */
export function cutAtShadow({ components: { Sight } }: CrowdView, eid: number): boolean {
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
