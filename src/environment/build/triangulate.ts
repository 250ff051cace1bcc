/** A constrained Delaunay triangulation of a welded outline, and of the space round it. */
import Constrainautor from '@kninnug/constrainautor'
import { Delaunay } from 'd3-delaunay'
import { NONE } from '../../storage/columns.js'
import { LATTICE, type Outline } from './outline.js'
import { isSound, sweep } from './sweep.js'
import { tangleError } from './weld.js'

/** Lattice units, 1000 km. Over a wider outline, rounding so often spoils the quick way that it is not tried. */
const WIDEST_QUICK = 1e6 * LATTICE

/** Counter-clockwise triangles, as three half-edges each. */
export interface Triangulation {
  /** The outline's vertex at the start of each half-edge; NONE for the frame round it all. */
  vertex: Int32Array
  twin: Int32Array
  /** The half-edge that runs along each edge of the outline. */
  along: number[]
}

export function triangulate(outline: Outline): Triangulation {
  const { vertices, pointOf, coords, extent } = framedPoints(outline)
  const quick = extent <= WIDEST_QUICK ? new Delaunay(coords) : undefined
  const isQuick = quick !== undefined && isSound(coords, quick)
  const { triangles, halfedges } = isQuick ? quick : sweep(coords)
  if (!isQuick && !isSound(coords, { triangles, halfedges })) throw tangleError()
  const constrainer = new Constrainautor({ coords, triangles, halfedges })
  constrainer.flips = new EdgeSet()
  if (!isQuick) constrainer.delaunify(true)
  try {
    for (const { from, to } of outline.edges) constrainer.constrainOne(pointOf[from], pointOf[to])
  } catch (error) {
    throw tangleError(error)
  }

  const vertex = new Int32Array(triangles.length)
  for (let edge = 0; edge < vertex.length; edge++) vertex[edge] = vertices[triangles[edge]] ?? NONE
  const along = outline.edges.map(({ from, to }) => constrainer.findEdge(pointOf[from], pointOf[to]))
  return { vertex, twin: halfedges, along }
}

/**
 * The vertices in use, and a frame round them so that no wall lies on the hull.
 * y is negated, since the library winds its triangles for a screen.
 */
function framedPoints({ x, y, edges }: Outline): {
  vertices: number[]
  pointOf: Int32Array
  coords: Float64Array
  extent: number
} {
  const vertices: number[] = []
  const pointOf = new Int32Array(x.length).fill(NONE)
  for (const { from, to } of edges) {
    if (pointOf[from] === NONE) pointOf[from] = vertices.push(from) - 1
    if (pointOf[to] === NONE) pointOf[to] = vertices.push(to) - 1
  }
  const coords = new Float64Array(2 * vertices.length + 8)
  let extent = 0
  vertices.forEach((vertex, point) => {
    coords[2 * point] = x[vertex] - x[vertices[0]]
    coords[2 * point + 1] = y[vertices[0]] - y[vertex]
    extent = Math.max(extent, Math.abs(coords[2 * point]), Math.abs(coords[2 * point + 1]))
  })
  const frame = [-1, -1, 1, -1, 1, 1, -1, 1].map((sign) => 2 * extent * sign)
  coords.set(frame, 2 * vertices.length)
  return { vertices, pointOf, coords, extent }
}

/** The library scans a bit for every edge after each constraint, which makes large maps quadratic. A set does not. */
class EdgeSet extends Set<number> {
  set(edge: number, isMember: boolean): boolean {
    if (isMember) this.add(edge)
    else this.delete(edge)
    return isMember
  }
}
