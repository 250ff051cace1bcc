// For `knocks`: a blow is spent in one step. Walls stop it, but bodies do not.
import { defineSystem, moveBody } from 'passerby/systems'

export const oneShove = defineSystem({
  name: 'one-shove',
  reads: ['Position', 'Place', 'Velocity', 'Body', 'Crossing'],
  writes: ['Position', 'Place', 'Velocity'],
  run(crowd, agents) {
    const { x, y, knockX, knockY } = crowd.components.Velocity
    for (const eid of agents) {
      if (knockX[eid] === 0 && knockY[eid] === 0) continue
      moveBody(crowd, eid, { x: knockX[eid], y: knockY[eid] })
      x[eid] = y[eid] = knockX[eid] = knockY[eid] = 0
    }
  },
})
