/**
 * A* on the medial axis (A.2.1). Within a region the axis only climbs from each passage to the top, so a body that
 * fits two passages fits the way between them, and the search can step from passage to passage.
 *
 * Length along the axis is a poor cost in the open. Each label instead carries the end of a taut string:
 *
 *                 left +-----------  passage
 *     ... -- bend  <                 |
 *                right +-----------  |
 *
 * `bend` is the last corner that the string is known to touch, and `right` and `left` limit its view from there.
 */
import TinyQueue from 'tinyqueue'
import { FIT_TOLERANCE, type Disc, type Mesh } from '../environment/mesh.js'
import { cross, norm } from '../geometry/point.js'
import { NONE, withRoom } from '../storage/columns.js'
import { Marks, RecordList, type IdList } from '../storage/scratch.js'
import type { Constraints } from './constraints.js'

/** A label's fields. Points are relative to the goal. */
const ESTIMATE = 0
const EXIT = 1
const PARENT = 2
const LENGTH_TO_BEND = 3
const BEND_X = 4
const BEND_Y = 5
const RIGHT_X = 6
const RIGHT_Y = 7
const LEFT_X = 8
const LEFT_Y = 9
const TOLLS = 10
const DELAYS = 11
const LABEL_WIDTH = 12

/** Metres added to a route for crossing a region: in by one exit, or NONE at the start, and out by another. */
export type Toll = (entrance: number, exit: number) => number

export interface SearchQuery {
  start: Disc
  goal: Disc
  startRegion: number
  goalRegion: number
  constraints: Constraints
  /** Routes estimated to be longer are not looked for. */
  maxLength: number
  /** The exits of an earlier route to the same goal. The search ends on reaching the part that still holds. */
  earlier: Int32Array | undefined
  toll: Toll | undefined
  /** By exit: metres that count as length, against `maxLength` too. */
  delays: Float32Array | undefined
}

const labels = new RecordList(LABEL_WIDTH)
// Comparing by a difference would box it.
const open = new TinyQueue<number>([], (a, b) =>
  labels.values[a + ESTIMATE] < labels.values[b + ESTIMATE] ? -1 : 1,
)
const closed = new Marks()
const labelled = new Marks()
let bestEstimate = new Float64Array(0)

/** After a search that failed, the regions that it reached. */
export const reachedRegions = new Marks()

/** Fills `exits` with the way from the start's region to the goal's, if there is one. */
export function search(mesh: Mesh, query: SearchQuery, exits: IdList): boolean {
  const { passages, regions } = mesh
  exits.count = 0
  if (query.startRegion === query.goalRegion) return true
  labels.count = open.length = open.data.length = 0
  closed.clear(2 * passages.count)
  labelled.clear(2 * passages.count)
  bestEstimate = withRoom(bestEstimate, 2 * passages.count)
  reachedRegions.clear(regions.count)
  reachedRegions.add(query.startRegion)
  if (regions.firstExit[query.startRegion] === NONE) return false

  const tail = query.earlier && soundTail(mesh, query.earlier, query.goalRegion)
  offerExits(mesh, query, NONE, regions.firstExit[query.startRegion])
  while (open.length > 0) {
    const label = open.pop()!
    const exit = labels.values[label + EXIT] | 0
    if (closed.has(exit)) continue
    closed.add(exit)
    if (passages.region[exit ^ 1] === query.goalRegion) return traceBack(label, exits)
    if (tail?.includes(exit)) {
      traceBack(label, exits)
      for (const later of tail.subarray(tail.indexOf(exit) + 1)) exits.push(later)
      return true
    }
    reachedRegions.add(passages.region[exit ^ 1])
    offerExits(mesh, query, label, exit ^ 1)
  }
  return false
}

/** Offers each exit of a region, but for the way back when there is a parent. */
function offerExits(mesh: Mesh, query: SearchQuery, parent: number, first: number): void {
  const { nextExit, clearance } = mesh.passages
  const narrowest = query.start.radius - FIT_TOLERANCE
  let exit = first
  do {
    exit = nextExit[exit]
    if (exit === first && parent !== NONE) return
    if (clearance[exit >> 1] < narrowest || closed.has(exit) || query.constraints.forbids(mesh, exit))
      continue
    const label = labels.append()
    pullThrough(mesh, query, parent, exit, label)
    if (query.delays) delay(query.delays, parent, exit, label)
    const isTooLong = labels.values[label + ESTIMATE] > query.maxLength
    if (query.toll) charge(query.toll, parent, exit, label)
    const estimate = labels.values[label + ESTIMATE]
    if (isTooLong || (labelled.has(exit) && estimate >= bestEstimate[exit])) {
      labels.count--
      continue
    }
    labelled.add(exit)
    bestEstimate[exit] = estimate
    open.push(label)
  } while (exit !== first)
}

function delay(delays: Float32Array, parent: number, exit: number, label: number): void {
  const { values } = labels
  values[label + DELAYS] = delays[exit] + (parent === NONE ? 0 : values[parent + DELAYS])
  values[label + ESTIMATE] += values[label + DELAYS]
}

function charge(toll: Toll, parent: number, exit: number, label: number): void {
  const { values } = labels
  values[label + TOLLS] =
    parent === NONE ? toll(NONE, exit) : values[parent + TOLLS] + toll(values[parent + EXIT] | 0, exit)
  values[label + ESTIMATE] += values[label + TOLLS]
}

/** Writes the label of the parent's string, drawn on through an exit. */
function pullThrough(
  { passages }: Mesh,
  { start, goal }: SearchQuery,
  parent: number,
  exit: number,
  label: number,
): void {
  const { values } = labels
  const { x, y } = passages
  const inset = start.radius / (2 * passages.clearance[exit >> 1])
  const insetX = (x[exit ^ 1] - x[exit]) * inset
  const insetY = (y[exit ^ 1] - y[exit]) * inset
  const rightX = x[exit] + insetX - goal.x
  const rightY = y[exit] + insetY - goal.y
  const leftX = x[exit ^ 1] - insetX - goal.x
  const leftY = y[exit ^ 1] - insetY - goal.y
  values[label + EXIT] = exit
  values[label + PARENT] = parent
  values[label + RIGHT_X] = rightX
  values[label + RIGHT_Y] = rightY
  values[label + LEFT_X] = leftX
  values[label + LEFT_Y] = leftY
  values[label + LENGTH_TO_BEND] = parent === NONE ? 0 : values[parent + LENGTH_TO_BEND]
  values[label + BEND_X] = parent === NONE ? start.x - goal.x : values[parent + BEND_X]
  values[label + BEND_Y] = parent === NONE ? start.y - goal.y : values[parent + BEND_Y]
  if (parent !== NONE) narrowView(values, parent, label)

  // The rest runs to the goal or, if that lies on this side of the passage, to its mirror image.
  const goalBeyond = cross(rightX, rightY, insetX, insetY)
  const mirror = goalBeyond > 0 ? (2 * goalBeyond) / (insetX * insetX + insetY * insetY) : 0
  const targetX = insetY * mirror
  const targetY = -insetX * mirror
  let fromX = values[label + BEND_X]
  let fromY = values[label + BEND_Y]
  let estimate = values[label + LENGTH_TO_BEND]
  for (let limit = label + RIGHT_X, turn = -1; limit <= label + LEFT_X; limit += 2, turn += 2) {
    if (turn * cross(values[limit] - fromX, values[limit + 1] - fromY, targetX - fromX, targetY - fromY) <= 0)
      continue
    estimate += norm(values[limit] - fromX, values[limit + 1] - fromY)
    fromX = values[limit]
    fromY = values[limit + 1]
    const endX = turn < 0 ? rightX : leftX
    const endY = turn < 0 ? rightY : leftY
    if (turn * cross(endX - fromX, endY - fromY, targetX - fromX, targetY - fromY) > 0) {
      estimate += norm(endX - fromX, endY - fromY)
      fromX = endX
      fromY = endY
    }
    break
  }
  values[label + ESTIMATE] = estimate + norm(targetX - fromX, targetY - fromY)
}

/** Keeps the parent's limits where they are tighter. A passage wholly out of view bends the string round one. */
function narrowView(values: Float64Array, parent: number, label: number): void {
  const bendX = values[label + BEND_X]
  const bendY = values[label + BEND_Y]
  const oldRightX = values[parent + RIGHT_X] - bendX
  const oldRightY = values[parent + RIGHT_Y] - bendY
  const oldLeftX = values[parent + LEFT_X] - bendX
  const oldLeftY = values[parent + LEFT_Y] - bendY
  const rightX = values[label + RIGHT_X] - bendX
  const rightY = values[label + RIGHT_Y] - bendY
  const leftX = values[label + LEFT_X] - bendX
  const leftY = values[label + LEFT_Y] - bendY
  const hidesRight = cross(oldRightX, oldRightY, rightX, rightY) < 0
  const hidesLeft = cross(oldLeftX, oldLeftY, leftX, leftY) > 0
  const isOffLeft = hidesLeft && cross(oldLeftX, oldLeftY, rightX, rightY) > 0
  const isOffRight = hidesRight && cross(oldRightX, oldRightY, leftX, leftY) < 0
  if (isOffLeft || isOffRight) {
    const limit = parent + (isOffLeft ? LEFT_X : RIGHT_X)
    values[label + LENGTH_TO_BEND] += isOffLeft ? norm(oldLeftX, oldLeftY) : norm(oldRightX, oldRightY)
    values[label + BEND_X] = values[limit]
    values[label + BEND_Y] = values[limit + 1]
    return
  }
  if (hidesRight) {
    values[label + RIGHT_X] = values[parent + RIGHT_X]
    values[label + RIGHT_Y] = values[parent + RIGHT_Y]
  }
  if (hidesLeft) {
    values[label + LEFT_X] = values[parent + LEFT_X]
    values[label + LEFT_Y] = values[parent + LEFT_Y]
  }
}

function traceBack(last: number, exits: IdList): true {
  const { values } = labels
  for (let label = last; label !== NONE; label = values[label + PARENT] | 0)
    exits.push(values[label + EXIT] | 0)
  exits.view().reverse()
  return true
}

/** The last exits of a route, for as far back as each still leads into the region that the next one leaves. */
function soundTail({ passages }: Mesh, exits: Int32Array, goalRegion: number): Int32Array {
  let first = exits.length
  for (let region = goalRegion; first > 0 && passages.region[exits[first - 1] ^ 1] === region;) {
    region = passages.region[exits[--first]]
  }
  return exits.subarray(first)
}
