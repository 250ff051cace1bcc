import type { System } from '../toolkit/index.js'
import { planner } from '../toolkit/routes/router.js'
import { defineRouting } from '../toolkit/routes/routing.js'

/** The shortest route that keeps the agent's `clearance` (A.2.1): `route: 'shortest'`, the default. */
export const shortestRoutes = (): System => defineRouting('shortest', (crowd) => planner.plan(crowd.mesh))
