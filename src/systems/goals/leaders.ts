/** Keeps each follower's goal on its leader. */
import {
  aimAt,
  AIMING,
  askedGoal,
  defineSystem,
  hasLeader,
  locateLeader,
  norm,
  readOptions,
  SAME_FLOOR,
  type Crowd,
  type System,
} from '../toolkit/index.js'

/** How far a leader moves before its follower plans again: the sum of these two. A change of floor always counts. */
export interface LeadersOptions {
  /** Metres, from 0 to 1000. 0.25 by default. */
  slack?: number
  /** A share of the distance between them, from 0 to 1. 0.1 by default. */
  slackShare?: number
}

/** The `leaders` slot, which `follow` needs. */
export function leaders(options: LeadersOptions = {}): System {
  return defineSystem({
    name: 'leaders',
    ...AIMING,
    reads: [...AIMING.reads, 'Follow'],
    offMesh: true,
    options: readOptions('leaders', options, { slack: [0.25, 0, 1000], slackShare: [0.1, 0, 1] }),
    run,
  })
}

const started = new WeakMap<Crowd, typeof trackAll>()

/** The slot does nothing until `follow` or `restore` calls this. A game that uses neither then downloads none of it. */
export function startLeaders(crowd: Crowd): void {
  started.set(crowd, trackAll)
}

const run: typeof trackAll = (crowd, agents, options) => started.get(crowd)?.(crowd, agents, options)

function trackAll(crowd: Crowd, agents: Int32Array, options: Required<LeadersOptions>): void {
  const { Follow, Goal } = crowd.components
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (hasLeader(crowd, eid) && (Goal.active[eid] || !Follow.keepsPace[eid])) track(crowd, eid, options)
  }
}

function track(crowd: Crowd, eid: number, { slack, slackShare }: Required<LeadersOptions>): void {
  const { Position } = crowd.components
  const goal = locateLeader(crowd, eid)
  const [x, y, z = NaN] = goal
  const [askedX, askedY, askedZ = NaN] = askedGoal(crowd, eid)
  const gap = norm(x - Position.x[eid], y - Position.y[eid])
  // Without a z, a point is on the lowest floor.
  const climbed = Number.isNaN(z) === Number.isNaN(askedZ) ? Math.abs(z - askedZ) : Infinity
  if (norm(x - askedX, y - askedY) > slack + slackShare * gap || climbed >= SAME_FLOOR)
    aimAt(crowd, eid, [goal])
}
