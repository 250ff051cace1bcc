/** The fast frame: copies the grid into a kernel's memory, where whole batches of agents find their neighbours. */
import * as Frame from '../../../kernels/nearest-layout.js'
import { nearestKernel, type NearestKernel } from '../../../kernels/nearest.js'
import { isDeciding } from '../../../schedule/turns.js'
import type { CrowdView } from '../../../schedule/types.js'
import { reserve } from '../../../schedule/view.js'
import { IdList } from '../../../storage/scratch.js'
import * as Index from './index-layout.js'
import { isOnOtherFloor } from './line-of-sight.js'
import { isBehindWall, sightRange, wallsInSight } from './walls.js'

/** Whom `listNearest` lists. */
export interface NearestRule {
  /** How many of those in sight, besides all who touch. An agent who is not `isDeciding` sees none. */
  count: number
  /** Metres that it looks at most, unless bodies can touch at over half of that. */
  range: number
  /** Metres between two bodies within which they count as touching. */
  personalSpace: number
  /** Bodies of a greater radius are left out. */
  largestRadius: number
}

/** Where some may prove to be out of sight, the kernel is asked for so many more. */
const SPARE = 4

const unsettled = new IdList()
let loadedStamp = 0

/**
 * Writes `Neighbours` for as many of the agents as it quickly can, and returns the others, for `findNearby`. It needs
 * WebAssembly SIMD and a `grid()`, and leaves those in a crush and those whose nearest are out of sight.
 */
export function listNearest(crowd: CrowdView, agents: Int32Array, rule: NearestRule): Int32Array {
  const { layout } = crowd.components.SpatialIndex
  const cells = layout[Index.COLUMNS] * layout[Index.ROWS]
  const kernel = layout[Index.KIND] === Index.GRID && nearestKernel(layout[Index.COUNT], cells)
  if (!kernel) return agents
  if (loadedStamp !== layout[Index.STAMP] || kernel.numbers[Frame.LARGEST_RADIUS] !== rule.largestRadius)
    loadFrame(crowd, kernel, cells, rule.largestRadius)
  unsettled.count = 0
  for (let first = 0; first < agents.length; first += Frame.BATCH) {
    const batch = agents.subarray(first, first + Frame.BATCH)
    ask(crowd, batch, rule, kernel.numbers)
    kernel.findNearest(batch.length, 4 * kernel.capacity)
    takeAnswers(crowd, batch, rule, kernel)
  }
  return unsettled.view()
}

function loadFrame(
  { components: { SpatialIndex, Body, Agent } }: CrowdView,
  { numbers, wholes, singles, capacity }: NearestKernel,
  cells: number,
  largestRadius: number,
): void {
  const { layout, eid, x, y, cellStart } = SpatialIndex
  const { radius, avoidanceLayers } = Body
  const { serial } = Agent
  const startOf = (array: number): number => (Frame.FRAME >> 2) + array * capacity
  const roughX = startOf(Frame.ROUGH_X)
  const roughY = startOf(Frame.ROUGH_Y)
  const layers = startOf(Frame.LAYERS)
  loadedStamp = layout[Index.STAMP]
  numbers.set(layout.subarray(Index.ORIGIN_X, Index.ROWS + 1), Frame.ORIGIN_X)
  numbers[Frame.LARGEST_RADIUS] = largestRadius
  wholes.set(cellStart.subarray(0, cells + 1), startOf(Frame.CELL_STARTS))
  const count = layout[Index.COUNT] | 0
  for (let place = 0, at = startOf(Frame.BODIES) >> 1; place < count; place++, at += Frame.BODY_WIDTH) {
    const size = radius[eid[place]]
    singles[roughX + place] = size > largestRadius ? Infinity : x[place] - layout[Index.ORIGIN_X]
    singles[roughY + place] = y[place] - layout[Index.ORIGIN_Y]
    wholes[layers + place] = avoidanceLayers[eid[place]]
    numbers[at + Frame.BODY_X] = x[place]
    numbers[at + Frame.BODY_Y] = y[place]
    numbers[at + Frame.BODY_RADIUS] = size
    wholes[2 * (at + Frame.BODY_NAMES)] = eid[place]
    wholes[2 * (at + Frame.BODY_NAMES) + 1] = serial[eid[place]]
  }
}

function ask(crowd: CrowdView, batch: Int32Array, rule: NearestRule, numbers: Float64Array): void {
  const { components } = crowd
  const { x, y } = components.Position
  const { x: gazeX, y: gazeY } = components.Gaze
  const { radius, avoidanceMask } = components.Body
  const { active } = components.Goal
  const { lastRange } = components.SpatialIndex
  const { count, range, personalSpace, largestRadius } = rule
  for (let i = 0, at = Frame.QUESTIONS; i < batch.length; i++, at += Frame.QUESTION_WIDTH) {
    const eid = batch[i]
    const wanted = isDeciding(crowd, eid) && avoidanceMask[eid] !== 0 ? count : 0
    const touching = radius[eid] + largestRadius + personalSpace
    numbers[at + Frame.X] = x[eid]
    numbers[at + Frame.Y] = y[eid]
    numbers[at + Frame.AHEAD_X] = gazeX[eid] * active[eid]
    numbers[at + Frame.AHEAD_Y] = gazeY[eid] * active[eid]
    numbers[at + Frame.REACH] = radius[eid] + personalSpace
    numbers[at + Frame.FULL_RANGE] = Math.max(Math.min(range, sightRange(crowd, eid)), 2 * touching)
    numbers[at + Frame.HINT] = wanted > 0 ? lastRange[eid] : 0
    numbers[at + Frame.WANTED] = wanted > 0 && mayBeHidden(crowd, eid) ? wanted + SPARE : wanted
    numbers[at + Frame.SELF] = eid
    numbers[at + Frame.MASK] = avoidanceMask[eid]
  }
}

const mayBeHidden = (crowd: CrowdView, eid: number): boolean =>
  crowd.mesh.isLayered || wallsInSight(crowd, eid) > 0

function takeAnswers(
  crowd: CrowdView,
  batch: Int32Array,
  rule: NearestRule,
  { numbers, wholes }: NearestKernel,
): void {
  const { Neighbours, SpatialIndex } = crowd.components
  const list = Neighbours.agents
  const { values, start, count } = list
  for (let i = 0; i < batch.length; i++) {
    const eid = batch[i]
    const question = Frame.QUESTIONS + i * Frame.QUESTION_WIDTH
    const first = Frame.ANSWERS + i * Frame.ANSWER_WIDTH + 1
    const hint = numbers[question + Frame.HINT]
    let found = wholes[first - 1]
    if (found > 0 && mayBeHidden(crowd, eid)) {
      const needed = hint < numbers[question + Frame.FULL_RANGE] && isDeciding(crowd, eid) ? rule.count : 0
      found = dropHidden(crowd, eid, wholes, first, needed, rule.count)
    }
    if (found < 0) unsettled.push(eid)
    if (found < 0 || !reserve(crowd, list, eid, found)) continue
    count[eid] = found
    for (let k = 0, at = start[eid]; k < found; k++) values[at + k] = wholes[first + k] >> 1
    if (numbers[question + Frame.WANTED] > 0) SpatialIndex.lastRange[eid] = hint
  }
}

/**
 * Keeps those who touch, and at most so many of those in sight. Returns how many that is, or -1 if fewer than `least`
 * are in sight: the search then stopped short of some who are among the nearest.
 */
function dropHidden(
  crowd: CrowdView,
  eid: number,
  answers: Int32Array,
  first: number,
  least: number,
  most: number,
): number {
  let kept = 0
  let seen = 0
  for (let at = first, end = first + answers[first - 1]; at < end; at++) {
    const other = answers[at] >> 1
    const touches = answers[at] & 1
    if ((!touches && (seen === most || isBehindWall(crowd, eid, other))) || isOnOtherFloor(crowd, eid, other))
      continue
    answers[first + kept++] = answers[at]
    seen += 1 - touches
  }
  return seen < least ? -1 : kept
}
