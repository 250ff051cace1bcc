/** A spatial index by a counting sort into grid cells, laid out for the kernel that searches it. */
import { SIGHT_RANGE } from '../../../environment/queries/visibility.js'
import type { Crowd } from '../../../schedule/types.js'
import { lengthen } from '../../../schedule/view.js'
import { withRoom } from '../../../storage/columns.js'
import {
  beginIndex,
  COLUMN_DENSITY,
  COLUMNS,
  GRID,
  ORIGIN_X,
  ORIGIN_Y,
  ROW_DENSITY,
  ROWS,
} from './index-layout.js'

/** The cells of a grid. They change how long a search takes, and never what it finds. */
export interface GridShape {
  /**
   * The most cells for each agent, from 1 to 1000. 4 by default: with fewer, the grid wraps sooner and distant agents
   * share cells, and with more, clearing it takes longer.
   */
  cellsPerAgent: number
  /** A cell's width, as a share of the usual range of a search, from 0.01 to 100. 0.4 by default. */
  cellWidth: number
  /** Its height, likewise. 1 by default, since a search pays for each row, but takes a row's cells as one run. */
  cellHeight: number
}

/** Metres: the least range that cells are made for. */
const LEAST_RANGE = 1
/** One agent in so many is asked for its range. */
const POLLED = 16

let cellOfAgent = new Int32Array(0)

/** Makes the crowd's `SpatialIndex` a grid of these agents. */
export function buildGrid(crowd: Crowd, agents: Int32Array, shape: GridShape): void {
  const { x, y } = crowd.components.Position
  const index = beginIndex(crowd, agents, GRID)
  fitCells(crowd, agents, shape)
  fitGrid(crowd, agents, shape)
  const { layout } = index
  const columns = layout[COLUMNS] | 0
  const rows = layout[ROWS] | 0
  const cellStart = lengthen(crowd, index, 'cellStart', columns * rows + 1).fill(0, 0, columns * rows + 1)
  const cells = (cellOfAgent = withRoom(cellOfAgent, agents.length))
  const [west, south, columnDensity, rowDensity] = layout.subarray(ORIGIN_X)
  for (let i = 0; i < agents.length; i++) {
    const column = ((x[agents[i]] - west) * columnDensity) & (columns - 1)
    const row = ((y[agents[i]] - south) * rowDensity) & (rows - 1)
    cellStart[(cells[i] = row * columns + column)]++
  }
  for (let cell = 0, total = 0; cell <= columns * rows; cell++) cellStart[cell] = total += cellStart[cell]
  for (let i = agents.length - 1; i >= 0; i--) {
    const place = --cellStart[cells[i]]
    index.eid[place] = agents[i]
    index.x[place] = x[agents[i]]
    index.y[place] = y[agents[i]]
  }
}

function fitCells(
  { components: { SpatialIndex } }: Crowd,
  agents: Int32Array,
  { cellWidth, cellHeight }: GridShape,
): void {
  let sum = 0
  for (let i = 0; i < agents.length; i += POLLED) sum += SpatialIndex.lastRange[agents[i]] || SIGHT_RANGE
  const range = Math.max(LEAST_RANGE, sum / Math.ceil(agents.length / POLLED) || 0)
  SpatialIndex.layout[COLUMN_DENSITY] = 1 / (cellWidth * range)
  SpatialIndex.layout[ROW_DENSITY] = 1 / (cellHeight * range)
}

/** Doubles the grid's sides until it covers the agents, or has too many cells. */
function fitGrid(
  { components: { Position, SpatialIndex } }: Crowd,
  agents: Int32Array,
  { cellsPerAgent }: GridShape,
): void {
  const { layout } = SpatialIndex
  const { x, y } = Position
  let west = x[agents[0]] ?? 0
  let south = y[agents[0]] ?? 0
  let east = west
  let north = south
  for (let i = 1; i < agents.length; i++) {
    const eid = agents[i]
    if (x[eid] < west) west = x[eid]
    if (x[eid] > east) east = x[eid]
    if (y[eid] < south) south = y[eid]
    if (y[eid] > north) north = y[eid]
  }
  layout[ORIGIN_X] = west
  layout[ORIGIN_Y] = south
  let columns = 1
  let rows = 1
  while (2 * columns * rows <= cellsPerAgent * agents.length) {
    const isNarrow = columns <= (east - west) * layout[COLUMN_DENSITY]
    const isShort = rows <= (north - south) * layout[ROW_DENSITY]
    if (isNarrow && !(isShort && rows < columns)) columns *= 2
    else if (isShort) rows *= 2
    else break
  }
  layout[COLUMNS] = columns
  layout[ROWS] = rows
}
