/**
 * A* on a visibility graph round standing bodies. The graph grows as the search goes: a body is ringed with nodes only
 * once a line runs into it, so the search feels its way along the edge of a cluster and never looks inside.
 *
 *                 .--.
 *             .--' () '--.
 *     start -' - > ()     '- end
 *                  ()
 */
import TinyQueue from 'tinyqueue'
import { Disc } from '../environment/mesh.js'
import { unitVector } from '../geometry/angle.js'
import { distanceBetween, type Footing, type Spot } from './footing.js'
import type { Standing } from './standing.js'

/** Metres by which the corners of a ring stand off from a body. A gap with less to spare may be taken for shut. */
const BERTH = 0.06
/** A taut line passes a ring's node sideways. This is the most that it may head in or out there, as a sine. */
const MOST_SLANT = 0.5
/** The distance left counts so many times. Among scattered bodies, this spares the many ways that are nearly alike. */
const GREED = 1.1
/** Lines that one search may try, which bounds its work. */
const MOST_LINES = 20_000

interface Node {
  spot: Spot
  /** The body that it rings, if any. */
  centre?: Disc
  /** Once it has been reached: from where, and the metres from the start. */
  before?: Node
  length: number
}

/**
 * Searches until it reaches `end`, by ways of at most `maxLength`. `others` are further places to go by. Returns the way
 * to each place that it has reached, without the start.
 */
export function findWaysRound(
  footing: Footing,
  standing: Standing,
  mayCross: (from: Spot, to: Spot) => boolean,
  [start, end, ...others]: Spot[],
  maxLength: number,
): (to: Spot) => Spot[] | undefined {
  const open = new TinyQueue<{ from: Node; to: Node; length: number; rank: number }>(
    [],
    (a, b) => a.rank - b.rank,
  )
  const reached: Node[] = []
  const nodes: Node[] = []
  const ringed: number[] = []

  const offer = (from: Node, to: Node): void => {
    if (to.before || !isTaut(from, to.spot) || !isTaut(to, from.spot)) return
    const length = from.length + distanceBetween(from.spot, to.spot)
    const left = distanceBetween(to.spot, end)
    if (length + left <= maxLength) open.push({ from, to, length, rank: length + GREED * left })
  }
  const add = (spot: Spot, centre?: Disc): void => {
    const node = { spot, centre, length: 0 }
    nodes.push(node)
    for (const from of reached) offer(from, node)
  }
  const ring = (body: number): void => {
    const centre = standing.load(body, new Disc())
    ringed.push(body)
    for (const spot of ringRound(footing, centre))
      if (!ringed.some((at) => standing.isHit(at, spot, spot))) add(spot, centre)
  }

  reached.push({ spot: start, length: 0 })
  for (const spot of [end, ...others]) add(spot)
  for (let lines = 0; open.length > 0 && lines < MOST_LINES && !nodes[0].before; lines++) {
    const { from, to, length } = open.pop()!
    if (to.before || ringed.findLast((at) => standing.isHit(at, from.spot, to.spot)) !== undefined) continue
    if (!footing.canGo(from.spot, to.spot) || !mayCross(from.spot, to.spot)) continue
    const [hit] = standing.hits(from.spot, to.spot)
    if (hit !== undefined) {
      ring(hit)
      continue
    }
    to.before = from
    to.length = length
    reached.push(to)
    for (const next of nodes) offer(to, next)
  }

  const wayTo = ({ before, spot }: Node): Spot[] => (before ? [...wayTo(before), spot] : [])
  return (to) => {
    const node = reached.find(({ spot }) => spot === to)
    return node && wayTo(node)
  }
}

/** A polygon whose sides clear a disc, moved off the walls. */
function ringRound(footing: Footing, centre: Disc): Spot[] {
  const radius = centre.radius + BERTH
  const half = 2 * Math.ceil((Math.PI / 2) * Math.sqrt(radius / (2 * BERTH)))
  const spots = []
  for (let i = -half; i < half; i++) {
    const [x, y] = unitVector((Math.PI * i) / half)
    const spot = footing.nearPoint(centre, { x: centre.x + x * radius, y: centre.y + y * radius })
    if (spot) spots.push(spot)
  }
  return spots
}

/** It allows for a walker who stands within the ring. */
function isTaut({ spot, centre }: Node, other: Spot): boolean {
  if (!centre) return true
  const outwards = (other.x - spot.x) * (spot.x - centre.x) + (other.y - spot.y) * (spot.y - centre.y)
  return Math.abs(outwards) < centre.radius * (MOST_SLANT * distanceBetween(spot, other) + 2 * BERTH)
}
