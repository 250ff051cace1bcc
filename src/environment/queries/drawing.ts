/** The mesh as plain points, for drawing and for inspection. */
import { clamp, norm, type Point } from '../../geometry/point.js'
import { NONE } from '../../storage/columns.js'
import { DisjointSets } from '../../storage/disjoint-sets.js'
import { liveRows } from '../../storage/table.js'
import { AxisPoint, isParabolic, pointOnArc } from '../arcs.js'
import { expectEnvironment, type Environment } from '../environment.js'
import { pointAt } from './locate.js'
import { cellOf, Disc, type Mesh } from '../mesh.js'
import { findFoot, Foot } from '../sites.js'
import { allRings } from '../build/walls.js'

/** A closed ring of walls with the free space on its left. */
export interface WallRing {
  points: Point[]
  /** The obstacle that owns the wall starting at each point. */
  obstacles: string[]
  /** The layer of each wall. A ring runs on from floor to floor. */
  layers: number[]
}

interface AxisEdge {
  /** Indices of vertices. Clearance never falls on the way from one to the other. */
  from: number
  to: number
  /** A parabolic arc, rather than a straight line. */
  curved: boolean
  /** Points of the edge, close enough together to draw it. */
  points: Point[]
  /** The nearest wall points on either side, at `from` and at `to`. */
  left: [Point, Point]
  right: [Point, Point]
}

/** The points that are equally near to two walls or more, as a graph. */
export interface MedialAxis {
  vertices: { position: Point; clearance: number }[]
  edges: AxisEdge[]
  /** The segments across the axis's local minima. */
  passages: [Point, Point][]
}

/** Metres. Where four or more walls are equally near, several vertices coincide and are reported as one. */
const SAME_VERTEX = 1e-6
/** Metres by which the drawn line may miss a parabola. */
const DRAWING_ERROR = 0.005
/** That error holds for a parabola that bulges by up to 5 km. A larger one is drawn more coarsely. */
const MOST_PIECES = 1000

/** The environment's walls, as closed rings. */
export function outlines(environment: Environment): WallRing[] {
  expectEnvironment(environment, 'outlines')
  const { mesh, obstacleNames } = environment
  const { edge, obstacle } = mesh.walls
  return allRings(mesh).map((ring) => ({
    points: ring.map((wall) => vertexOf(environment, edge[wall])),
    layers: ring.map((wall) => mesh.cells.layer[cellOf(edge[wall])]),
    obstacles: ring.map((wall) => obstacleNames[obstacle[wall]][0]),
  }))
}

/** The environment's medial axis, for drawing and for inspection. */
export function medialAxis(environment: Environment): MedialAxis {
  expectEnvironment(environment, 'medialAxis')
  const { mesh } = environment
  const { arcs, passages } = mesh
  const ends = joinEnds(mesh)
  const axis: MedialAxis = { vertices: [], edges: [], passages: [] }
  const vertexOfEnd = new Map<number, number>()
  const vertexAt = (end: number): number => {
    if (!vertexOfEnd.has(end)) {
      vertexOfEnd.set(end, axis.vertices.length)
      axis.vertices.push({ position: [arcs.x[end], arcs.y[end]], clearance: arcs.clearance[end] })
    }
    return vertexOfEnd.get(end)!
  }
  for (const arc of liveRows(arcs)) {
    const [from, to] = [vertexAt(ends.find(2 * arc)), vertexAt(ends.find(2 * arc + 1))]
    if (from === to) continue
    const [left, right] = [feetOf(mesh, 2 * arc), feetOf(mesh, 2 * arc + 1)]
    axis.edges.push({ from, to, curved: isParabolic(arcs, arc), points: pointsOf(mesh, arc), left, right })
  }
  const endAt = (end: number): Point => [passages.x[end], passages.y[end]]
  axis.passages = liveRows(passages).map((passage) => [endAt(2 * passage), endAt(2 * passage + 1)])
  return axis
}

/** Sorts the ends of arcs by the vertex in which they meet. */
function joinEnds({ arcs, passages, regions }: Mesh): DisjointSets {
  const ends = new DisjointSets(2 * arcs.count)
  const top = new Int32Array(regions.count).fill(NONE)
  for (const arc of liveRows(arcs)) {
    const [low, high, region] = [2 * arc, 2 * arc + 1, arcs.region[arc]]
    if (arcs.above[arc] === NONE && top[region] === NONE) top[region] = high
    ends.join(high, arcs.above[arc] === NONE ? top[region] : 2 * arcs.above[arc])
    if (norm(arcs.x[high] - arcs.x[low], arcs.y[high] - arcs.y[low]) < SAME_VERTEX) ends.join(low, high)
  }
  for (const passage of liveRows(passages))
    ends.join(2 * passages.arc[2 * passage], 2 * passages.arc[2 * passage + 1])
  return ends
}

const point = new AxisPoint()
const foot = new Foot()

function feetOf({ arcs, walls }: Mesh, side: number): [Point, Point] {
  const footAt = (end: number): Point => {
    findFoot(walls, arcs.site[side], point.atEnd(arcs, end), foot)
    return [foot.x, foot.y]
  }
  return [footAt(side & ~1), footAt(side | 1)]
}

function pointsOf(mesh: Mesh, arc: number): Point[] {
  const { x, y } = mesh.arcs
  pointOnArc(mesh, arc, 0.5, point)
  const bulge = norm(point.x - (x[2 * arc] + x[2 * arc + 1]) / 2, point.y - (y[2 * arc] + y[2 * arc + 1]) / 2)
  const pieces = clamp(Math.ceil(Math.sqrt(bulge / DRAWING_ERROR)), 1, MOST_PIECES)
  return Array.from({ length: pieces + 1 }, (_, i) => {
    pointOnArc(mesh, arc, i / pieces, point)
    return [point.x, point.y]
  })
}

/** Counter-clockwise triangles that cover the free space, or one layer of it, for renderers that cannot fill holes. */
export function floorTriangles(environment: Environment, layer?: number): [Point, Point, Point][] {
  expectEnvironment(environment, 'floorTriangles')
  const { cells } = environment.mesh
  const vertex = (edge: number): Point => vertexOf(environment, edge)
  const chosen = liveRows(cells).filter((cell) => layer === undefined || cells.layer[cell] === layer)
  return chosen.map((cell) => [vertex(3 * cell), vertex(3 * cell + 1), vertex(3 * cell + 2)])
}

function vertexOf(environment: Environment, edge: number): Point {
  const { x, y } = environment.mesh.cells
  return pointAt(environment, Object.assign(Disc.at([x[edge], y[edge]]), { cell: cellOf(edge) }))
}
