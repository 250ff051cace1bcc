// For `repeated-orders`: a goal that the game moves a little in every frame is looked at only once a second.
import { AIMING, defineSystem, isOrderRepeated, reviewOrder, stepsIn } from 'passerby/systems'

/** Seconds. */
const INTERVAL = 1

export const slowToHeed = defineSystem({
  name: 'slow-to-heed',
  reads: [...AIMING.reads, 'Waypoints', 'RoutePreferences'],
  optionalReads: [...AIMING.optionalReads, 'Neighbours'],
  writes: [...AIMING.writes, 'RepeatedOrder'],
  offMesh: true,
  run(crowd, agents) {
    if (crowd.steps % stepsIn(crowd, INTERVAL) !== 0) return
    for (const eid of agents) if (isOrderRepeated(crowd, eid)) reviewOrder(crowd, eid)
  },
})
