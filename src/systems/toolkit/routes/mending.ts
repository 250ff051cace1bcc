/** From points that someone gave to a route that the body can walk. */
import type { Environment } from '../../../environment/environment.js'
import { Disc } from '../../../environment/mesh.js'
import { pointAt } from '../../../environment/queries/locate.js'
import type { Point } from '../../../geometry/point.js'
import { distanceBetween, Footing, type Spot } from '../../../planning/footing.js'
import type { Planner } from '../../../planning/planner.js'
import { extendLine, writeRoute } from '../../../planning/polyline.js'
import { placeByMesh } from '../../../planning/room.js'
import { NONE } from '../../../storage/columns.js'

/** Leaves the place's own z as it is. */
export const pointOf = (environment: Environment, place: Disc): Point =>
  pointAt(environment, new Disc().copy(place))

/**
 * Makes the planner's answer a line by way of some places, as `writeRoute` does. It goes round whatever stands between
 * two of them, and leaves out one that cannot be reached. `reachedAt` gets the metres along the line to each.
 */
export function threadRoute(
  planner: Planner,
  environment: Environment,
  footing: Footing,
  places: readonly (Point | Disc)[],
  reachedAt?: Float32Array,
): boolean {
  const line = [footing.at(planner.start)]
  for (let i = 0, length = 0; i < places.length; i++) {
    const known = line.length
    const spot = spotAt(environment, footing, line[known - 1], places[i])
    if (spot && !extendLine(planner, footing, line, spot) && !planner.constraints.isEmpty) return false
    for (let added = known; added < line.length; added++)
      length += distanceBetween(line[added - 1], line[added])
    if (reachedAt) reachedAt[i] = length
  }
  return extendLine(planner, footing, line, footing.at(planner.goal)) && writeRoute(planner, footing, line)
}

/** For a planner's own points. A line that breaks the constraints is refused, and is not led round them. */
export function mendRoute(planner: Planner, environment: Environment, points: readonly Point[]): boolean {
  const footing = new Footing(
    environment.mesh,
    planner.start.radius,
    0,
    undefined,
    planner.constraints.access.gates,
  )
  if (!threadRoute(planner, environment, footing, points)) return false
  // A route has two ends, even where they coincide.
  if (planner.points.count < 2) return planner.plan(environment.mesh)
  const { delays, exits, length, maxLength } = planner
  return exits.view().reduce((cost, exit) => cost + (delays?.[exit] ?? 0), length) <= maxLength
}

/** A point without a z is on the floor that a straight walk from the last spot leads to, or else on that spot's. */
function spotAt(
  environment: Environment,
  footing: Footing,
  last: Spot,
  place: Point | Disc,
): Spot | undefined {
  if (place instanceof Disc) return place.cell === NONE ? undefined : footing.near(place)
  const [x, y, z] = place
  const namesFloor = z !== undefined && environment.layerCount > 1
  const inSight = namesFloor ? undefined : footing.nearPoint(last, { x, y })
  if (inSight) return inSight
  const height = z ?? pointOf(environment, last)[2]
  const body = placeByMesh(environment, height === undefined ? [x, y] : [x, y, height], footing.radius)
  return spotAt(environment, footing, last, body)
}
