/**
 * Routes that keep clear of gates. The mesh knows of none, so a route is planned as if there were none, and then led
 * round each that it runs into. That crossing of that region is then shut and the route planned again, until one is
 * clear, or no shorter than the best way round so far. Most gates are sealed, as in a door, and need no look for a way
 * round.
 */
import { Disc, type Mesh } from '../environment/mesh.js'
import { firstGate, meeting } from '../environment/queries/gates.js'
import { wallsTouching } from '../environment/queries/nearby.js'
import { leaveGates, slide } from '../environment/queries/slide.js'
import { walk } from '../environment/queries/walk.js'
import type { Gate } from '../environment/source.js'
import { cross, norm } from '../geometry/point.js'
import { NONE } from '../storage/columns.js'
import { IdList } from '../storage/scratch.js'
import { distanceBetween, Footing, type Spot } from './footing.js'
import { readRoute, writeRoute, type RouteHolder } from './polyline.js'
import { findWaysRound } from './way-round.js'

/** Crossings that are shut for one route, for each gate and besides, which bounds the work. */
const CLOSED_EACH = 8
const CLOSED_BESIDES = 32
/** The route may be joined again at so many of its points, since gates may shut in the nearer ones. */
const LATER_POINTS = 8
/** A route must be shorter than this share of the best way round, or that way stands. */
const WORTHWHILE = 0.98
/** Where a shut crossing is in doubt and the route has grown by this factor, a search of so many lines checks it. */
const DOUBTFUL_GROWTH = 1.1
const CHECKED_LINES = 3000
/** Metres: the radius of a line that has no body. */
const ON_LINE = 1e-3

/** Where a route ran into a gate with no way round: the last point before, and the place on the gate. */
export type Halt = [from: Disc, to: Disc]

interface GatePlanner extends RouteHolder {
  closed: [entrance: number, exit: number][]
  earlier: Int32Array | undefined
  halt: Halt | undefined
}

/** Makes the planner's answer such a route. Failing that, `planner.halt` is the one nearest to the goal. */
export function planPastGates(planner: GatePlanner, mesh: Mesh, plan: () => boolean): boolean {
  const { start, goal, closed, exits, exitDistances, constraints } = planner
  const { gates } = constraints.access
  const footing = new Footing(mesh, start.radius, 0, constraints)
  const known = closed.length
  let best: Spot[] | undefined
  let [least, shortest, isInDoubt] = [Infinity, Infinity, false]
  const offer = (line: Spot[]): void => {
    if (writeRoute(planner, footing, line) && planner.length < least) [best, least] = [line, planner.length]
  }
  goal.radius = start.radius
  leaveGates(mesh, start, gates)
  leaveGates(mesh, goal, gates)
  while (closed.length < known + CLOSED_BESIDES + CLOSED_EACH * gates.length) {
    if (!plan() || planner.length > WORTHWHILE * least) break
    const route = readRoute(planner, footing)
    const line = [route[0]]
    const block =
      findSealed(footing, route) ?? leadRound(footing, route, Math.min(least, planner.maxLength), line)
    if (!block && !isInDoubt) {
      closed.length = known
      return true
    }
    shortest = Math.min(shortest, planner.length)
    if (!block) {
      offer(route)
      break
    }
    const { gate, metres, halt } = block
    const passed = exitDistances.values.subarray(0, exits.count).filter((at) => at < metres).length
    const crossing: [number, number] = [exits.view()[passed - 1] ?? NONE, exits.view()[passed] ?? NONE]
    closed.push(crossing)
    isInDoubt ||= crossing.some((exit) => exit !== NONE && straddles(footing, exit, gate))
    planner.earlier = undefined
    if (!halt) offer(line)
    else if (!planner.halt || distanceBetween(halt[1], goal) < distanceBetween(planner.halt[1], goal))
      planner.halt = halt
  }
  closed.length = known
  if (isInDoubt && least > DOUBTFUL_GROWTH * shortest) {
    const ends = [footing.at(start), footing.at(goal)]
    const bound = Math.min(WORTHWHILE * least, planner.maxLength)
    const way = findWaysRound(footing, undefined, ends, bound, CHECKED_LINES, Infinity).get(ends[1])
    if (way) offer([ends[0], ...way])
  }
  return best !== undefined && writeRoute(planner, footing, best)
}

/** The place where a body comes up against the gate. */
export function placeAtHalt(mesh: Mesh, [from, to]: Halt, radius: number, gates: readonly Gate[]): Disc {
  const body = new Disc().copy(from)
  body.radius = radius
  slide(mesh, body, to, gates)
  return body
}

/** A gate that a route runs into, so many metres along it. */
interface Block {
  gate: Gate
  metres: number
  /** There is none if the route has been led round. */
  halt?: Halt
}

/** The first gate that a line of some radius meets on the leg that ends at a point of the route. */
function blockOn(footing: Footing, route: Spot[], end: number, radius: number): Required<Block> | undefined {
  const length = distanceBetween(route[end - 1], route[end])
  const gate = length > 0 && firstGate(footing.mesh, footing.gates, route[end - 1], route[end], radius)
  if (!gate) return undefined
  const place = new Disc().copy(meeting.place)
  let metres = length * meeting.share
  for (let i = 1; i < end; i++) metres += distanceBetween(route[i - 1], route[i])
  const from = route.findLast((spot, i) => i < end && !footing.meetsGate(spot, spot)) ?? route[0]
  return { gate, metres, halt: [from, place] }
}

const walls = new IdList()

/** The first gate that a route crosses where, each way, the gate runs into a wall or leaves no room to pass. */
function findSealed(footing: Footing, route: Spot[]): Block | undefined {
  const { cells } = footing.mesh
  for (let i = 1; i < route.length; i++) {
    const block = blockOn(footing, route, i, ON_LINE)
    const isSealed = block?.gate.segment.every((point) => {
      const end = Disc.at(point)
      end.radius = 2 * footing.radius
      if (walk(cells, block.halt[1], end) !== NONE) return true
      wallsTouching(cells, end, walls, true)
      return walls.count > 0
    })
    if (isSealed) return block
  }
  return undefined
}

/** Extends `line` along the route and round its gates. Returns the gate at which it halts or, if none, the first. */
function leadRound(footing: Footing, route: Spot[], maxLength: number, line: Spot[]): Block | undefined {
  let first: Block | undefined
  for (let i = 1; i < route.length;) {
    const block = blockOn(footing, route, i, footing.radius)
    if (!block) {
      line.push(route[i++])
      continue
    }
    const later = route.filter((spot, k) => k >= i && !footing.meetsGate(spot, spot)).slice(0, LATER_POINTS)
    const ways = later[0] && findWaysRound(footing, undefined, [route[i - 1], ...later], maxLength)
    const rejoined = later.find((spot) => ways.get(spot))
    if (!rejoined) return block
    first ??= { ...block, halt: undefined }
    line.push(...ways.get(rejoined)!)
    // The bends that follow may have served only the way through the gate.
    for (i = route.indexOf(rejoined) + 1; i < route.length && footing.canGo(line.at(-2)!, route[i]);)
      line[line.length - 1] = route[i++]
  }
  return first
}

/** Whether a passage has room on both sides of a gate's line. To shut a crossing there may shut a free way too. */
function straddles(
  { mesh: { passages }, radius }: Footing,
  exit: number,
  { segment: [a, b] }: Gate,
): boolean {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]]
  const sides = [exit, exit ^ 1].map((end) => cross(dx, dy, passages.x[end] - a[0], passages.y[end] - a[1]))
  return Math.min(Math.max(...sides), -Math.min(...sides)) > radius * norm(dx, dy)
}
