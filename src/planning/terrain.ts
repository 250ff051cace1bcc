/** What it costs to cross weighted regions (framework paper, III). */
import type { Environment } from '../environment/environment.js'
import { cellOf, nextEdge, type Cells, type Disc } from '../environment/mesh.js'
import { cross, norm, type Vector } from '../geometry/point.js'
import { NONE } from '../storage/columns.js'
import { IdList, RecordList } from '../storage/scratch.js'
import { groundIndexOf, type GroundIndex, type Outline } from './ground-index.js'

/** A part of a line that keeps to one layer. */
class Stretch {
  readonly from = { x: NaN, y: NaN }
  readonly to = { x: NaN, y: NaN }
  layer = 0
}

/** Where a stretch crosses a border: the fraction of the way along, the region's place in `near`, and 1 or -1. */
const FRACTION = 0
const REGION = 1
const TURN = 2
const CROSSING_WIDTH = 3

const stretch = new Stretch()
const crossings = new RecordList(CROSSING_WIDTH)
const near = new IdList()
/** For each of `near`, how often its border winds round the place that the line has reached; 0 outside it. */
const windings = new IdList()
/** Cells that the line may still enter. It enters none twice, unless it was given NaN or the wrong cell. */
let stepsLeft = 0

/**
 * The weighted length of a straight line. A metre in a region costs `costs[costsStart + type]`, and elsewhere 1.
 * Where regions overlap, the later one holds. Walls are not looked for.
 */
export function costOfSegment(
  environment: Environment,
  costs: Float32Array,
  costsStart: number,
  from: Disc,
  to: Vector,
): number {
  const index = groundIndexOf(environment)
  const { cells } = environment.mesh
  let cost = 0
  stepsLeft = cells.count
  stretch.to.x = from.x
  stretch.to.y = from.y
  for (let cell = from.cell; cell !== NONE;) {
    stretch.layer = cells.layer[cell]
    stretch.from.x = stretch.to.x
    stretch.from.y = stretch.to.y
    stretch.to.x = to.x
    stretch.to.y = to.y
    cell = environment.layerCount > 1 ? endAtNextLayer(cells, cell, from, to) : NONE
    cost += costOfStretch(index, costs, costsStart)
  }
  return cost
}

/** The cost of a metre at a point. */
export function costAt(environment: Environment, costs: Float32Array, layer: number, point: Vector): number {
  const index = groundIndexOf(environment)
  stretch.from.x = point.x
  stretch.to.x = point.x + 1
  stretch.from.y = stretch.to.y = point.y
  index.findNear(layer, point, point, near)
  meetBorders(index)
  const top = topmost()
  return top === NONE ? 1 : costs[index.outlines[top].type]
}

/** Cuts the stretch short where the line goes on to another layer, and gives the cell there; or NONE. */
function endAtNextLayer(cells: Cells, cell: number, from: Vector, to: Vector): number {
  const { x, y, across, layer } = cells
  while (stepsLeft-- > 0) {
    const edge = edgeTowards(cells, cell, from, to)
    if (edge === NONE || across[edge] < 0) return NONE
    cell = cellOf(across[edge])
    if (layer[cell] === stretch.layer) continue
    const alongX = x[nextEdge(edge)] - x[edge]
    const alongY = y[nextEdge(edge)] - y[edge]
    const stride = cross(to.x - from.x, to.y - from.y, alongX, alongY)
    const fraction = stride > 0 ? cross(x[edge] - from.x, y[edge] - from.y, alongX, alongY) / stride : 0
    stretch.to.x = from.x + (to.x - from.x) * fraction
    stretch.to.y = from.y + (to.y - from.y) * fraction
    return cell
  }
  return NONE
}

/** The edge by which the line leaves a cell, as in `walk`; NONE if it ends there. */
function edgeTowards({ x, y }: Cells, cell: number, from: Vector, to: Vector): number {
  const dx = to.x - from.x
  const dy = to.y - from.y
  let exit = NONE
  for (let edge = 3 * cell; edge < 3 * cell + 3; edge++) {
    const ax = x[edge] - to.x
    const ay = y[edge] - to.y
    const bx = x[nextEdge(edge)] - to.x
    const by = y[nextEdge(edge)] - to.y
    if (cross(ax, ay, bx, by) >= 0) continue
    if (exit === NONE || (cross(dx, dy, ax, ay) <= 0 && cross(dx, dy, bx, by) >= 0)) exit = edge
  }
  return exit
}

function costOfStretch(index: GroundIndex, costs: Float32Array, costsStart: number): number {
  const { from, to, layer } = stretch
  const length = norm(to.x - from.x, to.y - from.y)
  if (length === 0) return 0
  index.findNear(layer, from, to, near)
  meetBorders(index)

  const { values, count } = crossings
  let mean = 0
  for (let i = 0, reached = 0; i <= count; i++) {
    const next = i < count ? values[i * CROSSING_WIDTH + FRACTION] : 1
    const top = topmost()
    if (next > reached)
      mean += (next - reached) * (top === NONE ? 1 : costs[costsStart + index.outlines[top].type])
    if (i < count) windings.ids[values[i * CROSSING_WIDTH + REGION]] += values[i * CROSSING_WIDTH + TURN]
    reached = next
  }
  return mean * length
}

function meetBorders({ outlines }: GroundIndex): void {
  crossings.count = windings.count = 0
  for (let i = 0; i < near.count; i++) windings.push(addCrossings(outlines[near.ids[i]], i))
}

/** Sorts in the stretch's crossings of one border. Gives the winding at its start: the sum of those behind it. */
function addCrossings({ x, y }: Outline, region: number): number {
  const { from, to } = stretch
  const dx = to.x - from.x
  const dy = to.y - from.y
  let winding = 0
  let before = x.length - 1
  let wasLeft = cross(dx, dy, x[before] - from.x, y[before] - from.y)
  for (let i = 0; i < x.length; before = i++) {
    const left = cross(dx, dy, x[i] - from.x, y[i] - from.y)
    if (left > 0 !== wasLeft > 0) {
      const area = cross(x[before] - from.x, y[before] - from.y, x[i] - from.x, y[i] - from.y)
      const fraction = area / (left - wasLeft)
      const turn = left > 0 ? -1 : 1
      if (fraction <= 0) winding += turn
      else if (fraction < 1) insertCrossing(fraction, region, turn)
    }
    wasLeft = left
  }
  return winding
}

function insertCrossing(fraction: number, region: number, turn: number): void {
  let at = crossings.append()
  const { values } = crossings
  for (; at > 0 && values[at - CROSSING_WIDTH + FRACTION] > fraction; at -= CROSSING_WIDTH) {
    values[at + FRACTION] = values[at - CROSSING_WIDTH + FRACTION]
    values[at + REGION] = values[at - CROSSING_WIDTH + REGION]
    values[at + TURN] = values[at - CROSSING_WIDTH + TURN]
  }
  values[at + FRACTION] = fraction
  values[at + REGION] = region
  values[at + TURN] = turn
}

/** The latest region that the line is now inside, or NONE. */
function topmost(): number {
  let top = NONE
  for (let i = 0; i < near.count; i++) if (windings.ids[i] !== 0 && near.ids[i] > top) top = near.ids[i]
  return top
}
