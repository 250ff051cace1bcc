/** The preferred velocity that takes an agent to a point. */
import { norm } from '../../../geometry/point.js'
import type { CrowdView } from '../../../schedule/types.js'
import { relaxationTimeOf } from '../motion/response.js'
import { stoppingSpeed } from '../motion/speed.js'

/** What a system that calls `headFor`, `headForGoal`, `standStill` and `giveWay` declares. */
export const STEERING = {
  reads: ['Agent', 'Position', 'Gaze', 'Body', 'Goal', 'Drive', 'Follow'],
  optionalReads: ['Neighbours'],
  writes: ['PreferredVelocity'],
} as const

/** An attraction point, relative to the agent. */
export class Attraction {
  x = NaN
  y = NaN
  /** Whether the agent will stop there. */
  isFinal = false
}

/** Metres that a step may cover however near the attraction point is, so that nobody creeps round a corner. */
export const SHORT_STRIDE = 0.3

/**
 * Sets `PreferredVelocity` towards a point. Near one where it will stop, an agent slows, or its inertia would carry it
 * round and round. Nor does a long step take it past the point, since it cannot turn in mid-step.
 */
export function headFor(crowd: CrowdView, eid: number, attraction: Attraction): void {
  const { PreferredVelocity, Body, Goal } = crowd.components
  const { timeStep, decisionInterval } = crowd
  const relaxationTime = relaxationTimeOf(crowd, eid)
  const reach = norm(attraction.x, attraction.y)
  const hasInertia = timeStep < relaxationTime
  const easing = hasInertia ? (reach + Goal.arrivalRadius[eid]) / (2 * relaxationTime) : Infinity
  const limit = attraction.isFinal
    ? Math.min(easing, stoppingSpeed(crowd, eid, reach, decisionInterval))
    : Math.max(reach, SHORT_STRIDE) / decisionInterval
  const speed = Math.min(Body.speed[eid], limit)
  const scale = reach > 0 ? speed / reach : 0
  PreferredVelocity.x[eid] = attraction.x * scale
  PreferredVelocity.y[eid] = attraction.y * scale
  PreferredVelocity.reach[eid] = reach
  PreferredVelocity.isFinal[eid] = attraction.isFinal ? 1 : 0
}

/** Sets `PreferredVelocity` to zero. */
export function standStill({ components: { PreferredVelocity } }: CrowdView, eid: number): void {
  PreferredVelocity.x[eid] = PreferredVelocity.y[eid] = PreferredVelocity.reach[eid] = 0
  PreferredVelocity.isFinal[eid] = 1
}

const goal = new Attraction()

/** Sets `PreferredVelocity` straight towards the agent's goal. */
export function headForGoal(crowd: CrowdView, eid: number): void {
  const { Goal, Position } = crowd.components
  goal.x = Goal.x[eid] - Position.x[eid]
  goal.y = Goal.y[eid] - Position.y[eid]
  goal.isFinal = true
  headFor(crowd, eid, goal)
}
