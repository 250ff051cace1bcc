import { planSideRoute } from '../../planning/side-route.js'
import type { System } from '../toolkit/index.js'
import { planner } from '../toolkit/routes/router.js'
import { defineRouting } from '../toolkit/routes/routing.js'

/** A route that keeps to the agent's `side` of the corridor (framework paper, III-B): `route: 'side'`. */
export const sideRoutes = (): System =>
  defineRouting('side', ({ mesh, components }, eid) =>
    planSideRoute(planner, mesh, components.RoutePreferences.side[eid]),
  )
