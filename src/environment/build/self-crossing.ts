/**
 * A ring covers every place that it winds round, either way and however often. A build counts cover by adding up
 * windings, where a lobe that runs clockwise would cancel another polygon. So such a ring is first outlined by itself.
 */
import Flatbush from 'flatbush'
import { boxAround, limitsOf } from '../../geometry/box.js'
import { segmentGapSquared, type Point, type Ring } from '../../geometry/point.js'
import { coverOfTriangles, freeSpace } from './free-space.js'
import { LATTICE, OutlineBuilder, type Outline } from './outline.js'
import { triangulate } from './triangulate.js'
import { weld } from './weld.js'

/** Metres. Sides this near each other touch, whatever rounding says. */
const TOUCH = 1 / LATTICE
/** A ring with no more sides than this has every pair of them tried, which is quicker than building an index. */
const FEW_SIDES = 32

/** Each edit outlines the rings round it again. */
const verdicts = new WeakMap<Ring, boolean>()

/**
 * Whether a ring has lobes that run opposite ways, or winds round some place more than once. One that only touches
 * itself does not count, nor does one that visits a hole and comes back by the same line.
 */
export function crossesItself(ring: Ring): boolean {
  if (!verdicts.has(ring)) verdicts.set(ring, touchesItself(ring) && hasMixedWindings(weldAlone(ring)))
  return verdicts.get(ring)!
}

/** Loops that together wind once round all that a ring covers. A ring that does not cross itself is left as it is. */
export function untangle(ring: Ring): Ring[] {
  return crossesItself(ring) ? loopsOf(freeSpace(weldAlone(ring))) : [ring]
}

/** Triangles, in plan, that tile what a ring covers. */
export function enclosedTriangles(ring: Ring): Ring[] {
  const welded = weldAlone(ring)
  const triangulation = triangulate(welded)
  const cornersOf = (triangle: number): Ring =>
    [0, 1, 2].map((corner) => pointOf(welded, triangulation.vertex[3 * triangle + corner]))
  return coverOfTriangles(welded, triangulation).flatMap(({ walkable }, triangle) =>
    walkable === 0 ? [] : [cornersOf(triangle)],
  )
}

const pointOf = ({ x, y }: Outline, vertex: number): Point => [x[vertex] / LATTICE, y[vertex] / LATTICE]

function weldAlone(ring: Ring): Outline {
  const outline = new OutlineBuilder()
  outline.addRing(ring, 'walkable')
  return weld(outline)
}

function hasMixedWindings(welded: Outline): boolean {
  if (welded.edges.length === 0) return false
  const windings = new Set(coverOfTriangles(welded, triangulate(welded)).map(({ walkable }) => walkable))
  return windings.size > 2 || !(windings.has(1) || windings.has(-1))
}

/** Whether any two sides meet that are not neighbours. This quick test clears nearly every ring. */
function touchesItself(ring: Ring): boolean {
  const points = ring.filter(([x, y], i) => x !== ring.at(i - 1)![0] || y !== ring.at(i - 1)![1])
  const sides = points.map((point, i) => [points.at(i - 1)!, point])
  const meet = (first: number, second: number): boolean => {
    if (second <= first + 1 || second - first === sides.length - 1) return false
    const [[x, y], end] = sides[first]
    const [a, b] = sides[second]
    return segmentGapSquared(end[0] - x, end[1] - y, a[0] - x, a[1] - y, b[0] - x, b[1] - y) <= TOUCH * TOUCH
  }
  if (sides.length <= FEW_SIDES) return sides.some((_, i) => sides.some((_, other) => meet(i, other)))
  const boxes = sides.map((side) => limitsOf(boxAround(side, TOUCH)))
  const index = new Flatbush(boxes.length)
  for (const box of boxes) index.add(...box)
  index.finish()
  return boxes.some((box, i) => index.search(...box).some((other) => meet(i, other)))
}

/** As many edges leave each vertex as reach it, so a chain of them can only end where it began. */
function loopsOf(outline: Outline): Ring[] {
  const onwards = outline.x.map((): number[] => [])
  for (const { from, to } of outline.edges) onwards[from].push(to)
  return outline.edges.flatMap(({ from }) => {
    const loop: Point[] = []
    for (let vertex = from; onwards[vertex].length > 0; vertex = onwards[vertex].pop()!)
      loop.push(pointOf(outline, vertex))
    return loop.length > 0 ? [loop] : []
  })
}
