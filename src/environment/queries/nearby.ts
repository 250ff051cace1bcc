/** What lies round a place on the mesh, found by spreading from its cell across the edges that a disc touches. */
import {
  cross,
  nearestFraction,
  segmentDistanceSquared,
  segmentGapSquared,
  type Vector,
} from '../../geometry/point.js'
import { NONE } from '../../storage/columns.js'
import { IdList, Marks, RecordList } from '../../storage/scratch.js'
import { cellOf, cornerOf, faceOf, nextEdge, type Cells, type Disc, type Mesh } from '../mesh.js'

const seen = new Marks()
const reached = new IdList()

function startAt(cells: Cells, cell: number): void {
  seen.clear(cells.count)
  reached.count = 0
  reach(cell)
}

function reach(cell: number): void {
  seen.add(cell)
  reached.push(cell)
}

/**
 * Lists the walls that touch the disc, and gives the cells that do. The disc's cell need only touch it too.
 * Spreading `outwardsOnly` never goes round a corner and back, which could lead to the floor below.
 */
export function wallsTouching(cells: Cells, disc: Disc, found: IdList, outwardsOnly = false): IdList {
  const { x, y, across } = cells
  const squared = disc.radius * disc.radius
  found.count = 0
  startAt(cells, disc.cell)
  for (let i = 0; i < reached.count; i++) {
    for (let edge = 3 * reached.ids[i], last = edge + 2; edge <= last; edge++) {
      const other = across[edge]
      if (other >= 0 && seen.has(cellOf(other))) continue
      const end = edge === last ? edge - 2 : edge + 1
      const distance = segmentDistanceSquared(
        x[edge] - disc.x,
        y[edge] - disc.y,
        x[end] - disc.x,
        y[end] - disc.y,
      )
      if (distance > squared) continue
      if (outwardsOnly && (x[edge] - disc.x) * (y[end] - disc.y) < (y[edge] - disc.y) * (x[end] - disc.x))
        continue
      if (other < 0) found.push(~other)
      else reach(cellOf(other))
    }
  }
  return reached
}

/** Whether a disc can move straight to a point without touching a wall. */
export const canSweep = (cells: Cells, disc: Disc, to: Vector): boolean => wallSwept(cells, disc, to) === NONE

/** A wall that a disc touches as it moves straight to a point, or NONE. */
export function wallSwept(cells: Cells, disc: Disc, to: Vector): number {
  const { x, y, across } = cells
  const dx = to.x - disc.x
  const dy = to.y - disc.y
  startAt(cells, disc.cell)
  for (let i = 0; i < reached.count; i++) {
    for (let edge = 3 * reached.ids[i], last = edge + 2; edge <= last; edge++) {
      const other = across[edge]
      if (other >= 0 && seen.has(cellOf(other))) continue
      const end = nextEdge(edge)
      const gap = segmentGapSquared(
        dx,
        dy,
        x[edge] - disc.x,
        y[edge] - disc.y,
        x[end] - disc.x,
        y[end] - disc.y,
      )
      if (gap > disc.radius * disc.radius) continue
      if (other < 0) return ~other
      reach(cellOf(other))
    }
  }
  return NONE
}

/** The point on a wall that is nearest to some place. */
export class NearestWall {
  site = NONE
  distance = NaN
  /** From the wall to the place. */
  awayX = NaN
  awayY = NaN
}

/** Edges not yet crossed, each with its squared distance. */
const frontier = new RecordList(2)

/** Always crosses the nearest edge next, so it stays within the empty disc, and cannot stray onto another floor. */
export function findNearestWall(mesh: Mesh, place: Disc, nearest: NearestWall): void {
  const { cells } = mesh
  seen.clear(cells.count)
  frontier.count = 0
  nearest.distance = Number.MAX_VALUE
  for (let cell = place.cell; cell !== NONE;) {
    seen.add(cell)
    for (let edge = 3 * cell; edge < 3 * cell + 3; edge++) {
      const other = cells.across[edge]
      if (other < 0 || !seen.has(cellOf(other))) measureEdge(mesh, place, edge, nearest)
    }
    const { values } = frontier
    let next = 0
    for (let at = 2; at < 2 * frontier.count; at += 2) if (values[at + 1] < values[next + 1]) next = at
    cell =
      frontier.count > 0 && values[next + 1] < nearest.distance
        ? cellOf(cells.across[values[next] | 0])
        : NONE
    frontier.count--
    if (cell === NONE) break
    values[next] = values[2 * frontier.count]
    values[next + 1] = values[2 * frontier.count + 1]
  }
  nearest.distance = Math.sqrt(nearest.distance)
}

/** While the search lasts, `nearest.distance` is squared. */
function measureEdge({ cells, walls }: Mesh, place: Disc, edge: number, nearest: NearestWall): void {
  const { x, y, across, corner } = cells
  const end = nextEdge(edge)
  const ax = x[edge] - place.x
  const ay = y[edge] - place.y
  const bx = x[end] - place.x
  const by = y[end] - place.y
  const fraction = nearestFraction(ax, ay, bx, by)
  const footX = fraction === 1 ? bx : ax + (bx - ax) * fraction
  const footY = fraction === 1 ? by : ay + (by - ay) * fraction
  const squared = footX * footX + footY * footY
  if (squared >= nearest.distance) return
  const vertex = fraction === 0 ? corner[edge] : fraction === 1 ? corner[end] : NONE
  const isAtCorner = vertex !== NONE && walls.juts[vertex] === 1
  if (isAtCorner || across[edge] < 0) {
    nearest.site = isAtCorner ? cornerOf(vertex) : faceOf(~across[edge])
    nearest.distance = squared
    nearest.awayX = -footX
    nearest.awayY = -footY
  }
  if (across[edge] < 0 || isAtCorner) return
  const at = frontier.append()
  frontier.values[at] = edge
  frontier.values[at + 1] = squared
}

/** How far a point lies inside a cell: negative when outside. */
export function depthInCell({ x, y }: Cells, cell: number, pointX: number, pointY: number): number {
  let depth = Infinity
  for (let edge = 3 * cell; edge < 3 * cell + 3; edge++) {
    const dx = x[nextEdge(edge)] - x[edge]
    const dy = y[nextEdge(edge)] - y[edge]
    depth = Math.min(depth, cross(dx, dy, pointX - x[edge], pointY - y[edge]) / Math.sqrt(dx * dx + dy * dy))
  }
  return depth
}

const touched = new IdList()

/** Gives the disc the cell that holds its centre, starting from any cell that it touches. */
export function settleCell(cells: Cells, disc: Disc): void {
  const { ids, count } = wallsTouching(cells, disc, touched)
  let deepest = -Infinity
  for (let i = 0; i < count; i++) {
    const depth = depthInCell(cells, ids[i], disc.x, disc.y)
    if (depth <= deepest) continue
    deepest = depth
    disc.cell = ids[i]
  }
}
