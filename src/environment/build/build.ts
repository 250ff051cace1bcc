/** The stages of a build, in order. */
import { angleOf } from '../../geometry/angle.js'
import { cross, type Ring } from '../../geometry/point.js'
import { PasserbyError, quote } from '../../input/error.js'
import { liveRows } from '../../storage/table.js'
import { addCells } from './cells.js'
import { cutSeams } from './connections.js'
import { freeSpace } from './free-space.js'
import { cellOf, createMesh, nextEdge, previousEdge, type Mesh } from '../mesh.js'
import { labelRings, type Labels } from './labels.js'
import { OutlineBuilder, type Edge, type Outline } from './outline.js'
import { addPassagesFrom } from './passages.js'
import { addRegions } from './regions.js'
import { untangle } from './self-crossing.js'
import { shapeOf, type Shape, type Source } from '../source.js'
import { addWall, allRings, linkCorner } from './walls.js'
import { weld } from './weld.js'

export interface Built extends Labels {
  mesh: Mesh
  /** The shapes that the build added to the source's. */
  posts: Shape[]
}

/** The walls round the space that some shapes of one layer leave free: all of it, or the part that `clip` keeps. */
export function outlineOf(shapes: readonly Shape[], clip = (loop: Ring) => loop): Outline {
  const polygons = new OutlineBuilder()
  for (const { ring, kind, name } of shapes) {
    for (const loop of untangle(ring)) polygons.addRing(clip(loop), kind, name)
  }
  return freeSpace(weld(polygons))
}

/** A connection that joins nothing is refused at first. After an edit it is merely blocked. */
export function build(source: Source, isFirst: boolean): Built {
  let built = buildWalls(source, isFirst)
  const posts = source.layerCount > 1 ? postsAtSharpCorners(built.mesh) : []
  if (posts.length > 0)
    built = { ...buildWalls({ ...source, shapes: [...source.shapes, ...posts] }, false), posts }
  const { mesh } = built
  const walls = liveRows(mesh.walls)
  for (const wall of walls) addPassagesFrom(mesh, wall)
  addRegions(mesh, liveRows(mesh.passages), walls)
  labelRings(mesh, built, allRings(mesh))
  return built
}

function buildWalls({ layerCount, shapes, connections }: Source, refusesLooseConnections: boolean): Built {
  const byLayer = Array.from({ length: layerCount }, (): Shape[] => [])
  for (const shape of shapes) byLayer[shape.layer].push(shape)
  const outlines = byLayer.map((own) => outlineOf(own))
  const seams = cutSeams(outlines, connections)
  const loose = seams.findIndex((own) => own.length === 0)
  if (loose >= 0 && refusesLooseConnections) {
    const expected = 'a segment on the edge of both layers, with one on each side'
    throw new PasserbyError(
      `environment: connections[${loose}].segment: expected ${expected}, got ${quote(connections[loose].segment)}.`,
    )
  }

  const mesh = createMesh(
    outlines.reduce((total, { edges }) => total + edges.length, 0),
    layerCount > 1,
  )
  const open = new Map<Edge, number>()
  outlines.forEach((outline, layer) =>
    addCells(mesh.cells, outline, layer).forEach((edge, i) => open.set(outline.edges[i], edge)),
  )
  const { across } = mesh.cells
  for (const [a, b] of seams.flat()) {
    across[open.get(a)!] = open.get(b)!
    across[open.get(b)!] = open.get(a)!
  }
  const glued = new Set(seams.flat(2))
  const wallSources: (string | undefined)[] = []
  for (const [side, edge] of open) if (!glued.has(side)) wallSources[addWall(mesh, edge)] = side.name
  for (let wall = 0; wall < mesh.walls.count; wall++) linkCorner(mesh, wall)
  return { mesh, posts: [], wallSources, obstacleNames: [] }
}

/** Radians of free space round a corner, above which it needs a post. */
const SHARPEST = 1.95 * Math.PI
/** A square, 0.5 mm from centre to corner, and tilted so that it lines up with no wall. */
const POST = [
  [4, 3],
  [-3, 4],
  [-4, -3],
  [3, -4],
].map(([x, y]) => [x * 1e-4, y * 1e-4])

/**
 * Where a ramp doubles back, or stairs wind, the free space can go a full turn or more round one corner. A tiny post
 * there splits it into ordinary corners, so that nothing else needs to know.
 */
function postsAtSharpCorners({ cells, walls }: Mesh): Shape[] {
  const { x, y } = cells
  return liveRows(walls).flatMap((wall) => {
    const layers = new Set<number>()
    let angle = 0
    for (let edge = walls.edge[wall]; edge >= 0; edge = cells.across[previousEdge(edge)]) {
      const [ax, ay, bx, by] = [nextEdge(edge), previousEdge(edge)].flatMap((end) => [
        x[end] - x[edge],
        y[end] - y[edge],
      ])
      angle += angleOf(ax * bx + ay * by, cross(ax, ay, bx, by))
      layers.add(cells.layer[cellOf(edge)])
    }
    if (layers.size === 1 || angle < SHARPEST) return []
    const post = POST.map(([dx, dy]) => [walls.x[2 * wall] + dx, walls.y[2 * wall] + dy])
    return [...layers].map((layer) => shapeOf('blocks', layer, post))
  })
}
