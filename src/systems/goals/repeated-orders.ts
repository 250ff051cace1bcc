/**
 * Follows up the orders that `setGoal` took as repeats, and those of `setGroupGoal`. Without this system, every order is
 * a new one, and the members of a group keep the places that they were first given.
 */
import {
  AIMING,
  defineSystem,
  isOrderRepeated,
  reviewGroupGoals,
  reviewOrder,
  type Crowd,
  type System,
} from '../toolkit/index.js'

/** The `repeated-orders` slot, which comes last. */
export const repeatedOrders = (): System =>
  defineSystem({
    name: 'repeated-orders',
    reads: [...AIMING.reads, 'Waypoints', 'RoutePreferences'],
    optionalReads: [...AIMING.optionalReads, 'Neighbours'],
    writes: [...AIMING.writes, 'RepeatedOrder'],
    offMesh: true,
    run,
  })

function run(crowd: Crowd, agents: Int32Array): void {
  for (let i = 0; i < agents.length; i++) if (isOrderRepeated(crowd, agents[i])) reviewOrder(crowd, agents[i])
  reviewGroupGoals(crowd)
}
