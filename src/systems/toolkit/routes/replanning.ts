/** For systems that have an agent look for another route, and keep the one it has if there is none. */
import { ON_REPLANNED } from '../../../components/agent.js'
import { POINT_DISTANCE, POINT_WIDTH } from '../../../components/route.js'
import type { CrowdView } from '../../../schedule/types.js'
import { adoptJourney, hasChoice, planJourney } from './journey.js'
import { askFor, planner } from './router.js'

/** Metres from the reference point to the goal. */
export function remainder({ components: { Route, Progress } }: CrowdView, eid: number): number {
  const { values, start, count } = Route.points
  const length = values[start[eid] + (count[eid] - 1) * POINT_WIDTH + POINT_DISTANCE]
  return length - Progress.reference[eid] + Route.costBeyond[eid]
}

/**
 * Plans within `planner.maxLength`, under the guidance and whatever `constrain` adds to it. Gives whether there is
 * such a route. The agent takes it or, if there is no room to store it yet, is postponed.
 */
export function takeOtherRoute(
  crowd: CrowdView,
  eid: number,
  constrain?: (crowd: CrowdView, eid: number) => void,
): boolean {
  const { Agent, Route } = crowd.components
  const attempt = askFor(crowd, eid)
  planner.goal.x = Route.endX[eid]
  planner.goal.y = Route.endY[eid]
  planner.goal.cell = Route.endCell[eid]
  planner.constraints.reset(crowd.mesh, crowd.guidance)
  constrain?.(crowd, eid)
  const itinerary = hasChoice(crowd, eid) ? planJourney(crowd, eid, attempt) : undefined
  if (hasChoice(crowd, eid) ? !itinerary : !attempt()) return false
  if (adoptJourney(crowd, eid, itinerary)) Agent.events[eid] |= ON_REPLANNED
  return true
}
