/** Gives each member of a group a place and the group's sides, from the order in its record. */
import { Disc } from '../../../environment/mesh.js'
import { pointAt } from '../../../environment/queries/locate.js'
import { islandAt, surveyOf } from '../../../environment/queries/survey.js'
import { cross, norm, type Point, type Vector } from '../../../geometry/point.js'
import { findRoute, type Route } from '../../../planning/find-route.js'
import { distanceBetween } from '../../../planning/footing.js'
import { shareOut, untangle, type Berth } from '../../../planning/group/matching.js'
import {
  areaOf,
  middleOf,
  placeCluster,
  placeShape,
  type Place,
  type Site,
  type Unit,
} from '../../../planning/group/places.js'
import { findSharedSides, isWorthKeeping } from '../../../planning/group/sides.js'
import { placeGoal } from '../../../planning/room.js'
import { fillList } from '../../../schedule/run.js'
import type { Crowd } from '../../../schedule/types.js'
import { NONE } from '../../../storage/columns.js'
import { loadBody } from '../../../systems/toolkit/body.js'
import { aimAt, isOnFoot, positionOf } from '../../../systems/toolkit/goals/goal-state.js'
import * as Record from './record.js'

/** Members who set out together, and the route of the one in their middle. */
interface Party {
  members: number[]
  guide: number
  route: Route
}

/** Metres of a route's end over which the way of travel is taken, so that rounding one corner does not decide it. */
const STRETCH = 2
/** A route counts as straight if it is longer than the straight line by less than this share. */
const STRAIGHT = 0.02
/** Speeds count as at least this share of the group's mean, so that one who cannot walk is merely last. */
const SLOWEST = 0.01

export function dealPlaces(crowd: Crowd, members: readonly number[]): void {
  const point = Record.pointIn(Record.recordOf(crowd, members[0]), Record.ASKED)
  for (const eid of members) {
    const record = Record.recordOf(crowd, eid)
    record.copyWithin(Record.DEALT, Record.ASKED, Record.ASKED + 3)
    record[Record.STAMP] = Record.stampOf(crowd)
    record[Record.NEAREST] = Infinity
  }
  const parties = findParties(crowd, members, point)
  if (parties.length === 0) for (const eid of members) aimAt(crowd, eid, [point])
  parties.forEach((party, i) => {
    const isShort = party.route.status === 'partial'
    for (const eid of party.members) Record.recordOf(crowd, eid)[Record.PARTY] = isShort ? i + 1 : 0
    dealTo(crowd, party, isShort ? party.route.points.at(-1)! : point)
  })
}

function bodyOf(crowd: Crowd, eid: number): Disc {
  const body = new Disc()
  loadBody(crowd, eid, body)
  return body
}

/** All who can reach the point are one party. Those who are cut off make one for each part of the map that they are in. */
function findParties(crowd: Crowd, members: readonly number[], point: Point): Party[] {
  const { environment, mesh } = crowd
  const survey = surveyOf(environment, smallestOf(crowd, members))
  const islands = new Map<number, number[]>()
  for (const eid of members.filter((eid) => isOnFoot(crowd, eid))) {
    const island = islandAt(mesh, survey, bodyOf(crowd, eid))
    if (!islands.get(island)?.push(eid)) islands.set(island, [eid])
  }
  const all = [...islands.values()].map((own) => partyOf(crowd, own, point))
  all.sort((a, b) => b.members.length - a.members.length)
  const [main, ...others] = all.filter(({ route }) => route.status === 'complete')
  const parties = all.filter((party) => party === main || party.route.status === 'partial')
  const offMesh = members.filter((eid) => !isOnFoot(crowd, eid))
  const host = main ?? parties[0]
  if (host) host.members = host.members.concat(offMesh, ...others.map((party) => party.members))
  return parties
}

const smallestOf = ({ components: { Body } }: Crowd, members: readonly number[]): number =>
  members.reduce((least, eid) => Math.min(least, Body.radius[eid]), Infinity)

/** The route is for the largest body, so that all can take it, or else for the smallest. */
function partyOf(crowd: Crowd, members: number[], point: Point): Party {
  const { environment } = crowd
  const bodies = members.map((eid) => bodyOf(crowd, eid))
  const middle = middleOf(bodies)
  const nearest = bodies.reduce((a, b) => (distanceBetween(b, middle) < distanceBetween(a, middle) ? b : a))
  const guide = members[bodies.indexOf(nearest)]
  const largest = bodies.reduce((a, b) => (b.radius > a.radius ? b : a))
  const smallest = smallestOf(crowd, members)
  const from = positionOf(crowd, guide)
  const guidance = knownGuidance(crowd)
  const routeFor = (radius: number): Route => findRoute(environment, from, point, { radius, guidance })
  const hasRoom = largest.radius > smallest && placeGoal(environment, from, largest.radius).cell !== NONE
  const wide = hasRoom ? routeFor(largest.radius) : undefined
  return { members, guide, route: wide?.status === 'complete' ? wide : routeFor(smallest) }
}

/** The crowd's guidance may name an obstacle that has since been removed. */
function knownGuidance({ environment, namedGuidance }: Crowd): Crowd['namedGuidance'] {
  const named = Object.entries(namedGuidance)
  return Object.fromEntries(named.filter(([id]) => environment.obstacleNames.some((ids) => ids.includes(id))))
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
  const site: Site = { environment, goal, forward, isBarred: () => false }
  const places = placesFor(crowd, members, site, rankUnits(crowd, members, middle, outward, route.length))
  const start = placeGoal(environment, walked[0], smallestOf(crowd, [guide]))
  const sides =
    members.length > 1 && start.cell !== NONE
      ? findSharedSides(environment, start, walked, route.length, area)
      : []
  members.forEach((eid, i) => {
    const { body, depth } = places[i]
    const record = Record.recordOf(crowd, eid)
    record[Record.DEPTH] = depth
    record[Record.ROOM] = body.radius
    const kept = sides.filter((side) => isWorthKeeping(side, [bodies[i], body], [start, goal], area))
    fillList(
      crowd,
      Goal.sides,
      eid,
      kept.flatMap(({ label, decision }) => [label, decision]),
    )
    aimAt(crowd, eid, [pointAt(environment, body)])
  })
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
  const lastWalk = route.points.slice((route.links?.at(-1)?.point ?? -1) + 1).map(Disc.at)
  const ahead =
    walked.map(Disc.at).find((each) => distanceBetween(first, each) > breadth) ?? Disc.at(walked.at(-1)!)
  const behind = lastWalk.findLast((each) => distanceBetween(each, last) > STRETCH) ?? lastWalk[0]
  return [directionOf(middle, ahead) ?? straight, directionOf(behind, last) ?? straight]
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
  const mean = members.reduce((sum, eid) => sum + Body.speed[eid], 0) / members.length
  return members.map((eid) => {
    const [x, y] = [Position.x[eid] - middle.x, Position.y[eid] - middle.y]
    const lag = length / Math.max(SLOWEST, Body.speed[eid] / mean || 0)
    const ahead = x * outward.x + y * outward.y - lag
    return { ahead, left: cross(outward.x, outward.y, x, y), radius: Body.radius[eid] }
  })
}

function placesFor(crowd: Crowd, members: readonly number[], site: Site, units: Unit[]): Place[] {
  const records = members.map((eid) => Record.recordOf(crowd, eid))
  const formation = records[0][Record.FORMATION]
  if (formation === Record.CLUSTER) return placeCluster(site, units)
  const radii = units.map(({ radius }) => radius)
  const offsets = records.map((record) => ({ x: record[Record.OFFSET_X], y: record[Record.OFFSET_Y] }))
  if (formation === Record.KEEP) return placeShape(site, radii, offsets)

  const berths = offsets.map(({ x, y }): Berth => ({ ahead: x, left: y, depth: x }))
  const taken = new Array<Berth>(units.length)
  const claimants = units.map(({ ahead, left }, i) => ({ ahead, left, weight: 1, i }))
  shareOut(claimants, berths, ({ i }, [berth]) => (taken[i] = berth))
  untangle(units, taken)
  const { x, y } = site.forward
  const turned = taken.map(({ ahead, left }) => ({ x: ahead * x - left * y, y: ahead * y + left * x }))
  return placeShape(site, radii, turned)
}
