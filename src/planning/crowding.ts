/**
 * What a crowd adds to the cost of a way, after van Toll, Cook and Geraerts (2012). Each arc of the medial axis owns
 * the space that retracts to it. Its load is its length times the share of that space which bodies cover, in metres.
 */
import { AxisPoint, retract } from '../environment/arcs.js'
import type { Arcs, Disc, Mesh } from '../environment/mesh.js'
import { norm } from '../geometry/point.js'
import { NONE } from '../storage/columns.js'
import { Marks } from '../storage/scratch.js'
import type { Planner } from './planner.js'
import type { Toll } from './search.js'

const onAxis = new AxisPoint()

/** The arc's length cancels, which leaves the body's area over the corridor's width. */
export function addLoad(mesh: Mesh, loads: Float32Array, body: Disc): void {
  retract(mesh, body, onAxis)
  loads[onAxis.arc] += (Math.PI * body.radius * body.radius) / (2 * Math.max(onAxis.clearance, body.radius))
}

/** A body that is on its way to a passage counts there too. */
export function addExpectedLoad({ passages }: Mesh, loads: Float32Array, body: Disc, exit: number): void {
  loads[passages.arc[exit]] += (Math.PI * body.radius * body.radius) / (2 * passages.clearance[exit >> 1])
}

/** The load along the axis through a region, for the planner's question. The last region is paid for on entering. */
export function loadToll({ start, goal }: Planner, mesh: Mesh, loads: Float32Array): Toll {
  const { arcs, passages } = mesh
  const [first, last, from, to] = [new AxisPoint(), new AxisPoint(), new AxisPoint(), new AxisPoint()]
  retract(mesh, start, first)
  retract(mesh, goal, last)
  return (entrance, exit) => {
    if (entrance === NONE) from.copy(first)
    else from.atEnd(arcs, 2 * passages.arc[entrance ^ 1])
    const load = loadBetween(arcs, loads, from, to.atEnd(arcs, 2 * passages.arc[exit]))
    if (passages.region[exit ^ 1] !== arcs.region[last.arc]) return load
    return load + loadBetween(arcs, loads, from.atEnd(arcs, 2 * passages.arc[exit ^ 1]), last)
  }
}

const climbed = new Marks()

/** Two points of a region's tree both climb to its top. What they share of that climb is not between them. */
function loadBetween(arcs: Arcs, loads: Float32Array, from: AxisPoint, to: AxisPoint): number {
  climbed.clear(arcs.count)
  for (let arc = from.arc; arc !== NONE; arc = arcs.above[arc]) climbed.add(arc)
  let shared = to.arc
  while (shared !== NONE && !climbed.has(shared)) shared = arcs.above[shared]
  const aboveFrom = loadToTop(arcs, loads, from.arc) - loadBelow(arcs, loads, from)
  const aboveTo = loadToTop(arcs, loads, to.arc) - loadBelow(arcs, loads, to)
  return aboveFrom + aboveTo - 2 * Math.min(aboveFrom, aboveTo, loadToTop(arcs, loads, shared))
}

function loadToTop({ above }: Arcs, loads: Float32Array, first: number): number {
  let load = 0
  for (let arc = first; arc !== NONE; arc = above[arc]) load += loads[arc]
  return load
}

/** The part of an arc's load that lies below a point on it. */
function loadBelow({ x, y }: Arcs, loads: Float32Array, point: AxisPoint): number {
  const low = 2 * point.arc
  const climb = norm(point.x - x[low], point.y - y[low])
  return climb && loads[point.arc] * Math.min(1, climb / norm(x[low + 1] - x[low], y[low + 1] - y[low]))
}
