/** Where a partial route ends. */
import { AxisPoint, retract } from '../environment/arcs.js'
import type { Environment } from '../environment/environment.js'
import { findHeight } from '../environment/heights.js'
import { placeOnLayer } from '../environment/queries/locate.js'
import { cellOf, Disc, wallOf } from '../environment/mesh.js'
import { NearestFit } from '../environment/queries/nearest-fit.js'
import { norm } from '../geometry/point.js'
import { NONE } from '../storage/columns.js'

/** A metre of height counts as this many along the ground: the floor below a goal is not near it. */
const HEIGHT_WEIGHT = 10

const onAxis = new AxisPoint()

/** The place nearest to a goal, among some regions, where a body of the goal's radius fits. A goal may lack a z. */
export function nearestReachable(
  environment: Environment,
  goal: Disc,
  isReached: (region: number) => boolean,
): Disc | undefined {
  const { mesh, heights } = environment
  const { arcs, walls, cells } = mesh
  const byLayer: NearestFit[] = []
  for (let side = 0; side < 2 * arcs.count; side++) {
    if (!arcs.live[side >> 1] || !isReached(arcs.region[side >> 1])) continue
    const layer = cells.layer[cellOf(walls.edge[wallOf(arcs.site[side])])]
    if (!byLayer[layer]) (byLayer[layer] = new NearestFit()).begin(goal, Infinity)
    byLayer[layer].offer(mesh, side)
  }
  const places = byLayer.flatMap((fit, layer) => {
    // On another floor, the very spot may be free.
    const place = mesh.isLayered
      ? placeOnLayer(environment, layer, [goal.x, goal.y], goal.radius, 0)
      : new Disc()
    if (place.cell !== NONE && isReached(arcs.region[retract(mesh, place, onAxis) >> 1])) return [place]
    if (!fit.finish(mesh, place)) return []
    findHeight(heights, cells, place)
    return [place]
  })
  const distance = ({ x, y, z }: Disc): number =>
    norm(norm(x - goal.x, y - goal.y), HEIGHT_WEIGHT * (z - goal.z) || 0)
  return places.sort((a, b) => distance(a) - distance(b))[0]
}
