/** The first stage of a build: polygons become edges on a lattice, each knowing what it is the edge of. */
import { type Point, type Ring } from '../../geometry/point.js'

/** Lattice points a metre. A power of two, so that differences between the mesh's coordinates are exact. */
export const LATTICE = 2 ** 20

/** How many polygons of each kind cover a place. */
export interface Cover {
  walkable: number
  obstacles: number
  openings: number
  /** Obstacles that were added later, and that no opening overrules. */
  blocks: number
}

/** Its cover is what one gains by crossing it from right to left. */
export interface Edge extends Cover {
  from: number
  to: number
  /** The obstacle that it came from. */
  name: string | undefined
}

/** Vertices in lattice units, and edges between them. */
export interface Outline {
  x: number[]
  y: number[]
  edges: Edge[]
}

export const UNCOVERED: Cover = { walkable: 0, obstacles: 0, openings: 0, blocks: 0 }

export function isFree({ walkable, obstacles, openings, blocks }: Cover): boolean {
  return walkable !== 0 && blocks === 0 && (obstacles === 0 || openings !== 0)
}

/** Adds a cover to another, or takes it away when the sign is -1. */
export function addCover<Sum extends Cover>(sum: Sum, cover: Cover, sign: number): Sum {
  sum.walkable += sign * cover.walkable
  sum.obstacles += sign * cover.obstacles
  sum.openings += sign * cover.openings
  sum.blocks += sign * cover.blocks
  return sum
}

export class OutlineBuilder implements Outline {
  readonly x: number[] = []
  readonly y: number[] = []
  readonly edges: Edge[] = []
  private readonly vertices = new Map<string, number>()

  /** What the ring covers lies on its left. */
  addRing(ring: Ring, kind: keyof Cover, name?: string): void {
    const vertices = ring.map((point) => this.vertexAt(point))
    vertices.forEach((from, i) => (this.join(from, vertices[(i + 1) % ring.length], name)[kind] = 1))
  }

  addEdge(from: Point, to: Point): void {
    this.join(this.vertexAt(from), this.vertexAt(to), undefined)
  }

  private join(from: number, to: number, name: string | undefined): Edge {
    const edge = { from, to, name, walkable: 0, obstacles: 0, openings: 0, blocks: 0 }
    this.edges.push(edge)
    return edge
  }

  private vertexAt(point: Point): number {
    const [x, y] = [Math.round(point[0] * LATTICE), Math.round(point[1] * LATTICE)]
    const key = `${x},${y}`
    let vertex = this.vertices.get(key)
    if (vertex === undefined) {
      vertex = this.x.push(x) - 1
      this.y.push(y)
      this.vertices.set(key, vertex)
    }
    return vertex
  }
}
