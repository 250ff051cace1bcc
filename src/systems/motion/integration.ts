/** Substep 9: velocities relax towards the chosen one, and bodies move, sliding along any wall that they meet. */
import {
  defineSystem,
  findChosenVelocity,
  foreseeVelocity,
  Heading,
  INTEGRATING,
  moveBody,
  norm,
  PasserbyError,
  readOptions,
  turnGaze,
  type CrowdView,
  type System,
} from '../toolkit/index.js'

/** How bodies answer to their choices, and to being pushed. */
export interface IntegrationOptions {
  /** Seconds in which an agent takes up the velocity that it has chosen, from 0 to 60. 0.5 by default, the paper's t_r. */
  relaxationTime?: number
  /** Metres a second by which pushing can carry an agent past its preferred or chosen speed, from 0 to 1000. 1 by default. */
  mostPush?: number
  /** Metres a second below which an agent that wants to stand has stopped, from 0 to 1. 0.001 by default. */
  restingSpeed?: number
}

type Options = Required<IntegrationOptions>

/** Seconds: the paper's t_r. */
export const RELAXATION_TIME = 0.5

/** In a pipeline without avoidance it takes the preferred velocity, and in one without contact forces, no force. */
export function integration(given: IntegrationOptions = {}): System {
  const options = readOptions('integration', given, {
    relaxationTime: [RELAXATION_TIME, 0, 60],
    mostPush: [1, 0, 1000],
    restingSpeed: [1e-3, 0, 1],
  })
  const { relaxationTime } = options
  return defineSystem({
    name: 'integration',
    skipsSleepers: true,
    ...INTEGRATING,
    parallel: true,
    relaxationTime,
    options,
    run,
  })
}

const chosen = new Heading()
const velocity = new Heading()

function run(crowd: CrowdView, agents: Int32Array, options: Options): void {
  const { Body, Force } = crowd.components
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (Body.fixed[eid]) continue
    findChosenVelocity(crowd, eid, chosen)
    foreseeVelocity(crowd, eid, chosen, velocity)
    if (Force.x[eid] !== 0 || Force.y[eid] !== 0) Force.x[eid] = Force.y[eid] = 0
    limitSpeed(crowd, eid, options)
    turnGaze(crowd, eid, chosen)
    moveBody(crowd, eid, velocity)
  }
}

function limitSpeed(
  { components: { Body, Velocity }, timeStep }: CrowdView,
  eid: number,
  { mostPush, restingSpeed }: Options,
): void {
  const squared = velocity.x * velocity.x + velocity.y * velocity.y
  const least = Body.speed[eid] + mostPush
  if (squared >= restingSpeed * restingSpeed && squared <= least * least) return
  const speed = Math.sqrt(squared)
  const chosenSpeed = Math.sqrt(chosen.x * chosen.x + chosen.y * chosen.y)
  if (!Number.isFinite(speed)) refuse(eid)
  // One whose own speed has just been lowered brakes no harder than it can.
  const braked =
    Body.acceleration[eid] > 0
      ? norm(Velocity.x[eid], Velocity.y[eid]) - Body.acceleration[eid] * timeStep
      : 0
  const limit = Math.max(Math.max(Body.speed[eid], chosenSpeed) + mostPush, braked)
  const scale = speed > limit ? limit / speed : speed < restingSpeed && chosenSpeed === 0 ? 0 : 1
  velocity.x *= scale
  velocity.y *= scale
}

function refuse(eid: number): never {
  throw new PasserbyError(
    `integration: expected a finite velocity and force for entity ${eid}. A system wrote NaN or Infinity.`,
  )
}
