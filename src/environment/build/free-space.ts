/**
 * The third stage of a build: of all the welded edges, keep those that part free space from solid.
 * Spreading inwards over a triangulation, and counting the polygons entered on the way, tells which is which.
 */
import { segmentDistanceSquared } from '../../geometry/point.js'
import { NONE } from '../../storage/columns.js'
import { cellOf } from '../mesh.js'
import { addCover, isFree, UNCOVERED, type Cover, type Edge, type Outline } from './outline.js'
import { triangulate, type Triangulation } from './triangulate.js'

/** Lattice units: a vertex this near the line through its neighbours is only rounding. */
const STRAIGHT = 2

/** Gives edges that have the free space on their left. */
export function freeSpace(welded: Outline): Outline {
  if (welded.edges.length === 0) return welded
  const triangulation = triangulate(welded)
  const covers = coverOfTriangles(welded, triangulation)
  const edges: Edge[] = []
  triangulation.along.forEach((half, i) => {
    const edge = welded.edges[i]
    const isLeftFree = isFree(covers[cellOf(half)])
    if (isLeftFree === isFree(covers[cellOf(triangulation.twin[half])])) return
    edges.push(isLeftFree ? edge : { ...edge, from: edge.to, to: edge.from })
  })
  return straighten({ x: welded.x, y: welded.y, edges })
}

/** The polygons that cover each triangle. */
export function coverOfTriangles({ edges }: Outline, { vertex, twin, along }: Triangulation): Cover[] {
  const edgeAt = new Int32Array(twin.length).fill(NONE)
  along.forEach((half, edge) => (edgeAt[half] = edgeAt[twin[half]] = edge))
  const covers = new Array<Cover>(twin.length / 3)
  const reached = [cellOf(vertex.indexOf(NONE))]
  covers[reached[0]] = UNCOVERED
  for (const triangle of reached) {
    for (let half = 3 * triangle; half < 3 * triangle + 3; half++) {
      if (twin[half] === NONE || covers[cellOf(twin[half])]) continue
      const edge = edgeAt[half]
      const cover = covers[triangle]
      covers[cellOf(twin[half])] =
        edge === NONE ? cover : addCover({ ...cover }, edges[edge], along[edge] === half ? -1 : 1)
      reached.push(cellOf(twin[half]))
    }
  }
  return covers
}

/** Drops each vertex that lies on the line between its only two neighbours. */
function straighten({ x, y, edges }: Outline): Outline {
  const leaving = new Array<Edge>(x.length)
  const degree = new Uint32Array(x.length)
  for (const edge of edges) {
    leaving[edge.from] = edge
    degree[edge.from]++
  }
  const dropped = new Set<Edge>()
  for (const edge of edges) {
    while (!dropped.has(edge) && degree[edge.to] === 1) {
      const following = leaving[edge.to]
      const [a, b, c] = [edge.from, edge.to, following.to]
      if (segmentDistanceSquared(x[a] - x[b], y[a] - y[b], x[c] - x[b], y[c] - y[b]) > STRAIGHT * STRAIGHT)
        break
      edge.to = c
      edge.name ??= following.name
      dropped.add(following)
    }
  }
  return { x, y, edges: edges.filter((edge) => !dropped.has(edge)) }
}
