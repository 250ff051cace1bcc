/** Keeps a body on its floor and its own side of the walls, when those or its radius change. */
import type { Environment } from '../../../environment/environment.js'
import type { Disc } from '../../../environment/mesh.js'
import { addedShapes, shapesOver } from '../../../environment/queries/added.js'
import { cellAt, floorAt, nowhere, SNAP_DISTANCE, type Floor } from '../../../environment/queries/locate.js'
import { findNearestWall, NearestWall } from '../../../environment/queries/nearby.js'
import type { Shape } from '../../../environment/source.js'
import { distanceToBox, type Box } from '../../../geometry/box.js'
import { ringContains, segmentDistanceSquared, type Point } from '../../../geometry/point.js'
import { findAnyRoom } from '../../../planning/room.js'
import type { Crowd } from '../../../schedule/types.js'
import { NONE } from '../../../storage/columns.js'
import { accessOf, gateCode } from '../gates.js'
import { positionOf, put } from './goal-state.js'
import { halt } from '../motion/speed.js'

/** Metres by which a body may be in a wall and still be left alone. Sliding, and meshing again, round by less. */
export const LEEWAY = 1e-4

/** What is known of how a body came to need a place. */
interface Cause {
  /** The layer that it was on. Otherwise its height tells. */
  layer?: number
  /** The radius that it had. */
  girth?: number
  /** Round an obstacle that has just been added. */
  box?: Box
}

/** Finds an agent's cell from its position, and moves it only if it does not fit there. With no room, it is stuck. */
export function settle(crowd: Crowd, eid: number, cause: Cause = {}): void {
  const { environment } = crowd
  const radius = crowd.components.Body.radius[eid]
  const point = positionOf(crowd, eid)
  const {
    layer = floorAt(environment, point, SNAP_DISTANCE + radius)?.layer ?? 0,
    girth = radius,
    box,
  } = cause
  const floor = { layer, z: point[2] }
  const here = standingAt(environment, floor, point, radius)
  if (here) return put(crowd, eid, here)
  const under = shapesOn(environment, floor, point, radius, box)
  const room = findAnyRoom(environment, {
    point,
    floor,
    radius,
    girth,
    under,
    gates: gateCode && accessOf(crowd, eid).gates,
  })
  setDown(crowd, eid, room.cell === NONE ? nowhere(point, floor) : room)
}

const nearest = new NearestWall()

/** A body at the very point, if it fits there. */
export function standingAt(
  environment: Environment,
  floor: Floor,
  point: Point,
  radius: number,
): Disc | undefined {
  const body = nowhere(point, floor)
  body.cell = cellAt(environment, floor.layer, point)
  body.radius = radius
  if (body.cell === NONE) return undefined
  findNearestWall(environment.mesh, body, nearest)
  return nearest.distance >= radius - LEEWAY ? body : undefined
}

/** The obstacles that lie over a body's centre, and the new one in the box if that touches the body. */
function shapesOn(
  environment: Environment,
  { layer }: Floor,
  point: Point,
  radius: number,
  box?: Box,
): Shape[] {
  const [x, y] = point
  const isNew = (shape: Shape): boolean =>
    box !== undefined &&
    distanceToBox(box, shape.box.minX, shape.box.minY) +
      distanceToBox(box, shape.box.maxX, shape.box.maxY) ===
      0
  const touches = ({ ring }: Shape): boolean =>
    ringContains(ring, point) ||
    ring.some(([ax, ay], i) => {
      const [bx, by] = ring[(i + 1) % ring.length]
      return Math.sqrt(segmentDistanceSquared(ax - x, ay - y, bx - x, by - y)) < radius - LEEWAY / 2
    })
  const inBox = environment.workshop.source.shapes.filter((shape) => shape.name !== undefined && isNew(shape))
  // A restore may bring back an obstacle of the description. One that only lies under an added one is not new.
  const added = inBox.filter((shape) => addedShapes(environment).includes(shape))
  const fresh = (added.length > 0 ? added : inBox).filter(touches)
  return [...new Set([...shapesOver(environment, point), ...fresh])].filter((shape) => shape.layer === layer)
}

/** As `put`, for a place that may have no cell. The agent is then stuck, and stands still. */
export function setDown(crowd: Crowd, eid: number, body: Disc): void {
  put(crowd, eid, body)
  if (body.cell !== NONE) return
  halt(crowd, eid)
  crowd.components.Neighbours.agents.count[eid] = 0
  // So that a step that is under way looks again at whom it gives to the systems.
  crowd.revision++
}
