import { adaptive, update } from '../../src/index.js'
import { distance } from '../support/brute-force.js'
import { crowdOf, openField, positionOf, vectorOf } from '../support/crowds.js'

export const TIMINGS = [{}, { timeStep: 1 / 60 }, { timeStep: 1 / 60, decisionInterval: 0.1 }]
export const SIXTY = TIMINGS[2]

export const unitsOf = (agents, options, description = openField) =>
  crowdOf(description, agents, { pipeline: adaptive(), ...options })

/** Plays frames of one step each, and tells `afterFrame` the seconds that have passed. */
export function frames(crowd, seconds, afterFrame) {
  for (let i = 1; i <= Math.round(seconds / crowd.timeStep); i++) {
    update(crowd, crowd.timeStep)
    afterFrame?.(i * crowd.timeStep)
  }
}

export const velocityOf = (crowd, eid) => vectorOf(crowd.components.Velocity, eid)
export const speedOf = (crowd, eid) => Math.hypot(...velocityOf(crowd, eid))

export function gapOf(crowd, a, b) {
  const { radius } = crowd.components.Body
  return distance(positionOf(crowd, a), positionOf(crowd, b)) - radius[a] - radius[b]
}
