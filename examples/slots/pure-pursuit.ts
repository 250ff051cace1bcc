// For `path-following`: the agent chases a point that is further along its route the faster it goes.
import {
  advanceAlongRoute,
  Attraction,
  defineSystem,
  FOLLOWING,
  giveWay,
  headFor,
  headForGoal,
  keepInSight,
  norm,
  sightRange,
  standStill,
  usesRoutes,
  requestRoute,
  type CrowdView,
} from 'passerby/systems'

/** Metres of lead when standing, and seconds of travel more. */
const LEAST_LEAD = 1.5
const LEAD_TIME = 1.5

const point = new Attraction()

export const purePursuit = defineSystem({
  name: 'pure-pursuit',
  ...FOLLOWING,
  reads: [...FOLLOWING.reads, 'Velocity'],
  parallel: true,
  run(crowd, agents) {
    for (const eid of agents) {
      if (!crowd.components.Goal.active[eid]) giveWay(crowd, eid)
      else if (!usesRoutes(crowd, eid)) headForGoal(crowd, eid)
      else if (advanceAlongRoute(crowd, eid)) pursue(crowd, eid)
      else standStill(crowd, eid)
    }
  },
})

function pursue(crowd: CrowdView, eid: number): void {
  const { Progress, Velocity } = crowd.components
  const lead = LEAST_LEAD + LEAD_TIME * norm(Velocity.x[eid], Velocity.y[eid])
  Progress.attraction[eid] = Progress.reference[eid] + Math.min(lead, sightRange(crowd, eid))
  if (keepInSight(crowd, eid, point)) return headFor(crowd, eid, point)
  standStill(crowd, eid)
  requestRoute(crowd, eid)
}
