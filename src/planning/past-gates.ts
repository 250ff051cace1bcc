/**
 * Routes that keep clear of gates. The mesh knows of none, so a route is planned as if there were none, and then led
 * round each that it runs into. That crossing of that region is then shut and the route planned again, until one is
 * clear, or no shorter than the best way round so far.
 */
import { Disc, type Mesh } from '../environment/mesh.js'
import { firstGate, meeting } from '../environment/queries/gates.js'
import { wallsTouching } from '../environment/queries/nearby.js'
import { leaveGates, slide } from '../environment/queries/slide.js'
import { walk } from '../environment/queries/walk.js'
import type { Gate } from '../environment/source.js'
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
  let least = Infinity
  goal.radius = start.radius
  leaveGates(mesh, start, gates)
  leaveGates(mesh, goal, gates)
  while (closed.length < known + CLOSED_BESIDES + CLOSED_EACH * gates.length) {
    if (!plan() || planner.length > WORTHWHILE * least) break
    const route = readRoute(planner, footing)
    const { line, met, halt } = leadRound(footing, route, Math.min(least, planner.maxLength))
    if (met === undefined) {
      closed.length = known
      return true
    }
    const passed = exitDistances.values.subarray(0, exits.count).filter((at) => at < met).length
    closed.push([exits.view()[passed - 1] ?? NONE, exits.view()[passed] ?? NONE])
    planner.earlier = undefined
    if (!halt) {
      if (writeRoute(planner, footing, line) && planner.length < least) [best, least] = [line, planner.length]
    } else if (!planner.halt || distanceBetween(halt[1], goal) < distanceBetween(planner.halt[1], goal)) {
      planner.halt = halt
    }
  }
  closed.length = known
  return best !== undefined && writeRoute(planner, footing, best)
}

/** The place where a body comes up against the gate. */
export function placeAtHalt(mesh: Mesh, [from, to]: Halt, radius: number, gates: readonly Gate[]): Disc {
  const body = new Disc().copy(from)
  body.radius = radius
  slide(mesh, body, to, gates)
  return body
}

/** `met` is the metres along the route to the gate at which the line halts or, if it does not, to the first gate. */
function leadRound(
  footing: Footing,
  route: Spot[],
  maxLength: number,
): { line: Spot[]; met?: number; halt?: Halt } {
  const { mesh, gates, radius } = footing
  const line = [route[0]]
  let met: number | undefined
  for (let i = 1, next = 1, walked = 0; i < route.length; i++) {
    const [from, to] = [route[i - 1], route[i]]
    const length = distanceBetween(from, to)
    walked += length
    if (i < next) continue
    const gate = length > 0 && firstGate(mesh, gates, from, to, radius)
    if (!gate) {
      line.push(to)
      continue
    }
    const place = new Disc().copy(meeting.place)
    const at = walked - length * (1 - meeting.share)
    const crosses = footing.meetsGate(from, to, ON_LINE)
    const later = route
      .slice(i)
      .filter((spot) => !footing.meetsGate(spot, spot))
      .slice(0, LATER_POINTS)
    const ways =
      later.length === 0 || (crosses && isSealed(footing, gate, place))
        ? undefined
        : findWaysRound(footing, undefined, [from, ...later], maxLength - walked + length)
    const rejoined = later.find((spot) => ways?.get(spot))
    if (!rejoined) return { line, met: at, halt: [from, place] }
    met ??= at
    line.push(...ways!.get(rejoined)!)
    // The bends that follow may have served only the way through the gate.
    for (next = route.indexOf(rejoined) + 1; next < route.length && footing.canGo(line.at(-2)!, route[next]);)
      line[line.length - 1] = route[next++]
  }
  return { line, met }
}

const walls = new IdList()

/** Whether, each way from a place on it, a gate runs into a wall or leaves no room to pass. Most do, as in a door. */
function isSealed({ mesh: { cells }, radius }: Footing, { segment }: Gate, place: Disc): boolean {
  return segment.every((point) => {
    const end = Disc.at(point)
    end.radius = 2 * radius
    if (walk(cells, place, end) !== NONE) return true
    wallsTouching(cells, end, walls, true)
    return walls.count > 0
  })
}
