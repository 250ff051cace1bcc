// For `waypoints`: agents wait at each waypoint for a light that turns green every few seconds, and set off together.
import {
  AIMING,
  defineSystem,
  hasEvent,
  hasWaypoints,
  isInGoalArea,
  passWaypoint,
  reachStop,
  setOffIfDue,
  stepsIn,
} from 'passerby/systems'

/** Seconds from one green to the next. */
const CYCLE = 5

export const greenLight = defineSystem({
  name: 'green-light',
  ...AIMING,
  writes: [...AIMING.writes, 'Waypoints'],
  offMesh: true,
  run(crowd, agents) {
    const isGreen = crowd.steps % stepsIn(crowd, CYCLE) === 0
    for (const eid of agents) {
      if (!hasWaypoints(crowd, eid)) continue
      if (crowd.components.Goal.active[eid] && isInGoalArea(crowd, eid)) reachStop(crowd, eid)
      if (hasEvent(crowd, eid, 'arrived')) passWaypoint(crowd, eid)
      if (isGreen) setOffIfDue(crowd, eid)
    }
  },
})
