/** Substep 4 (A.2.2): the agent heads for the furthest point of its route that it can see, up to some metres on. */
import {
  defineSystem,
  FOLLOWING,
  followStraightLegs,
  followWith,
  GIVE_WAY_RULES,
  readOptions,
  type CrowdView,
  type GiveWayOptions,
  type System,
} from '../toolkit/index.js'

/** How far `visibleFollowing()` aims. */
export interface VisibleFollowingOptions extends GiveWayOptions {
  /** Metres along the route, from 0.05 to 1000, but never more than the agent sees. 5 by default, as in the paper. */
  lookAhead?: number
}

type Options = Required<VisibleFollowingOptions>

/** Metres along the route from the reference point to the attraction point, when nothing is in the way (A.2.2). */
export const LOOK_AHEAD = 5

/** The topology paper's way of following: `following: 'visible'`, the default. */
export function visibleFollowing(options: VisibleFollowingOptions = {}): System {
  return defineSystem({
    name: 'visible',
    skipsSleepers: true,
    serves: ['following', 'visible'],
    ...FOLLOWING,
    parallel: true,
    options: readOptions('visibleFollowing', options, {
      lookAhead: [LOOK_AHEAD, 0.05, 1000],
      ...GIVE_WAY_RULES,
    }),
    run,
  })
}

function run(crowd: CrowdView, agents: Int32Array, options: Options): void {
  followWith(crowd, followStraightLegs(crowd, agents, options.lookAhead), aim, options)
}

function aim({ components: { Progress } }: CrowdView, eid: number, { lookAhead }: Options): void {
  Progress.attraction[eid] = Progress.reference[eid] + lookAhead
}
