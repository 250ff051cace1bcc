/**
 * Routes that keep clear of standing bodies. A route is planned as if there were none, and then led round each cluster
 * that it runs into. Where there is no way round, that crossing of that region is shut, and the route is planned again.
 */
import { Disc } from '../environment/mesh.js'
import { distanceBetween, Footing, type Spot } from './footing.js'
import { crossingAt } from './past-gates.js'
import type { Attempt, Planner } from './planner.js'
import { readRoute, writeRoute } from './polyline.js'
import type { Standing } from './standing.js'
import { findWaysRound } from './way-round.js'

/** Crossings that are shut for one route, which bounds the work. One plug may lie across several. */
const MOST_CLOSED = 24
/** The route may be joined again at so many of its points, since a cluster may shut in those at a corner. */
const LATER_POINTS = 8

/** Makes the planner's answer such a route. With `endsAtPlug` it shuts nothing, and goes round only as far as it can. */
export function planClearOf(
  planner: Planner,
  standing: Standing,
  plan: Attempt,
  endsAtPlug: boolean,
): boolean {
  const { closed, exits } = planner
  const footing = new Footing(standing.mesh, planner.start.radius, 0, planner.constraints)
  planner.earlier = planner.shared = undefined
  try {
    while (closed.length < MOST_CLOSED && plan()) {
      const { stops, bodies } = markBodies(footing, standing, readRoute(planner, footing))
      if (bodies.size === 0) return true
      const spare = exits
        .view()
        .reduce((left, exit) => left - (planner.delays?.[exit] ?? 0), planner.maxLength - planner.length)
      const { line, plug } = leadRound(footing, standing, stops, bodies, spare)
      if (plug === undefined || endsAtPlug) return writeRoute(planner, footing, line)
      closed.push(crossingAt(planner, plug))
    }
    return false
  } finally {
    closed.length = 0
  }
}

/** Adds a stop to a route just before each body that it runs into. `bodies` gives the metres along it to that body. */
function markBodies(
  footing: Footing,
  standing: Standing,
  route: Spot[],
): { stops: Spot[]; bodies: Map<Spot, number> } {
  const stops = [route[0]]
  const bodies = new Map<Spot, number>()
  for (let i = 1, walked = 0; i < route.length; i++) {
    const [from, to] = [route[i - 1], route[i]]
    const length = distanceBetween(from, to)
    for (const hit of standing.hits(from, to)) {
      const share = standing.shareTo(hit, from, to)
      const before = Math.max(0, share - standing.load(hit, new Disc()).radius / length)
      const point = { x: from.x + (to.x - from.x) * before, y: from.y + (to.y - from.y) * before }
      const stop = footing.nearPoint(from, point) ?? footing.at(from)
      stops.push(stop)
      bodies.set(stop, walked + share * length)
    }
    stops.push(to)
    walked += length
  }
  return { stops, bodies }
}

/** From a `plug` on, which lies so many metres along the route and has no way round, the line is the route itself. */
function leadRound(
  footing: Footing,
  standing: Standing,
  stops: Spot[],
  bodies: Map<Spot, number>,
  spare: number,
): { line: Spot[]; plug?: number } {
  const line = [stops[0]]
  const isMark = (stop: Spot): boolean => bodies.has(stop)
  const isFree = (stop: Spot): boolean => standing.hits(stop, stop).length === 0
  for (let i = 0; i < stops.length - 1;) {
    if (!isMark(stops[i]) && !isMark(stops[i + 1])) {
      line.push(stops[++i])
      continue
    }
    const end = stops.findIndex(
      (stop, k) => k > i && !isMark(stop) && (stop === stops.at(-1) || isFree(stop)),
    )
    let length = 0
    for (let k = i; k < end; k++) length += distanceBetween(stops[k], stops[k + 1])
    const others = stops
      .slice(i + 1, end + LATER_POINTS)
      .filter((stop) => stop !== stops[end] && isFree(stop))
    const { ways } = findWaysRound(footing, standing, [stops[i], stops[end], ...others], length + spare)
    const beyond = stops.findIndex((stop, k) => k >= end && ways.get(stop))
    i = beyond < 0 ? stops.findLastIndex((stop) => ways.get(stop)) : beyond
    line.push(...ways.get(stops[i])!)
    if (beyond >= 0) continue
    const rest = stops.slice(i)
    return {
      line: [...line, ...rest.filter((stop) => !isMark(stop))],
      plug: bodies.get(rest.find(isMark)!) ?? Infinity,
    }
  }
  return { line }
}
