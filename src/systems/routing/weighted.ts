import { planWeightedRoute } from '../../planning/weighted/plan.js'
import type { System } from '../toolkit/index.js'
import { planner } from '../toolkit/routes/router.js'
import { defineRouting } from '../toolkit/routes/routing.js'

/** The cheapest route by the agent's `terrain` costs (framework paper, III-B): `route: 'weighted'`. */
export const weightedRoutes = (): System =>
  defineRouting('weighted', ({ environment, components }, eid) => {
    const { values, start, count } = components.RoutePreferences.terrainCosts
    return planWeightedRoute(planner, environment, values.subarray(start[eid], start[eid] + count[eid]))
  })
