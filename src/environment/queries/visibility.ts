/**
 * The walls that bound what can be seen from a place, within a range. The view spreads from cell to cell as a
 * wedge, which each vertex inside it splits in two.
 */
import { comesWithin, cross } from '../../geometry/point.js'
import { withRoom } from '../../storage/columns.js'
import type { RecordList } from '../../storage/scratch.js'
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
 * Wedges still to look into: a cell edge, whose start limits the view on the right; the vertex that limits it on the
 * left; and the number of cells between it and the eye.
 */
let wedges = new Int32Array(64)
const WEDGE_WIDTH = 3

/** Fills `pieces` counter-clockwise, with what lies within the eye's radius. */
export function findVisibleWalls(cells: Cells, eye: Disc, pieces: RecordList): void {
  const { x, y, across } = cells
  const { x: eyeX, y: eyeY } = eye
  const rangeSquared = eye.radius * eye.radius
  pieces.count = 0
  for (let first = 3 * eye.cell; first < 3 * eye.cell + 3; first++) {
    let edge = first
    let right = first
    let left = nextEdge(first)
    let depth = 1
    let top = 0
    // A ray enters no cell twice, unless the eye is not in the cell that it names.
    while (depth++ <= cells.count) {
      const end = nextEdge(edge)
      const isInRange = comesWithin(
        x[edge] - eyeX,
        y[edge] - eyeY,
        x[end] - eyeX,
        y[end] - eyeY,
        rangeSquared,
      )
      if (isInRange && across[edge] >= 0) {
        const apex = previousEdge(across[edge])
        const isPastRight = cross(x[right] - eyeX, y[right] - eyeY, x[apex] - eyeX, y[apex] - eyeY) > 0
        const isPastLeft = cross(x[left] - eyeX, y[left] - eyeY, x[apex] - eyeX, y[apex] - eyeY) < 0
        if (isPastRight && isPastLeft) {
          wedges = withRoom(wedges, top + WEDGE_WIDTH)
          wedges[top++] = apex
          wedges[top++] = left
          wedges[top++] = depth
          left = apex
        }
        edge = isPastRight ? nextEdge(across[edge]) : apex
        if (isPastRight || isPastLeft) continue
      } else if (isInRange) addPiece(cells, eye, edge, right, left, pieces)
      if (top === 0) break
      depth = wedges[--top]
      left = wedges[--top]
      edge = right = wedges[--top]
    }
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
