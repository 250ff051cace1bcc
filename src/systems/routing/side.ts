import { definePlanner, planAlongSide, type PlanRoute, type System } from '../toolkit/index.js'

/** A route that keeps to the agent's `side` of the corridor (framework paper, III-B): `route: 'side'`. */
export const sideRoutes = (): System => definePlanner({ name: 'side', parallel: true, plan })

const plan: PlanRoute = ({ components }, eid, _from, _to, search) =>
  planAlongSide(search, components.RoutePreferences.side[eid])
