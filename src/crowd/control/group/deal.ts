/** Gives each member of a group a place and the group's sides, from the order in its record. */
import { Disc } from '../../../environment/mesh.js'
import { pointAt } from '../../../environment/queries/locate.js'
import { cross, norm, type Point, type Vector } from '../../../geometry/point.js'
import type { Route } from '../../../planning/find-route.js'
import { distanceBetween } from '../../../planning/footing.js'
import { doorClearance, isOpen, regionAt, type Site } from '../../../planning/group/ground.js'
import { shareOut, untangle, type Berth } from '../../../planning/group/matching.js'
import {
  areaOf,
  balancedGoal,
  middleOf,
  placeCluster,
  placeShape,
  type Place,
  rankAt,
  type Unit,
} from '../../../planning/group/places.js'
import { exitsAlong, findSharedSides, smallGain } from '../../../planning/group/sides.js'
import { placeGoal } from '../../../planning/room.js'
import { fillList } from '../../../schedule/run.js'
import type { Crowd } from '../../../schedule/types.js'
import { NONE } from '../../../storage/columns.js'
import { aimAt } from '../../../systems/toolkit/goals/goal-state.js'
import { bodyOf, findParties, smallestOf, type Party } from './parties.js'
import * as Record from './record.js'

/** Metres of a route's end over which the way of travel is taken, so that rounding one corner does not decide it. */
const STRETCH = 2
/** A route counts as straight if it is longer than the straight line by less than this share. */
const STRAIGHT = 0.02
/** Metres by which the nearest place to a point may differ through rounding. */
const SAME_SPOT = 0.01
/** Speeds count as at least this share of the group's mean, so that one who cannot walk is merely last. */
const SLOWEST = 0.01

export function dealPlaces(crowd: Crowd, members: readonly number[]): void {
  const point = Record.pointIn(Record.recordOf(crowd, members[0]), Record.ASKED)
  const parties = findParties(crowd, members, point)
  if (parties.length === 0) for (const eid of members) aimAt(crowd, eid, [point])
  parties.forEach((party, i) => {
    const end = party.route.status === 'partial' ? party.route.points.at(-1) : undefined
    if (!end || !party.members.every((eid) => waitsAt(crowd, eid, end))) dealTo(crowd, party, end ?? point)
    for (const eid of party.members) Record.recordOf(crowd, eid)[Record.PARTY] = end ? i + 1 : 0
  })
  for (const eid of members) {
    Record.recordOf(crowd, eid).copyWithin(Record.DEALT, Record.ASKED, Record.ASKED + 3)
    Record.noteWorld(crowd, eid)
  }
}

/** Whether a member was cut off before, at the same spot. It then has no reason to move. */
function waitsAt(crowd: Crowd, eid: number, end: Point): boolean {
  const record = Record.recordOf(crowd, eid)
  const moved = norm(record[Record.END_X] - end[0], record[Record.END_Y] - end[1])
  return record[Record.PARTY] !== 0 && moved < SAME_SPOT
}

function dealTo(crowd: Crowd, { members, guide, route }: Party, point: Point): void {
  const { environment } = crowd
  const { Goal } = crowd.components
  const bodies = members.map((eid) => bodyOf(crowd, eid))
  const middle = middleOf(bodies)
  const goal = placeGoal(environment, point, smallestOf(crowd, members))
  if (goal.cell === NONE) return members.forEach((eid) => aimAt(crowd, eid, [point]))
  const walked = route.points.slice(0, (route.links?.[0]?.point ?? Infinity) + 1)
  const area = areaOf(bodies.map(({ radius }) => radius))
  const [outward, forward] = headingsOf(route, walked, middle, goal, Math.sqrt(area))
  const site: Site = { environment, goal, forward, door: doorOf(crowd, route, goal, Math.sqrt(area)) }
  const places = placesFor(crowd, members, site, rankUnits(crowd, members, middle, outward, route.length))
  const start = placeGoal(environment, walked[0], smallestOf(crowd, [guide]))
  // Only the review lets a member off them again.
  const takesSides = members.length > 1 && start.cell !== NONE && crowd.written.has('RepeatedOrder')
  const sides = takesSides ? findSharedSides(crowd.mesh, start, walked, route.length, area) : []
  // On a short move, a lap round a house to keep to the group's side would be no small price.
  const gain = Math.min(smallGain(route.length, area), route.length / 2)
  const spare = route.length - distanceBetween(start, goal) + gain
  const [x, y, z = NaN] = pointAt(environment, site.goal)
  members.forEach((eid, i) => {
    const record = Record.recordOf(crowd, eid)
    record.set([x, y, z, forward.x, forward.y, point[0], point[1]], Record.SITE)
    record.set(site.door?.flatMap(({ x, y }) => [x, y]) ?? [NaN], Record.DOOR)
    record[Record.HELD_UP] = 0
    record[Record.SPARE] = spare
    fillList(crowd, Goal.sides, eid, sides)
    give(crowd, eid, places[i])
  })
}

function give(crowd: Crowd, eid: number, { body, depth }: Place): void {
  const record = Record.recordOf(crowd, eid)
  record[Record.DEPTH] = depth
  record[Record.ROOM] = body.radius
  record[Record.DEALT_AT] = crowd.steps
  aimAt(crowd, eid, [pointAt(crowd.environment, body)])
}

/** Deals what is left of a cluster's ground to one party's walkers, who have so many metres `left` to their places. */
export function dealAgain(
  crowd: Crowd,
  walkers: readonly number[],
  left: readonly number[],
  settled: readonly number[],
): void {
  const { environment } = crowd
  const { Goal, Body } = crowd.components
  const record = Record.recordOf(crowd, walkers[0])
  const goal = placeGoal(environment, Record.pointIn(record, Record.SITE), smallestOf(crowd, walkers))
  if (goal.cell === NONE) return
  const door = Record.doorIn(record)
  const forward = { x: record[Record.FORWARD_X], y: record[Record.FORWARD_Y] }
  const site: Site = { environment, goal, forward, door }
  const paces = pacesOf(crowd, walkers)
  const units = walkers.map((eid, i) => ({
    ahead: Record.recordOf(crowd, eid)[Record.DEPTH] - left[i] / paces[i],
    left: rankAt(site, { x: Goal.x[eid], y: Goal.y[eid] }).left,
    radius: Body.radius[eid],
  }))
  // All stop a little short of their places. Going by where they stand would add that up, deal after deal.
  const bodies = settled
    .filter((eid) => Goal.cell[eid] !== NONE)
    .map((eid) => Object.assign(bodyOf(crowd, eid), { x: Goal.x[eid], y: Goal.y[eid], cell: Goal.cell[eid] }))
  placeCluster(site, units, bodies).forEach((place, i) => give(crowd, walkers[i], place))
}

/** Each speed as a share of the mean. */
function pacesOf({ components: { Body } }: Crowd, members: readonly number[]): number[] {
  const mean = members.reduce((sum, eid) => sum + Body.speed[eid], 0) / members.length
  return members.map((eid) => Math.max(SLOWEST, Body.speed[eid] / mean || 0))
}

/** The unit vectors along which a group of some breadth sets out, and comes in. */
function headingsOf(
  route: Route,
  walked: readonly Point[],
  middle: Vector,
  goal: Vector,
  breadth: number,
): Vector[] {
  const [first, last] = [Disc.at(route.points[0]), Disc.at(route.points.at(-1)!)]
  const straight = directionOf(middle, goal) ?? { x: 1, y: 0 }
  if (route.length <= (1 + STRAIGHT) * distanceBetween(first, last)) return [straight, straight]
  const lastWalk = lastWalkOf(route).map(Disc.at)
  const ahead =
    walked.map(Disc.at).find((each) => distanceBetween(first, each) > breadth) ?? Disc.at(walked.at(-1)!)
  const behind = lastWalk.findLast((each) => distanceBetween(each, last) > STRETCH) ?? lastWalk[0]
  return [directionOf(middle, ahead) ?? straight, directionOf(behind, last) ?? straight]
}

const lastWalkOf = ({ points, links }: Route): Point[] => points.slice((links?.at(-1)?.point ?? -1) + 1)

/** The ends of the last door on a route, if it is in sight of the goal. */
function doorOf({ environment, mesh }: Crowd, route: Route, goal: Disc, breadth: number): Site['door'] {
  const { x, y, clearance } = mesh.passages
  const widest = doorClearance(mesh, regionAt(mesh, goal), breadth)
  // Going backwards needs no start, and swaps the ends.
  const exit = exitsAlong(mesh, goal, lastWalkOf(route).reverse()).find(
    (each) => clearance[each >> 1] < widest,
  )
  if (exit === undefined) return undefined
  const ends = [exit ^ 1, exit].map((end) => ({ x: x[end], y: y[end] }))
  return isOpen(environment, goal, middleOf(ends)) ? ends : undefined
}

function directionOf(from: Vector, to: Vector): Vector | undefined {
  const length = norm(to.x - from.x, to.y - from.y)
  return length > 0 ? { x: (to.x - from.x) / length, y: (to.y - from.y) / length } : undefined
}

/** A fast unit counts as ahead by what it will gain on the way. */
function rankUnits(
  crowd: Crowd,
  members: readonly number[],
  middle: Vector,
  outward: Vector,
  length: number,
): Unit[] {
  const { Position, Body } = crowd.components
  const paces = pacesOf(crowd, members)
  return members.map((eid, i) => {
    const [x, y] = [Position.x[eid] - middle.x, Position.y[eid] - middle.y]
    const ahead = x * outward.x + y * outward.y - length / paces[i]
    return { ahead, left: cross(outward.x, outward.y, x, y), radius: Body.radius[eid] }
  })
}

/** It may move the site's goal. */
function placesFor(crowd: Crowd, members: readonly number[], site: Site, units: Unit[]): Place[] {
  const records = members.map((eid) => Record.recordOf(crowd, eid))
  const formation = records[0][Record.FORMATION]
  if (formation === Record.CLUSTER) {
    const places = placeCluster(site, units)
    const balanced = balancedGoal(site, places)
    return balanced ? placeCluster(Object.assign(site, { goal: balanced }), units) : places
  }
  const radii = units.map(({ radius }) => radius)
  const offsets = records.map((record) => ({ x: record[Record.OFFSET_X], y: record[Record.OFFSET_Y] }))
  if (formation === Record.KEEP) return placeShape(site, radii, offsets)

  const berths = offsets.map(({ x, y }): Berth => ({ ahead: x, left: y, depth: x }))
  const taken = new Array<Berth>(units.length)
  const claimants = units.map(({ ahead, left }, i) => ({ ahead, left, weight: 1, i }))
  shareOut(claimants, berths, false, ({ i }, [berth]) => (taken[i] = berth))
  untangle(units, taken)
  const { x, y } = site.forward
  const turned = taken.map(({ ahead, left }) => ({ x: ahead * x - left * y, y: ahead * y + left * x }))
  return placeShape(site, radii, turned)
}
