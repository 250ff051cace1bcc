import { definePlanner, planOverTerrain, type PlanRoute, type System } from '../toolkit/index.js'

/** The cheapest route by the agent's `terrain` costs (framework paper, III-B): `route: 'weighted'`. */
export const weightedRoutes = (): System => definePlanner({ name: 'weighted', parallel: true, plan })

const plan: PlanRoute = (_crowd, _eid, _from, _to, search) => planOverTerrain(search)
