/** For systems that have an agent look for another route, and keep the one it has if there is none. */
import { ON_REPLANNED } from '../../../components/agent.js'
import { SHUNNED_EXITS, Tolls } from '../../../components/memory.js'
import { POINT_DISTANCE, POINT_WIDTH } from '../../../components/route.js'
import type { Planner } from '../../../planning/planner.js'
import type { CrowdView } from '../../../schedule/types.js'
import { NONE } from '../../../storage/columns.js'
import { adoptJourney, hasChoice, planJourney } from './journey.js'
import { attempt, searchFor } from './route-search.js'

/** What a system that calls `replanWithin` declares. Each planner declares for itself whatever else it touches. */
export const REPLANNING = {
  reads: ['Agent', 'Position', 'Place', 'Body', 'Goal', 'Algorithm', 'RoutePreferences'],
  optionalReads: ['Route', 'Progress', 'Memory', Tolls],
  writes: ['Agent', 'Goal', 'Route', 'Progress'],
} as const

/** Whether the agent has a route to walk. */
export function hasRoute(crowd: CrowdView, eid: number): boolean {
  const { Route } = crowd.components
  return Route.points.count[eid] > 0
}

/** Steps since the agent last got a route, or looked for one in vain with `replanAsLowerLevel`. */
export function stepsSinceSearch(crowd: CrowdView, eid: number): number {
  return crowd.steps - crowd.components.Route.searchedAt[eid]
}

/** Metres that an agent with a route has yet to go, with the cost of any links. */
export function remainingLength(crowd: CrowdView, eid: number): number {
  const { Route, Progress } = crowd.components
  const { values, start, count } = Route.points
  const length = values[start[eid] + (count[eid] - 1) * POINT_WIDTH + POINT_DISTANCE]
  return length - Progress.reference[eid] + Route.costBeyond[eid]
}

/**
 * Asks the agent's planner for a route that costs at most so many metres, with tolls, and does not take the `shunned`
 * exit. Returns whether there is one. The agent takes it, unless `isPostponed`.
 */
export function replanWithin(crowd: CrowdView, eid: number, maxLength: number, shunned = NONE): boolean {
  return takeOtherRoute(crowd, eid, maxLength, ({ constraints }) => {
    if (shunned !== NONE) constraints.shun(shunned)
  })
}

/** Whether a list had no room, as for a new route. Leave the agent as it is: the system will be run for it again. */
export const isPostponed = (crowd: CrowdView, eid: number): boolean => crowd.postponed[eid] === 1

/** Plans under the guidance and whatever `constrain` adds to it. */
export function takeOtherRoute(
  crowd: CrowdView,
  eid: number,
  maxLength: number,
  constrain: (planner: Planner) => void,
): boolean {
  if (!hasRoute(crowd, eid)) return false
  const { Agent, Route } = crowd.components
  const search = searchFor(crowd, eid, maxLength)
  const { goal, constraints } = search.planner
  goal.x = Route.endX[eid]
  goal.y = Route.endY[eid]
  goal.cell = Route.endCell[eid]
  constraints.reset(crowd.mesh, crowd.guidance)
  constrain(search.planner)
  const itinerary = hasChoice(crowd, eid) ? planJourney(search) : undefined
  if (hasChoice(crowd, eid) ? !itinerary : !attempt(search)) return false
  if (adoptJourney(search, itinerary)) Agent.events[eid] |= ON_REPLANNED
  return true
}

/**
 * Keeps an exit out of the agent's routes for some seconds, unless there is no other way. An agent remembers four: a
 * further one takes the place of the one that would fade first. It writes `Memory`.
 */
export function shunExit(crowd: CrowdView, eid: number, exit: number, seconds: number): void {
  const { Memory } = crowd.components
  const { steps, timeStep } = crowd
  const { shunned, forgottenAt } = Memory
  let oldest = eid * SHUNNED_EXITS
  for (let at = oldest + 1; at < (eid + 1) * SHUNNED_EXITS; at++)
    if (forgottenAt[at] < forgottenAt[oldest]) oldest = at
  shunned[oldest] = exit
  forgottenAt[oldest] = steps + Math.ceil(seconds / timeStep)
}
