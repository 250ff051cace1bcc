/** The agents near an agent: writing a user's spatial index, and searching whichever index the pipeline has. */
import { SIGHT_RANGE } from '../../../environment/queries/visibility.js'
import * as Query from '../../../kernels/gather-layout.js'
import { Gatherer } from '../../../kernels/gather.js'
import { expectAgent } from '../../../schedule/expect.js'
import { fillList } from '../../../schedule/run.js'
import type { Crowd, CrowdView } from '../../../schedule/types.js'
import { writeList } from '../../../schedule/view.js'
import { NONE, withRoom } from '../../../storage/columns.js'
import { Marks } from '../../../storage/scratch.js'
import { touchRange } from '../agents.js'
import { COUNT, findRuns, KIND, LISTS, STAMP } from './index-layout.js'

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
  /** The answer: how many, their entity ids, and the squares of the distances to their centres. */
  count = 0
  ids: Int32Array = new Int32Array(64)
  squared: Float64Array = new Float64Array(64)
}

/** Finds the other agents near one, nearest first and then in order of creation. It heeds neither walls nor floors. */
export function findNearby(crowd: CrowdView, eid: number, search: NearbySearch): void {
  if (crowd.components.SpatialIndex.layout[KIND] === LISTS) searchList(crowd, eid, search)
  else searchRuns(crowd, eid, search)
  sortByDistance(crowd, search)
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

const listed = new Marks()

function searchList({ components }: CrowdView, eid: number, search: NearbySearch): void {
  const { SpatialIndex, Agent, Position, Place, Crossing } = components
  const { values, start, count } = SpatialIndex.nearby
  const { range, rangeBehind, aheadX, aheadY } = search
  makeRoom(search, count[eid])
  search.count = 0
  listed.clear(Agent.serial.length)
  listed.add(eid)
  for (let at = start[eid], end = at + count[eid]; at < end; at++) {
    const other = values[at]
    const isOnFoot = Agent.serial[other] > 0 && Place.cell[other] !== NONE && Crossing.link[other] === NONE
    if (listed.has(other) || !isOnFoot) continue
    listed.add(other)
    const x = Position.x[other] - Position.x[eid]
    const y = Position.y[other] - Position.y[eid]
    const squared = x * x + y * y
    const isAhead = squared <= range * range && x * aheadX + y * aheadY >= 0
    if (!isAhead && squared >= rangeBehind * rangeBehind) continue
    search.ids[search.count] = other
    search.squared[search.count++] = squared
  }
}

/** Metres by which the box that is searched is made wider, so that rounding loses nobody at its edge. */
const ROUNDING = 1e-6
/** Metres. No box is wider, so that an endless range still gives whole numbers of cells. */
const WHOLE_MAP = 1e6

const gatherer = new Gatherer()
let loadedStamp = 0
const box = { minX: NaN, minY: NaN, maxX: NaN, maxY: NaN }

function searchRuns(
  { components: { SpatialIndex, Position } }: CrowdView,
  eid: number,
  search: NearbySearch,
): void {
  const { layout } = SpatialIndex
  if (loadedStamp !== layout[STAMP]) gatherer.load(SpatialIndex.x, SpatialIndex.y, layout[COUNT])
  loadedStamp = layout[STAMP]
  const { query, places, squared } = gatherer
  query[Query.X] = Position.x[eid]
  query[Query.Y] = Position.y[eid]
  query[Query.GAZE_X] = search.aheadX
  query[Query.GAZE_Y] = search.aheadY
  query[Query.LIMIT] = search.range * search.range
  query[Query.TOUCH_LIMIT] = search.rangeBehind * search.rangeBehind
  fitBox(query, search)
  findRuns(SpatialIndex, box, gatherer.runs)
  const gathered = gatherer.gather()
  makeRoom(search, gathered)
  const { ids, squared: distances } = search
  const { eid: indexed } = SpatialIndex
  let count = 0
  for (let i = 0; i < gathered; i++) {
    const other = indexed[places[i]]
    if (other === eid) continue
    ids[count] = other
    distances[count++] = squared[i]
  }
  search.count = count
}

/** The half-disc reaches a full radius ahead, and behind only as far as the ends of its diameter. */
function fitBox(query: Float64Array, { range, rangeBehind, aheadX, aheadY }: NearbySearch): void {
  const full = Math.min(Math.max(range, rangeBehind), WHOLE_MAP) + ROUNDING
  const scale = full / Math.sqrt(aheadX * aheadX + aheadY * aheadY)
  const backX =
    scale < Infinity ? Math.min(full, Math.max(rangeBehind, Math.abs(aheadY) * scale) + ROUNDING) : full
  const backY =
    scale < Infinity ? Math.min(full, Math.max(rangeBehind, Math.abs(aheadX) * scale) + ROUNDING) : full
  box.minX = query[Query.X] - (aheadX > 0 ? backX : full)
  box.maxX = query[Query.X] + (aheadX < 0 ? backX : full)
  box.minY = query[Query.Y] - (aheadY > 0 ? backY : full)
  box.maxY = query[Query.Y] + (aheadY < 0 ? backY : full)
}

/** The SIMD kernel leaves little for this to do but break ties. */
function sortByDistance({ components: { Agent } }: CrowdView, { ids, squared, count }: NearbySearch): void {
  const { serial } = Agent
  for (let i = 1; i < count; i++) {
    const distance = squared[i]
    if (squared[i - 1] < distance) continue
    const id = ids[i]
    let k = i
    for (; k > 0; k--) {
      const other = squared[k - 1]
      if (other < distance || (other === distance && serial[ids[k - 1]] < serial[id])) break
      squared[k] = other
      ids[k] = ids[k - 1]
    }
    squared[k] = distance
    ids[k] = id
  }
}
