/** Moves a body over the mesh. */
import { findHeight } from '../../../environment/heights.js'
import { Disc } from '../../../environment/mesh.js'
import { findNearestWall, NearestWall } from '../../../environment/queries/nearby.js'
import { slide } from '../../../environment/queries/slide.js'
import { walk } from '../../../environment/queries/walk.js'
import type { Vector } from '../../../geometry/point.js'
import { PasserbyError } from '../../../input/error.js'
import type { CrowdView } from '../../../schedule/types.js'
import { NONE } from '../../../storage/columns.js'
import { loadBody } from '../body.js'
import { gateCode } from '../gates.js'
import { FORESEEING } from './response.js'

/** What an integrator declares. For each agent it calls `turnGaze` and `moveBody`, and sets the `Force` back to zero. */
export const INTEGRATING = {
  reads: [...FORESEEING.reads, 'Place', 'Crossing'],
  optionalReads: FORESEEING.optionalReads,
  writes: ['Position', 'Place', 'Velocity', 'Gaze', 'Force'],
} as const

const body = new Disc()
const target = new Disc()
const nearest = new NearestWall()

/**
 * Moves an agent at a velocity for one step, sliding along any wall or gate that it meets and keeping to its floor. `Velocity`
 * becomes what the walls have left of it. A body that is fixed, or off the mesh, stays as it is.
 */
export function moveBody(crowd: CrowdView, eid: number, velocity: Vector): void {
  const { Position, Velocity, Place, Crossing, Body } = crowd.components
  const { mesh, timeStep } = crowd
  const { x, y } = velocity
  const stride = Math.sqrt(x * x + y * y) * timeStep
  if (!Number.isFinite(stride))
    throw new PasserbyError(`moveBody: expected a finite velocity for entity ${eid}, got [${x}, ${y}].`)
  if (Body.fixed[eid] || Place.cell[eid] === NONE || Crossing.link[eid] !== NONE) return
  Velocity.x[eid] = x
  Velocity.y[eid] = y
  if (stride === 0) return
  loadBody(crowd, eid, body)
  target.x = body.x + x * timeStep
  target.y = body.y + y * timeStep
  if (Place.clearance[eid] - stride < body.radius) {
    findNearestWall(mesh, body, nearest)
    Place.clearance[eid] = nearest.distance
  }
  Place.clearance[eid] -= stride
  const gates = gateCode?.gatesNear(crowd, eid, body.radius + 2 * stride)
  if (Place.clearance[eid] >= body.radius && !gates?.length) {
    walk(mesh.cells, body, target)
  } else {
    slide(mesh, body, target, gates)
    target.copy(body)
    Velocity.x[eid] = (target.x - Position.x[eid]) / timeStep
    Velocity.y[eid] = (target.y - Position.y[eid]) / timeStep
    Place.clearance[eid] = 0
  }
  Position.x[eid] = Place.x[eid] = target.x
  Position.y[eid] = Place.y[eid] = target.y
  Place.cell[eid] = target.cell
  if (!crowd.environment.heights) return
  findHeight(crowd.environment.heights, mesh.cells, target)
  Position.z[eid] = target.z
}
