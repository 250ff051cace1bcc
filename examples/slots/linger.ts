// For `arrival`: an agent has arrived once it has stayed near its goal for a while, as on a point that is to be captured.
import {
  arrive,
  canSeeSpot,
  defineComponent,
  defineSystem,
  findRouteEnd,
  i32,
  norm,
  Spot,
  stepsIn,
  storeOf,
} from 'passerby/systems'

/** Metres, and seconds. */
const NEAR = 1
const STAY = 1

const Lingering = defineComponent('Lingering', { steps: i32() })
const end = new Spot()

export const linger = defineSystem({
  name: 'linger',
  reads: ['Position', 'Place', 'Body', 'RoutePreferences'],
  optionalReads: ['Route', 'PreferredVelocity'],
  writes: ['Agent', 'Goal', 'Crossing', Lingering],
  run(crowd, agents) {
    const { x, y } = crowd.components.Position
    const { steps } = storeOf(crowd, Lingering)
    for (const eid of agents) {
      const isNear =
        findRouteEnd(crowd, eid, end) &&
        norm(end.x - x[eid], end.y - y[eid]) < NEAR &&
        canSeeSpot(crowd, eid, end)
      steps[eid] = isNear ? steps[eid] + 1 : 0
      if (steps[eid] < stepsIn(crowd, STAY)) continue
      steps[eid] = 0
      arrive(crowd, eid)
    }
  },
})
