/** Where two layers meet, their outlines are cut at the same points, so that their cells can be glued edge to edge. */
import Flatbush from 'flatbush'
import { boxAround, limitsOf } from '../../geometry/box.js'
import { cross, nearestFraction, norm, type Point } from '../../geometry/point.js'
import { LATTICE, type Edge, type Outline } from './outline.js'
import type { Connection } from '../source.js'
import { MERGE } from './weld.js'

/** An edge of one layer's outline, and the same edge, the other way round, in another's. */
type Seam = [Edge, Edge]

/** Gives the seams of each connection. Whatever part of one is not free on both sides stays a wall. */
export function cutSeams(outlines: Outline[], connections: readonly Connection[]): Seam[][] {
  const cutters = outlines.map((outline) => new Cutter(outline))
  const seams = connections.map(({ layers, segment }) => {
    const [start, end] = segment.map(([x, y]) => [Math.round(x * LATTICE), Math.round(y * LATTICE)])
    const length = norm(end[0] - start[0], end[1] - start[1])
    const along = ([x, y]: Point): number =>
      ((x - start[0]) * (end[0] - start[0]) + (y - start[1]) * (end[1] - start[1])) / length
    const [first, second] = layers.map((layer) => cutters[layer])
    const pairs = first
      .edgesOn(start, end)
      .flatMap((a) => second.edgesOn(start, end).map((b) => [first.endsOf(a), second.endsOf(b)]))
    return pairs.flatMap(([a, b]): Seam[] => {
      const isForward = along(a[0]) < along(a[1])
      if (isForward === along(b[0]) < along(b[1])) return []
      // The overlap of the three. A real vertex is preferred to an end of the segment that is as good as the same.
      const innermost = (points: Point[], sign: number): Point =>
        points.reduce((best, point) => (sign * (along(point) - along(best)) > MERGE ? point : best))
      const low = innermost([a[isForward ? 0 : 1], b[isForward ? 1 : 0], start], 1)
      const high = innermost([a[isForward ? 1 : 0], b[isForward ? 0 : 1], end], -1)
      if (along(high) - along(low) <= 2 * MERGE) return []
      const [from, to] = isForward ? [low, high] : [high, low]
      const seam = [first.cut(from, to), second.cut(to, from)]
      return seam.includes(undefined) ? [] : [seam as Seam]
    })
  })
  for (const cutter of cutters) cutter.fuseVertices()
  return seams
}

class Cutter {
  private index: Flatbush | undefined
  /** For each edge that the outline began with, the pieces into which it has been cut. */
  private readonly pieces: Edge[][]
  private readonly taken = new Set<Edge>()

  constructor(private readonly outline: Outline) {
    this.pieces = outline.edges.map((edge) => [edge])
  }

  endsOf({ from, to }: Edge): [Point, Point] {
    const { x, y } = this.outline
    return [
      [x[from], y[from]],
      [x[to], y[to]],
    ]
  }

  /** The edges, not yet in a seam, that run along some of a segment. */
  edgesOn(start: Point, end: Point): Edge[] {
    return this.familiesNear(start, end)
      .flat()
      .filter((edge) => this.overlaps(edge, start, end))
  }

  /** Gives an edge that runs exactly from one point to the other. */
  cut(from: Point, to: Point): Edge | undefined {
    const family = this.familiesNear(from, to).find((pieces) =>
      pieces.some((edge) => this.overlaps(edge, from, to)),
    )
    const edge = family?.find((piece) => this.overlaps(piece, from, to))
    if (!edge) return undefined
    const { x, y, edges } = this.outline
    for (const [end, other, point] of [
      ['from', 'to', from],
      ['to', 'from', to],
    ] as const) {
      if (norm(x[edge[end]] - point[0], y[edge[end]] - point[1]) > 2 * MERGE) {
        const rest = { ...edge, [other]: x.length }
        edge[end] = x.length
        edges.push(rest)
        family!.push(rest)
      }
      ;[x[edge[end]], y[edge[end]]] = point
    }
    this.taken.add(edge)
    return edge
  }

  /** A cut can move a vertex on to another. The two become one, and the edge between them goes. */
  fuseVertices(): void {
    if (this.taken.size === 0) return
    const { x, y, edges } = this.outline
    const vertices = new Map<string, number>()
    const firstAt = (vertex: number): number => {
      const place = `${x[vertex]},${y[vertex]}`
      if (!vertices.has(place)) vertices.set(place, vertex)
      return vertices.get(place)!
    }
    for (const edge of edges) [edge.from, edge.to] = [firstAt(edge.from), firstAt(edge.to)]
    this.outline.edges = edges.filter(({ from, to }) => from !== to)
  }

  private overlaps(edge: Edge, start: Point, end: Point): boolean {
    const [[ax, ay], [bx, by]] = this.endsOf(edge)
    const [dx, dy] = [end[0] - start[0], end[1] - start[1]]
    // The stretch of the edge that lies beside the segment must be long, and must lie on it.
    const fractions = [start, end].map(([x, y]) => nearestFraction(ax - x, ay - y, bx - x, by - y))
    const offset = (t: number): number =>
      cross(dx, dy, ax + (bx - ax) * t - start[0], ay + (by - ay) * t - start[1]) / norm(dx, dy)
    const isLong = Math.abs(fractions[1] - fractions[0]) * norm(bx - ax, by - ay) > 2 * MERGE
    return (
      isLong && !this.taken.has(edge) && fractions.every((fraction) => Math.abs(offset(fraction)) <= MERGE)
    )
  }

  private familiesNear(start: Point, end: Point): Edge[][] {
    if (this.pieces.length === 0) return []
    if (!this.index) {
      this.index = new Flatbush(this.pieces.length)
      for (const [edge] of this.pieces) this.index.add(...limitsOf(boxAround(this.endsOf(edge), MERGE)))
      this.index.finish()
    }
    return this.index.search(...limitsOf(boxAround([start, end]))).map((edge) => this.pieces[edge])
  }
}
