/**
 * Searches on the mesh, whose result a planner may return. Each heeds the agent's radius, the guidance, the tolls and
 * whatever a system that re-plans asks for, and returns `undefined` if that leaves no way.
 */
import type { Disc } from '../../../environment/mesh.js'
import type { Point } from '../../../geometry/point.js'
import { Footing } from '../../../planning/footing.js'
import { planSideRoute } from '../../../planning/side-route.js'
import { planWeightedRoute } from '../../../planning/weighted/plan.js'
import { threadRoute } from './mending.js'
import { report, type PlannedRoute, type RouteSearch } from './route-search.js'

/** Metres, 0 or more, that it costs to come in by one exit, or by `NONE` at the start, and to go on by another. */
export type Toll = (entrance: number, exit: number) => number

/** The shortest route that keeps the agent's `clearance`, or the cheapest under a toll. */
export const planShortest = (search: RouteSearch, toll?: Toll): PlannedRoute | undefined =>
  report(search, search.planner.plan(search.crowd.mesh, toll))

/** The shortest route, moved over to a side of its corridor: from -1, along the right wall, to 1, along the left. */
export const planAlongSide = (search: RouteSearch, side: number): PlannedRoute | undefined =>
  report(search, planSideRoute(search.planner, search.crowd.mesh, side))

/** The cheapest route by the agent's `terrain` costs. */
export function planOverTerrain(search: RouteSearch): PlannedRoute | undefined {
  const { crowd, eid, planner } = search
  const { values, start, count } = crowd.components.RoutePreferences.terrainCosts
  const costs = values.subarray(start[eid], start[eid] + count[eid])
  return report(search, planWeightedRoute(planner, crowd.environment, costs))
}

/**
 * A route by way of some places, straight between them where it can be. One that cannot be reached is left out.
 * `reachedAt` gets the metres along the route to each.
 */
export function planByWayOf(
  search: RouteSearch,
  places: readonly (Point | Disc)[],
  reachedAt?: Float32Array,
): PlannedRoute | undefined {
  const { crowd, planner } = search
  const footing = new Footing(crowd.mesh, planner.start.radius, 0, planner.constraints)
  return report(search, threadRoute(planner, crowd.environment, footing, places, reachedAt))
}
