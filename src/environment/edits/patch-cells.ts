/** The second stage of an edit: the cells that it touches are cut out, and the hole is triangulated again. */
import type { Point } from '../../geometry/point.js'
import { NONE } from '../../storage/columns.js'
import { freeRow } from '../../storage/table.js'
import { addCells } from '../build/cells.js'
import { cellOf, nextEdge, type Mesh } from '../mesh.js'
import { OutlineBuilder } from '../build/outline.js'
import { addWall, linkCorner } from '../build/walls.js'
import type { WallChanges } from './changed-walls.js'

/** Gives the new walls, in the order of `added`, and the new cells. */
export function patchCells(
  mesh: Mesh,
  layer: number,
  patch: ReadonlySet<number>,
  { removed, added }: WallChanges,
): { walls: number[]; cells: number[] } {
  const { cells, walls } = mesh
  const vertex = (edge: number): Point => [cells.x[edge], cells.y[edge]]
  const rim = new OutlineBuilder()
  for (const { ends } of added) rim.addEdge(...ends)
  for (const wall of removed) freeRow(walls, wall)

  /** What lies beyond each edge of the rim that stays. */
  const beyond: number[] = []
  const corners = new Set<number>()
  for (const cell of patch) {
    for (let edge = 3 * cell; edge < 3 * cell + 3; edge++) {
      const across = cells.across[edge]
      if (cells.corner[edge] !== NONE && walls.live[cells.corner[edge]]) corners.add(cells.corner[edge])
      if (across < 0 ? !walls.live[~across] : patch.has(cellOf(across))) continue
      rim.addEdge(vertex(edge), vertex(nextEdge(edge)))
      beyond.push(across)
    }
    freeRow(cells, cell)
  }

  const newCells: number[] = []
  const edges = addCells(cells, rim, layer, newCells)
  beyond.forEach((across, i) => {
    const edge = edges[added.length + i]
    cells.across[edge] = across
    if (across < 0) walls.edge[~across] = edge
    else cells.across[across] = edge
  })
  const newWalls = added.map((_, i) => addWall(mesh, edges[i]))
  for (const wall of [...corners, ...newWalls]) linkCorner(mesh, wall)
  return { walls: newWalls, cells: newCells }
}
