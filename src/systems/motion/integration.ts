/**
 * Substep 9: velocities relax towards the chosen one, and bodies move, sliding along any wall that they meet.
 * Reads `NewVelocity` and `Force`; writes `Position`, `Velocity`, `Gaze` and `Place`.
 */
import { findHeight } from '../../environment/heights.js'
import { Disc } from '../../environment/mesh.js'
import { findNearestWall, NearestWall } from '../../environment/queries/nearby.js'
import { slide } from '../../environment/queries/slide.js'
import { walk } from '../../environment/queries/walk.js'
import { PasserbyError } from '../../input/error.js'
import { defineSystem } from '../../schedule/system.js'
import { loadBody } from '../toolkit/body.js'
import type { CrowdView, System } from '../toolkit/index.js'

/** Seconds: the paper's t_r. */
export const RELAXATION_TIME = 0.5
/** Metres a second by which pushing can carry an agent past the speed that it prefers or has chosen. */
const MOST_PUSH = 1
/** Metres a second below which an agent that wants to stand has stopped. */
const AT_REST = 1e-3

/** In a pipeline without avoidance it takes the preferred velocity, and in one without contact forces, no force. */
export const integration = (): System =>
  defineSystem({
    name: 'integration',
    reads: ['Body'],
    writes: ['Position', 'Velocity', 'Gaze', 'Place'],
    parallel: true,
    run,
  })

/** The velocity that an agent has chosen, and the one that it will get. */
export class Motion {
  chosenX = NaN
  chosenY = NaN
  /** The share of the way to the chosen velocity that one step goes. */
  response = NaN
  x = NaN
  y = NaN
}

/** A driven agent takes its velocity at once, as a player expects. */
export function foreseeVelocity(
  { components, timeStep, avoids }: CrowdView,
  eid: number,
  motion: Motion,
): void {
  const { Velocity, Body, Drive, Force, NewVelocity, PreferredVelocity } = components
  const isDriven = Drive.active[eid] === 1
  motion.chosenX = isDriven ? Drive.x[eid] : avoids ? NewVelocity.x[eid] : PreferredVelocity.x[eid]
  motion.chosenY = isDriven ? Drive.y[eid] : avoids ? NewVelocity.y[eid] : PreferredVelocity.y[eid]
  motion.response = isDriven || timeStep > RELAXATION_TIME ? 1 : timeStep / RELAXATION_TIME
  const impulse = timeStep / Body.mass[eid]
  motion.x = Velocity.x[eid] + (motion.chosenX - Velocity.x[eid]) * motion.response + Force.x[eid] * impulse
  motion.y = Velocity.y[eid] + (motion.chosenY - Velocity.y[eid]) * motion.response + Force.y[eid] * impulse
}

const motion = new Motion()

function run(crowd: CrowdView, agents: Int32Array): void {
  const { fixed } = crowd.components.Body
  for (let i = 0; i < agents.length; i++)
    if (!fixed[agents[i]] && accelerate(crowd, agents[i])) move(crowd, agents[i])
}

/** Uses up the force, and gives whether the agent moves. */
function accelerate(crowd: CrowdView, eid: number): boolean {
  const { Velocity, Gaze, Body, Force } = crowd.components
  foreseeVelocity(crowd, eid, motion)
  if (Force.x[eid] !== 0 || Force.y[eid] !== 0) Force.x[eid] = Force.y[eid] = 0
  const { x, y, chosenX, chosenY, response } = motion
  const speed = Math.sqrt(x * x + y * y)
  const chosenSpeed = Math.sqrt(chosenX * chosenX + chosenY * chosenY)
  if (!Number.isFinite(speed)) refuse(eid)
  const limit = Math.max(Body.speed[eid], chosenSpeed) + MOST_PUSH
  const scale = speed > limit ? limit / speed : speed < AT_REST && chosenSpeed === 0 ? 0 : 1
  Velocity.x[eid] = x * scale
  Velocity.y[eid] = y * scale
  if (chosenSpeed > 0) {
    Gaze.x[eid] += (chosenX - Gaze.x[eid]) * response
    Gaze.y[eid] += (chosenY - Gaze.y[eid]) * response
  }
  return scale > 0
}

function refuse(eid: number): never {
  throw new PasserbyError(
    `integration: expected a finite velocity and force for entity ${eid}. A system wrote NaN or Infinity.`,
  )
}

const body = new Disc()
const target = new Disc()
const nearest = new NearestWall()

function move(crowd: CrowdView, eid: number): void {
  const { Position, Velocity, Place } = crowd.components
  const { mesh, timeStep } = crowd
  loadBody(crowd, eid, body)
  target.x = body.x + Velocity.x[eid] * timeStep
  target.y = body.y + Velocity.y[eid] * timeStep
  const stride = Math.sqrt(Velocity.x[eid] * Velocity.x[eid] + Velocity.y[eid] * Velocity.y[eid]) * timeStep
  if (Place.clearance[eid] - stride < body.radius) {
    findNearestWall(mesh, body, nearest)
    Place.clearance[eid] = nearest.distance
  }
  Place.clearance[eid] -= stride
  if (Place.clearance[eid] >= body.radius) {
    walk(mesh.cells, body, target)
  } else {
    slide(mesh, body, target)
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
