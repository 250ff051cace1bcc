/**
 * A* on a visibility graph that grows as the search goes. From each node it tries the straight line to the end. Where a
 * line runs into a body, a gate or a wall, it tries the lines that pass that body, or those ends or corners, on either
 * side. So it feels its way along the edge of a cluster, and never looks inside.
 *
 *                 .--.
 *             .--' () '--.
 *     start -' - > ()     '- end
 *                  ()
 */
import TinyQueue from 'tinyqueue'
import { cellOf, Disc } from '../environment/mesh.js'
import { wallsTouching } from '../environment/queries/nearby.js'
import { walk } from '../environment/queries/walk.js'
import { unitVector } from '../geometry/angle.js'
import { NONE } from '../storage/columns.js'
import { IdList } from '../storage/scratch.js'
import { distanceBetween, type Footing, type Spot } from './footing.js'
import { gatePlanning } from './gate-code.js'
import type { Standing } from './standing.js'

/** Metres by which the nodes of a ring stand off. A gap with less to spare may be taken for shut. */
const BERTH = 0.06
/** A taut line passes a ring's node sideways. This is the most that it may head in or out there, as a sine. */
const MOST_SLANT = 0.3
/** The distance left counts so many times. Among scattered bodies, this spares the many ways that are nearly alike. */
const GREED = 1.1
/** Metres of detour within which corners are ringed. Longer ways round walls are left to the search of the mesh. */
const WALL_DETOUR = 30
/** Lines that one search may try, which bounds its work. */
const MOST_LINES = 20_000

/** What is left of those, where several searches share them. */
export interface Budget {
  lines: number
}

interface Node {
  spot: Spot
  /** The body or corner that it rings, if any. */
  centre?: Disc
  /** Once it has been reached: the way there without the start, its length, and the rings that were tried from it. */
  way?: Spot[]
  length: number
  tried?: Set<unknown>
}

const probe = new Disc()
const touched = new IdList()

/**
 * Searches from the first place until it reaches the second, by ways of at most `maxLength`. It may go by the others.
 * Returns the way to each place that it has reached, without the start, and whether it ran out of lines to try.
 */
export function findWaysRound(
  footing: Footing,
  standing: Standing | undefined,
  places: Spot[],
  maxLength: number,
  budget: Budget = { lines: MOST_LINES },
  wallDetour = WALL_DETOUR,
): { ways: Map<Spot, Spot[] | undefined>; isExhausted: boolean } {
  const { cells, walls } = footing.mesh
  const [start, end, ...others] = places.map((spot): Node => ({ spot, length: 0 }))
  const open = new TinyQueue<{ from: Node; to: Node; length: number; rank: number }>(
    [],
    (a, b) => a.rank - b.rank,
  )
  /** By body, by the complement of the wall that starts at a corner, and by the end of a gate. */
  const rings = new Map<unknown, Node[]>()

  const offer = (from: Node, to: Node): void => {
    if (to.way || !isTaut(to, from.spot)) return
    const length = from.length + distanceBetween(from.spot, to.spot)
    const left = distanceBetween(to.spot, end.spot)
    if (length + left <= maxLength) open.push({ from, to, length, rank: length + GREED * left })
  }
  const offerRing = (from: Node, id: unknown, centre: () => Disc): void => {
    if (from.tried!.has(id)) return
    from.tried!.add(id)
    if (!rings.has(id)) rings.set(id, ringRound(footing, centre()))
    for (const to of rings.get(id)!) offer(from, to)
  }
  const offerCorner = (from: Node, first: number, onwards: Int32Array): void => {
    let wall = first
    do if (walls.juts[wall]) return offerRing(from, ~wall, () => cornerAt(footing, wall))
    while ((wall = onwards[wall]) !== first)
  }
  const offerWall = (from: Node, wall: number): void => {
    const detour = from.length + distanceBetween(from.spot, end.spot) - distanceBetween(start.spot, end.spot)
    if (detour > wallDetour) return
    offerCorner(from, wall, walls.previous)
    offerCorner(from, walls.next[wall], walls.next)
  }
  // A cluster or a gate goes on along any wall that leaves no room to pass.
  const offerWallsNear = (from: Node, place: Disc): void => {
    probe.copy(place).radius = 4 * footing.radius
    wallsTouching(cells, probe, touched)
    for (const wall of touched.view()) offerWall(from, wall)
  }
  const reach = (node: Node, way: Spot[], length: number): void => {
    Object.assign(node, { way, length, tried: new Set() })
    for (const to of [end, ...others]) offer(node, to)
    offerWallsNear(node, node.spot)
  }

  reach(start, [], 0)
  for (; open.length > 0 && budget.lines > 0 && !end.way; budget.lines--) {
    const { from, to, length } = open.pop()!
    if (to.way) continue
    let wall = walk(cells, from.spot, probe.copy(to.spot))
    if (gatePlanning && !standing && wall === NONE)
      wall = gatePlanning.wallGrazed(footing, from.spot, to.spot)
    if (wall !== NONE) {
      offerWall(from, wall)
      continue
    }
    const hit = standing?.hits(from.spot, to.spot)[0]
    if (gatePlanning && footing.gates.length > 0)
      gatePlanning.offerGateEnds(footing, from, to.spot, { offerRing, offerWall, offerWallsNear })
    if (hit !== undefined) offerRing(from, hit, () => standing!.load(hit, new Disc()))
    else if (footing.canGo(from.spot, to.spot) && standing?.mayCross?.(from.spot, to.spot) !== false)
      reach(to, [...from.way!, to.spot], length)
  }
  const ways = new Map([end, ...others, start].map(({ spot, way }) => [spot, way]))
  return { ways, isExhausted: open.length === 0 && !end.way }
}

/** A polygon whose sides clear a disc by most of the berth, moved off the walls. */
function ringRound(footing: Footing, centre: Disc): Node[] {
  const radius = centre.radius + BERTH
  const half = 2 * Math.ceil(Math.sqrt(radius / BERTH))
  const nodes = []
  for (let i = -half; i < half; i++) {
    const [x, y] = unitVector((Math.PI * i) / half)
    const spot = footing.nearPoint(centre, { x: centre.x + x * radius, y: centre.y + y * radius })
    if (spot) nodes.push({ spot, centre, length: 0 })
  }
  return nodes
}

/** Metres off a corner, so that a walk from there does not start on a wall. */
const OFF_CORNER = 1e-3

/** Where the body's centre cannot be because of the corner at the start of a wall. */
function cornerAt({ mesh: { walls, cells }, radius }: Footing, wall: number): Disc {
  const [x, y, dx, dy] = [
    walls.x[2 * wall],
    walls.y[2 * wall],
    walls.directionX[wall],
    walls.directionY[wall],
  ]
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
  return (
    Math.abs(outwards) < (centre.radius + BERTH) * (MOST_SLANT * distanceBetween(spot, other) + 2 * BERTH)
  )
}
