/**
 * The walls that bound what can be seen from a place, within a range. The view spreads from cell to cell as a
 * wedge, which each vertex inside it splits in two.
 */
import { comesWithin, cross } from '../../geometry/point.js'
import { RecordList } from '../../storage/scratch.js'
import { nextEdge, previousEdge, type Cells, type Disc } from '../mesh.js'

/** Metres within which an agent heeds walls and other agents (topology paper, A.1). */
export const SIGHT_RANGE = 5

/** A large body must see further, or it would touch walls that are out of its sight. */
export const sightRange = (radius: number): number => Math.max(SIGHT_RANGE, 3 * radius)

/** A seen piece of wall: its ends relative to the viewer, and the wall's id. */
export const RIGHT_X = 0
export const RIGHT_Y = 1
export const LEFT_X = 2
export const LEFT_Y = 3
export const WALL = 4
export const PIECE_WIDTH = 5

/**
 * Wedges still to look into: a cell edge, the vertices that limit the view through it on the right and left, and the
 * number of cells between it and the eye.
 */
const wedges = new RecordList(4)

function addWedge(edge: number, right: number, left: number, depth: number): void {
  const at = wedges.append()
  wedges.values[at] = edge
  wedges.values[at + 1] = right
  wedges.values[at + 2] = left
  wedges.values[at + 3] = depth
}

/** Fills `pieces` counter-clockwise, with what lies within the eye's radius. */
export function findVisibleWalls(cells: Cells, eye: Disc, pieces: RecordList): void {
  const { x, y, across } = cells
  const rangeSquared = eye.radius * eye.radius
  pieces.count = wedges.count = 0
  for (let edge = 3 * eye.cell + 2; edge >= 3 * eye.cell; edge--) addWedge(edge, edge, nextEdge(edge), 1)
  while (wedges.count > 0) {
    const at = 4 * --wedges.count
    const edge = wedges.values[at] | 0
    const right = wedges.values[at + 1] | 0
    const left = wedges.values[at + 2] | 0
    const depth = wedges.values[at + 3] | 0
    // A ray enters no cell twice, unless the eye is not in the cell that it names.
    if (depth > cells.count) return
    const end = nextEdge(edge)
    if (!comesWithin(x[edge] - eye.x, y[edge] - eye.y, x[end] - eye.x, y[end] - eye.y, rangeSquared)) continue
    if (across[edge] < 0) {
      addPiece(cells, eye, edge, right, left, pieces)
      continue
    }
    const apex = previousEdge(across[edge])
    const apexX = x[apex] - eye.x
    const apexY = y[apex] - eye.y
    const isPastRight = cross(x[right] - eye.x, y[right] - eye.y, apexX, apexY) > 0
    const isPastLeft = cross(x[left] - eye.x, y[left] - eye.y, apexX, apexY) < 0
    if (isPastLeft) addWedge(apex, isPastRight ? apex : right, left, depth + 1)
    if (isPastRight) addWedge(nextEdge(across[edge]), right, isPastLeft ? apex : left, depth + 1)
  }
}

/** Cuts a wall down to the wedge and to the range. */
function addPiece(
  cells: Cells,
  eye: Disc,
  edge: number,
  right: number,
  left: number,
  pieces: RecordList,
): void {
  const { x, y } = cells
  const end = nextEdge(edge)
  const startX = x[edge] - eye.x
  const startY = y[edge] - eye.y
  const dx = x[end] - x[edge]
  const dy = y[end] - y[edge]
  const rightX = x[right] - eye.x
  const rightY = y[right] - eye.y
  const leftX = x[left] - eye.x
  const leftY = y[left] - eye.y
  const squared = dx * dx + dy * dy
  const nearest = -(startX * dx + startY * dy) / squared
  const offset = cross(startX, startY, dx, dy)
  const halfChord = Math.sqrt(eye.radius * eye.radius * squared - offset * offset) / squared
  const from = Math.max(
    0,
    nearest - halfChord,
    cross(startX, startY, rightX, rightY) / cross(rightX, rightY, dx, dy),
  )
  const to = Math.min(
    1,
    nearest + halfChord,
    cross(startX, startY, leftX, leftY) / cross(leftX, leftY, dx, dy),
  )
  if (!(from < to)) return
  const at = pieces.append()
  pieces.values[at + RIGHT_X] = startX + dx * from
  pieces.values[at + RIGHT_Y] = startY + dy * from
  pieces.values[at + LEFT_X] = startX + dx * to
  pieces.values[at + LEFT_Y] = startY + dy * to
  pieces.values[at + WALL] = ~cells.across[edge]
}
