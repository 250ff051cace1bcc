/** The velocity that an agent has chosen, and how quickly it takes that up, as the pipeline's integrator declares it. */
import type { Vector } from '../../../geometry/point.js'
import type { CrowdView } from '../../../schedule/types.js'

/** Seconds in which an agent takes up the velocity that it has chosen. */
export function relaxationTimeOf(crowd: CrowdView): number {
  return crowd.relaxationTime
}

/** The share of the way from its velocity to the chosen one that an agent goes in one step. */
export function responseOf(crowd: CrowdView): number {
  const { timeStep, relaxationTime } = crowd
  return timeStep < relaxationTime ? timeStep / relaxationTime : 1
}

/** What a system that calls `findChosenVelocity` or `foreseeVelocity` declares. */
export const FORESEEING = {
  reads: ['Velocity', 'Body', 'Drive'],
  optionalReads: ['PreferredVelocity', 'NewVelocity', 'Force'],
} as const

/** Finds the velocity that `drive` asks for, or else avoidance's, or the preferred one in a pipeline with no avoidance. */
export function findChosenVelocity(crowd: CrowdView, eid: number, chosen: Vector): void {
  const { components, avoids } = crowd
  const { Drive, NewVelocity, PreferredVelocity } = components
  const isDriven = Drive.active[eid] === 1
  chosen.x = isDriven ? Drive.x[eid] : avoids ? NewVelocity.x[eid] : PreferredVelocity.x[eid]
  chosen.y = isDriven ? Drive.y[eid] : avoids ? NewVelocity.y[eid] : PreferredVelocity.y[eid]
}

/** A driven agent takes its velocity at once, as a player expects. */
const ownResponse = (crowd: CrowdView, eid: number): number =>
  crowd.components.Drive.active[eid] === 1 ? 1 : responseOf(crowd)

/** Seconds in which an agent who brakes takes up the velocity that it has chosen. */
const BRAKING_TIME = 0.1

/** Finds the velocity that this step gives an agent who relaxes towards the chosen one, and is pushed by its `Force`. */
export function foreseeVelocity(crowd: CrowdView, eid: number, chosen: Vector, next: Vector): void {
  const { Velocity, Body, Force, NewVelocity } = crowd.components
  const braking = NewVelocity.isBraking[eid] ? Math.min(1, crowd.timeStep / BRAKING_TIME) : 0
  const response = Math.max(ownResponse(crowd, eid), braking)
  const impulse = crowd.timeStep / Body.mass[eid]
  next.x = Velocity.x[eid] + (chosen.x - Velocity.x[eid]) * response + Force.x[eid] * impulse
  next.y = Velocity.y[eid] + (chosen.y - Velocity.y[eid]) * response + Force.y[eid] * impulse
}

/** Relaxes the agent's `Gaze` towards the velocity that it has chosen. One who has chosen to stand looks on as it did. */
export function turnGaze(crowd: CrowdView, eid: number, { x, y }: Vector): void {
  if (x * x + y * y === 0) return
  const { Gaze } = crowd.components
  const response = ownResponse(crowd, eid)
  Gaze.x[eid] += (x - Gaze.x[eid]) * response
  Gaze.y[eid] += (y - Gaze.y[eid]) * response
}
