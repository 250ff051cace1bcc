/** The map that the search extrudes into time (section 3.6). One serves every radius, as its edges know their clearance. */
import TinyQueue from 'tinyqueue'
import { norm, type Point } from '../../geometry/point.js'
import { NONE } from '../../storage/columns.js'
import { clearanceAmong } from '../obstacles.js'
import { TOLERANCE, type Problem } from '../problem.js'
import { Grid } from './grid.js'
import { choosePlaces, type Fineness } from './places.js'

/** Spacings: the longest edge. It takes in a knight's move on the lattice, which gives sixteen directions. */
const LONGEST_EDGE = 2.3
/** Of the edges that leave a vertex in much the same direction, only a few are kept. */
const DIRECTIONS = 16
const EDGES_A_DIRECTION = 2
/** Radii of clearance beyond which none matters: another can pass on either side. */
const WIDE = 3.2

export interface Edge {
  to: number
  length: number
  clearance: number
  /** What `hoggingTest` last found, and for whom. */
  isHogging: boolean
  judgedRadius: number
}

const edgeTo = (to: number, length: number, clearance: number): Edge => ({
  to,
  length,
  clearance,
  isHogging: false,
  judgedRadius: 0,
})

/** By vertex, for an actor who is alone: the metres to a target, and the next vertex on the way or NONE. */
export interface Ways {
  distances: Float32Array
  onward: Int32Array
}

export const startOf = (actor: number): number => 2 * actor
export const goalOf = (actor: number): number => 2 * actor + 1

export class Roadmap {
  readonly points: Point[]
  readonly spacing: number
  readonly longestEdge: number
  readonly edges: Edge[][]
  private readonly ways = new Map<number, Ways>()

  constructor(
    readonly problem: Problem,
    readonly fineness: Fineness,
    followsRoutes: boolean,
  ) {
    ;({ points: this.points, spacing: this.spacing } = choosePlaces(problem, fineness, followsRoutes))
    this.longestEdge = LONGEST_EDGE * this.spacing
    this.edges = this.points.map(() => [])
  }

  /** Makes the edges, pausing now and then. */
  *connect(): Generator<void> {
    const { points, longestEdge, edges } = this
    const { actors, obstacles } = this.problem
    const radii = actors.map(({ radius }) => radius)
    const [least, most] = [Math.min(...radii) - TOLERANCE, WIDE * Math.max(...radii)]
    const grid = new Grid<number>(longestEdge)
    points.forEach(([x, y], vertex) => grid.add(vertex, x, y, longestEdge))
    for (const [from, [x, y]] of points.entries()) {
      const near = obstacles.near(x, y, x, y, longestEdge + most)
      const offered = grid
        .at(x, y)
        .map((to) => edgeTo(to, this.between(from, to), 0))
        .filter(({ to, length }) => to !== from && length <= longestEdge)
        .sort((a, b) => a.length - b.length)
      const used = new Uint8Array(DIRECTIONS)
      for (const edge of offered) {
        const [toX, toY] = points[edge.to]
        const direction = directionOf(toX - x, toY - y)
        if (used[direction] === EDGES_A_DIRECTION && from >= startOf(actors.length)) continue
        edge.clearance = clearanceAmong(near, x, y, toX, toY, most)
        if (edge.clearance < least) continue
        used[direction]++
        if (edges[from].some(({ to }) => to === edge.to)) continue
        edges[from].push(edge)
        edges[edge.to].push(edgeTo(from, edge.length, edge.clearance))
      }
      if (from % 1024 === 0) yield
    }
  }

  /** The margin is waived at an actor's own start and goal, which may lie against a wall. */
  admits(actor: number, from: number, { to, clearance }: Edge): boolean {
    const isOwn = from >> 1 === actor || to >> 1 === actor
    const { radius } = this.problem.actors[actor]
    return clearance >= radius * (isOwn ? 1 : 1 + this.fineness.margin) - TOLERANCE / 2
  }

  /** For one actor, by the other: the least metres between their centres, or 0 if they ignore each other. */
  berths(actor: number): number[] {
    const { problem, fineness } = this
    const own = problem.actors[actor]
    return problem.actors.map((other, b) => {
      if (b === actor || problem.pair(actor, b).neverMeet) return 0
      let berth = own.radius + other.radius + fineness.margin * Math.min(own.radius, other.radius)
      for (const end of ['start', 'goal'] as const) {
        const [here, there] = [own[end], other[end]]
        if (here && there) berth = Math.min(berth, norm(here[0] - there[0], here[1] - there[1]) - 1e-9)
      }
      return Math.max(berth, own.radius + other.radius - TOLERANCE / 2)
    })
  }

  between(from: number, to: number): number {
    const { points } = this
    return norm(points[to][0] - points[from][0], points[to][1] - points[from][1])
  }

  waysTo(actor: number, target: number): Ways {
    const key = target * this.problem.actors.length + actor
    if (this.ways.has(key)) return this.ways.get(key)!
    const distances = new Float32Array(this.points.length).fill(Infinity)
    const onward = new Int32Array(this.points.length).fill(NONE)
    const queue = new TinyQueue([{ vertex: target, distance: 0 }], (a, b) => a.distance - b.distance)
    distances[target] = 0
    while (queue.length > 0) {
      const { vertex, distance } = queue.pop()!
      if (distance > distances[vertex]) continue
      for (const edge of this.edges[vertex]) {
        const further = Math.fround(distance + edge.length)
        if (further >= distances[edge.to] || !this.admits(actor, vertex, edge)) continue
        distances[edge.to] = further
        onward[edge.to] = vertex
        queue.push({ vertex: edge.to, distance: further })
      }
    }
    this.ways.set(key, { distances, onward })
    return { distances, onward }
  }
}

/** One of sixteen sectors, with the axes and the diagonals in the middles of theirs. */
function directionOf(x: number, y: number): number {
  const slope = y / (Math.abs(x) + Math.abs(y) || 1)
  return Math.round((DIRECTIONS / 4) * (x < 0 ? 2 - slope : 4 + slope)) % DIRECTIONS
}
