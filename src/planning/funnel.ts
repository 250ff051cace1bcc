/**
 * The shortest line through a row of gates (Hershberger and Snoeyink). Two chains fan out from the last bend that
 * is certain, the apex. They are kept in one array, the left chain growing down from it and the right chain up:
 *
 *     left ... apex ... right
 */
import { cross } from '../geometry/point.js'
import { withRoom } from '../storage/columns.js'
import type { RecordList } from '../storage/scratch.js'

/** A gate's two ends. */
export const LEFT_X = 0
export const LEFT_Y = 1
export const RIGHT_X = 2
export const RIGHT_Y = 3
export const GATE_WIDTH = 4

/** Metres: gate ends this near each other are the same point, computed twice. */
const SAME_POINT = 1e-7

/** Offsets of points in the gates' values. */
let chains = new Int32Array(0)
let left = 0
let apex = 0
let right = 0

/** Calls `bend` with the offset of each point of the line, in order. The first and last gate must be closed. */
export function pullTaut(
  { values }: RecordList,
  first: number,
  last: number,
  bend: (offset: number) => void,
): void {
  chains = withRoom(chains, 4 * (last - first) + 3)
  left = apex = right = 2 * (last - first) + 1
  chains[apex] = first * GATE_WIDTH
  bend(chains[apex])
  for (let at = (first + 1) * GATE_WIDTH; at <= last * GATE_WIDTH; at += GATE_WIDTH) {
    left = extend(values, left, -1, right, at + LEFT_X, bend)
    if (!isSamePoint(values, at + LEFT_X, at + RIGHT_X)) {
      right = extend(values, right, 1, left, at + RIGHT_X, bend)
      continue
    }
    while (apex > left) bend(chains[--apex])
    right = apex
  }
}

/** Adds a point to the chain that ends at `tip` and grows by `outwards`, and gives the chain's new tip. */
function extend(
  values: Float64Array,
  tip: number,
  outwards: number,
  otherTip: number,
  point: number,
  bend: (offset: number) => void,
): number {
  if (isSamePoint(values, chains[tip], point)) return tip
  while (tip !== apex && outwards * turn(values, chains[tip - outwards], chains[tip], point) >= 0)
    tip -= outwards
  while (
    tip === apex &&
    apex !== otherTip &&
    outwards * turn(values, chains[apex], chains[apex - outwards], point) > 0
  ) {
    tip = apex -= outwards
    bend(chains[apex])
  }
  chains[tip + outwards] = point
  return tip + outwards
}

/** Positive when the way from a through b to c turns left. */
export function turn(values: Float64Array, a: number, b: number, c: number): number {
  return cross(
    values[b] - values[a],
    values[b + 1] - values[a + 1],
    values[c] - values[a],
    values[c + 1] - values[a + 1],
  )
}

function isSamePoint(values: Float64Array, a: number, b: number): boolean {
  return Math.abs(values[a] - values[b]) < SAME_POINT && Math.abs(values[a + 1] - values[b + 1]) < SAME_POINT
}
