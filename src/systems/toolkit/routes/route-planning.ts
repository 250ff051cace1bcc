/** Systems that plan a route (A.2.1) for each agent that has a new goal or has lost its way. */
import { ON_REPLANNED, ON_UNREACHABLE, UNREACHABLE, WALKING } from '../../../components/agent.js'
import { isFull } from '../../../components/list.js'
import { Tolls } from '../../../components/memory.js'
import { HEEDS_FIXED, HEEDS_NONE, SHUT_OUT } from '../../../components/route.js'
import { Disc } from '../../../environment/mesh.js'
import { nearestByLinks, type Itinerary } from '../../../planning/itinerary.js'
import { defineSystem } from '../../../schedule/system.js'
import { stir } from '../../../schedule/turns.js'
import type { CrowdView, System } from '../../../schedule/types.js'
import { postpone } from '../../../schedule/view.js'
import { change, NONE } from '../../../storage/columns.js'
import { IdList } from '../../../storage/scratch.js'
import { adoptJourney, hasChoice, planJourney } from './journey.js'
import { planShortest } from './plans.js'
import { REPLANNING } from './replanning.js'
import { attempt, searchFor, type PlanRoute, type RouteSearch } from './route-search.js'
import { SEARCH_BATCH, withinBudget } from './route-store.js'
import { groupByGoal, sharedBy } from './search-groups.js'

/** What the system of every planner has. */
export const ROUTE_PLANNING = {
  reads: REPLANNING.reads,
  optionalReads: ['Memory', Tolls],
  writes: REPLANNING.writes,
  batchSize: SEARCH_BATCH,
  select,
  run,
} as const

/**
 * A planner that takes the result of `planShortest` as it is, and so ignores `terrain`. It is smaller to download than
 * one from `definePlanner`.
 */
export function defineShortestPlanner(name: string): System {
  return defineSystem({
    name,
    serves: ['route', name],
    ...ROUTE_PLANNING,
    parallel: true,
    sharesSearch: true,
    planner: shortest,
  })
}

const shortest: PlanRoute = (_crowd, _eid, _from, _to, search) => planShortest(search)

const waiting = new IdList()

function select(crowd: CrowdView, agents: Int32Array): Int32Array {
  const { wantedSince } = crowd.components.Route
  waiting.count = 0
  for (let i = 0; i < agents.length; i++) if (wantedSince[agents[i]] !== NONE) waiting.push(agents[i])
  return groupByGoal(crowd, withinBudget(crowd, waiting.view(), wantedSince))
}

function run(crowd: CrowdView, agents: Int32Array): void {
  const { Agent, Route } = crowd.components
  for (const eid of agents) {
    if (isFull(Route.points) || isFull(Route.exits) || isFull(Route.exitDistances)) {
      postpone(crowd, eid)
      continue
    }
    const search = searchFor(crowd, eid, Infinity)
    const { planner } = search
    const { values, start, count } = Route.exits
    if (Route.keepsTail[eid]) planner.earlier = values.subarray(start[eid], start[eid] + count[eid])
    planner.shared = sharedBy(Route.searchGroup[eid])
    if (search.heeds !== HEEDS_NONE) search.heeds = hasWayRound(search) ? HEEDS_FIXED : SHUT_OUT
    let itinerary = hasChoice(crowd, eid) ? planGuidedJourney(search) : undefined
    const status = itinerary || planOnFoot(search) ? WALKING : UNREACHABLE
    if (status === UNREACHABLE) itinerary = planNearerByLinks(search)
    planner.earlier = planner.shared = undefined
    const isOther = Route.keepsTail[eid] || (Route.isInDoubt[eid] && !isSameJourney(crowd, eid, itinerary))
    if (Route.points.count[eid] === 0) stir(crowd, eid)
    if (!adoptJourney(search, itinerary)) continue
    if (isOther) Agent.events[eid] |= ON_REPLANNED
    Route.keepsTail[eid] = 0
    change(Route.searchGroup, eid, 0)
    change(Route.isInDoubt, eid, 0)
    change(Route.wasRefused, eid, +search.wasRefused)
    if (status === UNREACHABLE && Agent.status[eid] !== UNREACHABLE) Agent.events[eid] |= ON_UNREACHABLE
    Agent.status[eid] = status
  }
}

/** Whether a way to the goal keeps clear of all fixed bodies. If not, the goal still counts as one that can be reached. */
function hasWayRound(search: RouteSearch): boolean {
  const { crowd, eid, planner } = search
  search.heeds = HEEDS_FIXED
  loadGoal(crowd, eid, planner.goal)
  planner.constraints.reset(crowd.mesh)
  return hasChoice(crowd, eid) ? planJourney(search) !== undefined : attempt(search)
}

function loadGoal({ components: { Goal } }: CrowdView, eid: number, goal: Disc): Disc {
  goal.x = Goal.x[eid]
  goal.y = Goal.y[eid]
  goal.z = Goal.z[eid]
  goal.cell = Goal.cell[eid]
  return goal
}

/** Plans to the goal or, returning false, to the nearest place that it can. If its planner refuses, the agent stays. */
function planOnFoot(search: RouteSearch): boolean {
  const { crowd, eid, planner } = search
  loadGoal(crowd, eid, planner.goal)
  const isReached = planner.planNearest(crowd.environment, crowd.guidance, () => attempt(search))
  if (!search.isRefused) return isReached
  planner.goal.copy(planner.start)
  planner.plan(crowd.mesh)
  return false
}

/** After `planOnFoot` has fallen short. That route stands unless links lead nearer to the goal. */
function planNearerByLinks(search: RouteSearch): Itinerary | undefined {
  const { crowd, eid, planner } = search
  const nearest = nearestByLinks(
    crowd.environment,
    planner.constraints.access,
    planner.start,
    loadGoal(crowd, eid, new Disc()),
  )
  if (!nearest) return undefined
  const itinerary = planGuidedJourney(search, [nearest])
  if (!itinerary) planOnFoot(search)
  return itinerary && { ...itinerary, goal: NONE }
}

/** Guidance that shuts every way is set aside. */
function planGuidedJourney(search: RouteSearch, goals?: Disc[]): Itinerary | undefined {
  const { crowd, planner } = search
  const { isEmpty } = planner.constraints.reset(crowd.mesh, crowd.guidance)
  const guided = planJourney(search, goals)
  if (guided || isEmpty) return guided
  planner.constraints.reset(crowd.mesh)
  return planJourney(search, goals)
}

/** Metres by which the costs of one journey may differ through rounding. */
const SAME_COST = 1e-3

function isSameJourney({ components: { Route } }: CrowdView, eid: number, itinerary?: Itinerary): boolean {
  return (
    itinerary?.legs[0].link === Route.link[eid] &&
    Math.abs(itinerary.costBeyond - Route.costBeyond[eid]) < SAME_COST
  )
}
