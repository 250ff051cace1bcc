/** The first stage of an edit: which walls go and which come, found by outlining a window of the source again. */
import { boxAround, boxesTouch, clipToBox, cornersOf, touchesBox, type Box } from '../../geometry/box.js'
import { norm, type Point } from '../../geometry/point.js'
import { outlineOf } from '../build/build.js'
import type { Walls } from '../mesh.js'
import { LATTICE } from '../build/outline.js'
import type { Shape } from '../source.js'
import { MERGE } from '../build/weld.js'

interface NewWall {
  ends: [Point, Point]
  name: string | undefined
}

export interface WallChanges {
  removed: number[]
  added: NewWall[]
}

/** Metres between the walls that matter and the window's own edge. */
const WINDOW_MARGIN = 0.0173

export const endsOf = ({ x, y }: Walls, wall: number): [Point, Point] => [
  [x[2 * wall], y[2 * wall]],
  [x[2 * wall + 1], y[2 * wall + 1]],
]

/**
 * `old` holds the walls that touch the box, which is where the shapes have changed. Gives nothing if the new walls do
 * not meet the rest where the old ones did, as happens beside a connection.
 */
export function findWallChanges(
  walls: Walls,
  old: number[],
  shapes: readonly Shape[],
  box: Box,
): WallChanges | undefined {
  const oldEnds = old.flatMap((wall) => endsOf(walls, wall))
  const window = boxAround([...cornersOf(box), ...oldEnds], WINDOW_MARGIN)
  const { x, y, edges } = outlineOf(
    shapes.filter((shape) => boxesTouch(shape.box, window)),
    (loop) => clipToBox(loop, window),
  )
  // Where two polygons cross, clipping may round the crossing differently.
  const pointOf = (vertex: number): Point => {
    const point = [x[vertex] / LATTICE, y[vertex] / LATTICE]
    return oldEnds.find((end) => norm(end[0] - point[0], end[1] - point[1]) <= MERGE / 2 / LATTICE) ?? point
  }
  const isInBox = ({ from, to }: (typeof edges)[number]): boolean =>
    touchesBox(
      [from, to].map((vertex) => [x[vertex] / LATTICE, y[vertex] / LATTICE]),
      box,
    )
  const fresh = edges
    .filter(isInBox)
    .map(({ from, to, name }): NewWall => ({ ends: [pointOf(from), pointOf(to)], name }))

  const balance = new Map<string, number>()
  const count = ([from, to]: Point[], sign: number): void => {
    balance.set(String(from), (balance.get(String(from)) ?? 0) + sign)
    balance.set(String(to), (balance.get(String(to)) ?? 0) - sign)
  }
  for (const wall of old) count(endsOf(walls, wall), 1)
  for (const { ends } of fresh) count(ends, -1)
  return [...balance.values()].some(Boolean) ? undefined : { removed: old, added: fresh }
}
