/** Substep 3: all agents that touch this one, and the nearest that it sees in the half-plane ahead. */
import {
  defineSystem,
  findNearby,
  isBehindWall,
  isDeciding,
  isOnOtherFloor,
  listNearest,
  NearbySearch,
  readOptions,
  reserve,
  searchHint,
  SEARCHING,
  setSearchHint,
  sightRange,
  storeOf,
  wallsInSight,
  type CrowdView,
  type NearestRule,
  type System,
} from '../toolkit/index.js'
import { addLarge, LargeBodies, sortOutLarge } from './large-bodies.js'

/** Whom `neighbours()` lists. */
export interface NeighboursOptions {
  /** How many of those in sight, a whole number from 0 to 1000. 10 by default, as in the paper. Those who touch are extra. */
  count?: number
  /** Metres that it looks, from 0 to 1000. By default, and at most, as far as the agent sees walls. */
  range?: number
  /** Metres between two bodies within which they count as touching, from 0 to 100. 0 by default. */
  personalSpace?: number
}

type Options = Required<NeighboursOptions>

/** The paper's number of neighbours in sight. */
export const MOST_SEEN = 10
/** A search starts this much wider than the last one needed, so that it seldom has to be repeated. */
const RANGE_MARGIN = 1.1
/** Metres further that it looks behind, so that rounding loses nobody who touches. */
const ROUNDING = 1e-9

/** The `neighbours` slot. Whatever the range, it looks twice as far as bodies can touch. Between turns, it lists only those who do. */
export function neighbours(given: NeighboursOptions = {}): System {
  const options = readOptions('neighbours', given, {
    count: [MOST_SEEN, 0, 1000, 'whole'],
    range: [1000, 0, 1000],
    personalSpace: [0, 0, 100],
  })
  return defineSystem({
    name: 'neighbours',
    skipsSleepers: true,
    reads: [...SEARCHING.reads, 'Sight', 'Gaze', 'Goal'],
    writes: [...SEARCHING.writes, 'Neighbours', LargeBodies],
    parallel: true,
    searchRange: 2 * options.personalSpace,
    options,
    prepare: sortOutLarge,
    run,
  })
}

const search = new NearbySearch()

function run(crowd: CrowdView, agents: Int32Array, { count, range, personalSpace }: Options): void {
  const rule = { count, range, personalSpace, largestRadius: storeOf(crowd, LargeBodies).usualRadius[0] }
  const { avoidanceMask } = crowd.components.Body
  const touchOnly = { ...rule, count: 0 }
  for (const eid of listNearest(crowd, agents, rule))
    searchPlainly(crowd, eid, isDeciding(crowd, eid) && avoidanceMask[eid] !== 0 ? rule : touchOnly)
  addLarge(crowd, agents, rule)
}

/** The plain twin of `listNearest`, which works for every agent and every index. */
function searchPlainly(crowd: CrowdView, eid: number, rule: NearestRule): void {
  const { Body, Gaze, Goal, Neighbours } = crowd.components
  const list = Neighbours.agents
  // Once the list is full, a long search would only have to be made again.
  if (!reserve(crowd, list, eid, 1)) return
  const touching = Body.radius[eid] + rule.largestRadius + rule.personalSpace
  const fullRange = Math.max(Math.min(rule.range, sightRange(crowd, eid)), 2 * touching)
  const hint = rule.count > 0 ? searchHint(crowd, eid) * RANGE_MARGIN : 0
  // An agent that stands looks all round.
  search.aheadX = Gaze.x[eid] * Goal.active[eid]
  search.aheadY = Gaze.y[eid] * Goal.active[eid]
  search.rangeBehind = touching + ROUNDING
  search.range = Math.min(fullRange, Math.max(search.rangeBehind, hint))
  if (rule.count > 0) setSearchHint(crowd, eid, fullRange)
  for (;;) {
    findNearby(crowd, eid, search)
    if (keepNeighbours(crowd, eid, rule) || search.range === fullRange) break
    search.range = Math.min(fullRange, 2 * search.range)
  }
  if (!reserve(crowd, list, eid, search.count)) return
  const { ids, count } = search
  const { values } = list
  list.count[eid] = count
  for (let k = 0, start = list.start[eid]; k < count; k++) values[start + k] = ids[k]
}

/** Drops all but the neighbours from the search's answer, and returns whether enough were seen. */
function keepNeighbours(crowd: CrowdView, eid: number, rule: NearestRule): boolean {
  const { count: wanted, personalSpace, largestRadius } = rule
  const { Body, Position } = crowd.components
  const { ids, squared, count, rangeBehind, aheadX, aheadY } = search
  const seesWalls = wallsInSight(crowd, eid) > 0
  let kept = 0
  let seen = 0
  for (let i = 0; i < count; i++) {
    const other = ids[i]
    let touches = false
    if (squared[i] < rangeBehind * rangeBehind) {
      const reach = Body.radius[eid] + personalSpace + Body.radius[other]
      const ahead =
        (Position.x[other] - Position.x[eid]) * aheadX + (Position.y[other] - Position.y[eid]) * aheadY
      touches = squared[i] < reach * reach
      if (!touches && (ahead < 0 || seen === wanted)) continue
    } else if (seen === wanted) break
    if (Body.radius[other] > largestRadius || isOnOtherFloor(crowd, eid, other)) continue
    if (!touches) {
      if (seesWalls && isBehindWall(crowd, eid, other)) continue
      if (++seen === wanted) setSearchHint(crowd, eid, Math.sqrt(squared[i]))
    }
    ids[kept++] = other
  }
  search.count = kept
  return seen === wanted
}
