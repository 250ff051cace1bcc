/** The high level (framework paper, III-A): sends agents on from waypoint to waypoint, and notices who has entered an area. */
import {
  AIMING,
  defineSystem,
  hasEvent,
  hasWaypoints,
  isInGoalArea,
  passWaypoint,
  reachStop,
  setOffIfDue,
  type Crowd,
  type System,
} from '../toolkit/index.js'

/** The `waypoints` slot, which comes after `arrival`. */
export const waypoints = (): System =>
  defineSystem({
    name: 'waypoints',
    ...AIMING,
    writes: [...AIMING.writes, 'Waypoints'],
    offMesh: true,
    run,
  })

function run(crowd: Crowd, agents: Int32Array): void {
  const { Goal } = crowd.components
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (!hasWaypoints(crowd, eid)) continue
    if (Goal.active[eid] && isInGoalArea(crowd, eid)) reachStop(crowd, eid)
    if (hasEvent(crowd, eid, 'arrived')) passWaypoint(crowd, eid)
    setOffIfDue(crowd, eid)
  }
}
