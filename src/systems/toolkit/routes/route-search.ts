/** One agent's search for a route: sets up the question, and puts it to the agent's planner. */
import { STRATEGIC } from '../../../components/agent.js'
import { SHUNNED_EXITS, Tolls } from '../../../components/memory.js'
import { HEEDS_NONE, SHUT_OUT } from '../../../components/route.js'
import type { Point } from '../../../geometry/point.js'
import { planClearOf } from '../../../planning/clear-route.js'
import { Planner } from '../../../planning/planner.js'
import type { costOfSegment } from '../../../planning/terrain.js'
import type { CrowdView, System } from '../../../schedule/types.js'
import { storeOf } from '../../../schedule/view.js'
import { NONE } from '../../../storage/columns.js'
import { loadBody } from '../body.js'
import { accessOf } from '../gates.js'
import type { crossesForbidden } from '../perception/line-of-sight.js'
import { pointOf } from './mending.js'
import { standingFor } from './standing.js'
import { hasTolls, tollTableOf } from './tolls.js'

/** What a planner hands to `planShortest` and its like. It is valid only during the call of `plan`. */
export interface RouteSearch {
  /** Metres, with tolls, beyond which an answer is not taken. It is infinite unless the agent has a route to fall back on. */
  readonly maxLength: number
  /** @internal */
  readonly crowd: CrowdView
  /** @internal */
  readonly eid: number
  /** @internal It holds the question, and then the answer. */
  readonly planner: Planner
  /** @internal Which standing bodies it goes round, as in `Route`. */
  heeds: number
  /** @internal What the last toolkit call of this attempt found, if there was one. */
  found: PlannedRoute | 'nothing' | undefined
  /** @internal Whether the last attempt failed on the planner's own word, and not for want of a way on the mesh. */
  isRefused: boolean
  /** @internal Whether any attempt did. */
  wasRefused: boolean
}

/** A route that `planShortest` or its like has found, for `plan` to return. The next such call replaces it. */
export class PlannedRoute {
  /** @internal */
  constructor(length: number) {
    this.length = length
  }

  /** Metres. */
  readonly length: number
}

/** Points to go by, a route from the toolkit, or `undefined` for no way. */
export type PlannerAnswer = readonly Point[] | PlannedRoute | undefined

/** A planner's `plan`. */
export type PlanRoute<View = CrowdView, Options = unknown> = (
  crowd: View,
  eid: number,
  from: Point,
  to: Point,
  search: RouteSearch,
  options: Options,
) => PlannerAnswer

/** What `definePlanner` adds to a system. Coming with the planner, it is downloaded only by a game that has one. */
export interface PlannerAids {
  /** Turns an answer other than the last toolkit call's into a route, and returns whether it may be taken. */
  takeAnswer(search: RouteSearch, answer: NonNullable<PlannerAnswer>, where: string): boolean
  costOfSegment: typeof costOfSegment
  crossesForbidden: typeof crossesForbidden
}

export const plannerOf = (crowd: CrowdView, eid: number): System | undefined =>
  crowd.planners[crowd.components.Algorithm.route[eid]]

/** There are none if the agent's planner ignores terrain and gives no points of its own. */
export const aidsOf = (crowd: CrowdView, eid: number): PlannerAids | undefined =>
  plannerOf(crowd, eid)?.plannerAids as PlannerAids | undefined

/** A thread makes one search at a time, so they all share this. */
const planner = new Planner()

/** Starts a search from where the agent stands. The caller sets the planner's goal and constraints. */
export function searchFor(crowd: CrowdView, eid: number, maxLength: number): RouteSearch {
  const { Agent, Route, RoutePreferences } = crowd.components
  loadBody(crowd, eid, planner.start)
  recall(crowd, eid)
  planner.constraints.access = accessOf(crowd, eid)
  const table = Agent.navigation[eid] === STRATEGIC && hasTolls(crowd) ? tollTableOf(crowd, eid) : NONE
  planner.delays = table === NONE ? undefined : storeOf(crowd, Tolls).metres.subarray(table)
  planner.clearance = RoutePreferences.clearance[eid]
  planner.berth = 0
  planner.maxLength = maxLength
  planner.earlier = planner.shared = undefined
  const heeds = Route.heeds[eid]
  return { maxLength, crowd, eid, planner, heeds, found: undefined, isRefused: false, wasRefused: false }
}

/** Asks the agent's planner, and returns whether `search.planner` now holds a route that may be taken. */
export function attempt(search: RouteSearch, plan = () => ask(search)): boolean {
  const { crowd, eid, heeds } = search
  if (heeds === HEEDS_NONE) return plan()
  const standing = standingFor(crowd, eid, heeds)
  // Where there are links, the walk may end at one, and then another may be free.
  if (crowd.environment.links.length === 0) standing.goal.copy(planner.goal)
  const { values, start, count } = crowd.components.RoutePreferences.terrainCosts
  const aids = aidsOf(crowd, eid)
  if (aids && count[eid] > 0)
    standing.mayCross = (from, to) =>
      aids.costOfSegment(crowd.environment, values, start[eid], from, to) < Infinity
  return planClearOf(planner, standing, plan, heeds >= SHUT_OUT)
}

function ask(search: RouteSearch): boolean {
  const { crowd, eid } = search
  const system = plannerOf(crowd, eid)
  search.isRefused = false
  if (!system || planner.goal.cell === NONE) return planner.plan(crowd.mesh)
  const [from, to] = [pointOf(crowd.environment, planner.start), pointOf(crowd.environment, planner.goal)]
  search.found = undefined
  const answer = (system.planner as PlanRoute)(crowd, eid, from, to, search, system.options)
  if (answer === undefined) {
    search.isRefused = search.found !== 'nothing'
    search.wasRefused ||= search.isRefused
    return false
  }
  return (
    answer === search.found || aidsOf(crowd, eid)!.takeAnswer(search, answer, `step: ${system.name}: plan`)
  )
}

/** Notes the outcome of a toolkit call that has driven the planner. */
export function report(search: RouteSearch, isFound: boolean): PlannedRoute | undefined {
  const route = isFound ? new PlannedRoute(planner.length) : undefined
  search.found = route ?? 'nothing'
  return route
}

/** The planner would otherwise keep alive an array of the last crowd that it served. */
export function forgetTolls(): void {
  planner.delays = undefined
}

function recall({ components: { Memory, Goal }, steps }: CrowdView, eid: number): void {
  const { shunned, learnt } = planner.constraints
  shunned.count = learnt.count = 0
  for (let at = eid * SHUNNED_EXITS; at < (eid + 1) * SHUNNED_EXITS; at++) {
    if (Memory.forgottenAt[at] > steps) shunned.push(Memory.shunned[at])
  }
  for (const { values, start, count, width } of [Memory.decisions, Goal.sides])
    for (let i = 0; i < width * count[eid]; i++) learnt.push(values[start[eid] + i])
}
