/**
 * The route that the user drew, mended where the body does not fit. Reads `RoutePreferences.drawn` and `Progress`; writes
 * `Route`, `Drawing` and `RoutePreferences.drawnPassed`.
 */
import { DRAWN_CELL, DRAWN_WIDTH, DRAWN_X, DRAWN_Y } from '../../components/algorithms.js'
import { CACHE, defineComponent, list } from '../../components/component.js'
import { Disc } from '../../environment/mesh.js'
import { distanceBetween, Footing, type Spot } from '../../planning/footing.js'
import { extendLine, writeRoute } from '../../planning/polyline.js'
import { reserve, storeOf } from '../../schedule/view.js'
import { f32, NONE } from '../../storage/columns.js'
import type { CrowdView, System } from '../toolkit/index.js'
import { planner } from '../toolkit/routes/router.js'
import { defineRouting } from '../toolkit/routes/routing.js'

/** Metres along the present route to each drawn point. */
const Drawing = defineComponent('Drawing', { distances: list(f32()) }, CACHE)

/** Goes by the agent's `via` points to its goal: `route: 'drawn'`. A point that cannot be reached is left out. */
export const drawnRoutes = (): System =>
  defineRouting('drawn', route, { writes: [Drawing, 'RoutePreferences'], prepare })

function route(crowd: CrowdView, eid: number): boolean {
  const { drawn, drawnPassed } = crowd.components.RoutePreferences
  const { distances } = storeOf(crowd, Drawing)
  if (drawn.count[eid] === 0 || planner.goal.cell === NONE) return planner.plan(crowd.mesh)
  // Without room the agent is postponed, and this route is planned over.
  if (!reserve(crowd, distances, eid, drawn.count[eid])) return planner.plan(crowd.mesh)

  const footing = new Footing(crowd.mesh, planner.start.radius, 0, planner.constraints)
  const line = [footing.at(planner.start)]
  const reachedAt = new Float32Array(drawn.count[eid])
  for (let i = drawnPassed[eid], length = 0; i < drawn.count[eid]; i++) {
    const spot = drawnSpot(crowd, eid, i, footing)
    const known = line.length
    if (spot && !extendLine(planner, footing, line, spot) && !planner.constraints.isEmpty) return false
    for (let added = known; added < line.length; added++)
      length += distanceBetween(line[added - 1], line[added])
    reachedAt[i] = length
  }
  if (!extendLine(planner, footing, line, footing.at(planner.goal)) || !writeRoute(planner, footing, line))
    return false
  distances.values.set(reachedAt, distances.start[eid])
  distances.count[eid] = reachedAt.length
  return true
}

function drawnSpot(
  { components }: CrowdView,
  eid: number,
  index: number,
  footing: Footing,
): Spot | undefined {
  const { values, start } = components.RoutePreferences.drawn
  const at = start[eid] + index * DRAWN_WIDTH
  const place = Disc.at([values[at + DRAWN_X], values[at + DRAWN_Y]])
  place.cell = values[at + DRAWN_CELL] | 0
  return place.cell === NONE ? undefined : footing.near(place)
}

/** Ticks off the points that each agent has passed, so that its next route starts with the first that it has not. */
function prepare(crowd: CrowdView, agents: Int32Array): void {
  const { Algorithm, RoutePreferences, Route, Progress } = crowd.components
  const { values, start, count } = storeOf(crowd, Drawing).distances
  const own = crowd.offers.route.indexOf('drawn')
  const passed = RoutePreferences.drawnPassed
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (Algorithm.route[eid] !== own || Route.points.count[eid] === 0) continue
    const points = Math.min(count[eid], RoutePreferences.drawn.count[eid])
    while (passed[eid] < points && values[start[eid] + passed[eid]] <= Progress.reference[eid]) passed[eid]++
  }
}
