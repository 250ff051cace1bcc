/**
 * Routes that keep clear of gates. The mesh knows of none, so a route is planned as if there were none, and then led
 * round each that it runs into. That crossing of that region is then shut and the route planned again, until one is
 * clear, or no shorter than the best way round so far. Most gates are sealed, as in a door, and need no look for a way
 * round.
 */
import { Disc, FIT_TOLERANCE, type Mesh } from '../environment/mesh.js'
import { firstGate, Meeting, meetsGate } from '../environment/queries/gates.js'
import { wallsTouching, wallSwept } from '../environment/queries/nearby.js'
import { leaveGates, slide } from '../environment/queries/slide.js'
import { walk } from '../environment/queries/walk.js'
import type { Gate } from '../environment/source.js'
import { cross, norm } from '../geometry/point.js'
import { NONE } from '../storage/columns.js'
import { IdList } from '../storage/scratch.js'
import { distanceBetween, Footing, type Spot } from './footing.js'
import type { Feeler, GatePlanner, Halt, Reached } from './gate-code.js'
import { readRoute, writeRoute, type RouteHolder } from './polyline.js'
import { findWaysRound, type Budget } from './way-round.js'

/** Crossings that are shut for one route, for each gate and besides, which bounds the work. */
const CLOSED_EACH = 8
const CLOSED_BESIDES = 32
/** The route may be joined again at so many of its points, since gates may shut in the nearer ones. */
const LATER_POINTS = 8
/** A route must be shorter than this share of the best way round, or that way stands. */
const WORTHWHILE = 0.98
/** A direct search keeps no clearance, so its way counts as so much longer. */
const DIRECT_PENALTY = 1.05
/** Lines that it may try; that all the searches for ways round may; and that those may once there is a route, or little hope. */
const CHECKED_LINES = 3000
const LINES = 3000
const LINES_TO_IMPROVE = 500
/** The gate that stops a route may itself lie behind another. So many are tried. */
const MOST_HALTS = 4
/** Metres: the radius of a line that has no body. */
const ON_LINE = 1e-3

/** Makes the planner's answer such a route. Failing that, `planner.halt` is the one nearest to the goal. */
export function planPastGates(planner: GatePlanner, mesh: Mesh, plan: () => boolean): boolean {
  const { start, goal, closed, constraints } = planner
  const { gates } = constraints.access
  const footing = new Footing(mesh, start.radius, 0, constraints)
  const known = closed.length
  let best: Spot[] | undefined
  let least = Infinity
  let isChecked = false
  const budget = { lines: LINES }
  const offer = (line: Spot[], factor = 1): void => {
    if (writeRoute(planner, footing, line) && factor * planner.length < least)
      [best, least] = [line, factor * planner.length]
  }
  const noteHalt = ({ halt }: Block): void => {
    if (halt && (!planner.halt || distanceBetween(halt[1], goal) < distanceBetween(planner.halt[1], goal)))
      planner.halt = halt
  }
  planner.halt = undefined
  goal.radius = start.radius
  leaveGates(mesh, start, gates)
  leaveGates(mesh, goal, gates)
  try {
    while (closed.length < known + CLOSED_BESIDES + CLOSED_EACH * gates.length) {
      if (!plan() || planner.length > WORTHWHILE * least) break
      const route = readRoute(planner, footing)
      const line = [route[0]]
      const bound = Math.min(least, planner.maxLength)
      if (best) budget.lines = Math.min(budget.lines, LINES_TO_IMPROVE)
      const crossed = findCrossed(footing, route)
      const block =
        crossed?.isSealed || (crossed && !isChecked)
          ? crossed
          : leadRound(footing, route, bound, budget, line)
      if (!block) return true
      const crossing = crossingAt(planner, block.metres)
      const isSure = block.isSealed && !crossing.some((exit) => straddles(footing, exit, block.gate))
      planner.earlier = undefined
      noteHalt(block)
      if (block !== crossed || block.isSealed) closed.push(crossing)
      if (!block.halt) offer(line)
      else if (!isSure && !isChecked) {
        isChecked = true
        const ends = [route.at(-1)!, route[0]]
        const { ways, isExhausted } = findWaysRound(
          footing,
          undefined,
          ends,
          bound,
          { lines: CHECKED_LINES },
          Infinity,
        )
        if (isExhausted) budget.lines = Math.min(budget.lines, LINES_TO_IMPROVE)
        const back = ways.get(route[0])
        if (back) offer([ends[0], ...back].reverse(), DIRECT_PENALTY)
      }
    }
    return best !== undefined && writeRoute(planner, footing, best)
  } finally {
    closed.length = known
  }
}

/** The exits before and after a distance along the planner's route. */
export function crossingAt(
  { exits, exitDistances }: RouteHolder,
  metres: number,
): [entrance: number, exit: number] {
  const passed = exitDistances.values.subarray(0, exits.count).filter((at) => at < metres).length
  return [exits.view()[passed - 1] ?? NONE, exits.view()[passed] ?? NONE]
}

/** Plans to the place where the body comes up against the gate that stopped the planner, if one did. */
export function planToHalt(planner: GatePlanner, mesh: Mesh, planTo: (place: Disc) => boolean): boolean {
  const { radius } = planner.start
  for (let tries = 0; planner.halt && tries < MOST_HALTS; tries++) {
    const [from, to] = planner.halt
    const body = new Disc().copy(from)
    body.radius = radius
    slide(mesh, body, to, planner.constraints.access.gates)
    if (planTo(body)) return true
  }
  return false
}

/** A gate that a route runs into, so many metres along it. */
interface Block {
  gate: Gate
  metres: number
  /** There is none if the route has been led round. */
  halt?: Halt
  /** Whether it goes from wall to wall. */
  isSealed: boolean
}

/** The first gate that a line of some radius meets on the leg that ends at a point of the route. */
function blockOn(footing: Footing, route: Spot[], end: number, radius: number): Required<Block> | undefined {
  const length = distanceBetween(route[end - 1], route[end])
  const meeting = new Meeting()
  const gate =
    length > 0 && firstGate(footing.mesh, footing.gates, route[end - 1], route[end], radius, meeting)
  if (!gate) return undefined
  let metres = length * meeting.share
  for (let i = 1; i < end; i++) metres += distanceBetween(route[i - 1], route[i])
  const from = route.findLast((spot, i) => i < end && !footing.meetsGate(spot, spot)) ?? route[0]
  return { gate, metres, halt: [from, meeting.place], isSealed: radius === ON_LINE }
}

const walls = new IdList()

/** The first gate that a route crosses and that leaves no room at either end, for a wall or another gate is there. */
function findCrossed(footing: Footing, route: Spot[]): Block | undefined {
  const { mesh, gates } = footing
  for (let i = 1; i < route.length; i++) {
    const block = blockOn(footing, route, i, ON_LINE)
    const isClosed = block?.gate.segment.every((point) => {
      const end = Disc.at(point)
      end.radius = 2 * footing.radius
      if (walk(mesh.cells, block.halt[1], end) !== NONE) return true
      wallsTouching(mesh.cells, end, walls, true)
      if (walls.count > 0) return true
      block.isSealed = false
      return gates.some((other) => other !== block.gate && meetsGate(mesh, other, end, end, end.radius))
    })
    if (isClosed) return block
  }
  return undefined
}

/** Extends `line` along the route and round its gates. Returns the gate at which it halts or, if none, the first. */
function leadRound(
  footing: Footing,
  route: Spot[],
  maxLength: number,
  budget: Budget,
  line: Spot[],
): Block | undefined {
  let first: Block | undefined
  for (let i = 1; i < route.length;) {
    const block = blockOn(footing, route, i, footing.radius)
    if (!block) {
      line.push(route[i++])
      continue
    }
    const later = route.filter((spot, k) => k >= i && !footing.meetsGate(spot, spot)).slice(0, LATER_POINTS)
    const ways =
      later[0] && findWaysRound(footing, undefined, [route[i - 1], ...later], maxLength, budget).ways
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
  if (exit === NONE) return false
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]]
  const sides = [exit, exit ^ 1].map((end) => cross(dx, dy, passages.x[end] - a[0], passages.y[end] - a[1]))
  return Math.min(Math.max(...sides), -Math.min(...sides)) > radius * norm(dx, dy)
}

const probe = new Disc()
const met = new Meeting()

/** A way round gates may be the only one, so a wall that the body would only graze is felt along too. */
export function wallGrazed({ mesh, radius }: Footing, from: Spot, to: Spot): number {
  probe.copy(from).radius = radius - FIT_TOLERANCE
  return wallSwept(mesh.cells, probe, to)
}

/** If the line from a node runs into a gate, has the search for a way round try the ends of that gate. */
export function offerGateEnds<Node extends Reached>(
  footing: Footing,
  from: Node,
  to: Spot,
  feeler: Feeler<Node>,
): void {
  const { mesh, gates, radius } = footing
  // Those of the stretch that `met` lies on, and of any gate that leaves no room to pass those.
  const offerEnds = (gate: Gate): void => {
    const place = new Disc().copy(met.place)
    for (const point of gate.segment) {
      const tip = Disc.at(point)
      tip.radius = radius
      const wall = walk(mesh.cells, place, tip)
      if (wall !== NONE) feeler.offerWall(from, wall)
      else if (!from.tried!.has(point)) {
        feeler.offerRing(from, point, () => tip)
        feeler.offerWallsNear(from, tip)
        for (const other of gates) if (meetsGate(mesh, other, tip, tip, 4 * radius, met)) offerEnds(other)
      }
    }
  }
  const gate = firstGate(mesh, gates, from.spot, to, radius, met)
  if (gate) offerEnds(gate)
}
