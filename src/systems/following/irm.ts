/**
 * The Indicative Route Method (framework paper, III.C): the agent heads for where its route leaves the largest empty
 * disc round it, so it cuts corners in the open and keeps to the route where it is tight.
 */
import {
  defineSystem,
  findEmptyDisc,
  FOLLOWING,
  followWith,
  GIVE_WAY_RULES,
  readOptions,
  relaxationTimeOf,
  RouteLeg,
  wallsInSight,
  type CrowdView,
  type GiveWayOptions,
  type System,
} from '../toolkit/index.js'
import { LOOK_AHEAD } from './visible.js'

/** How far `irm()` aims. */
export interface IrmOptions extends GiveWayOptions {
  /** The most metres along the route, from 0.05 to 1000, but never more than the agent sees. 5 by default. */
  lookAhead?: number
  /** The least travel, in relaxation times, from 0 to 100. 1 by default: an agent who aims nearer swings about its route. */
  leastLead?: number
}

type Options = Required<IrmOptions>

/** `following: 'irm'`: keeps closer to the route than the default does, the more so the narrower the way. */
export function irm(options: IrmOptions = {}): System {
  return defineSystem({
    name: 'irm',
    skipsSleepers: true,
    serves: ['following', 'irm'],
    ...FOLLOWING,
    parallel: true,
    options: readOptions('irm', options, {
      lookAhead: [LOOK_AHEAD, 0.05, 1000],
      leastLead: [1, 0, 100],
      ...GIVE_WAY_RULES,
    }),
    run,
  })
}

const disc = { x: NaN, y: NaN, radius: NaN }
const leg = new RouteLeg()

function run(crowd: CrowdView, agents: Int32Array, options: Options): void {
  followWith(crowd, agents, aim, options)
}

function aim(crowd: CrowdView, eid: number, { lookAhead, leastLead }: Options): void {
  const { Progress, Body } = crowd.components
  const reference = Progress.reference[eid]
  Progress.attraction[eid] = reference + lookAhead
  if (wallsInSight(crowd, eid) === 0) return
  findEmptyDisc(crowd, eid, disc)
  for (leg.open(crowd, eid, reference + lookAhead); leg.next(crowd, eid);) if (cutAtRim()) break
  const seconds = Math.max(leastLead * relaxationTimeOf(crowd), crowd.decisionInterval)
  const lead = Math.max(Body.radius[eid], Math.min(Body.speed[eid] * seconds, lookAhead))
  Progress.attraction[eid] = Math.max(leg.to, reference + lead)
}

/** Ends the leg where it leaves the disc, or where it comes nearest if it misses. Returns whether that cut it short. */
function cutAtRim(): boolean {
  const x = disc.x - leg.x
  const y = disc.y - leg.y
  const nearest = x * leg.dx + y * leg.dy
  const halfChordSquared = disc.radius * disc.radius - (x * x + y * y - nearest * nearest)
  const leaves = leg.from + Math.max(0, nearest + Math.sqrt(Math.max(0, halfChordSquared)))
  if (leaves >= leg.to) return false
  leg.to = leaves
  return true
}
