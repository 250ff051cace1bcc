/** Works out all that a crowd needs from the facts alone, when a snapshot's caches are of no use. Agents plan again. */
import { EVERYTHING } from '../../environment/environment.js'
import { keysNamed } from '../../environment/queries/gates.js'
import { fillList } from '../../schedule/run.js'
import type { Crowd } from '../../schedule/types.js'
import { NONE } from '../../storage/columns.js'
import { keysOf } from '../../systems/toolkit/gates.js'
import { placeGoals } from '../../systems/toolkit/goals/goal-state.js'
import { pointsOfStop } from '../../systems/toolkit/goals/waypoints.js'
import { heedChange } from '../edits/heed-change.js'
import type { Facts } from './format.js'

export function rebuildCaches(crowd: Crowd, facts: Facts): void {
  const { Crossing, Follow, Waypoints, RoutePreferences } = crowd.components
  for (const eid of crowd.agents) {
    if (Follow.leader[eid] !== NONE) Follow.isFollowed[Follow.leader[eid]] = 1
    if (Crossing.link[eid] !== NONE) findLink(crowd, eid, facts)
    if (RoutePreferences.terrainCosts.count[eid] > 0) renumberTerrain(crowd, eid, facts)
    renumberKeys(crowd, eid, facts)
    if (Waypoints.stops.count[eid] > 0 && Waypoints.leavesAt[eid] === NONE) findChoices(crowd, eid)
  }
  heedChange(crowd, EVERYTHING)
}

/** A link is known by its ends, or else by its id and one end. If it has gone, the rider is back where it got on. */
function findLink(
  { components: { Crossing, Position }, environment }: Crowd,
  eid: number,
  facts: Facts,
): void {
  const { id, from, to } = facts.links[Crossing.link[eid]]
  const likeness = environment.links.map(
    (link) => +(link.id === id) + 2 * +(`${link.from}` === `${from}`) + 2 * +(`${link.to}` === `${to}`),
  )
  const best = likeness.reduce((most, value) => Math.max(most, value), 3)
  Crossing.link[eid] = likeness.indexOf(best)
  if (Crossing.link[eid] === NONE)
    [Position.x[eid], Position.y[eid], Position.z[eid] = Position.z[eid]] = from
}

/** A type that is new to the agent costs 1. */
function renumberTerrain(crowd: Crowd, eid: number, { terrainTypes }: Facts): void {
  const list = crowd.components.RoutePreferences.terrainCosts
  const saved = list.values.slice(list.start[eid], list.start[eid] + list.count[eid])
  const costs = crowd.environment.terrainTypes.map((type) => saved[terrainTypes.indexOf(type)] ?? 1)
  fillList(crowd, list, eid, costs)
}

function renumberKeys(crowd: Crowd, eid: number, { keyNames = [] }: Facts): void {
  const names = Array.from(keysOf(crowd, eid), (key) => keyNames[key])
  fillList(crowd, crowd.components.Place.keys, eid, keysNamed(crowd.environment, names))
}

function findChoices(crowd: Crowd, eid: number): void {
  const { asked } = crowd.components.Goal
  const chosen = asked.slice(3 * eid, 3 * eid + 3)
  placeGoals(crowd, eid, pointsOfStop(crowd, eid))
  asked.set(chosen, 3 * eid)
}
