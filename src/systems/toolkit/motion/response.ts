/** The velocity that an agent has chosen, and how quickly it takes that up, as the pipeline's integrator declares it. */
import { cross, norm, type Vector } from '../../../geometry/point.js'
import type { CrowdView } from '../../../schedule/types.js'
import { Heading } from '../heading.js'
import { findFacing, keepToFacing } from './facing.js'
import { stoppingSpeed } from './speed.js'

/** Seconds in which an agent takes up the velocity that it has chosen. Given one with an `acceleration`, this is 0. */
export function relaxationTimeOf(crowd: CrowdView, eid?: number): number {
  return eid !== undefined && crowd.components.Body.acceleration[eid] > 0 ? 0 : crowd.relaxationTime
}

/** The share of the way from its velocity to the chosen one that an agent goes in one step. */
export function responseOf(crowd: CrowdView): number {
  const { timeStep, relaxationTime } = crowd
  return timeStep < relaxationTime ? timeStep / relaxationTime : 1
}

/** What a system that calls `findChosenVelocity` or `foreseeVelocity` declares. */
export const FORESEEING = {
  reads: ['Velocity', 'Body', 'Drive', 'Position', 'Goal', 'Gaze'],
  optionalReads: ['PreferredVelocity', 'NewVelocity', 'Force'],
} as const

/** Finds the velocity that `drive` asks for, or else avoidance's, or the preferred one in a pipeline with no avoidance. */
export function findChosenVelocity(crowd: CrowdView, eid: number, chosen: Vector): void {
  const { components, avoids } = crowd
  const { Body, Drive, NewVelocity, PreferredVelocity } = components
  const isDriven = Drive.active[eid] === 1
  chosen.x = isDriven ? Drive.x[eid] : avoids ? NewVelocity.x[eid] : PreferredVelocity.x[eid]
  chosen.y = isDriven ? Drive.y[eid] : avoids ? NewVelocity.y[eid] : PreferredVelocity.y[eid]
  if (Body.paused[eid]) chosen.x = chosen.y = 0
}

/** A driven agent takes its velocity at once, as a player expects. */
const ownResponse = (crowd: CrowdView, eid: number): number =>
  crowd.components.Drive.active[eid] === 1 ? 1 : responseOf(crowd)

/** Seconds in which an agent who brakes takes up the velocity that it has chosen. */
const BRAKING_TIME = 0.1

/** Metres past its goal that an agent who relaxes may come to rest. With none, it would never quite get there. */
const OVERRUN = 0.02
/** Ending a sideways drift takes an acceleration from braking: each m/s of it counts as so many towards the goal. */
const DRIFT = 2
/** Each m/s that is left of a knock takes so many from the agent's own speed, since it has lost its footing. */
const STAGGER = 2

const aim = new Heading()

/**
 * Finds the velocity that this step gives an agent who takes up the chosen one within its limits, brakes for its goal,
 * and is pushed by its `Force`. What is left of a knock is no part of it.
 */
export function foreseeVelocity(crowd: CrowdView, eid: number, chosen: Vector, next: Vector): void {
  const { Velocity, Body, Force, NewVelocity, PreferredVelocity } = crowd.components
  const { timeStep } = crowd
  const isKnocked = Velocity.knockX[eid] !== 0 || Velocity.knockY[eid] !== 0
  const x = Velocity.x[eid] - Velocity.knockX[eid]
  const y = Velocity.y[eid] - Velocity.knockY[eid]
  aim.x = chosen.x
  aim.y = chosen.y
  if (Body.turnRate[eid] > 0) keepToFacing(crowd, eid, aim)
  if (isKnocked) stagger(crowd, eid)
  if (Body.acceleration[eid] > 0) {
    next.x = x
    next.y = y
    accelerate(crowd, eid, next)
  } else {
    const braking = NewVelocity.isBraking[eid] ? Math.min(1, timeStep / BRAKING_TIME) : 0
    const response = Math.max(ownResponse(crowd, eid), braking)
    next.x = x + (aim.x - x) * response
    next.y = y + (aim.y - y) * response
    // Most agents aim further on than they could coast.
    const coasting = (Math.abs(next.x) + Math.abs(next.y)) * (crowd.relaxationTime + timeStep)
    if (coasting + Body.speed[eid] * crowd.decisionInterval > PreferredVelocity.reach[eid])
      brake(crowd, eid, next)
  }
  const impulse = timeStep / Body.mass[eid]
  next.x += Force.x[eid] * impulse
  next.y += Force.y[eid] * impulse
}

function stagger({ components: { Velocity, Body } }: CrowdView, eid: number): void {
  limit(aim, Math.max(0, Body.speed[eid] - STAGGER * norm(Velocity.knockX[eid], Velocity.knockY[eid])))
}

/** Changes a velocity towards the `aim`, or towards as much of it as leaves room to stop. */
function accelerate(crowd: CrowdView, eid: number, velocity: Vector): void {
  const drift = Math.abs(cross(aim.x, aim.y, velocity.x, velocity.y)) / (norm(aim.x, aim.y) || 1)
  limit(aim, Math.max(0, stoppingSpeed(crowd, eid, roomToStop(crowd, eid), crowd.timeStep) - DRIFT * drift))
  aim.x -= velocity.x
  aim.y -= velocity.y
  limit(aim, crowd.components.Body.acceleration[eid] * crowd.timeStep)
  velocity.x += aim.x
  velocity.y += aim.y
}

/** Slows an agent who relaxes, so that it would coast to its goal at most. One who leaves there walks on out. */
function brake(crowd: CrowdView, eid: number, velocity: Vector): void {
  if (crowd.components.Goal.removesAgent[eid]) return
  limit(velocity, (roomToStop(crowd, eid) + OVERRUN) / Math.max(crowd.relaxationTime, crowd.timeStep))
}

function limit(vector: Vector, length: number): void {
  const squared = vector.x * vector.x + vector.y * vector.y
  if (!(squared > length * length)) return
  const scale = length / Math.sqrt(squared)
  vector.x *= scale
  vector.y *= scale
}

/** The least metres that the agent has yet to go. Its aim counts too, since a goal may be near but on another floor. */
function roomToStop(crowd: CrowdView, eid: number): number {
  const { Goal, Position, Body, PreferredVelocity } = crowd.components
  if (!Goal.active[eid]) return Infinity
  const sinceAiming = Body.speed[eid] * (crowd.decisionInterval - crowd.timeStep)
  const x = Goal.x[eid] - Position.x[eid]
  const y = Goal.y[eid] - Position.y[eid]
  return Math.max(Math.sqrt(x * x + y * y), PreferredVelocity.reach[eid] - sinceAiming)
}

/** Moves the agent's `Gaze` towards the velocity that it has chosen. One who has chosen to stand looks on as it did. */
export function turnGaze(crowd: CrowdView, eid: number, chosen: Vector): void {
  const { x, y } = chosen
  if (x * x + y * y === 0) return
  const { Gaze, Body } = crowd.components
  if (Body.turnRate[eid] > 0 || Body.acceleration[eid] > 0) return turnWithinLimits(crowd, eid, chosen)
  const response = ownResponse(crowd, eid)
  Gaze.x[eid] += (x - Gaze.x[eid]) * response
  Gaze.y[eid] += (y - Gaze.y[eid]) * response
}

function turnWithinLimits(crowd: CrowdView, eid: number, chosen: Vector): void {
  const { Gaze, Body } = crowd.components
  if (Body.turnRate[eid] > 0) {
    findFacing(crowd, eid, chosen, aim)
    Gaze.x[eid] = aim.x * norm(chosen.x, chosen.y)
    Gaze.y[eid] = aim.y * norm(chosen.x, chosen.y)
    return
  }
  aim.x = chosen.x - Gaze.x[eid]
  aim.y = chosen.y - Gaze.y[eid]
  limit(aim, Body.acceleration[eid] * crowd.timeStep)
  Gaze.x[eid] += aim.x
  Gaze.y[eid] += aim.y
}
