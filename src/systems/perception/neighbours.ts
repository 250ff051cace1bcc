/**
 * Substep 3: all agents that touch this one, and the ten nearest that it sees in the half-plane ahead.
 * Reads `SpatialIndex`, `Sight` and `Gaze`; writes `Neighbours`.
 */
import { Disc } from '../../environment/mesh.js'
import {
  LEFT_X,
  LEFT_Y,
  PIECE_WIDTH,
  RIGHT_X,
  RIGHT_Y,
  SIGHT_RANGE,
} from '../../environment/queries/visibility.js'
import { canWalk } from '../../environment/queries/walk.js'
import { Gatherer } from '../../kernels/gather.js'
import { defineSystem } from '../../schedule/system.js'
import { reserve } from '../../schedule/view.js'
import { loadBody } from '../toolkit/body.js'
import { Heading, type CrowdView, type System } from '../toolkit/index.js'
import { COUNT, findRuns, LARGEST_RADIUS, STAMP } from '../toolkit/perception/index-layout.js'
import * as Query from '../../kernels/gather-layout.js'

/** The paper's number of neighbours in sight. */
export const MOST_SEEN = 10
/** A search starts this much wider than the last one needed, so that it seldom has to be repeated. */
const RANGE_MARGIN = 1.1
/** Metres by which the box that is searched is made wider, so that rounding loses nobody at its edge. */
const ROUNDING = 1e-6

interface Options {
  /** Metres between two bodies within which they count as touching. */
  personalSpace: number
}

export const neighbours = (options: Options = { personalSpace: 0 }): System =>
  defineSystem({
    options,
    name: 'neighbours',
    reads: ['SpatialIndex', 'Sight', 'Position', 'Gaze', 'Body'],
    writes: ['Neighbours'],
    parallel: true,
    run,
  })

const search = new Disc()
/** Zero for an agent that stands, and so looks all round. */
const gaze = new Heading()
const gatherer = new Gatherer()
let loadedStamp = 0
const box = { minX: NaN, minY: NaN, maxX: NaN, maxY: NaN }

class Found {
  /** How much of the gatherer's answer holds. */
  count = 0
  /** The agent's radius and personal space. */
  bulk = NaN
}
const found = new Found()

function run(crowd: CrowdView, agents: Int32Array, { personalSpace }: Options): void {
  const { Position, Body, Gaze, Goal, Neighbours, SpatialIndex } = crowd.components
  const { agents: list, lastRange } = Neighbours
  if (loadedStamp !== SpatialIndex.layout[STAMP])
    gatherer.load(SpatialIndex.x, SpatialIndex.y, SpatialIndex.layout[COUNT])
  loadedStamp = SpatialIndex.layout[STAMP]
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    found.bulk = Body.radius[eid] + personalSpace
    const touchRange = found.bulk + SpatialIndex.layout[LARGEST_RADIUS]
    const fullRange = Math.max(SIGHT_RANGE, 2 * touchRange)
    search.x = Position.x[eid]
    search.y = Position.y[eid]
    gaze.x = Gaze.x[eid] * Goal.active[eid]
    gaze.y = Gaze.y[eid] * Goal.active[eid]
    search.radius = Math.min(fullRange, Math.max(touchRange, lastRange[eid] * RANGE_MARGIN))
    lastRange[eid] = fullRange
    for (;;) {
      gather(crowd)
      sortByDistance(crowd)
      if (keepNeighbours(crowd, eid) || search.radius === fullRange) break
      search.radius = Math.min(fullRange, 2 * search.radius)
    }
    if (!reserve(crowd, list, eid, found.count)) continue
    list.count[eid] = found.count
    for (let k = 0, start = list.start[eid]; k < found.count; k++)
      list.values[start + k] = SpatialIndex.eid[gatherer.places[k]]
  }
}

/** Finds those in the search who are ahead, or near enough that they may touch. */
function gather({ components: { SpatialIndex } }: CrowdView): void {
  const { query } = gatherer
  const { radius } = search
  const touchRange = found.bulk + SpatialIndex.layout[LARGEST_RADIUS]
  query[Query.X] = search.x
  query[Query.Y] = search.y
  query[Query.GAZE_X] = gaze.x
  query[Query.GAZE_Y] = gaze.y
  query[Query.LIMIT] = radius * radius
  query[Query.TOUCH_LIMIT] = touchRange * touchRange

  // The half-disc reaches a full radius ahead, and behind only as far as the ends of its diameter.
  const scale = radius / Math.sqrt(gaze.x * gaze.x + gaze.y * gaze.y)
  const backX = scale < Infinity ? Math.max(touchRange, Math.abs(gaze.y) * scale) + ROUNDING : radius
  const backY = scale < Infinity ? Math.max(touchRange, Math.abs(gaze.x) * scale) + ROUNDING : radius
  box.minX = search.x - (gaze.x > 0 ? backX : radius + ROUNDING)
  box.maxX = search.x + (gaze.x < 0 ? backX : radius + ROUNDING)
  box.minY = search.y - (gaze.y > 0 ? backY : radius + ROUNDING)
  box.maxY = search.y + (gaze.y < 0 ? backY : radius + ROUNDING)
  findRuns(SpatialIndex, box, gatherer.runs)
  found.count = gatherer.gather()
}

/** The SIMD kernel leaves little for this to do but break ties. */
function sortByDistance({ components: { SpatialIndex, Agent } }: CrowdView): void {
  const { places, squared } = gatherer
  const { count } = found
  const { eid } = SpatialIndex
  const { serial } = Agent
  for (let i = 1; i < count; i++) {
    const place = places[i]
    const distance = squared[i]
    if (squared[i - 1] < distance) continue
    let k = i
    for (; k > 0; k--) {
      const other = squared[k - 1]
      if (other < distance || (other === distance && serial[eid[places[k - 1]]] < serial[eid[place]])) break
      squared[k] = other
      places[k] = places[k - 1]
    }
    squared[k] = distance
    places[k] = place
  }
}

/** Drops all but the neighbours, and gives whether enough were seen. */
function keepNeighbours(crowd: CrowdView, eid: number): boolean {
  const { SpatialIndex, Body, Sight, Neighbours } = crowd.components
  const { places, squared } = gatherer
  const { count } = found
  const touchRange = found.bulk + SpatialIndex.layout[LARGEST_RADIUS]
  const seesWalls = Sight.walls.count[eid] > 0
  const { isLayered } = crowd.mesh
  let kept = 0
  let seen = 0
  for (let i = 0; i < count; i++) {
    const place = places[i]
    let touches = false
    if (squared[i] < touchRange * touchRange) {
      if (SpatialIndex.eid[place] === eid) continue
      const reach = found.bulk + Body.radius[SpatialIndex.eid[place]]
      touches = squared[i] < reach * reach
      const ahead = (SpatialIndex.x[place] - search.x) * gaze.x + (SpatialIndex.y[place] - search.y) * gaze.y
      if (!touches && ahead < 0) continue
    }
    if (isLayered && (touches || seen < MOST_SEEN) && isOnOtherFloor(crowd, eid, place)) continue
    if (!touches) {
      if (seen === MOST_SEEN || (seesWalls && isHidden(crowd, eid, place))) continue
      if (++seen === MOST_SEEN) Neighbours.lastRange[eid] = Math.sqrt(squared[i])
    }
    places[kept++] = place
  }
  found.count = kept
  return seen === MOST_SEEN
}

function isHidden({ components: { SpatialIndex, Sight } }: CrowdView, eid: number, place: number): boolean {
  const x = SpatialIndex.x[place] - search.x
  const y = SpatialIndex.y[place] - search.y
  const { values, start, count } = Sight.walls
  for (let at = start[eid], end = at + count[eid] * PIECE_WIDTH; at < end; at += PIECE_WIDTH) {
    // Twice the areas of the triangles that the eye makes with the other agent and the wall's ends.
    const fromRight = values[at + RIGHT_X] * y - values[at + RIGHT_Y] * x
    const toLeft = x * values[at + LEFT_Y] - y * values[at + LEFT_X]
    const toWall = values[at + RIGHT_X] * values[at + LEFT_Y] - values[at + RIGHT_Y] * values[at + LEFT_X]
    if (fromRight + toLeft > toWall && fromRight >= 0 && toLeft >= 0) return true
  }
  return false
}

const own = new Disc()
const other = new Disc()

/** Agents on different layers meet only if the line between them leads through a connection. */
function isOnOtherFloor(crowd: CrowdView, eid: number, place: number): boolean {
  const { cells } = crowd.mesh
  loadBody(crowd, eid, own)
  loadBody(crowd, crowd.components.SpatialIndex.eid[place], other)
  return cells.layer[own.cell] !== cells.layer[other.cell] && !canWalk(cells, own, other)
}
