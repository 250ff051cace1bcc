// For `contact-forces`: bodies push gently at first and then ever harder, as balls do, and a damper stops them bouncing.
import { defineSystem, norm } from 'passerby/systems'

/** Newtons at an overlap of 1 m, and newtons for each metre a second at which they close. */
const STIFFNESS = 12_000
const DAMPING = 100

export const softBodies = defineSystem({
  name: 'soft-bodies',
  reads: ['Neighbours', 'Position', 'Velocity', 'Body'],
  writes: ['Force'],
  parallel: true,
  run({ components: { Neighbours, Position, Velocity, Body, Force } }, agents) {
    const { values, start, count } = Neighbours.agents
    for (const eid of agents) {
      Force.x[eid] = Force.y[eid] = 0
      for (const other of values.subarray(start[eid], start[eid] + count[eid])) {
        const [x, y] = [Position.x[eid] - Position.x[other], Position.y[eid] - Position.y[other]]
        const distance = norm(x, y)
        const overlap = Body.radius[eid] + Body.radius[other] - distance
        if (overlap <= 0 || distance === 0) continue
        const closing =
          ((Velocity.x[other] - Velocity.x[eid]) * x + (Velocity.y[other] - Velocity.y[eid]) * y) / distance
        const push = Math.max(0, STIFFNESS * overlap * Math.sqrt(overlap) + DAMPING * closing)
        Force.x[eid] += (push * x) / distance
        Force.y[eid] += (push * y) / distance
      }
    }
  },
})
