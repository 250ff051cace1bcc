/**
 * The sixth stage of a build: passages, the local minima of the medial axis (topology paper, A.2.1).
 * A passage joins a jutting corner to its nearest point on another site, where the disc that has this segment as
 * its diameter touches nothing else. Positions in this file are relative to that corner.
 */
import { cross, nearestFraction, norm } from '../../geometry/point.js'
import { NONE } from '../../storage/columns.js'
import { IdList } from '../../storage/scratch.js'
import { addRow } from '../../storage/table.js'
import { cellOf, cornerOf, Disc, faceOf, nextEdge, previousEdge, wallOf, type Mesh } from '../mesh.js'
import { wallsTouching } from '../queries/nearby.js'
import { orderOnSite, siteOverreach } from '../sites.js'

/** Metres: nearer than this to a wall's end, a point is nearest to the corner there and not to the face. */
const AT_CORNER = 1e-9
/** The cosine below which a third site counts as touching the disc. */
const RIGHT_ANGLE = 1e-9

/** Adds every passage that starts at the corner where this wall starts. */
export function addPassagesFrom(mesh: Mesh, wall: number): void {
  const { cells, walls } = mesh
  if (!walls.juts[wall]) return
  for (let edge = walls.edge[wall]; edge >= 0; edge = cells.across[previousEdge(edge)]) {
    const far = nextEdge(edge)
    considerCorner(mesh, wall, cells.corner[far])
    const wedges: Wedge[] = [[far, far, nextEdge(far)]]
    while (wedges.length > 0) lookThrough(mesh, wall, wedges)
  }
}

/** The view beyond a cell's edge, between two vertices. */
type Wedge = [edge: number, right: number, left: number]

/** Searches the next cell of the last wedge, and puts the parts that go on beyond that cell in its place. */
function lookThrough(mesh: Mesh, wall: number, wedges: Wedge[]): void {
  const [edge, right, left] = wedges.pop()!
  const { x, y, across, corner } = mesh.cells
  if (across[edge] < 0) return considerFace(mesh, wall, ~across[edge])
  if (shades(mesh, wall, right, edge) || shades(mesh, wall, left, edge)) return
  const originX = mesh.walls.x[2 * wall]
  const originY = mesh.walls.y[2 * wall]
  const apex = previousEdge(across[edge])
  const apexX = x[apex] - originX
  const apexY = y[apex] - originY
  const pastRight = cross(x[right] - originX, y[right] - originY, apexX, apexY)
  const pastLeft = -cross(x[left] - originX, y[left] - originY, apexX, apexY)
  const isPastRight = pastRight > 0
  const isPastLeft = pastLeft > 0
  // A vertex inside a connection is on no wall, so it does not hide what lies right behind it.
  const isInLine = (pastRight === 0 && corner[right] === NONE) || (pastLeft === 0 && corner[left] === NONE)
  if ((isPastRight && isPastLeft) || isInLine) considerCorner(mesh, wall, corner[apex])
  if (isPastLeft) wedges.push([apex, isPastRight ? apex : right, left])
  if (isPastRight) wedges.push([nextEdge(across[edge]), right, isPastLeft ? apex : left])
}

/** Whether the vertex lies in the disc of every passage that would cross the edge. */
function shades({ cells, walls }: Mesh, wall: number, vertex: number, edge: number): boolean {
  const { x, y } = cells
  const dx = x[vertex] - walls.x[2 * wall]
  const dy = y[vertex] - walls.y[2 * wall]
  const end = nextEdge(edge)
  return (
    cells.corner[vertex] !== NONE &&
    dx * (x[edge] - x[vertex]) + dy * (y[edge] - y[vertex]) >= 0 &&
    dx * (x[end] - x[vertex]) + dy * (y[end] - y[vertex]) >= 0
  )
}

function considerCorner(mesh: Mesh, wall: number, other: number): void {
  const { x, y, juts } = mesh.walls
  if (other === NONE || !juts[other]) return
  const dx = x[2 * other] - x[2 * wall]
  const dy = y[2 * other] - y[2 * wall]
  if (siteOverreach(mesh.walls, cornerOf(other), -dx, -dy) <= AT_CORNER)
    consider(mesh, wall, cornerOf(other), dx, dy)
}

function considerFace(mesh: Mesh, wall: number, other: number): void {
  const { x, y, directionX, directionY } = mesh.walls
  const [dx, dy] = [directionX[other], directionY[other]]
  const fromStartX = x[2 * wall] - x[2 * other]
  const fromStartY = y[2 * wall] - y[2 * other]
  const pastEnd = (x[2 * wall] - x[2 * other + 1]) * dx + (y[2 * wall] - y[2 * other + 1]) * dy
  if (fromStartX * dx + fromStartY * dy <= AT_CORNER || pastEnd >= -AT_CORNER) return
  const distance = cross(dx, dy, fromStartX, fromStartY)
  if (distance > 0) consider(mesh, wall, faceOf(other), distance * dy, -distance * dx)
}

function consider(mesh: Mesh, wall: number, site: number, spanX: number, spanY: number): void {
  const { walls, passages } = mesh
  if (siteOverreach(walls, cornerOf(wall), spanX, spanY) > AT_CORNER) return
  for (let end = walls.firstEnd[cornerOf(wall)]; end !== NONE; end = passages.nextEnd[end]) {
    if (passages.site[end ^ 1] === site) return
  }
  if (!isDiscFree(mesh, wall, site, spanX, spanY)) return
  const passage = addRow(passages)
  passages.clearance[passage] = norm(spanX, spanY) / 2
  passages.x[2 * passage] = walls.x[2 * wall]
  passages.y[2 * passage] = walls.y[2 * wall]
  passages.x[2 * passage + 1] = walls.x[2 * wall] + spanX
  passages.y[2 * passage + 1] = walls.y[2 * wall] + spanY
  attachEnd(mesh, 2 * passage, cornerOf(wall))
  attachEnd(mesh, 2 * passage + 1, site)
}

const disc = new Disc()
const touching = new IdList()

/** By Thales, a point lies outside the disc when it sees the diameter under an acute angle. */
function isDiscFree(
  { cells, walls }: Mesh,
  wall: number,
  site: number,
  spanX: number,
  spanY: number,
): boolean {
  const { x, y } = walls
  const [originX, originY] = [x[2 * wall], y[2 * wall]]
  const [halfX, halfY] = [spanX / 2, spanY / 2]
  disc.x = originX + halfX
  disc.y = originY + halfY
  disc.radius = norm(halfX, halfY) + 1e-6
  disc.cell = cellOf(walls.edge[wall])
  wallsTouching(cells, disc, touching)
  const target = wallOf(site)
  for (let i = 0; i < touching.count; i++) {
    const other = touching.ids[i]
    if (other === wall || other === walls.previous[wall] || other === target) continue
    const [ax, ay] = [x[2 * other] - originX, y[2 * other] - originY]
    const [bx, by] = [x[2 * other + 1] - originX, y[2 * other + 1] - originY]
    const fraction = nearestFraction(ax - halfX, ay - halfY, bx - halfX, by - halfY)
    if (other === walls.previous[target] && (fraction === 1 || site === cornerOf(target))) continue
    if (other === walls.next[target] && fraction === 0 && site === faceOf(target)) continue
    const [footX, footY] = [ax + (bx - ax) * fraction, ay + (by - ay) * fraction]
    const dot = footX * (footX - spanX) + footY * (footY - spanY)
    if (dot <= RIGHT_ANGLE * norm(footX, footY) * norm(footX - spanX, footY - spanY)) return false
  }
  return true
}

/** Keeps a site's ends in the order in which a walk along the walls meets them. */
function attachEnd({ walls, passages }: Mesh, end: number, site: number): void {
  const order = (of: number): number => orderOnSite(walls, site, passages.x[of ^ 1], passages.y[of ^ 1])
  const own = order(end)
  let before = NONE
  let after = walls.firstEnd[site]
  for (; after !== NONE && order(after) < own; after = passages.nextEnd[after]) before = after
  if (before === NONE) walls.firstEnd[site] = end
  else passages.nextEnd[before] = end
  passages.nextEnd[end] = after
  passages.site[end] = site
  passages.region[end] = NONE
}
