/** A place for each unit of a group: in a compact cluster round the goal, or in a given shape as far as walls allow. */
import { findHeight } from '../../environment/heights.js'
import { Disc, FIT_TOLERANCE } from '../../environment/mesh.js'
import { pointAt } from '../../environment/queries/locate.js'
import { cross, norm, type Vector } from '../../geometry/point.js'
import { NONE } from '../../storage/columns.js'
import { distanceBetween, Footing } from '../footing.js'
import { placeGoal } from '../room.js'
import {
  findGround,
  isBeyond,
  isOpen,
  NEIGHBOURS,
  roomAt,
  type Ground,
  type Plot,
  type Site,
} from './ground.js'
import { shareOut, type Berth, type Rank } from './matching.js'
import { spread } from './spread.js'
import { Vacancies } from './vacancies.js'

/** A body, with its rank in the group as that marches. */
export interface Unit extends Rank {
  radius: number
}

/** Where a unit's body fits, and how many metres deeper in than the goal that is. */
export interface Place {
  body: Disc
  depth: number
}

/** The gap between the bodies of a cluster, as a share of their mean radius. With less, they jostle as they stop. */
const GAP_SHARE = 0.3
/** The share of the ground that discs cover when they are packed at random. */
const PACKING = 0.8
/** Ground is shared out as if each radius were this much of the way to the mean, so that small bodies do not crowd one side. */
const LEVELLING = 0.5
/** The lattice has so many spots for each unit, and at least so many in all. */
const SPOTS_EACH = 3
const FEWEST_SPOTS = 120
/** Metres. A spot whose walk is longer than the straight line by less than this is in the open, as behind a pillar. */
const SLIGHT_DETOUR = 1

const gapFor = (radii: readonly number[]): number =>
  (GAP_SHARE * radii.reduce((sum, radius) => sum + radius, 0)) / radii.length

const areaOfOne = (radius: number, gap: number): number =>
  (Math.PI * (radius + gap / 2) * (radius + gap / 2)) / PACKING

const weightOf = (radius: number, gap: number): number =>
  areaOfOne(radius + LEVELLING * (gap / GAP_SHARE - radius), gap)

/** Square metres that a cluster of these bodies covers. */
export function areaOf(radii: readonly number[]): number {
  const gap = gapFor(radii)
  return radii.reduce((sum, radius) => sum + areaOfOne(radius, gap), 0)
}

/** The lattice over `times` the area of a cluster. */
function groundFor(site: Site, radii: readonly number[], times: number): Ground {
  const count = Math.max(FEWEST_SPOTS, SPOTS_EACH * radii.length)
  return findGround(site, {
    spacing: Math.sqrt(areaOf(radii) / count),
    count: times * count,
    smallest: radii.reduce((least, radius) => Math.min(least, radius)),
    largest: radii.reduce((most, radius) => Math.max(most, radius)),
  })
}

export function rankAt({ goal, forward }: Site, { x, y }: Vector): Rank {
  const [dx, dy] = [x - goal.x, y - goal.y]
  return { ahead: dx * forward.x + dy * forward.y, left: cross(forward.x, forward.y, dx, dy) }
}

/** Round a corner, depth goes on growing if the corner lies beyond the goal, and falling if it lies on the way in. */
function depthOf(site: Site, plot: Plot): number {
  let corner = plot
  while (corner.walked - distanceBetween(site.goal, corner) > SLIGHT_DETOUR) corner = corner.corner
  if (corner !== plot) while (corner.corner.walked > 0) corner = corner.corner
  const depth = depthInOpen(site, corner)
  return depth + Math.sign(depth) * (plot.walked - corner.walked)
}

/** A group comes in on a broad front, or fans out from a door. */
function depthInOpen(site: Site, point: Vector): number {
  if (!site.door) return rankAt(site, point).ahead
  const middle = middleOf(site.door)
  return (
    (isBeyond(site.door, point) ? 1 : -1) * distanceBetween(middle, point) -
    distanceBetween(middle, site.goal)
  )
}

/** Each unit takes the middle of a patch of the ground, as large as its body needs, beside any who have `settled`. */
export function placeCluster(site: Site, units: readonly Unit[], settled: readonly Disc[] = []): Place[] {
  const { environment, goal } = site
  const radii = [...units, ...settled].map(({ radius }) => radius)
  if (radii.length === 1) return [{ body: fit(site, goal, radii[0]), depth: 0 }]
  const gap = gapFor(radii)
  const { plots, doors } = groundFor(site, radii, 1)
  const berths = leftOver(site, plots, settled, gap).map((plot): Berth & { plot: Plot } => {
    const { ahead, left } = rankAt(site, plot)
    return { ahead, left, depth: depthOf(site, plot), plot }
  })
  const claimants = units.map(({ ahead, left, radius }, i) => ({
    ahead,
    left,
    weight: weightOf(radius, gap),
    i,
  }))
  const places = new Array<Place>(units.length)
  shareOut(claimants, berths, site.door !== undefined, ({ i }, share) => {
    const middle = middleOf(share.map(({ plot }) => plot))
    const { plot, depth } = share.reduce((best, each) =>
      distanceBetween(each.plot, middle) < distanceBetween(best.plot, middle) ? each : best,
    )
    const body = fit(site, isOpen(environment, plot, middle) ? middle : plot, radii[i])
    places[i] = { body, depth: depth - depthInOpen(site, plot) }
  })
  spread(
    site.environment,
    places.map(({ body }) => body),
    gap,
    settled,
    doors,
  )
  for (const place of places) place.depth += depthInOpen(site, place.body)
  return places
}

/** Metres by which the mean of a cluster's places may lie off the middle of its ground. */
const LOPSIDED = 1

/**
 * Where the small bodies of a cluster stand on one side, most of its members do. Returns a goal that is moved the other
 * way, if it needs that and there is room.
 */
export function balancedGoal({ environment, goal }: Site, places: readonly Place[]): Disc | undefined {
  const bodies = places.map(({ body }) => body)
  const gap = gapFor(bodies.map(({ radius }) => radius))
  const weights = bodies.map(({ radius }) => weightOf(radius, gap))
  const total = weights.reduce((sum, weight) => sum + weight)
  const middle = middleOf(bodies)
  const [x, y] = (['x', 'y'] as const).map((axis) =>
    bodies.reduce((sum, body, i) => sum + ((body[axis] - middle[axis]) * weights[i]) / total, 0),
  )
  const shift = Math.min(norm(x, y) - LOPSIDED, roomAt(environment.mesh, goal) - goal.radius)
  if (!(shift > 0)) return undefined
  const moved = new Disc().copy(goal)
  moved.x += (x * shift) / norm(x, y)
  moved.y += (y * shift) / norm(x, y)
  return isOpen(environment, goal, moved) ? moved : undefined
}

/** Leaves out the chinks between those who have settled, and the ground just behind them, which they wall off. */
function leftOver(site: Site, ground: Plot[], settled: readonly Disc[], gap: number): Plot[] {
  const meanRadius = gap / GAP_SHARE
  const vacancies = new Vacancies(ground, meanRadius)
  const door = site.door && middleOf(site.door)
  const behind = new Disc()
  for (const body of settled) {
    vacancies.occupy(body, 0)
    if (site.door && !isBeyond(site.door, body)) continue
    const { x, y } = door ? { x: body.x - door.x, y: body.y - door.y } : site.forward
    const scale = (body.radius + meanRadius) / (norm(x, y) || 1)
    behind.copy(body).x += x * scale
    behind.y += y * scale
    vacancies.occupy(behind, 0)
  }
  const open = vacancies.untouched()
  return open.length > 0 ? open : ground.slice(-1)
}

export function middleOf(points: readonly Vector[]): Disc {
  const sum = (axis: 'x' | 'y'): number => points.reduce((total, point) => total + point[axis], 0)
  return Disc.at([sum('x') / points.length, sum('y') / points.length])
}

/** A body at a spot or, if it is too large, near it. Failing that it is at the goal, and so gets as near as it can. */
function fit({ environment, goal }: Site, spot: Disc, radius: number): Disc {
  const { mesh, heights } = environment
  const body = new Disc().copy(spot)
  if (roomAt(mesh, spot) < radius) {
    findHeight(heights, mesh.cells, body)
    const near =
      new Footing(mesh, radius, 0).near(spot) ?? placeGoal(environment, pointAt(environment, body), radius)
    body.copy(near.cell === NONE ? goal : near)
  }
  body.radius = radius
  return body
}

/** A shape is mended on this many times the ground that a cluster would take. */
const SPARE_GROUND = 2

/**
 * Each unit takes the place at its offset from the goal, if it fits there and no wall lies between. The others take the
 * nearest free spots.
 */
export function placeShape(site: Site, radii: readonly number[], offsets: readonly Vector[]): Place[] {
  const { goal } = site
  const bodies = offsets.map(({ x, y }, i) =>
    Object.assign(Disc.at([goal.x + x, goal.y + y]), { radius: radii[i] }),
  )
  const misfits = new Set(bodies.filter((body) => !takeFrom(site, goal, body) && !takeBySwerve(site, body)))
  const depths = new Map<Disc, number>()
  if (misfits.size > 0) {
    const largest = radii.reduce((most, radius) => Math.max(most, radius))
    const ground = groundFor(site, radii, SPARE_GROUND).plots
    const vacancies = new Vacancies(ground, largest, (plot) => roomAt(site.environment.mesh, plot))
    const gap = gapFor(radii)
    for (const body of bodies) if (!misfits.has(body)) vacancies.occupy(body, gap)
    for (const body of [...misfits].sort((a, b) => distanceBetween(goal, a) - distanceBetween(goal, b))) {
      const plot = vacancies.nearestTo(body)
      const beside = distanceBetween(plot, body) > asideOf(body) ? placeAside(site, body, bodies) : undefined
      body.copy(beside ?? fit(site, plot, body.radius))
      if (!beside) depths.set(body, depthOf(site, plot))
      vacancies.occupy(body, gap)
    }
  }
  spread(site.environment, bodies, 0)
  return bodies.map((body) => ({ body, depth: depths.get(body) ?? depthInOpen(site, body) }))
}

/** Metres by which a body steps aside, which clears something of its own size. */
const asideOf = ({ radius }: Disc): number => 2 * radius + 0.5

/** A shape may be far wider than the lattice, so one who misses its place narrowly looks round it. */
function placeAside(site: Site, body: Disc, others: readonly Disc[]): Disc | undefined {
  for (const [x, y] of NEIGHBOURS) {
    const beside = new Disc().copy(body)
    beside.x += (x * asideOf(body)) / norm(x, y)
    beside.y += (y * asideOf(body)) / norm(x, y)
    const isClearOf = (other: Disc): boolean =>
      other === body || distanceBetween(other, beside) > other.radius + body.radius
    if (takeFrom(site, site.goal, beside) && others.every(isClearOf)) return beside
  }
  return undefined
}

/** Whether a straight line leads to the body, and it fits. It then has its cell. */
function takeFrom({ environment }: Site, from: Disc, body: Disc): boolean {
  return isOpen(environment, from, body) && roomAt(environment.mesh, body) >= body.radius - FIT_TOLERANCE
}

/** Metres to either side of the straight line from the goal, at which a way past a small obstacle is tried. */
const SWERVES = [1, -1, 2, -2, 4, -4]
/** How far along that line. */
const SWERVE_SHARES = [0.5, 0.15, 0.85]
/** The share by which such a way may be longer, besides `SLIGHT_DETOUR`. */
const DETOUR_SHARE = 0.1

/** The same for a body that only something small hides from the goal. */
function takeBySwerve(site: Site, body: Disc): boolean {
  const { goal, environment } = site
  const length = distanceBetween(goal, body)
  const [dx, dy] = [body.x - goal.x, body.y - goal.y]
  return SWERVE_SHARES.some((share) =>
    SWERVES.some((aside) => {
      const by = Disc.at([
        goal.x + dx * share - (dy * aside) / length,
        goal.y + dy * share + (dx * aside) / length,
      ])
      const detour = distanceBetween(goal, by) + distanceBetween(by, body) - length
      if (!(detour < SLIGHT_DETOUR + DETOUR_SHARE * length)) return false
      return isOpen(environment, goal, by) && takeFrom(site, by, body)
    }),
  )
}
