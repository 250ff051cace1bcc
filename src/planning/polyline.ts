/** Between the planner's answer and a list of spots, for the algorithms that shape a route themselves. */
import { Disc, type Mesh } from '../environment/mesh.js'
import { walk } from '../environment/queries/walk.js'
import { crossings } from '../strategy/from-route.js'
import type { Constraints } from './constraints.js'
import { distanceBetween, type Footing, type Spot } from './footing.js'
import { DISTANCE, POINT_WIDTH, X, Y, type RouteLine } from './route-line.js'

/** As much of the planner as these need. The planner itself uses them, to get past gates. */
export interface RouteHolder extends RouteLine {
  readonly start: Disc
  readonly goal: Disc
  readonly constraints: Constraints
  maxLength: number
  plan(mesh: Mesh): boolean
}

/** The route that the planner holds. */
export function readRoute(planner: RouteHolder, footing: Footing): Spot[] {
  const { values, count } = planner.points
  const spots = [footing.at(planner.start)]
  for (let at = POINT_WIDTH; at < count * POINT_WIDTH; at += POINT_WIDTH) {
    const place = Disc.at([values[at + X], values[at + Y]])
    walk(footing.mesh.cells, spots[spots.length - 1], place)
    spots.push(footing.at(place))
  }
  return spots
}

/** Makes a line the planner's answer, and gives whether it obeys the constraints and `maxLength`. */
export function writeRoute(planner: RouteHolder, { mesh }: Footing, spots: readonly Spot[]): boolean {
  const { points, exits, exitDistances } = planner
  points.count = exits.count = exitDistances.count = planner.length = 0
  let { region } = spots[0]
  spots.forEach((spot, i) => {
    const stride = i === 0 ? 0 : distanceBetween(spots[i - 1], spot)
    if (stride === 0 && i > 0) return
    for (const { exit, fraction } of i === 0 ? [] : crossings(mesh, region, spots[i - 1], spot)) {
      const slot = exitDistances.append()
      exitDistances.values[slot] = planner.length + fraction * stride
      exits.push(exit)
      region = mesh.passages.region[exit ^ 1]
    }
    planner.length += stride
    const at = points.append()
    points.values[at + X] = spot.x
    points.values[at + Y] = spot.y
    points.values[at + DISTANCE] = planner.length
  })
  const isForbidden = exits.view().some((exit) => planner.constraints.forbids(mesh, exit))
  return !isForbidden && planner.length <= planner.maxLength
}

/**
 * Leads a line on to a spot: straight if it can, and otherwise by the shortest route. Gives whether there is a way.
 * The planner keeps its question, but loses its answer.
 */
export function extendLine(planner: RouteHolder, footing: Footing, line: Spot[], to: Spot): boolean {
  const from = line[line.length - 1]
  if (!footing.canGo(from, to)) {
    const [start, goal] = [new Disc().copy(planner.start), new Disc().copy(planner.goal)]
    planner.start.copy(from).radius = start.radius
    planner.goal.copy(to)
    const bends = planner.plan(footing.mesh) ? readRoute(planner, footing).slice(1, -1) : undefined
    planner.start.copy(start)
    planner.goal.copy(goal)
    if (!bends) return false
    for (const bend of bends) line.push(bend)
  }
  line.push(to)
  return true
}
