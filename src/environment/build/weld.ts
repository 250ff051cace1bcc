/**
 * The second stage of a build: edges are made to meet only at their ends, as triangulation requires.
 * Rounding leaves hairline cracks where polygons touch at an angle; welding closes them, and the two sides cancel.
 */
import Flatbush from 'flatbush'
import { cross, nearestFraction, norm, segmentDistanceSquared } from '../../geometry/point.js'
import { PasserbyError } from '../../input/error.js'
import { addCover, type Edge, type Outline } from './outline.js'

/** Lattice units, about 0.05 mm: an edge is bent to pass through any vertex this near it. */
const WELD = 50
/** Nearer vertices become one. Twice the weld, or two of them could take turns bending each other's edges. */
export const MERGE = 2 * WELD
/** Each round mends what the last one disturbed. Real input settles in three. */
const MOST_ROUNDS = 50

interface Repairs {
  /** A vertex, and the one that replaces it. */
  merges: Map<number, number>
  /** An edge's index, and the vertices through which it must pass. */
  splits: Map<number, number[]>
}

export function weld({ x, y, edges }: Outline): Outline {
  const outline = { x, y, edges: combineEqual(edges) }
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const repairs = findRepairs(outline)
    if (repairs.merges.size + repairs.splits.size === 0) return outline
    outline.edges = combineEqual(repairs.merges.size > 0 ? merge(outline, repairs) : split(outline, repairs))
  }
  throw tangleError()
}

/** For any stage of a build that finds what welding should have ruled out. */
export function tangleError(cause?: unknown): PasserbyError {
  return new PasserbyError(
    'The environment has a tangle of edges less than 0.1 mm apart. Simplify its polygons.',
    { cause },
  )
}

function findRepairs(outline: Outline): Repairs {
  const { x, y, edges } = outline
  const repairs: Repairs = { merges: new Map(), splits: new Map() }
  if (edges.length === 0) return repairs
  const index = new Flatbush(edges.length, 8)
  for (const { from: a, to: b } of edges) {
    index.add(Math.min(x[a], x[b]), Math.min(y[a], y[b]), Math.max(x[a], x[b]), Math.max(y[a], y[b]))
  }
  index.finish()
  edges.forEach(({ from: a, to: b }, edge) => {
    const [minX, minY] = [Math.min(x[a], x[b]) - MERGE, Math.min(y[a], y[b]) - MERGE]
    for (const other of index.search(
      minX,
      minY,
      Math.max(x[a], x[b]) + MERGE,
      Math.max(y[a], y[b]) + MERGE,
    )) {
      const { from, to } = edges[other]
      const touchesStart = checkVertex(outline, edge, from, repairs)
      const touchesEnd = checkVertex(outline, edge, to, repairs)
      if (!touchesStart && !touchesEnd && other > edge) checkCrossing(outline, edge, other, repairs)
    }
  })
  return repairs
}

function checkVertex({ x, y, edges }: Outline, edge: number, vertex: number, repairs: Repairs): boolean {
  const { from, to } = edges[edge]
  if (vertex === from || vertex === to) return true
  const gap = segmentDistanceSquared(
    x[from] - x[vertex],
    y[from] - y[vertex],
    x[to] - x[vertex],
    y[to] - y[vertex],
  )
  if (gap > MERGE * MERGE) return false
  const end = [from, to].find((end) => norm(x[end] - x[vertex], y[end] - y[vertex]) <= MERGE)
  if (end !== undefined) repairs.merges.set(Math.max(end, vertex), Math.min(end, vertex))
  else if (gap <= WELD * WELD) addSplit(repairs, edge, vertex)
  else return false
  return true
}

function checkCrossing({ x, y, edges }: Outline, edge: number, other: number, repairs: Repairs): void {
  const { from: a, to: b } = edges[edge]
  const { from: c, to: d } = edges[other]
  const side = (from: number, to: number, point: number): number =>
    cross(x[to] - x[from], y[to] - y[from], x[point] - x[from], y[point] - y[from])
  const [sideOfA, sideOfB] = [side(c, d, a), side(c, d, b)]
  if (sideOfA * sideOfB >= 0 || side(a, b, c) * side(a, b, d) >= 0) return
  const fraction = sideOfA / (sideOfA - sideOfB)
  x.push(Math.round(x[a] + (x[b] - x[a]) * fraction))
  y.push(Math.round(y[a] + (y[b] - y[a]) * fraction))
  addSplit(repairs, edge, x.length - 1)
  addSplit(repairs, other, x.length - 1)
}

function addSplit({ splits }: Repairs, edge: number, vertex: number): void {
  const vertices = splits.get(edge) ?? []
  if (!vertices.includes(vertex)) splits.set(edge, [...vertices, vertex])
}

/** A vertex that is itself moving takes in no others this round, or a dense curve would shrink to a point. */
function merge({ edges }: Outline, { merges }: Repairs): Edge[] {
  const moved = new Map<number, number>()
  for (const [vertex, target] of [...merges].sort(([a], [b]) => a - b)) {
    if (!moved.has(target)) moved.set(vertex, target)
  }
  return edges.map((edge) => ({
    ...edge,
    from: moved.get(edge.from) ?? edge.from,
    to: moved.get(edge.to) ?? edge.to,
  }))
}

function split({ x, y, edges }: Outline, { splits }: Repairs): Edge[] {
  return edges.flatMap((edge, i) => {
    if (!splits.has(i)) return edge
    const { from: a, to: b } = edge
    const along = (v: number): number => nearestFraction(x[a] - x[v], y[a] - y[v], x[b] - x[v], y[b] - y[v])
    const stops = [a, ...splits.get(i)!.sort((p, q) => along(p) - along(q)), b]
    return stops.slice(1).map((to, k) => ({ ...edge, from: stops[k], to }))
  })
}

/** Edges between the same two vertices become one, or none if their covers cancel. */
function combineEqual(edges: Edge[]): Edge[] {
  const combined = new Map<number, Edge>()
  for (const edge of edges) {
    if (edge.from === edge.to) continue
    const key = Math.min(edge.from, edge.to) * 2 ** 26 + Math.max(edge.from, edge.to)
    const first = combined.get(key)
    if (first) addCover(first, edge, first.from === edge.from ? 1 : -1).name ??= edge.name
    else combined.set(key, edge)
  }
  return [...combined.values()].filter(
    (edge) => edge.walkable || edge.obstacles || edge.openings || edge.blocks,
  )
}
