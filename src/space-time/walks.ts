/** The ways that a planned agent can go: on foot, on one floor, and as close to walls as its body allows. */
import type { Environment } from '../environment/environment.js'
import { placeBody } from '../environment/queries/locate.js'
import { norm, type Point } from '../geometry/point.js'
import { NONE } from '../storage/columns.js'
import { findRoute, type Route } from '../planning/find-route.js'

/** The shortest route that takes no link. */
export function walkBetween(environment: Environment, from: Point, to: Point, radius: number): Route {
  return findRoute({ ...environment, links: [] }, from, to, { radius, clearance: 0 })
}

/** The goal with the shortest walk. If none can be reached it gives the first, for which the planner says why. */
export function nearestOnFoot(
  environment: Environment,
  from: Point,
  goals: readonly Point[],
  radius: number,
): Point | undefined {
  if (goals.length < 2) return goals[0]
  const { layer } = environment.mesh.cells
  const start = placeBody(environment, from, radius)
  const candidates = goals
    .map((goal) => ({ goal, place: placeBody(environment, goal, radius) }))
    .filter(({ place }) => place.cell !== NONE && layer[place.cell] === layer[start.cell])
    .map(({ goal, place }) => ({ goal, straight: norm(place.x - start.x, place.y - start.y) }))
    .sort((a, b) => a.straight - b.straight)
  let [best, least] = [goals[0], Infinity]
  for (const { goal, straight } of candidates) {
    if (straight >= least) break
    const { status, length } = walkBetween(environment, from, goal, radius)
    if (status === 'complete' && length < least) [best, least] = [goal, length]
  }
  return best
}
