/** Systems that plan a route (A.2.1) for each agent that has a new goal or has lost its way. */
import type { World } from 'bitecs'
import * as v from 'valibot'
import { ON_REPLANNED, ON_UNREACHABLE, UNREACHABLE, WALKING } from '../../../components/agent.js'
import { isFull } from '../../../components/list.js'
import { Tolls } from '../../../components/memory.js'
import { HEEDS_FIXED, HEEDS_NONE, SHUT_OUT } from '../../../components/route.js'
import { Disc } from '../../../environment/mesh.js'
import { fields, parseInput, text } from '../../../input/parse.js'
import { nearestByLinks, type Itinerary } from '../../../planning/itinerary.js'
import { checkSystem } from '../../../schedule/system.js'
import { stir } from '../../../schedule/turns.js'
import type { Crowd, CrowdView, Declared, System, SystemDefinition } from '../../../schedule/types.js'
import { postpone } from '../../../schedule/view.js'
import { change, NONE } from '../../../storage/columns.js'
import { IdList } from '../../../storage/scratch.js'
import { adoptJourney, hasChoice, planJourney } from './journey.js'
import { REPLANNING } from './replanning.js'
import { attempt, searchFor, type PlanRoute, type RouteSearch } from './route-search.js'
import { SEARCH_BATCH, withinBudget } from './route-store.js'
import { groupByGoal, sharedBy } from './search-groups.js'

/** What `definePlanner` takes. Its declarations need list only what `plan` and its hooks touch of their own. */
export interface PlannerDefinition<Options, Host, View> extends Pick<
  SystemDefinition<Options, Host, View>,
  | 'name'
  | 'reads'
  | 'optionalReads'
  | 'writes'
  | 'parallel'
  | 'options'
  | 'settings'
  | 'check'
  | 'afterEdit'
  | 'prepare'
> {
  /**
   * Plans one walk: to a goal, to a link, or to the nearest place to a goal that is cut off. It may be asked several
   * times for one route. The points may leave out `from` and `to`, and are mended where the body does not fit. If it
   * returns `undefined`, the agent is `'unreachable'` until an edit or a new order. When a system re-plans, an answer
   * that is too long or breaks its constraints is not taken.
   */
  plan: PlanRoute<View, Options>
  /** Promises that `plan` only calls `planShortest`, with no toll. Many who are sent to one goal then share one search. */
  sharesSearch?: boolean
}

const unchecked = v.optional(v.unknown())
const declared = v.optional(v.array(v.unknown(), 'a list'))
const definitionSchema = fields(
  {
    name: text,
    plan: v.function('a function'),
    sharesSearch: unchecked,
    ...{ reads: declared, optionalReads: declared, writes: declared },
    ...{ parallel: unchecked, options: unchecked, settings: unchecked },
    ...{ check: unchecked, afterEdit: unchecked, prepare: unchecked },
  },
  'a planner, such as definePlanner({ name, plan })',
)

/** A system for the `route-planning` slot, which serves the agents whose `route` setting is its name. */
export function definePlanner<Options = undefined, GameWorld extends World = World>(
  definition: PlannerDefinition<Options, Crowd<GameWorld>, CrowdView<GameWorld>> & { parallel: true },
): System
/** A planner that is not parallel is given the whole crowd. */
export function definePlanner<Options = undefined, GameWorld extends World = World>(
  definition: PlannerDefinition<Options, Crowd<GameWorld>, Crowd<GameWorld>>,
): System
export function definePlanner(definition: object): System {
  parseInput(definitionSchema, definition, 'definePlanner')
  const {
    plan,
    reads = [],
    optionalReads = [],
    writes = [],
    ...rest
  } = definition as PlannerDefinition<unknown, CrowdView, CrowdView>
  const system: System = {
    ...rest,
    serves: ['route', rest.name],
    reads: [...REPLANNING.reads, ...reads.filter(isNotRoute)],
    optionalReads: ['Memory', Tolls, ...optionalReads.filter(isNotRoute)],
    writes: [...REPLANNING.writes, ...writes],
    batchSize: SEARCH_BATCH,
    planner: plan,
    select,
    run,
  }
  return checkSystem(system, 'definePlanner')
}

/** A planner writes these afresh, which is how a crowd knows that its pipeline plans. It may read them all the same. */
const isNotRoute = (component: Declared): boolean => component !== 'Route' && component !== 'Progress'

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
  const nearest = nearestByLinks(crowd.environment, planner.start, loadGoal(crowd, eid, new Disc()))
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
