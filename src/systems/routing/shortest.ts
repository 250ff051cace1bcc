import { definePlanner, planShortest, type PlanRoute, type System } from '../toolkit/index.js'

/** The shortest route that keeps the agent's `clearance` (A.2.1): `route: 'shortest'`, the default. */
export const shortestRoutes = (): System =>
  definePlanner({ name: 'shortest', parallel: true, sharesSearch: true, plan })

const plan: PlanRoute = (_crowd, _eid, _from, _to, search) => planShortest(search)
