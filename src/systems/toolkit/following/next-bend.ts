/** What lies beyond the attraction point, for levels that plan further than path following does. */
import { POINT_DISTANCE, POINT_WIDTH, POINT_X, POINT_Y } from '../../../components/route.js'
import type { Vector } from '../../../geometry/point.js'
import type { CrowdView } from '../../../schedule/types.js'

/**
 * Gives whether the agent's route runs straight on past the attraction point. If so, it sets the offsets from the agent
 * to the end of that stretch and to the attraction point.
 */
export function nextBend(crowd: CrowdView, eid: number, toBend: Vector, toAttraction: Vector): boolean {
  const { Position, Route, Progress } = crowd.components
  const { values, start, count } = Route.points
  if (Progress.segment[eid] + 1 >= count[eid]) return false
  const from = start[eid] + Progress.segment[eid] * POINT_WIDTH
  const to = from + POINT_WIDTH
  const beyond = values[to + POINT_DISTANCE] - Progress.attraction[eid]
  const length = values[to + POINT_DISTANCE] - values[from + POINT_DISTANCE]
  if (beyond <= 0 || length === 0) return false
  toBend.x = Route.endX[eid] + values[to + POINT_X] - Position.x[eid]
  toBend.y = Route.endY[eid] + values[to + POINT_Y] - Position.y[eid]
  toAttraction.x = toBend.x - ((values[to + POINT_X] - values[from + POINT_X]) * beyond) / length
  toAttraction.y = toBend.y - ((values[to + POINT_Y] - values[from + POINT_Y]) * beyond) / length
  return true
}
