/** The agents near an agent: writing a user's spatial index, and searching whichever index the pipeline has. */
import { SIGHT_RANGE } from '../../../environment/queries/visibility.js'
import { expectAgent } from '../../../schedule/expect.js'
import { fillList } from '../../../schedule/run.js'
import type { Crowd, CrowdView } from '../../../schedule/types.js'
import { writeList } from '../../../schedule/view.js'
import { NONE, withRoom } from '../../../storage/columns.js'
import { IdList, Marks } from '../../../storage/scratch.js'
import { touchRange } from '../agents.js'
import { findGridRuns, findTreeRuns, GRID, KIND, LISTS, type RunFinder } from './index-layout.js'
import { heeds } from './teams.js'

/** What a spatial index declares. */
export const INDEXING = { reads: ['Agent', 'Position', 'Body'], writes: ['SpatialIndex'] } as const

/** Metres within which a spatial index must list everyone for the agent, so that no later search misses anyone. */
export const nearbyRange = (crowd: CrowdView, eid: number): number =>
  Math.max(SIGHT_RANGE, crowd.searchRange) + 2 * touchRange(crowd, eid)

/**
 * For a spatial index: lists the entity ids that may be near an agent, in any order. Repeats, the agent itself and
 * those who are too far do no harm. Only in a parallel system can it return false, which means what it does of `reserve`.
 */
export function writeNearby(crowd: CrowdView, eid: number, ids: ArrayLike<number>): boolean {
  const { layout, nearby } = crowd.components.SpatialIndex
  expectAgent(crowd, eid, 'writeNearby')
  for (let i = 0; i < ids.length; i++) expectAgent(crowd, ids[i], 'writeNearby: ids')
  allowOtherIndexes()
  layout[KIND] = LISTS
  if (!mayGrowLists(crowd)) return writeList(crowd, nearby, eid, ids)
  // An index that was run again for only a few agents might well build its tree of only those.
  fillList(crowd, nearby, eid, ids)
  return true
}

/** A worker's view has no such flag. */
const mayGrowLists = (crowd: CrowdView): crowd is Crowd => (crowd as Crowd).isSharing === false

/** What a system that calls `findNearby` and `setSearchHint` declares. */
export const SEARCHING = {
  reads: ['SpatialIndex', 'Agent', 'Position', 'Place', 'Crossing', 'Body'],
  writes: ['SpatialIndex'],
} as const

/** A search round one agent, and its answer. Keep one, and set it for each agent. */
export class NearbySearch {
  /** Metres within which it finds those ahead. A user's index knows of nobody beyond `nearbyRange`. */
  range = NaN
  /** The direction that is ahead, of any length. With zero, everyone is ahead. */
  aheadX = 0
  aheadY = 0
  /** Metres within which it finds those behind too. */
  rangeBehind = 0
  /** Whether it also finds those whom the agent's `avoidanceMask` leaves out. */
  findsIgnored = false
  /** The answer: how many, their entity ids, and the squares of the distances to their centres. */
  count = 0
  ids: Int32Array = new Int32Array(64)
  squared: Float64Array = new Float64Array(64)
}

let searchOther: typeof findNearby | undefined

/** For whatever builds another index than the grid, or shares steps with threads. A game with neither downloads no search of one. */
export function allowOtherIndexes(): void {
  searchOther ??= (crowd, eid, search) =>
    crowd.components.SpatialIndex.layout[KIND] === LISTS
      ? searchList(crowd, eid, search)
      : searchRuns(crowd, eid, search, findTreeRuns)
}

/** Finds the other agents near one, nearest first and then in order of creation. It heeds neither walls nor floors. */
export function findNearby(crowd: CrowdView, eid: number, search: NearbySearch): void {
  search.count = 0
  if (crowd.components.SpatialIndex.layout[KIND] === GRID) searchRuns(crowd, eid, search, findGridRuns)
  else searchOther?.(crowd, eid, search)
  if (!search.findsIgnored) dropIgnored(crowd, eid, search)
  sortByDistance(crowd, search)
}

function dropIgnored(crowd: CrowdView, eid: number, search: NearbySearch): void {
  const { ids, squared, count } = search
  search.count = 0
  for (let i = 0; i < count; i++) {
    if (!heeds(crowd, eid, ids[i])) continue
    ids[search.count] = ids[i]
    squared[search.count++] = squared[i]
  }
}

/** Metres within which the agent's last search found enough, or 0. A restored crowd forgets it, so it may only save time. */
export function searchHint(crowd: CrowdView, eid: number): number {
  const { SpatialIndex } = crowd.components
  return SpatialIndex.lastRange[eid]
}

/** Sets what `searchHint` returns. `grid()` fits its cells to these. */
export function setSearchHint(crowd: CrowdView, eid: number, range: number): void {
  const { SpatialIndex } = crowd.components
  SpatialIndex.lastRange[eid] = range
}

function makeRoom(search: NearbySearch, count: number): void {
  if (count <= search.ids.length) return
  search.ids = withRoom(search.ids, count)
  search.squared = withRoom(search.squared, search.ids.length)
}

/** Adds an agent at an offset to the answer, if it is within range. */
function consider(search: NearbySearch, other: number, x: number, y: number): void {
  const { range, rangeBehind, aheadX, aheadY, count } = search
  const squared = x * x + y * y
  search.ids[count] = other
  search.squared[count] = squared
  // A branch here could not be predicted.
  search.count +=
    (+(squared <= range * range) & +(x * aheadX + y * aheadY >= 0)) | +(squared < rangeBehind * rangeBehind)
}

const listed = new Marks()

function searchList({ components }: CrowdView, eid: number, search: NearbySearch): void {
  const { SpatialIndex, Agent, Position, Place, Crossing } = components
  const { values, start, count } = SpatialIndex.nearby
  makeRoom(search, count[eid])
  listed.clear(Agent.serial.length)
  listed.add(eid)
  for (let at = start[eid], end = at + count[eid]; at < end; at++) {
    const other = values[at]
    const isOnFoot = Agent.serial[other] > 0 && Place.cell[other] !== NONE && Crossing.link[other] === NONE
    if (listed.has(other) || !isOnFoot) continue
    listed.add(other)
    consider(search, other, Position.x[other] - Position.x[eid], Position.y[other] - Position.y[eid])
  }
}

/** Metres by which the box that is searched is made wider, so that rounding loses nobody at its edge. */
const ROUNDING = 1e-6
/** Metres. No box is wider, so that an endless range still gives whole numbers of cells. */
const WHOLE_MAP = 1e6

const runs = new IdList()
const box = { minX: NaN, minY: NaN, maxX: NaN, maxY: NaN }

function searchRuns(
  { components: { SpatialIndex, Position } }: CrowdView,
  eid: number,
  search: NearbySearch,
  findRuns: RunFinder,
): void {
  const { eid: indexed, x: xs, y: ys } = SpatialIndex
  const x = Position.x[eid]
  const y = Position.y[eid]
  const reach = Math.min(Math.max(search.range, search.rangeBehind), WHOLE_MAP) + ROUNDING
  box.minX = x - reach
  box.maxX = x + reach
  box.minY = y - reach
  box.maxY = y + reach
  runs.count = 0
  findRuns(SpatialIndex, box, runs)
  for (let run = 0; run < runs.count; run += 2) {
    const end = runs.ids[run + 1]
    makeRoom(search, search.count + end - runs.ids[run])
    for (let place = runs.ids[run]; place < end; place++)
      if (indexed[place] !== eid) consider(search, indexed[place], xs[place] - x, ys[place] - y)
  }
}

/** Shell's sort: by insertion for the usual few, and still quick for a thousand on one spot. */
function sortByDistance({ components: { Agent } }: CrowdView, { ids, squared, count }: NearbySearch): void {
  const { serial } = Agent
  for (let gap = (count >> 3) | 1; gap > 0; gap = gap === 1 ? 0 : (gap / 3) | 1) {
    for (let i = gap; i < count; i++) {
      const distance = squared[i]
      const id = ids[i]
      let k = i
      for (; k >= gap; k -= gap) {
        const other = squared[k - gap]
        if (other < distance || (other === distance && serial[ids[k - gap]] < serial[id])) break
        squared[k] = other
        ids[k] = ids[k - gap]
      }
      squared[k] = distance
      ids[k] = id
    }
  }
}
