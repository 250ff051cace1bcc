/** The route that the user drew, mended where the body does not fit. */
import {
  agentAlgorithm,
  defineCache,
  definePlanner,
  f32,
  hasRoute,
  list,
  passVia,
  planByWayOf,
  planShortest,
  reserve,
  storeOf,
  viaAhead,
  viaCount,
  viaPassed,
  writeList,
  type CrowdView,
  type PlanRoute,
  type System,
} from '../toolkit/index.js'

/** Metres along the present route to each drawn point. */
const Drawing = defineCache('Drawing', { distances: list(f32()) })

/** Goes by the agent's `via` points to its goal: `route: 'drawn'`. A point that cannot be reached is left out. */
export const drawnRoutes = (): System =>
  definePlanner({ name: 'drawn', writes: [Drawing, 'RoutePreferences'], parallel: true, prepare, plan })

const plan: PlanRoute = (crowd, eid, _from, _to, search) => {
  const { distances } = storeOf(crowd, Drawing)
  const count = viaCount(crowd, eid)
  // Without room the agent is postponed, and this route is planned over.
  if (count === 0 || !reserve(crowd, distances, eid, count)) return planShortest(search)
  const reachedAt = new Float32Array(count)
  const route = planByWayOf(search, viaAhead(crowd, eid), reachedAt.subarray(viaPassed(crowd, eid)))
  if (route) writeList(crowd, distances, eid, reachedAt)
  return route
}

/** Ticks off the points that each agent has passed, so that its next route starts with the first that it has not. */
function prepare(crowd: CrowdView, agents: Int32Array): void {
  const { reference } = crowd.components.Progress
  const { values, start, count } = storeOf(crowd, Drawing).distances
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (agentAlgorithm(crowd, eid, 'route') !== 'drawn' || !hasRoute(crowd, eid)) continue
    const points = Math.min(count[eid], viaCount(crowd, eid))
    for (
      let next = viaPassed(crowd, eid);
      next < points && values[start[eid] + next] <= reference[eid];
      next++
    )
      passVia(crowd, eid)
  }
}
