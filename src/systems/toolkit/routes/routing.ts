/** Plans a route (A.2.1) for each agent that has a new goal or has lost its way. Reads `Goal`; writes `Route`. */
import { ON_REPLANNED, ON_UNREACHABLE, UNREACHABLE, WALKING } from '../../../components/agent.js'
import { isFull } from '../../../components/list.js'
import { Disc } from '../../../environment/mesh.js'
import { nearestByLinks, type Itinerary } from '../../../planning/itinerary.js'
import type { Attempt } from '../../../planning/planner.js'
import { defineSystem } from '../../../schedule/system.js'
import type { CrowdView, System } from '../../../schedule/types.js'
import { postpone } from '../../../schedule/view.js'
import { change, NONE } from '../../../storage/columns.js'
import { IdList } from '../../../storage/scratch.js'
import { adoptJourney, hasChoice, planJourney } from './journey.js'
import { SEARCH_BATCH, withinBudget } from './route-store.js'
import { askFor, planner, routers, type Router } from './router.js'

/** A system for the `route-planning` slot that serves the agents whose `route` setting has this name. */
export function defineRouting(name: string, router: Router, more: Partial<System> = {}): System {
  routers.set(name, router)
  return defineSystem({
    name,
    serves: ['route', name],
    reads: ['Position', 'Place', 'Body', 'Goal', 'RoutePreferences', ...(more.reads ?? [])],
    writes: ['Route', 'Progress', 'Agent', ...(more.writes ?? [])],
    parallel: true,
    batchSize: SEARCH_BATCH,
    prepare: more.prepare,
    select,
    run,
  })
}

const waiting = new IdList()

function select(crowd: CrowdView, agents: Int32Array): Int32Array {
  const { wantedSince } = crowd.components.Route
  waiting.count = 0
  for (let i = 0; i < agents.length; i++) if (wantedSince[agents[i]] !== NONE) waiting.push(agents[i])
  return withinBudget(crowd, waiting.view(), wantedSince)
}

function run(crowd: CrowdView, agents: Int32Array): void {
  const { Agent, Route } = crowd.components
  for (const eid of agents) {
    if (isFull(Route.points) || isFull(Route.exits) || isFull(Route.exitDistances)) {
      postpone(crowd, eid)
      continue
    }
    const attempt = askFor(crowd, eid)
    const { values, start, count } = Route.exits
    planner.earlier = Route.keepsTail[eid] ? values.subarray(start[eid], start[eid] + count[eid]) : undefined
    let itinerary = hasChoice(crowd, eid) ? planGuidedJourney(crowd, eid, attempt) : undefined
    const status = itinerary || planOnFoot(crowd, eid, attempt) ? WALKING : UNREACHABLE
    if (status === UNREACHABLE) itinerary = planNearerByLinks(crowd, eid, attempt)
    planner.earlier = undefined
    const isOther = Route.keepsTail[eid] || (Route.isInDoubt[eid] && !isSameJourney(crowd, eid, itinerary))
    if (!adoptJourney(crowd, eid, itinerary)) continue
    if (isOther) Agent.events[eid] |= ON_REPLANNED
    Route.keepsTail[eid] = 0
    change(Route.isInDoubt, eid, 0)
    if (status === UNREACHABLE && Agent.status[eid] !== UNREACHABLE) Agent.events[eid] |= ON_UNREACHABLE
    Agent.status[eid] = status
  }
}

function loadGoal({ components: { Goal } }: CrowdView, eid: number, goal: Disc): Disc {
  goal.x = Goal.x[eid]
  goal.y = Goal.y[eid]
  goal.z = Goal.z[eid]
  goal.cell = Goal.cell[eid]
  return goal
}

/** Plans to the goal or, giving false, to the nearest place that the agent can walk to. */
function planOnFoot(crowd: CrowdView, eid: number, attempt: Attempt): boolean {
  loadGoal(crowd, eid, planner.goal)
  return planner.planNearest(crowd.environment, crowd.guidance, attempt)
}

/** After `planOnFoot` has fallen short. That route stands unless links lead nearer to the goal. */
function planNearerByLinks(crowd: CrowdView, eid: number, attempt: Attempt): Itinerary | undefined {
  const nearest = nearestByLinks(crowd.environment, planner.start, loadGoal(crowd, eid, new Disc()))
  if (!nearest) return undefined
  const itinerary = planGuidedJourney(crowd, eid, attempt, [nearest])
  if (!itinerary) planOnFoot(crowd, eid, attempt)
  return itinerary && { ...itinerary, goal: NONE }
}

/** Guidance that shuts every way is set aside. */
function planGuidedJourney(
  crowd: CrowdView,
  eid: number,
  attempt: Attempt,
  goals?: Disc[],
): Itinerary | undefined {
  planner.maxLength = Infinity
  planner.constraints.reset(crowd.mesh, crowd.guidance)
  const { isEmpty } = planner.constraints
  const guided = planJourney(crowd, eid, attempt, goals)
  if (guided || isEmpty) return guided
  planner.constraints.reset(crowd.mesh)
  return planJourney(crowd, eid, attempt, goals)
}

/** Metres by which the costs of one journey may differ through rounding. */
const SAME_COST = 1e-3

function isSameJourney({ components: { Route } }: CrowdView, eid: number, itinerary?: Itinerary): boolean {
  return (
    itinerary?.legs[0].link === Route.link[eid] &&
    Math.abs(itinerary.costBeyond - Route.costBeyond[eid]) < SAME_COST
  )
}
