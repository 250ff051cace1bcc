/**
 * The last stage of a build: the medial axis, one region at a time.
 *
 * Imagine the walls advancing into a region at a steady speed. The passages are the only places where that front
 * would tear, so inside a region it stays one loop of sites, which are squeezed out one by one. Each goes at a
 * vertex of the axis, and the seams between neighbouring sites trace its arcs. Whatever rounding does to the order
 * of those events, the result is a tree that joins all of the region's passages.
 */
import TinyQueue from 'tinyqueue'
import { NONE } from '../../storage/columns.js'
import { addRow } from '../../storage/table.js'
import { faceOf, isCorner, wallOf, type Mesh } from '../mesh.js'
import { nextSite } from '../sites.js'
import { tangentCircle, type TangentCircle } from './tangent-circle.js'
import { tangleError } from './weld.js'

/** A circle with a larger misfit is used only if rounding has left no true one. */
const TRUE_CIRCLE = 1e-5
/** Among circles of nearly one size, this many misfits are added to the radius, so that the truest goes first. */
const MISFIT_PENALTY = 8
const LAST_RESORT = 1e12

/** One site's stretch of the front. */
interface Stretch {
  site: number
  /** The arc traced by the seam with the next stretch. A corner and its own face trace none. */
  arc: number
  previous: Stretch
  next: Stretch
  fate?: Fate
}

interface Fate {
  stretch: Stretch
  circle: TangentCircle
  order: number
}

/** Builds the regions on both sides of these passages, and round any of these walls that no passage leads to. */
export function addRegions(mesh: Mesh, passages: Iterable<number>, walls: Iterable<number>): void {
  for (const passage of passages) {
    for (let exit = 2 * passage; exit < 2 * passage + 2; exit++) {
      if (mesh.passages.region[exit] === NONE) addRegion(mesh, mesh.passages.site[exit ^ 1], exit)
    }
  }
  for (const wall of walls) {
    if (mesh.walls.firstSide[faceOf(wall)] === NONE) addRegion(mesh, faceOf(wall), NONE)
  }
}

function addRegion(mesh: Mesh, firstSite: number, lastExit: number): void {
  const region = addRow(mesh.regions)
  mesh.regions.firstExit[region] = lastExit
  mesh.regions.firstArc[region] = NONE
  shrinkFront(mesh, region, traceFront(mesh, region, firstSite, lastExit))
}

/** Walks counter-clockwise round a region: along the walls, and across each passage that it comes to. */
function traceFront(mesh: Mesh, region: number, firstSite: number, lastExit: number): Stretch[] {
  const { walls, passages } = mesh
  const front: Stretch[] = []
  let previousExit = lastExit
  let site = firstSite
  let exit = lastExit === NONE ? NONE : passages.nextEnd[lastExit ^ 1]
  for (let isClosed = false; !isClosed;) {
    const following = exit === NONE ? nextSite(walls, site) : passages.site[exit ^ 1]
    const stretch = { site, arc: NONE, previous: null!, next: null!, fate: undefined }
    // A site comes once, and once more for each passage that ends on it.
    if (front.push(stretch) > 2 * (walls.count + passages.count)) throw tangleError()
    isClosed = lastExit === NONE ? following === firstSite : exit === lastExit
    if (exit !== NONE) {
      const x = (passages.x[exit] + passages.x[exit ^ 1]) / 2
      const y = (passages.y[exit] + passages.y[exit ^ 1]) / 2
      stretch.arc = startArc(mesh, region, site, following, x, y, passages.clearance[exit >> 1])
      passages.arc[exit] = stretch.arc
      passages.region[exit] = region
      passages.nextExit[previousExit] = exit
      previousExit = exit
    } else if (!isCorner(site) && !isCorner(following)) {
      const start = 2 * wallOf(following)
      stretch.arc = startArc(mesh, region, site, following, walls.x[start], walls.y[start], 0)
    }
    exit = exit === NONE ? walls.firstEnd[following] : passages.nextEnd[exit ^ 1]
    site = following
  }
  front.forEach((stretch, i) => link(stretch, front[(i + 1) % front.length]))
  return front
}

function link(stretch: Stretch, next: Stretch): void {
  stretch.next = next
  next.previous = stretch
}

function shrinkFront(mesh: Mesh, region: number, front: Stretch[]): void {
  const fates = new TinyQueue<Fate>([], (a, b) => a.order - b.order)
  const foresee = (stretch: Stretch): void => {
    const circle = tangentCircle(mesh.walls, [stretch.previous.site, stretch.site, stretch.next.site])
    const order =
      circle.misfit <= TRUE_CIRCLE
        ? circle.radius + MISFIT_PENALTY * circle.misfit
        : LAST_RESORT * (1 + circle.misfit)
    stretch.fate = { stretch, circle, order }
    if (order < Infinity) fates.push(stretch.fate)
  }
  front.forEach(foresee)
  if (front.length < 3 || fates.length === 0) throw tangleError()

  for (let remaining = front.length, last: Fate | undefined; ;) {
    // Sites that define no circle of their own, such as pieces of one straight wall, all touch the last one.
    const fate: Fate = fates.pop() ?? (last!.stretch.next.fate = { ...last!, stretch: last!.stretch.next })
    if (fate !== fate.stretch.fate) continue
    const { stretch, circle } = (last = fate)
    const { previous, next } = stretch
    const isTop = remaining-- === 3
    const above = isTop
      ? NONE
      : startArc(mesh, region, previous.site, next.site, circle.x, circle.y, circle.radius)
    endArc(mesh, previous.arc, circle, above)
    endArc(mesh, stretch.arc, circle, above)
    if (isTop) return endArc(mesh, next.arc, circle, above)
    previous.arc = above
    link(previous, next)
    foresee(previous)
    foresee(next)
  }
}

function startArc(
  { arcs, walls, regions }: Mesh,
  region: number,
  left: number,
  right: number,
  x: number,
  y: number,
  clearance: number,
): number {
  const arc = addRow(arcs)
  arcs.x[2 * arc] = x
  arcs.y[2 * arc] = y
  arcs.clearance[2 * arc] = clearance
  arcs.region[arc] = region
  arcs.nextArc[arc] = regions.firstArc[region]
  regions.firstArc[region] = arc
  for (let side = 2 * arc; side < 2 * arc + 2; side++) {
    const site = side === 2 * arc ? left : right
    arcs.site[side] = site
    arcs.nextSide[side] = walls.firstSide[site]
    walls.firstSide[site] = side
  }
  return arc
}

function endArc({ arcs }: Mesh, arc: number, { x, y, radius }: TangentCircle, above: number): void {
  if (arc === NONE) return
  arcs.x[2 * arc + 1] = x
  arcs.y[2 * arc + 1] = y
  arcs.clearance[2 * arc + 1] = radius
  arcs.above[arc] = above
}
