/** The fifth stage of a build: the open edges of the triangulation become walls, linked into rings. */
import { cross, norm } from '../../geometry/point.js'
import { NONE } from '../../storage/columns.js'
import { Marks } from '../../storage/scratch.js'
import { addRow, liveRows } from '../../storage/table.js'
import { cornerOf, faceOf, nextEdge, previousEdge, type Mesh } from '../mesh.js'

export function addWall({ cells, walls }: Mesh, edge: number): number {
  const wall = addRow(walls)
  const end = nextEdge(edge)
  const dx = cells.x[end] - cells.x[edge]
  const dy = cells.y[end] - cells.y[edge]
  walls.x[2 * wall] = cells.x[edge]
  walls.y[2 * wall] = cells.y[edge]
  walls.x[2 * wall + 1] = cells.x[end]
  walls.y[2 * wall + 1] = cells.y[end]
  walls.length[wall] = norm(dx, dy)
  walls.directionX[wall] = dx / walls.length[wall]
  walls.directionY[wall] = dy / walls.length[wall]
  walls.edge[wall] = edge
  walls.firstEnd[cornerOf(wall)] = walls.firstEnd[faceOf(wall)] = NONE
  walls.firstSide[cornerOf(wall)] = walls.firstSide[faceOf(wall)] = NONE
  cells.across[edge] = ~wall
  return wall
}

/**
 * Finds the wall before this one by turning through the cells round its start.
 * Where rings touch at a point, each wedge of free space so gets a corner of its own, and the point is shut.
 */
export function linkCorner({ cells, walls }: Mesh, wall: number): void {
  let edge = walls.edge[wall]
  for (; edge >= 0; edge = cells.across[previousEdge(edge)]) cells.corner[edge] = wall
  const previous = ~edge
  walls.previous[wall] = previous
  walls.next[previous] = wall
  const { directionX, directionY } = walls
  const turn = cross(directionX[previous], directionY[previous], directionX[wall], directionY[wall])
  walls.juts[wall] = turn <= 0 ? 1 : 0
}

const seen = new Marks()

/** The rings that hold these walls, each in order. */
export function ringsThrough({ walls }: Mesh, members: Iterable<number>): number[][] {
  const rings: number[][] = []
  seen.clear(walls.count)
  for (const first of members) {
    if (!seen.has(first)) rings.push([])
    for (let wall = first; !seen.has(wall); wall = walls.next[wall]) {
      seen.add(wall)
      rings[rings.length - 1].push(wall)
    }
  }
  return rings
}

export const allRings = (mesh: Mesh): number[][] => ringsThrough(mesh, liveRows(mesh.walls))
