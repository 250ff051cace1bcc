/** The fourth stage of a build: the triangles to the left of an outline become the mesh's cells. */
import { NONE } from '../../storage/columns.js'
import { addRow } from '../../storage/table.js'
import { cellOf, type Cells } from '../mesh.js'
import { LATTICE, type Outline } from './outline.js'
import { triangulate } from './triangulate.js'
import { tangleError } from './weld.js'

/** Gives the cell edge that lies on each edge of the outline. Those are left unlinked. */
export function addCells(cells: Cells, outline: Outline, layer: number, added: number[] = []): number[] {
  if (outline.edges.length === 0) return []
  const { vertex, twin, along } = triangulate(outline)
  const isBorder = new Uint8Array(twin.length)
  for (const half of along) isBorder[half] = 1
  const cellOfTriangle = new Int32Array(twin.length / 3).fill(NONE)
  const inside: number[] = []
  const reach = (half: number): number => {
    const triangle = cellOf(half)
    if (cellOfTriangle[triangle] === NONE) {
      cellOfTriangle[triangle] = addRow(cells)
      cells.layer[cellOfTriangle[triangle]] = layer
      added.push(cellOfTriangle[triangle])
      inside.push(triangle)
    }
    return 3 * cellOfTriangle[triangle] + (half % 3)
  }
  const borders = along.map(reach)
  for (const triangle of inside) {
    for (let half = 3 * triangle; half < 3 * triangle + 3; half++) {
      // The frame is reached only through a gap in the outline.
      if (vertex[half] === NONE) throw tangleError()
      const across = isBorder[half] ? NONE : reach(twin[half])
      const edge = reach(half)
      cells.x[edge] = outline.x[vertex[half]] / LATTICE
      cells.y[edge] = outline.y[vertex[half]] / LATTICE
      cells.across[edge] = across
      cells.corner[edge] = NONE
    }
  }
  return borders
}
