// For `integration`: agents speed up, turn and brake at a steady rate, where the built-in ones relax.
import {
  defineSystem,
  findChosenVelocity,
  Heading,
  INTEGRATING,
  moveBody,
  norm,
  turnGaze,
} from 'passerby/systems'

/** Metres a second, each second. */
const ACCELERATION = 3

const chosen = new Heading()
const velocity = new Heading()

export const integrator = defineSystem({
  name: 'steady-integrator',
  ...INTEGRATING,
  parallel: true,
  // About the time that it takes to stop from a walk. Steering allows for it.
  relaxationTime: 0.4,
  run(crowd, agents) {
    const { Velocity, Body, Force } = crowd.components
    const { timeStep } = crowd
    for (const eid of agents) {
      findChosenVelocity(crowd, eid, chosen)
      velocity.load(Velocity, eid)
      const share = Math.min(
        1,
        (ACCELERATION * timeStep) / norm(chosen.x - velocity.x, chosen.y - velocity.y),
      )
      velocity.x += (chosen.x - velocity.x) * share + (Force.x[eid] * timeStep) / Body.mass[eid]
      velocity.y += (chosen.y - velocity.y) * share + (Force.y[eid] * timeStep) / Body.mass[eid]
      Force.x[eid] = Force.y[eid] = 0
      turnGaze(crowd, eid, chosen)
      moveBody(crowd, eid, velocity)
    }
  },
})
