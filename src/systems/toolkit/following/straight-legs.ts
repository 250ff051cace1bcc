/** Most agents are in the middle of a straight leg of their routes, where following takes only a few sums. */
import { CA_ONLY } from '../../../components/agent.js'
import {
  HEEDS_NONE,
  NEXT_EXIT,
  NEXT_POINT,
  POINT_DISTANCE,
  POINT_X,
  POINT_Y,
  STRETCH_WIDTH,
} from '../../../components/route.js'
import type { CrowdView } from '../../../schedule/types.js'
import { IdList } from '../../../storage/scratch.js'
import { sightRange } from '../perception/walls.js'
import { SHORT_STRIDE } from './head-for.js'
import { cutAtShadow, RouteLeg } from './leg.js'

const others = new IdList()
const leg = new RouteLeg()

/**
 * Does what `followWith` does for a follower that aims `lookAhead` metres on, for the agents who see that far along one
 * leg. Returns the others.
 */
export function followStraightLegs(crowd: CrowdView, agents: Int32Array, lookAhead: number): Int32Array {
  const { Agent, Goal, Route, Progress, Position, Place, Body, Sight, PreferredVelocity } = crowd.components
  const { stretch, reference, attraction } = Progress
  const fastest = SHORT_STRIDE / crowd.decisionInterval
  others.count = 0
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    others.push(eid)
    if (!Goal.active[eid] || Route.points.count[eid] === 0 || Agent.navigation[eid] === CA_ONLY) continue
    if (Route.heeds[eid] !== HEEDS_NONE) continue
    const at = eid * STRETCH_WIDTH
    const from = stretch[at + POINT_DISTANCE]
    const to = stretch[at + NEXT_POINT + POINT_DISTANCE]
    const dx = (stretch[at + NEXT_POINT + POINT_X] - stretch[at + POINT_X]) / (to - from)
    const dy = (stretch[at + NEXT_POINT + POINT_Y] - stretch[at + POINT_Y]) / (to - from)
    const x = Route.endX[eid] - Position.x[eid] + stretch[at + POINT_X]
    const y = Route.endY[eid] - Position.y[eid] + stretch[at + POINT_Y]
    const nearest = from - (x * dx + y * dy)
    const along = nearest > reference[eid] ? nearest : reference[eid]
    const sight = sightRange(crowd, eid)
    const aim = along + (sight < lookAhead ? sight : lookAhead)
    const speed = Body.speed[eid]
    const isPlain =
      along < attraction[eid] && attraction[eid] <= to && aim < to && along <= stretch[at + NEXT_EXIT]
    if (!isPlain || speed > fastest || Place.clearance[eid] < Body.radius[eid]) continue
    if (Sight.walls.count[eid] > 0) {
      leg.from = along
      leg.to = aim
      leg.x = x + dx * (along - from)
      leg.y = y + dy * (along - from)
      leg.dx = dx
      leg.dy = dy
      if (cutAtShadow(crowd, eid, leg)) continue
    }
    others.count--
    const aimX = x + dx * (aim - from)
    const aimY = y + dy * (aim - from)
    const reach = Math.sqrt(aimX * aimX + aimY * aimY)
    reference[eid] = along
    attraction[eid] = aim
    PreferredVelocity.x[eid] = aimX * (speed / reach)
    PreferredVelocity.y[eid] = aimY * (speed / reach)
    PreferredVelocity.reach[eid] = reach
    PreferredVelocity.isFinal[eid] = 0
  }
  return others.view()
}
