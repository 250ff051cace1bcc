/**
 * The vertices of the search's map: the medial axis, which finds every lane and bay; lines along the walls of narrow
 * parts, where two must pass; rings round fixed agents; and a lattice for open ground. All lie near somebody's route.
 */
import { AxisPoint, isParabolic, pointOnArc } from '../../environment/arcs.js'
import { findFoot, Foot } from '../../environment/sites.js'
import { unitVector } from '../../geometry/angle.js'
import { norm, type Point } from '../../geometry/point.js'
import { liveRows } from '../../storage/table.js'
import type { Problem } from '../problem.js'
import { Grid } from './grid.js'

/** How finely to search. Lengths are in radii. */
export interface Fineness {
  /** Between vertices. */
  spacing: number
  /** Kept from walls and agents, which leaves the solver room to work in. */
  margin: number
  /** How far from the routes to look. */
  range: number
  /** The lattice is made coarser rather than larger than this many vertices. */
  mostVertices: number
}

/** Spacings within which a second vertex adds nothing. */
const SAME_PLACE = 0.2
/** Of many different radii, this many get their own lines along the walls. */
const MOST_SIZES = 4

interface Places {
  points: Point[]
  /** Metres between neighbours. */
  spacing: number
}

/** The first points are each actor's start and then its goal, or its start again. */
export function choosePlaces(problem: Problem, fineness: Fineness, followsRoutes: boolean): Places {
  const { actors, obstacles } = problem
  const radii = actors.map(({ radius }) => radius).sort((a, b) => a - b)
  const usual = radii[(radii.length - 1) >> 1]
  const side = (fineness.range * usual) / 4
  const region = regionOf(problem, side)
  const corners = region.corners().filter(([x, y]) => touchesMap(problem, x, y, side))
  const { minX, minY, maxX, maxY } = problem.environment.bounds
  const area = Math.min(corners.length * side * side, (maxX - minX) * (maxY - minY))
  const spacing = Math.max(fineness.spacing * usual, Math.sqrt(area / fineness.mostVertices))

  const points = actors.flatMap(({ start, goal }) => [start, goal ?? start])
  const taken = new Grid<Point>(spacing)
  const offer = (x: number, y: number, apart = SAME_PLACE * spacing): void => {
    if (region.at(x, y).length === 0 || !touchesMap(problem, x, y, 0)) return
    if (taken.at(x, y).some((point) => norm(point[0] - x, point[1] - y) < apart)) return
    if (obstacles.clearance(x, y, x, y, radii[0]) < radii[0] * 0.9999) return
    points.push([x, y])
    taken.add([x, y], x, y, spacing / 2)
  }
  const sizes = sizesOf(radii).map((radius) => radius * (1 + fineness.margin) + 1e-6)
  offerAxis(problem, spacing, sizes, offer)
  for (const post of obstacles.all.filter(({ radius }) => radius > 0)) {
    for (const size of sizes) offerRing(post.ax, post.ay, (post.radius + size) * 1.02, offer)
  }
  if (followsRoutes) for (const { route } of actors) offerRoute(route, spacing, offer)
  for (const [left, bottom] of corners) {
    const [low, high] = [
      Math.max(bottom, minY - problem.origin[1]),
      Math.min(bottom + side, maxY - problem.origin[1]),
    ]
    const right = Math.min(left + side, maxX - problem.origin[0])
    for (let i = Math.ceil(Math.max(left, minX - problem.origin[0]) / spacing); i * spacing < right; i++)
      for (let j = Math.ceil(low / spacing); j * spacing < high; j++)
        offer(i * spacing, j * spacing, 0.4 * spacing)
  }
  return { points, spacing }
}

type Offer = (x: number, y: number, apart?: number) => void

function regionOf({ actors }: Problem, side: number): Grid<true> {
  const region = new Grid<true>(side)
  for (const { route, radius } of actors) {
    route.forEach(([x, y], i) => {
      const [toX, toY] = route[i + 1] ?? [x, y]
      region.addAlong(true, x, y, toX - x, toY - y, 3 * side + 4 * radius)
    })
  }
  return region
}

function touchesMap(
  { environment: { bounds }, origin }: Problem,
  x: number,
  y: number,
  side: number,
): boolean {
  const [left, bottom] = [x + origin[0], y + origin[1]]
  return (
    left <= bounds.maxX && bottom <= bounds.maxY && left + side >= bounds.minX && bottom + side >= bounds.minY
  )
}

function sizesOf(sortedRadii: readonly number[]): number[] {
  const all = [...new Set(sortedRadii)]
  if (all.length <= MOST_SIZES) return all
  return Array.from({ length: MOST_SIZES }, (_, i) => all[Math.ceil(((i + 1) * all.length) / MOST_SIZES) - 1])
}

function offerAxis(
  { environment: { mesh }, origin }: Problem,
  spacing: number,
  sizes: number[],
  offer: Offer,
): void {
  const { arcs, walls } = mesh
  const [point, foot] = [new AxisPoint(), new Foot()]
  // The line for one size must not hide that for the next.
  const apart = Math.max(
    spacing / 50,
    Math.min(SAME_PLACE * spacing, ...sizes.slice(1).map((size, i) => (size - sizes[i]) / 2)),
  )
  const wide = liveRows(arcs).filter((arc) => arcs.clearance[2 * arc + 1] > sizes[0] / 2)
  const eachSample = (visit: (arc: number) => void): void => {
    for (const arc of wide) {
      const length = norm(arcs.x[2 * arc + 1] - arcs.x[2 * arc], arcs.y[2 * arc + 1] - arcs.y[2 * arc])
      const parts = Math.max(1, Math.ceil(((isParabolic(arcs, arc) ? 3 : 1.5) * length) / spacing))
      for (let part = 0; part <= parts; part++) {
        pointOnArc(mesh, arc, part / parts, point)
        visit(arc)
      }
    }
  }
  // Ends go first, as they hold the junctions, the middles of doors and the backs of bays.
  for (const end of [1, 0])
    for (const arc of wide) offer(arcs.x[2 * arc + end] - origin[0], arcs.y[2 * arc + end] - origin[1])
  eachSample(() => offer(point.x - origin[0], point.y - origin[1]))
  eachSample((arc) => {
    if (point.clearance > 2 * sizes.at(-1)! + spacing) return
    for (const side of [2 * arc, 2 * arc + 1]) {
      findFoot(walls, arcs.site[side], point, foot)
      for (const size of sizes) {
        // Where nobody could pass, the axis is enough.
        if (2 * point.clearance < size + 2.5 * sizes[0]) continue
        offer(foot.x + foot.awayX * size - origin[0], foot.y + foot.awayY * size - origin[1], apart)
      }
    }
  })
}

/** With this many sides, a ring's chords come less than 2% inside it. */
const RING = Array.from({ length: 24 }, (_, i) => unitVector((i / 12 - 1) * Math.PI))

function offerRing(x: number, y: number, radius: number, offer: Offer): void {
  for (const [dx, dy] of RING) offer(x + dx * radius, y + dy * radius, radius / 16)
}

/** A route fits wherever the agent does, however awkward the place. */
function offerRoute(route: readonly Point[], spacing: number, offer: Offer): void {
  for (let i = 1; i < route.length; i++) {
    const [[x, y], [toX, toY]] = [route[i - 1], route[i]]
    const parts = Math.ceil(norm(toX - x, toY - y) / (2 * spacing))
    for (let part = 1; part <= parts; part++)
      offer(x + ((toX - x) * part) / parts, y + ((toY - y) * part) / parts, 1e-6)
  }
}
