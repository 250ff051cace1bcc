import { cross } from '../../geometry/point.js'
import { NONE } from '../../storage/columns.js'
import { cellOf, type Cells, type Disc } from '../mesh.js'

/**
 * Follows the straight line between two places from cell to cell, and sets `to.cell` to where it ends.
 * Gives the wall that stopped it, or NONE.
 *
 * A line enters no cell twice. A walk that takes more steps than that was given NaN, or a cell that does not hold its
 * start. It stays in that cell and counts as stopped, by an arbitrary wall.
 */
export function walk(cells: Cells, from: Disc, to: Disc): number {
  const { x, y, across } = cells
  const dx = to.x - from.x
  const dy = to.y - from.y
  to.cell = from.cell
  for (let steps = cells.count; steps > 0; steps--) {
    let exit = NONE
    for (let edge = 3 * to.cell, last = edge + 2; edge <= last; edge++) {
      const end = edge === last ? edge - 2 : edge + 1
      const ax = x[edge] - to.x
      const ay = y[edge] - to.y
      const bx = x[end] - to.x
      const by = y[end] - to.y
      if (cross(ax, ay, bx, by) >= 0) continue
      // The end may lie beyond two edges. The line leaves by the one whose ends it passes between.
      if (exit === NONE || (cross(dx, dy, ax, ay) <= 0 && cross(dx, dy, bx, by) >= 0)) exit = edge
    }
    if (exit === NONE) return NONE
    if (across[exit] < 0) return ~across[exit]
    to.cell = cellOf(across[exit])
  }
  to.cell = from.cell
  return firstWall(cells)
}

function firstWall({ across, live }: Cells): number {
  return ~across.find((other, edge) => other < 0 && live[cellOf(edge)] === 1)!
}

/** Of two cells that hold the same x and y: whether that is one place, and not two floors. */
function isSamePlace({ layer, across }: Cells, cell: number, other: number): boolean {
  if (layer[cell] === layer[other]) return true
  for (let edge = 3 * cell; edge < 3 * cell + 3; edge++)
    if (across[edge] >= 0 && cellOf(across[edge]) === other) return true
  return false
}

/** Whether one can go straight from one place to the other, whose cell is known. */
export function canWalk(cells: Cells, from: Disc, to: Disc): boolean {
  const { cell } = to
  const arrives = walk(cells, from, to) === NONE && isSamePlace(cells, to.cell, cell)
  to.cell = cell
  return arrives
}
