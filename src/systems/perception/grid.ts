/** Substep 1, by a counting sort into grid cells. Reads `Position`; writes `SpatialIndex`. */
import { SIGHT_RANGE } from '../../environment/queries/visibility.js'
import { defineSystem } from '../../schedule/system.js'
import { lengthen } from '../../schedule/view.js'
import { withRoom } from '../../storage/columns.js'
import type { CrowdView, System } from '../toolkit/index.js'
import {
  beginIndex,
  COLUMN_DENSITY,
  COLUMNS,
  extreme,
  GRID,
  ORIGIN_X,
  ORIGIN_Y,
  ROW_DENSITY,
  ROWS,
} from '../toolkit/perception/index-layout.js'

/** With fewer, the grid wraps sooner and distant agents share cells. With more, clearing it takes longer. */
const MOST_CELLS_AN_AGENT = 16
/** A cell's sides, in the usual range of a search. A search pays for each row, but takes a row's cells as one run. */
const CELL_HEIGHT = 1
const CELL_WIDTH = 0.4
/** Metres: the least range that cells are made for. */
const LEAST_RANGE = 1
/** One agent in so many is asked for its range. */
const POLLED = 16

/** The default spatial index. It finds the same neighbours as `kdTree()`, sooner. */
export const grid = (): System =>
  defineSystem({ name: 'grid', reads: ['Position'], writes: ['SpatialIndex'], run })

let cellOfAgent = new Int32Array(0)

function run(crowd: CrowdView, agents: Int32Array): void {
  const { x, y } = crowd.components.Position
  const index = beginIndex(crowd, agents, GRID)
  fitCells(crowd, agents)
  fitGrid(crowd, agents)
  const { layout } = index
  const columns = layout[COLUMNS] | 0
  const rows = layout[ROWS] | 0
  const cellStart = lengthen(crowd, index, 'cellStart', columns * rows + 1).fill(0, 0, columns * rows + 1)
  const cells = (cellOfAgent = withRoom(cellOfAgent, agents.length))
  for (let i = 0; i < agents.length; i++) {
    const column = ((x[agents[i]] - layout[ORIGIN_X]) * layout[COLUMN_DENSITY]) & (columns - 1)
    const row = ((y[agents[i]] - layout[ORIGIN_Y]) * layout[ROW_DENSITY]) & (rows - 1)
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

function fitCells({ components: { Neighbours, SpatialIndex } }: CrowdView, agents: Int32Array): void {
  let sum = 0
  for (let i = 0; i < agents.length; i += POLLED) sum += Neighbours.lastRange[agents[i]] || SIGHT_RANGE
  const range = Math.max(LEAST_RANGE, sum / Math.ceil(agents.length / POLLED) || 0)
  SpatialIndex.layout[COLUMN_DENSITY] = 1 / (CELL_WIDTH * range)
  SpatialIndex.layout[ROW_DENSITY] = 1 / (CELL_HEIGHT * range)
}

/** Doubles the grid's sides until it covers the agents, or has too many cells. */
function fitGrid({ components: { Position, SpatialIndex } }: CrowdView, agents: Int32Array): void {
  const { layout } = SpatialIndex
  layout[ORIGIN_X] = extreme(Position.x, agents, -1)
  layout[ORIGIN_Y] = extreme(Position.y, agents, -1)
  const width = extreme(Position.x, agents, 1) - layout[ORIGIN_X]
  const height = extreme(Position.y, agents, 1) - layout[ORIGIN_Y]
  let columns = 1
  let rows = 1
  while (2 * columns * rows <= MOST_CELLS_AN_AGENT * agents.length) {
    const isNarrow = columns <= width * layout[COLUMN_DENSITY]
    const isShort = rows <= height * layout[ROW_DENSITY]
    if (isNarrow && !(isShort && rows < columns)) columns *= 2
    else if (isShort) rows *= 2
    else break
  }
  layout[COLUMNS] = columns
  layout[ROWS] = rows
}
