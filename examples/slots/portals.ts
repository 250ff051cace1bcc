// For `links`: every link is a portal. Whoever steps in comes out in the next step, as near the far end as there is room.
import {
  AIMING,
  defineSystem,
  findClearSpot,
  hasEvent,
  leaveLink,
  loadLanding,
  NONE,
  Spot,
} from 'passerby/systems'

const landing = new Spot()

export const portals = defineSystem({
  name: 'portals',
  ...AIMING,
  writes: [...AIMING.writes, 'Crossing', 'Position', 'Place', 'Velocity', 'Pose', 'LastPose', 'Neighbours'],
  optionalReads: [...AIMING.optionalReads, 'Neighbours'],
  offMesh: true,
  run(crowd, agents) {
    for (const eid of agents) {
      if (crowd.components.Crossing.link[eid] === NONE || hasEvent(crowd, eid, 'link')) continue
      loadLanding(crowd, eid, landing)
      const spot = findClearSpot(crowd, eid, landing)
      if (spot) leaveLink(crowd, eid, spot)
    }
  },
})
