/**
 * Routes that go round crowds (van Toll, Cook and Geraerts, 2012). Counts everyone into `Crowding` now and then, and
 * has its agents plan again in turns. Reads `Position` and `RoutePreferences`; writes `Crowding` and `Route`.
 */
import { WALKING } from '../../components/agent.js'
import { CACHE, defineComponent, perCrowd } from '../../components/component.js'
import { Disc } from '../../environment/mesh.js'
import { addExpectedLoad, addLoad, loadToll } from '../../planning/crowding.js'
import { lengthen, storeOf } from '../../schedule/view.js'
import { f32, f64, NONE } from '../../storage/columns.js'
import { loadBody } from '../toolkit/body.js'
import { isTurnOf, stepsIn, type CrowdView, type System } from '../toolkit/index.js'
import { planner } from '../toolkit/routes/router.js'
import { defineRouting } from '../toolkit/routes/routing.js'

/** Seconds between counts. Nobody gets far in this time. */
const COUNT_INTERVAL = 1
/** Seconds between an agent's plans. Agents take turns, so that each sees what the earlier ones did. */
const PLAN_INTERVAL = 5
/** Metres that another way must save before an agent leaves its own, or it would swing between two that are alike. */
const LOYALTY = 3
/** For the same reason, the share of its weight that a crowd has on the agent's own way. */
const FAMILIARITY = 0.7
/**
 * Metres along its route within which an agent is expected at a passage. A way would otherwise look empty until
 * those who chose it got there, and far too many would.
 */
const FORESIGHT = 30

const Crowding = defineComponent(
  'Crowding',
  {
    /** By arc of the medial axis. */
    loads: perCrowd(f32()),
    /** The environment's stamp at the last count, since an edit renumbers arcs. */
    stamp: perCrowd(f64({ initial: NONE })),
  },
  CACHE,
)

/** The route that is shortest once crowds are weighed in by the agent's `crowdAversion`: `route: 'density'`. */
export const densityRoutes = (): System => defineRouting('density', route, { writes: [Crowding], prepare })

function route(crowd: CrowdView, eid: number): boolean {
  const { mesh, components } = crowd
  if (planner.goal.cell === NONE) return planner.plan(mesh)
  const { values, start, count } = components.Route.exits
  const present = new Set(values.subarray(start[eid], start[eid] + count[eid]))
  const aversion = components.RoutePreferences.crowdAversion[eid]
  const loadOf = loadToll(planner, mesh, storeOf(crowd, Crowding).loads)
  return planner.plan(mesh, (entrance, exit) => {
    const toll = aversion * loadOf(entrance, exit)
    if (present.has(exit)) return FAMILIARITY * toll
    return entrance === NONE || present.has(entrance) ? toll + LOYALTY : toll
  })
}

function prepare(crowd: CrowdView, agents: Int32Array): void {
  const isStale = storeOf(crowd, Crowding).stamp[0] !== crowd.environment.stamp
  if (isStale || crowd.steps % stepsIn(crowd, COUNT_INTERVAL) === 0) count(crowd, agents)
  callTurns(crowd, agents)
}

/** After an edit, so that a search in the rest of the step reads no load of an arc that has gone. */
export function forgetLoads(crowd: CrowdView): void {
  if (!crowd.written.has(Crowding.name)) return
  lengthen(crowd, storeOf(crowd, Crowding), 'loads', crowd.mesh.arcs.count).fill(0)
}

const body = new Disc()

function count(crowd: CrowdView, agents: Int32Array): void {
  const store = storeOf(crowd, Crowding)
  lengthen(crowd, store, 'loads', crowd.mesh.arcs.count).fill(0)
  store.stamp[0] = crowd.environment.stamp
  for (let i = 0; i < agents.length; i++) {
    loadBody(crowd, agents[i], body)
    addLoad(crowd.mesh, store.loads, body)
    const exit = narrowestAhead(crowd, agents[i])
    if (exit !== NONE) addExpectedLoad(crowd.mesh, store.loads, body, exit)
  }
}

/** The exit at which an agent is likeliest to queue soon, or NONE. */
function narrowestAhead({ components: { Route, Progress, Goal }, mesh }: CrowdView, eid: number): number {
  const { exits, exitDistances } = Route
  const { clearance } = mesh.passages
  let narrowest = NONE
  for (let i = 0; Goal.active[eid] && i < exits.count[eid]; i++) {
    const ahead = exitDistances.values[exitDistances.start[eid] + i] - Progress.reference[eid]
    if (ahead > FORESIGHT) break
    const exit = exits.values[exits.start[eid] + i]
    if (ahead > 0 && (narrowest === NONE || clearance[exit >> 1] < clearance[narrowest >> 1]))
      narrowest = exit
  }
  return narrowest
}

function callTurns(crowd: CrowdView, agents: Int32Array): void {
  const { Agent, Algorithm, Route, Progress } = crowd.components
  const { values, start, count } = Route.exitDistances
  const own = crowd.offers.route.indexOf('density')
  const interval = stepsIn(crowd, PLAN_INTERVAL)
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (Algorithm.route[eid] !== own || Agent.status[eid] !== WALKING || count[eid] === 0) continue
    const isTurn = isTurnOf(crowd, eid, interval)
    const hasChoice = values[start[eid] + count[eid] - 1] > Progress.reference[eid]
    const isFresh = crowd.steps - Route.searchedAt[eid] < interval / 2
    if (isTurn && hasChoice && !isFresh && Route.wantedSince[eid] === NONE)
      Route.wantedSince[eid] = crowd.steps
  }
}
