/** The places where a weighted route may bend: on borders, round corners, along the axis, and on a coarse lattice. */
import KDBush from 'kdbush'
import { AxisPoint, pointOnArc } from '../../environment/arcs.js'
import type { Environment } from '../../environment/environment.js'
import { cellOf, Disc, isCorner, wallOf, type Mesh } from '../../environment/mesh.js'
import { depthInCell, settleCell } from '../../environment/queries/nearby.js'
import { findFoot, Foot } from '../../environment/sites.js'
import { norm, type Vector } from '../../geometry/point.js'
import { liveRows } from '../../storage/table.js'
import type { Footing, Spot } from '../footing.js'
import { borderPoints } from './borders.js'

/** A spot that, if it is on a border, knows which way that runs. */
export type Node = Spot & { along?: Vector }

/** Metres between the nodes on a border, and between those that only bridge the gaps. */
export interface Spacing {
  border: number
  lattice: number
}

/** Metres from a wall at which a walk away from it starts, so that it is clear on which side of the wall that is. */
const OFF_WALL = 1e-6

export function placeNodes(
  environment: Environment,
  costs: Float32Array,
  footing: Footing,
  spacing: Spacing,
): Node[] {
  return [
    ...onBorders(environment, costs, footing, spacing.border),
    ...roundCorners(footing),
    ...alongAxis(footing, spacing.lattice),
    ...onLattice(footing, spacing.lattice),
  ].filter((node) => node !== undefined)
}

export function indexPoints(points: readonly Vector[]): KDBush {
  const index = new KDBush(points.length)
  for (const { x, y } of points) index.add(x, y)
  return index.finish()
}

type Nodes = Generator<Node | undefined>

function* onBorders(environment: Environment, costs: Float32Array, footing: Footing, spacing: number): Nodes {
  const { cells } = footing.mesh
  const points = borderPoints(environment, costs, spacing)
  const index = indexPoints(points)
  for (const cell of liveRows(cells)) {
    for (const { x, y, layer, along } of index.range(...boxOf(footing.mesh, cell)).map((i) => points[i])) {
      const spot = layer === cells.layer[cell] ? inCell(footing, cell, x, y) : undefined
      yield spot && Object.assign(spot, { along })
    }
  }
}

function* onLattice(footing: Footing, spacing: number): Nodes {
  for (const cell of liveRows(footing.mesh.cells)) {
    const [minX, minY, maxX, maxY] = boxOf(footing.mesh, cell)
    for (let row = Math.ceil(minY / spacing); row * spacing <= maxY; row++) {
      for (let column = Math.ceil(minX / spacing); column * spacing <= maxX; column++)
        yield inCell(footing, cell, column * spacing, row * spacing)
    }
  }
}

/** A fan round each jutting corner, in steps of at most 45°. */
function* roundCorners(footing: Footing): Nodes {
  const { walls } = footing.mesh
  for (const wall of liveRows(walls).filter((each) => walls.juts[each])) {
    const normalOf = (face: number): Vector => ({ x: -walls.directionY[face], y: walls.directionX[face] })
    const last = normalOf(wall)
    const corner = { x: walls.x[2 * wall], y: walls.y[2 * wall] }
    for (const away of [...fan(normalOf(walls.previous[wall]), last), last])
      yield offWall(footing, wall, corner, away, 0)
  }
}

/** Directions from the first up to the last, which is less than a half turn clockwise of it. */
function fan(first: Vector, last: Vector): Vector[] {
  if (first.x * last.x + first.y * last.y > Math.SQRT1_2 - 1e-9) return [first]
  const chord = norm(last.x - first.x, last.y - first.y)
  const middle = { x: (first.y - last.y) / chord, y: (last.x - first.x) / chord }
  return [...fan(first, middle), ...fan(middle, last)]
}

/** Passages, and the axis wherever the lattice is too coarse to find the way between the walls. */
function* alongAxis(footing: Footing, spacing: number): Nodes {
  const { mesh } = footing
  const { arcs, walls, passages } = mesh
  const [point, foot] = [new AxisPoint(), new Foot()]
  const onArc = (arc: number, fraction: number): Node | undefined => {
    if (pointOnArc(mesh, arc, fraction, point).clearance > spacing || point.clearance < footing.radius) return
    const site = arcs.site[2 * arc + (isCorner(arcs.site[2 * arc]) ? 1 : 0)]
    findFoot(walls, site, point, foot)
    return offWall(footing, wallOf(site), foot, { x: foot.awayX, y: foot.awayY }, point.clearance)
  }
  for (const passage of liveRows(passages)) yield onArc(passages.arc[2 * passage], 0)
  for (const arc of liveRows(arcs)) {
    const length = norm(arcs.x[2 * arc + 1] - arcs.x[2 * arc], arcs.y[2 * arc + 1] - arcs.y[2 * arc])
    const pieces = Math.ceil(length / spacing)
    for (let piece = 1; piece < pieces; piece++) yield onArc(arc, piece / pieces)
  }
}

/** The node some way out from a point of a wall, and at least as far as the inset. */
function offWall(
  footing: Footing,
  wall: number,
  foot: Vector,
  away: Vector,
  distance: number,
): Node | undefined {
  const { cells, walls } = footing.mesh
  const start = Disc.at([foot.x + away.x * OFF_WALL, foot.y + away.y * OFF_WALL])
  start.radius = 2 * OFF_WALL
  start.cell = cellOf(walls.edge[wall])
  settleCell(cells, start)
  const out = Math.max(distance, footing.radius)
  return footing.nearPoint(start, { x: foot.x + away.x * out, y: foot.y + away.y * out }, footing.inset)
}

function inCell(footing: Footing, cell: number, x: number, y: number): Node | undefined {
  if (depthInCell(footing.mesh.cells, cell, x, y) < 0) return undefined
  const place = Disc.at([x, y])
  place.cell = cell
  return footing.near(place)
}

function boxOf({ cells }: Mesh, cell: number): [number, number, number, number] {
  const [x, y] = [cells.x.subarray(3 * cell, 3 * cell + 3), cells.y.subarray(3 * cell, 3 * cell + 3)]
  return [Math.min(...x), Math.min(...y), Math.max(...x), Math.max(...y)]
}
