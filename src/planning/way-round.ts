/**
 * A* on a visibility graph round standing bodies. The graph grows as the search goes: a body is ringed with nodes only
 * once a line runs into it, so the search feels its way along the edge of a cluster and never looks inside. The corners
 * of walls nearby are ringed likewise.
 *
 *                 .--.
 *             .--' () '--.
 *     start -' - > ()     '- end
 *                  ()
 */
import TinyQueue from 'tinyqueue'
import { cellOf, Disc } from '../environment/mesh.js'
import { walk } from '../environment/queries/walk.js'
import { unitVector } from '../geometry/angle.js'
import { NONE } from '../storage/columns.js'
import { distanceBetween, type Footing, type Spot } from './footing.js'
import type { Standing } from './standing.js'

/** Metres by which the nodes of a ring stand off. A gap with less to spare may be taken for shut. */
const BERTH = 0.06
/** A taut line passes a ring's node sideways. This is the most that it may head in or out there, as a sine. */
const MOST_SLANT = 0.3
/** The distance left counts so many times. Among scattered bodies, this spares the many ways that are nearly alike. */
const GREED = 1.1
/** Metres of detour within which corners are ringed. Longer ways round walls are left to the search of the mesh. */
const WALL_DETOUR = 50
/** Lines that one search may try, which bounds its work. */
const MOST_LINES = 20_000

interface Node {
  spot: Spot
  /** What it rings, if anything, and the wall that starts there, if that is a corner. */
  centre?: Disc
  wall?: number
  /** Once it has been reached: from where, and the metres from the start. */
  before?: Node
  length: number
}

const probe = new Disc()

/**
 * Searches until it reaches `end`, by ways of at most `maxLength`. `others` are further places to go by. Returns the way
 * to each place that it has reached, without the start.
 */
export function findWaysRound(
  footing: Footing,
  standing: Standing,
  [start, end, ...others]: Spot[],
  maxLength: number,
): (to: Spot) => Spot[] | undefined {
  const { cells, walls } = footing.mesh
  const open = new TinyQueue<{ from: Node; to: Node; length: number; rank: number }>(
    [],
    (a, b) => a.rank - b.rank,
  )
  const reached: Node[] = [{ spot: start, length: 0 }]
  const nodes: Node[] = []
  const bodies: number[] = []
  const corners = new Set<number>()

  const offer = (from: Node, to: Node): void => {
    if (to.before || !isTaut(from, to.spot) || !isTaut(to, from.spot)) return
    const length = from.length + distanceBetween(from.spot, to.spot)
    const left = distanceBetween(to.spot, end)
    if (length + left <= maxLength) open.push({ from, to, length, rank: length + GREED * left })
  }
  const isBlocked = (from: Spot, to: Spot): boolean => bodies.some((body) => standing.isHit(body, from, to))
  const add = (spots: Spot[], centre?: Disc, wall?: number): void => {
    for (const spot of spots) {
      if (isBlocked(spot, spot)) continue
      const node = { spot, centre, wall, length: 0 }
      nodes.push(node)
      for (const from of reached) offer(from, node)
    }
  }
  /** Rings the first corner that juts out, going along the walls from the start of one. */
  const ringCorner = (wall: number, onwards: Int32Array): void => {
    for (; !corners.has(wall); wall = onwards[wall]) {
      corners.add(wall)
      if (!walls.juts[wall]) continue
      const centre = cornerAt(footing, wall)
      return add(ringRound(footing, centre), centre, wall)
    }
  }

  add([end, ...others])
  for (let lines = 0; open.length > 0 && lines < MOST_LINES && reached.at(-1)!.spot !== end; lines++) {
    const { from, to, length, rank } = open.pop()!
    if (to.before) continue
    const isNear = rank < GREED * distanceBetween(start, end) + WALL_DETOUR
    const wall = isNear ? walk(cells, from.spot, probe.copy(to.spot)) : NONE
    if (wall !== NONE) {
      ringCorner(wall, walls.previous)
      ringCorner(walls.next[wall], walls.next)
      continue
    }
    if (isBlocked(from.spot, to.spot) || !footing.canGo(from.spot, to.spot)) continue
    if (!standing.mayCross(from.spot, to.spot)) continue
    const [hit] = standing.hits(from.spot, to.spot)
    if (hit !== undefined) {
      const centre = standing.load(hit, new Disc())
      bodies.unshift(hit)
      add(ringRound(footing, centre), centre)
      continue
    }
    to.before = from
    to.length = length
    reached.push(to)
    for (const next of nodes) offer(to, next)
    if (isNear && to.wall !== undefined)
      for (const onwards of [walls.previous, walls.next]) ringCorner(onwards[to.wall], onwards)
  }

  const wayTo = ({ before, spot }: Node): Spot[] => (before ? [...wayTo(before), spot] : [])
  return (to) => {
    const node = reached.find(({ spot }) => spot === to)
    return node && wayTo(node)
  }
}

/** A polygon whose sides clear a disc by most of the berth, moved off the walls. */
function ringRound(footing: Footing, centre: Disc): Spot[] {
  const radius = centre.radius + BERTH
  const half = 2 * Math.ceil(Math.sqrt(radius / BERTH))
  const spots = []
  for (let i = -half; i < half; i++) {
    const [x, y] = unitVector((Math.PI * i) / half)
    const spot = footing.nearPoint(centre, { x: centre.x + x * radius, y: centre.y + y * radius })
    if (spot) spots.push(spot)
  }
  return spots
}

/** Metres off a corner, so that a walk from there does not start on a wall. */
const OFF_CORNER = 1e-3

/** Where the body's centre cannot be because of the corner at the start of a wall. */
function cornerAt({ mesh: { walls, cells }, radius }: Footing, wall: number): Disc {
  const [x, y, dx, dy] = [walls.x[2 * wall], walls.y[2 * wall], walls.directionX[wall], walls.directionY[wall]]
  const onWall = Disc.at([x + OFF_CORNER * dx, y + OFF_CORNER * dy])
  const corner = Disc.at([x - OFF_CORNER * (dx + dy), y + OFF_CORNER * (dx - dy)])
  onWall.cell = cellOf(walls.edge[wall])
  walk(cells, onWall, corner)
  corner.radius = radius
  return corner
}

/** It allows for a walker who stands within the ring. */
function isTaut({ spot, centre }: Node, other: Spot): boolean {
  if (!centre) return true
  const outwards = (other.x - spot.x) * (spot.x - centre.x) + (other.y - spot.y) * (spot.y - centre.y)
  return Math.abs(outwards) < (centre.radius + BERTH) * (MOST_SLANT * distanceBetween(spot, other) + 2 * BERTH)
}
