/**
 * MIRAN (framework paper, III.C): of the points of its route that it sees, the agent heads for the one that buys the
 * most route for the least cost, so it cuts a corner only over ground that it does not mind.
 */
import {
  Attraction,
  costOfLine,
  cutAtWall,
  defineSystem,
  findPointOnRoute,
  FOLLOWING,
  followWith,
  GIVE_WAY_RULES,
  keepInSight,
  norm,
  readOptions,
  sightRange,
  type CrowdView,
  type GiveWayOptions,
  type System,
} from '../toolkit/index.js'
import { LOOK_AHEAD } from './visible.js'

/** What `miran` can be told. */
export interface MiranOptions extends GiveWayOptions {
  /**
   * The paper's σ: the metres of route that one shortcut may skip, from 0.05 to 100. Less keeps closer to the route.
   * 5 by default. Up to 5 it is cut to the range of sight; with more, the agent looks for walls beyond that range itself.
   */
  shortcut?: number
  /**
   * The paper's d: the metres of route between candidates, from 0.05 to 100. Less notices smaller regions, and costs
   * more. 0.5 by default: about a stride, and as near as a walker can aim without swinging about its route.
   */
  samplingDistance?: number
}

type Options = Required<MiranOptions>

/** A further candidate wins unless it is dearer by this factor. On a straight they are equal but for rounding. */
const TIE = 1.001

/** `following: 'miran'`: cuts corners as the agent's `terrain` costs allow. */
export function miran(options: MiranOptions = {}): System {
  return defineSystem({
    name: 'miran',
    skipsSleepers: true,
    serves: ['following', 'miran'],
    ...FOLLOWING,
    parallel: true,
    options: readOptions('miran', options, {
      shortcut: [LOOK_AHEAD, 0.05, 100],
      samplingDistance: [0.5, 0.05, 100],
      ...GIVE_WAY_RULES,
    }),
    run,
  })
}

const candidate = new Attraction()

function run(crowd: CrowdView, agents: Int32Array, options: Options): void {
  followWith(crowd, agents, aim, options)
}

function aim(crowd: CrowdView, eid: number, { shortcut, samplingDistance }: Options): boolean {
  const { Progress } = crowd.components
  const reference = Progress.reference[eid]
  const range = sightRange(crowd, eid)
  const looksBeyond = shortcut > LOOK_AHEAD
  Progress.attraction[eid] = reference + (looksBeyond ? shortcut : Math.min(shortcut, range))
  const seesRoute = keepInSight(crowd, eid, candidate)
  const furthest = Progress.attraction[eid]
  // Where every candidate is barred the nearest stands, since it leads back to the route soonest.
  Progress.attraction[eid] = reference + Math.min(samplingDistance, shortcut)
  if (!seesRoute) return looksBeyond

  let least = Infinity
  for (let distance = reference; distance < furthest;) {
    distance = Math.min(distance + samplingDistance, furthest)
    findPointOnRoute(crowd, eid, distance, candidate)
    if (norm(candidate.x, candidate.y) > range && cutAtWall(crowd, eid, candidate)) break
    const price = costOfLine(crowd, eid, candidate) / (distance - reference)
    if (price === Infinity || price > least * TIE) continue
    least = Math.min(least, price)
    Progress.attraction[eid] = distance
  }
  return looksBeyond
}
