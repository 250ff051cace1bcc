/**
 * The graph on which weighted routes are found, for one set of costs and one size of body. A node is joined to the
 * nearest one that it can reach in each of many directions (a Yao graph), when a search first comes to it.
 */
import type KDBush from 'kdbush'
import type { Environment } from '../../environment/environment.js'
import type { Mesh } from '../../environment/mesh.js'
import { distanceBetween, Footing, type Spot } from '../footing.js'
import { costOfSegment } from '../terrain.js'
import { indexPoints, placeNodes, type Node, type Spacing } from './nodes.js'

/** A map is this many border spacings across, so that a graph's size does not grow with the map's. */
const SPACINGS_ACROSS = 160
/** Nor is a long, thin map more than this many from end to end. */
const MOST_SPACINGS_ALONG = 20_000
/** Metres. Finer than this gains nothing, since routes are relaxed afterwards. */
const FINEST_SPACING = 1
/** The lattice's spacing, in border spacings. */
const LATTICE = 3
/** The longest edge, in lattice spacings. Three along and one across is in range, which keeps detours under 1.4%. */
const RANGE = 3.2
/** Directions in each quarter turn. */
const CONES = 8
/** Metres: nodes this near each other have no direction between them. */
const SAME_PLACE = 1e-6
/** Metres. Radii are rounded up to a multiple of this, so that a crowd of many sizes needs few graphs. */
const RADIUS_STEP = 0.05
/** Nodes that a thread keeps for an environment, about 100 MB with all their edges. Then the stalest graphs go. */
const MOST_NODES = 150_000

/**
 * The search's cost for a forbidden metre, as a multiple of the dearest other one. It is finite so that an agent who
 * was pushed on to forbidden ground, or sent there, crosses as little of it as it can.
 */
const TRESPASS = 1e6
/** Metres charged for touching forbidden ground at all. */
const LEAST_TRESPASS = 0.01

interface Edges {
  targets: Int32Array
  costs: Float64Array
}

export class Graph {
  readonly nodes: Node[]
  readonly spacing: Spacing
  /** The costs with a finite one for forbidden ground, and that one. */
  private readonly finiteCosts: Float32Array
  private readonly forbidden: number
  private readonly index: KDBush
  private readonly edges: (Edges | undefined)[]

  constructor(
    readonly environment: Environment,
    readonly costs: Float32Array,
    private readonly footing: Footing,
  ) {
    const { minX, minY, maxX, maxY } = environment.bounds
    const [width, height] = [maxX - minX, maxY - minY]
    const border = Math.max(
      FINEST_SPACING,
      Math.sqrt(width * height) / SPACINGS_ACROSS,
      Math.max(width, height) / MOST_SPACINGS_ALONG,
    )
    this.spacing = { border, lattice: LATTICE * border }
    this.forbidden = TRESPASS * Math.max(1, ...costs.filter((cost) => cost < Infinity))
    this.finiteCosts = costs.map((cost) => Math.min(cost, this.forbidden))
    this.nodes = placeNodes(environment, costs, footing, this.spacing)
    this.index = indexPoints(this.nodes)
    this.edges = this.nodes.map(() => undefined)
  }

  costOf(from: Spot, to: Spot): number {
    const cost = costOfSegment(this.environment, this.costs, 0, from, to)
    if (cost < Infinity) return cost
    return LEAST_TRESPASS * this.forbidden + costOfSegment(this.environment, this.finiteCosts, 0, from, to)
  }

  /** The nodes within an edge's length of a spot, on any floor. */
  around({ x, y }: Spot): number[] {
    return this.index.within(x, y, RANGE * this.spacing.lattice)
  }

  edgesOf(node: number): Edges {
    return (this.edges[node] ??= this.join(this.nodes[node]))
  }

  private join(from: Node): Edges {
    const { nodes } = this
    const cones = Array.from({ length: 4 * CONES }, (): { node: number; distance: number }[] => [])
    for (const node of this.around(from)) {
      const distance = distanceBetween(from, nodes[node])
      if (distance > SAME_PLACE)
        cones[coneOf(nodes[node].x - from.x, nodes[node].y - from.y)].push({ node, distance })
    }
    const targets: number[] = []
    for (const cone of cones) {
      cone.sort((a, b) => a.distance - b.distance)
      const nearest = cone.find(({ node }) => this.footing.isClear(from, nodes[node]))
      if (nearest) targets.push(nearest.node)
    }
    const costs = targets.map((node) => this.costOf(from, nodes[node]))
    return { targets: Int32Array.from(targets), costs: Float64Array.from(costs) }
  }
}

/** Goes round a diamond rather than a circle, which needs no angles. */
function coneOf(x: number, y: number): number {
  const rise = y / (Math.abs(x) + Math.abs(y))
  const quarters = x >= 0 ? 1 + rise : 3 - rise
  return Math.floor(quarters * CONES + 0.5) % (4 * CONES)
}

const caches = new WeakMap<Mesh, { revision: number; graphs: Map<string, Graph> }>()

/** A graph is a function of the arguments alone, so it does not matter which thread has which in store. */
export function graphFor(
  environment: Environment,
  costs: Float32Array,
  radius: number,
  clearance: number,
): Graph {
  const { mesh, revision } = environment
  if (caches.get(mesh)?.revision !== revision) caches.set(mesh, { revision, graphs: new Map() })
  const { graphs } = caches.get(mesh)!
  const rounded = Math.ceil(radius / RADIUS_STEP - 1e-9) * RADIUS_STEP
  const key = `${rounded} ${clearance} ${costs.join()}`
  const graph =
    graphs.get(key) ?? new Graph(environment, costs.slice(), new Footing(mesh, rounded, clearance))
  graphs.delete(key)
  let kept = [...graphs.values()].reduce((sum, { nodes }) => sum + nodes.length, graph.nodes.length)
  for (const [stalest, { nodes }] of graphs) {
    if (kept <= MOST_NODES) break
    graphs.delete(stalest)
    kept -= nodes.length
  }
  graphs.set(key, graph)
  return graph
}
