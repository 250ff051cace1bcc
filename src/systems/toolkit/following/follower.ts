/**
 * What all ways of following share. Each says how far along the route to look, and the agent heads for the furthest
 * point up to there that it can see. They read `Route` and `Sight`, and write `Progress` and `PreferredVelocity`.
 */
import { CA_ONLY } from '../../../components/agent.js'
import { POINT_DISTANCE, POINT_WIDTH } from '../../../components/route.js'
import { clamp } from '../../../geometry/point.js'
import type { CrowdView } from '../../../schedule/types.js'
import { NONE } from '../../../storage/columns.js'
import { giveWay } from './give-way.js'
import { Attraction, headFor, headForGoal, standStill } from './head-for.js'
import { cutAtShadow, leg, loadLeg } from './leg.js'
import { lengthenToStride } from './long-stride.js'

/** Metres along the route from the reference point to the attraction point, when nothing is in the way (A.2.2). */
export const LOOK_AHEAD = 5

/** Sets `Progress.attraction` to the furthest that the agent may aim. `Progress.reference` is up to date. */
type Follower = (crowd: CrowdView, eid: number) => void

export const FOLLOWING = {
  reads: ['Position', 'Place', 'Goal', 'Body', 'RoutePreferences', 'Route', 'Sight'],
  writes: ['Progress', 'PreferredVelocity'],
  parallel: true,
}

const attraction = new Attraction()

export function followWith(aim: Follower, crowd: CrowdView, agents: Int32Array): void {
  const { Agent, Goal, Route } = crowd.components
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (!Goal.active[eid]) giveWay(crowd, eid)
    else if (Agent.navigation[eid] === CA_ONLY) headForGoal(crowd, eid)
    else if (Route.points.count[eid] === 0) standStill(crowd, eid)
    else follow(aim, crowd, eid)
  }
}

function follow(aim: Follower, crowd: CrowdView, eid: number): void {
  const { Route } = crowd.components
  advanceReference(crowd, eid)
  countExitsPassed(crowd, eid)
  aim(crowd, eid)
  if (keepInSight(crowd, eid)) {
    lengthenToStride(crowd, eid, attraction)
    return headFor(crowd, eid, attraction)
  }
  standStill(crowd, eid)
  if (Route.wantedSince[eid] === NONE) Route.wantedSince[eid] = crowd.steps
}

/** The new reference point is the nearest one between the last reference point and the last attraction point. */
function advanceReference(crowd: CrowdView, eid: number): void {
  const { segment, reference, attraction } = crowd.components.Progress
  let least = Infinity
  leg.from = reference[eid]
  for (let point = segment[eid], goesOn = true; goesOn; point++) {
    leg.to = attraction[eid]
    goesOn = loadLeg(crowd, eid, point)
    const along = clamp(-(leg.x * leg.dx + leg.y * leg.dy), 0, Math.max(0, leg.to - leg.from))
    const x = leg.x + leg.dx * along
    const y = leg.y + leg.dy * along
    if (x * x + y * y > least) continue
    least = x * x + y * y
    segment[eid] = point
    reference[eid] = leg.from + along
  }
}

function countExitsPassed({ components: { Route, Progress } }: CrowdView, eid: number): void {
  const { values, start, count } = Route.exitDistances
  const { exitsPassed, reference } = Progress
  while (exitsPassed[eid] < count[eid] && values[start[eid] + exitsPassed[eid]] < reference[eid])
    exitsPassed[eid]++
}

/** Draws the attraction point back to where the route first leaves sight. Gives false if none of it is seen. */
export function keepInSight(crowd: CrowdView, eid: number): boolean {
  const { Progress, Sight, Route } = crowd.components
  const reference = Progress.reference[eid]
  let isShaded = false
  leg.from = reference
  for (let point = Progress.segment[eid], goesOn = true; goesOn && !isShaded; point++) {
    leg.to = Progress.attraction[eid]
    goesOn = loadLeg(crowd, eid, point)
    isShaded = Sight.walls.count[eid] > 0 && cutAtShadow(crowd, eid)
  }
  const { values, start, count } = Route.points
  Progress.attraction[eid] = leg.to
  attraction.x = leg.x + leg.dx * (leg.to - leg.from)
  attraction.y = leg.y + leg.dy * (leg.to - leg.from)
  attraction.isFinal = leg.to >= values[start[eid] + (count[eid] - 1) * POINT_WIDTH + POINT_DISTANCE]
  return !isShaded || leg.to > reference
}
