/** Planning for an agent with a choice: several goals, or links. Its route is the first leg of the best itinerary. */
import {
  CHOICE_ASKED,
  CHOICE_CELL,
  CHOICE_WIDTH,
  CHOICE_X,
  CHOICE_Y,
  HEEDS_NONE,
  LEG_WIDTH,
} from '../../../components/route.js'
import { findHeight } from '../../../environment/heights.js'
import { Disc } from '../../../environment/mesh.js'
import { findItinerary, type Itinerary } from '../../../planning/itinerary.js'
import type { CrowdView } from '../../../schedule/types.js'
import { reserve } from '../../../schedule/view.js'
import { change, NONE } from '../../../storage/columns.js'
import { adoptRoute } from './route-store.js'
import { attempt, type RouteSearch } from './route-search.js'

export function hasChoice({ components: { Goal }, environment }: CrowdView, eid: number): boolean {
  return Goal.choices.count[eid] > 0 || environment.links.length > 0
}

/** Under the planner's constraints and within its `maxLength`, which here bounds the whole journey. */
export function planJourney(
  search: RouteSearch,
  goals = goalsOf(search.crowd, search.eid),
): Itinerary | undefined {
  const { crowd, planner, maxLength } = search
  const planTo = (end: Disc): number => {
    planner.goal.copy(end)
    return attempt(search) ? planner.length : Infinity
  }
  const origin = new Disc().copy(planner.start)
  const planBetween = (from: Disc, to: Disc): number => {
    planner.start.copy(from).radius = origin.radius
    planner.goal.copy(to)
    const isFound = attempt(search, () => planner.plan(crowd.mesh))
    planner.start.copy(origin)
    return isFound ? planner.length : Infinity
  }
  const laterLeg = search.heeds === HEEDS_NONE ? undefined : planBetween
  const itinerary = findItinerary(
    crowd.environment,
    planner.constraints.access,
    origin,
    goals,
    planTo,
    laterLeg,
  )
  if (!itinerary) return undefined
  if (search.wasRefused && refusesLaterLeg(search, itinerary))
    return planJourney(search, goals.with(itinerary.goal, new Disc()))
  return planTo(itinerary.legs[0].end) + itinerary.costBeyond <= maxLength ? itinerary : undefined
}

/** An agent whose planner refuses a walk would otherwise ride links for ever, to come at that walk afresh. */
function refusesLaterLeg(search: RouteSearch, { legs }: Itinerary): boolean {
  const { start, goal } = search.planner
  const origin = new Disc().copy(start)
  const isRefused = legs.slice(1).some(({ end }, i) => {
    start.copy(legs[i].exit!).radius = origin.radius
    goal.copy(end)
    return !attempt(search) && search.isRefused
  })
  start.copy(origin)
  return isRefused
}

function goalsOf({ components: { Goal } }: CrowdView, eid: number): Disc[] {
  const { values, start, count } = Goal.choices
  const placeAt = (x: number, y: number, cell: number): Disc => Object.assign(Disc.at([x, y]), { cell })
  if (count[eid] === 0) return [placeAt(Goal.x[eid], Goal.y[eid], Goal.cell[eid])]
  return Array.from({ length: count[eid] }, (_, i) => {
    const at = start[eid] + i * CHOICE_WIDTH
    return placeAt(values[at + CHOICE_X], values[at + CHOICE_Y], values[at + CHOICE_CELL] | 0)
  })
}

/** As `adoptRoute`, with what comes after the route. Without an itinerary, the route is the whole journey. */
export function adoptJourney(search: RouteSearch, itinerary?: Itinerary): boolean {
  const { crowd, eid } = search
  const { Goal, Route } = crowd.components
  const { laterLegs } = Route
  const later = itinerary ? itinerary.legs.length - 1 : 0
  if (!reserve(crowd, laterLegs, eid, later) || !adoptRoute(search)) return false
  Route.link[eid] = itinerary?.legs[0].link ?? NONE
  change(Route.costBeyond, eid, itinerary?.costBeyond ?? 0)
  change(laterLegs.count, eid, later)
  if (!itinerary) return true
  for (let i = 0; i < later; i++) {
    const [{ exit }, { end, length }] = itinerary.legs.slice(i)
    laterLegs.values.set([exit!.x, exit!.y, end.x, end.y, length], laterLegs.start[eid] + i * LEG_WIDTH)
  }
  if (itinerary.goal === NONE || Goal.choices.count[eid] === 0) return true
  const { end } = itinerary.legs[later]
  findHeight(crowd.environment.heights, crowd.mesh.cells, end)
  Goal.x[eid] = end.x
  Goal.y[eid] = end.y
  Goal.z[eid] = end.z
  Goal.cell[eid] = end.cell
  const asked = Goal.choices.start[eid] + itinerary.goal * CHOICE_WIDTH + CHOICE_ASKED
  Goal.asked.set(Goal.choices.values.subarray(asked, asked + 3), 3 * eid)
  return true
}
