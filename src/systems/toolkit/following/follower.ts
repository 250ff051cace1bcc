/**
 * What all ways of following share. Each says how far along the route to look, and the agent heads for the furthest
 * point up to there that it can see.
 */
import { HEEDS_NONE, WAITS } from '../../../components/route.js'
import type { CrowdView } from '../../../schedule/types.js'
import { usesRoutes } from '../agents.js'
import { requestRoute } from '../goals/goal-state.js'
import { sightRange } from '../perception/walls.js'
import { aimPastStanding } from './clear-aim.js'
import { clearCorner, isAgainstWall } from './corners.js'
import { giveWay, type GiveWayOptions } from './give-way.js'
import { Attraction, headFor, headForGoal, standStill, STEERING } from './head-for.js'
import { lengthenToStride } from './long-stride.js'
import { advanceAlongRoute, keepInSight } from './progress.js'

/**
 * Sets `Progress.attraction` to the furthest that the agent may aim. `Progress.reference` is up to date. The aim is cut
 * to `sightRange`, unless this returns true to say that it has itself looked for walls beyond, as with `cutAtWall`.
 */
export type Follower<Options> = (crowd: CrowdView, eid: number, options: Options) => boolean | void

/** What a system that follows routes declares, as with `followWith`. */
export const FOLLOWING = {
  reads: [...STEERING.reads, 'Place', 'RoutePreferences', 'Route', 'Sight'],
  optionalReads: [...STEERING.optionalReads, 'Memory'],
  writes: [...STEERING.writes, 'Progress', 'Route'],
} as const

const attraction = new Attraction()

/**
 * The whole of path following but the choice of how far to aim. Those with no goal give way, those who use no routes
 * head for their goals, and those who have lost sight of their routes ask for new ones.
 */
export function followWith<Options = undefined>(
  crowd: CrowdView,
  agents: Int32Array,
  aim: Follower<Options>,
  options?: Options,
): void {
  const { Goal, Route } = crowd.components
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (!Goal.active[eid]) giveWay(crowd, eid, options as GiveWayOptions | undefined)
    else if (!usesRoutes(crowd, eid)) headForGoal(crowd, eid)
    else if (Route.heeds[eid] !== WAITS && advanceAlongRoute(crowd, eid))
      follow(crowd, eid, aim(crowd, eid, options as Options) === true)
    else standStill(crowd, eid)
  }
}

function follow(crowd: CrowdView, eid: number, hasLookedBeyond: boolean): void {
  const { Route, Progress } = crowd.components
  const reference = Progress.reference[eid]
  if (!hasLookedBeyond)
    Progress.attraction[eid] = Math.min(Progress.attraction[eid], reference + sightRange(crowd, eid))
  if (keepInSight(crowd, eid, attraction)) {
    if (Route.heeds[eid] !== HEEDS_NONE) aimPastStanding(crowd, eid, attraction)
    lengthenToStride(crowd, eid, attraction)
    headFor(crowd, eid, attraction)
    // Two who press on a corner from either side would otherwise hold each other there for good.
    if (isAgainstWall(crowd, eid)) clearCorner(crowd, eid, 0)
    return
  }
  standStill(crowd, eid)
  requestRoute(crowd, eid)
}
