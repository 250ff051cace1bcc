/**
 * Substep 4 (A.2.2): the agent heads for the furthest point of its route that it can see, up to 5 m on.
 * Reads `Route` and `Sight`; writes `Progress` and `PreferredVelocity`.
 */
import { defineSystem } from '../../schedule/system.js'
import { FOLLOWING, followWith, LOOK_AHEAD } from '../toolkit/following/follower.js'
import type { CrowdView, System } from '../toolkit/index.js'

/** The topology paper's way of following: `following: 'visible'`, the default. */
export const visibleFollowing = (): System =>
  defineSystem({ name: 'visible', serves: ['following', 'visible'], ...FOLLOWING, run })

function run(crowd: CrowdView, agents: Int32Array): void {
  followWith(aim, crowd, agents)
}

function aim({ components: { Progress } }: CrowdView, eid: number): void {
  Progress.attraction[eid] = Progress.reference[eid] + LOOK_AHEAD
}
