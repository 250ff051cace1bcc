import { defineShortestPlanner, type System } from '../toolkit/index.js'

/** The shortest route that keeps the agent's `clearance` (A.2.1): `route: 'shortest'`, the default. */
export const shortestRoutes = (): System => defineShortestPlanner('shortest')
