/** Parts a group into those who can reach its point, and those who are cut off from it. */
import { Disc } from '../../../environment/mesh.js'
import { pointAt } from '../../../environment/queries/locate.js'
import { islandAt, surveyOf } from '../../../environment/queries/survey.js'
import { canWalk } from '../../../environment/queries/walk.js'
import type { Point } from '../../../geometry/point.js'
import { findRoute, type Route } from '../../../planning/find-route.js'
import { distanceBetween } from '../../../planning/footing.js'
import { isBarred } from '../../../planning/group/ground.js'
import { middleOf } from '../../../planning/group/places.js'
import { placeByMesh } from '../../../planning/room.js'
import type { Crowd } from '../../../schedule/types.js'
import { NONE } from '../../../storage/columns.js'
import { loadBody } from '../../../systems/toolkit/body.js'
import { keysOf } from '../../../systems/toolkit/gates.js'
import { isOnFoot } from '../../../systems/toolkit/goals/goal-state.js'

/** Members who are bound for one spot, and the route of the one in their middle. */
export interface Party {
  members: number[]
  guide: number
  route: Route
}

/** Metres within which two partial routes end at one spot. Bodies of other sizes stop at other distances from a wall. */
const SAME_END = 2

export function bodyOf(crowd: Crowd, eid: number): Disc {
  const body = new Disc()
  loadBody(crowd, eid, body)
  return body
}

export const smallestOf = ({ components: { Body } }: Crowd, members: readonly number[]): number =>
  members.reduce((least, eid) => Math.min(least, Body.radius[eid]), Infinity)

/** Those who can reach the point come first. Whoever is off the mesh joins the first party; if all are, there is none. */
export function findParties(crowd: Crowd, members: readonly number[], point: Point): Party[] {
  const alike = sortByReach(
    crowd,
    members.filter((eid) => isOnFoot(crowd, eid)),
  )
  const joined: Party[][] = []
  for (const party of alike.map((own) => partyOf(crowd, own, point)))
    if (!joined.find(([other]) => endAlike(crowd, party, other))?.push(party)) joined.push([party])
  const parties = joined.map((own) =>
    own.length === 1
      ? own[0]
      : partyOf(
          crowd,
          own.flatMap((party) => party.members),
          point,
        ),
  )
  parties.sort((a, b) => Number(a.route.status === 'partial') - Number(b.route.status === 'partial'))
  for (const eid of members) if (!isOnFoot(crowd, eid)) parties[0]?.members.push(eid)
  return parties
}

/** Sets whose members can all reach the same. Where gates are shut, that is only certain of those who see each other. */
function sortByReach(crowd: Crowd, members: readonly number[]): number[][] {
  const { environment, mesh } = crowd
  const survey = surveyOf(environment, smallestOf(crowd, members))
  const sets: { name: string; first: Disc; members: number[] }[] = []
  for (const eid of members) {
    const body = bodyOf(crowd, eid)
    const name = `${islandAt(mesh, survey, body)} ${keysOf(crowd, eid)}`
    const isBeside = (first: Disc): boolean =>
      environment.shutGates.length === 0 ||
      (canWalk(mesh.cells, first, body) && !isBarred(environment, first, body))
    if (!sets.find((set) => set.name === name && isBeside(set.first))?.members.push(eid))
      sets.push({ name, first: body, members: [eid] })
  }
  return sets.map((set) => set.members)
}

function endAlike(crowd: Crowd, a: Party, b: Party): boolean {
  if (a.route.status === 'complete' || b.route.status === 'complete') return a.route.status === b.route.status
  const { environment, mesh } = crowd
  const [one, other] = [a, b].map(({ route, members }) =>
    placeByMesh(environment, route.points.at(-1)!, smallestOf(crowd, members)),
  )
  if (one.cell === NONE || other.cell === NONE || distanceBetween(one, other) > SAME_END) return false
  return canWalk(mesh.cells, one, other) && !isBarred(environment, one, other)
}

/** The route is for the largest body, so that all can take it, or else for the smallest. */
function partyOf(crowd: Crowd, members: number[], point: Point): Party {
  const { environment } = crowd
  const bodies = members.map((eid) => bodyOf(crowd, eid))
  const middle = middleOf(bodies)
  const nearest = bodies.reduce((a, b) => (distanceBetween(b, middle) < distanceBetween(a, middle) ? b : a))
  const guide = members[bodies.indexOf(nearest)]
  const largest = bodies.reduce((most, { radius }) => Math.max(most, radius), 0)
  const smallest = smallestOf(crowd, members)
  const from = pointAt(environment, nearest)
  const keys = Array.from(keysOf(crowd, guide), (key) => environment.keyNames[key])
  const guidance = knownGuidance(crowd)
  const routeFor = (radius: number): Route => findRoute(environment, from, point, { radius, guidance, keys })
  const hasRoom = largest > smallest && placeByMesh(environment, from, largest).cell !== NONE
  const wide = hasRoom ? routeFor(largest) : undefined
  return { members, guide, route: wide?.status === 'complete' ? wide : routeFor(smallest) }
}

/** The crowd's guidance may name an obstacle that has since been removed. */
function knownGuidance({ environment, namedGuidance }: Crowd): Crowd['namedGuidance'] {
  const named = Object.entries(namedGuidance)
  return Object.fromEntries(named.filter(([id]) => environment.obstacleNames.some((ids) => ids.includes(id))))
}
