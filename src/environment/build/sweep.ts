/**
 * A triangulation that no rounding can spoil. The quick one loses a detail that is about 1e8 times smaller than the
 * whole, and then folds triangles over or leaves points out. Coordinates are whole numbers, x and y in turn.
 */
import { NONE } from '../../storage/columns.js'
import { nextEdge } from '../mesh.js'
import { orient2d } from './predicates.js'

/** Clockwise triangles, as the library has them: the point at the start of each half-edge, and its twin. */
export interface Triangles {
  triangles: Uint32Array
  halfedges: Int32Array
}

const isClockwise = (coords: Float64Array, a: number, b: number, c: number): boolean =>
  orient2d(
    coords[2 * a],
    coords[2 * a + 1],
    coords[2 * b],
    coords[2 * b + 1],
    coords[2 * c],
    coords[2 * c + 1],
  ) > 0

/** Whether triangles use every point and are none of them folded over. The hull must have four points. */
export function isSound(coords: Float64Array, { triangles }: Triangles): boolean {
  for (let edge = 0; edge < triangles.length; edge += 3) {
    if (!isClockwise(coords, triangles[edge], triangles[edge + 1], triangles[edge + 2])) return false
  }
  // By Euler's formula, n points within such a hull make 2n - 6 triangles.
  return triangles.length / 3 === coords.length - 6
}

/** Takes the points from left to right, and joins each to as much of the hull so far as it can see. */
export function sweep(coords: Float64Array): Triangles {
  const points = Array.from({ length: coords.length / 2 }, (_, point) => point)
  points.sort((a, b) => coords[2 * a] - coords[2 * b] || coords[2 * a + 1] - coords[2 * b + 1])
  const corners: number[] = []
  const lower: number[] = []
  const upper: number[] = []
  for (const point of points) {
    for (const chain of [lower, upper]) {
      for (; chain.length >= 2; chain.pop()) {
        const [a, b] = chain === lower ? chain.slice(-2) : chain.slice(-2).reverse()
        if (!isClockwise(coords, a, b, point)) break
        corners.push(a, b, point)
      }
      chain.push(point)
    }
  }
  const keyOf = (from: number, to: number): number => corners[from] * points.length + corners[to]
  const edges = new Map(corners.map((_, edge) => [keyOf(edge, nextEdge(edge)), edge]))
  return {
    triangles: Uint32Array.from(corners),
    halfedges: Int32Array.from(corners, (_, edge) => edges.get(keyOf(nextEdge(edge), edge)) ?? NONE),
  }
}
