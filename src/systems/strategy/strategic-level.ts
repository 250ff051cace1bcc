/**
 * Substep 7 (section 5.1): an agent whose levels pass an obstacle or an agent on different sides takes a new route, or
 * else a new velocity, or else carries on. Reads `Strategies` and `Choice`; writes `Route` and `NewVelocity`.
 */
import * as v from 'valibot'
import { ON_CONFLICT } from '../../components/agent.js'
import { ABOUT_AGENT, OwnChoice, WITH_ROUTE } from '../../components/steering.js'
import { PasserbyError, quote } from '../../input/error.js'
import { parseInput } from '../../input/parse.js'
import { defineSystem } from '../../schedule/system.js'
import { NONE } from '../../storage/columns.js'
import { IdList } from '../../storage/scratch.js'
import type { CrowdView, System } from '../toolkit/index.js'
import { takeAlternative } from '../toolkit/routes/alternative-route.js'
import { SEARCH_BATCH, withinBudget } from '../toolkit/routes/route-store.js'
import { offersIn, overrule } from '../toolkit/strategies/offers.js'

/** What an agent's levels disagree about, and the two ways to settle it. It is valid only during the call. */
export interface Conflict {
  readonly eid: number
  readonly isAboutObstacles: boolean
  readonly isAboutAgents: boolean
  /**
   * Takes a route that passes obstacles as the lower level does, and is at most this many times as long as the rest
   * of the present one. Gives false if there is none, if the route is not in dispute, or if no search is due.
   */
  replan(maxDetour: number): boolean
  /** Takes the best velocity that keeps to the strategies of the levels above avoidance. */
  comply(): void
}

/** Settles one conflict. If it does nothing, avoidance has its way. */
export type ChoiceModel = (crowd: CrowdView, conflict: Conflict) => void

function paperChoice({ components: { Choice } }: CrowdView, conflict: Conflict): void {
  if (!conflict.replan(Choice.maxDetour[conflict.eid]) && Choice.strict[conflict.eid]) conflict.comply()
}

/** The strategic level, with the paper's choice model or with another. */
export function strategicLevel(choose?: ChoiceModel): System {
  parseInput(v.optional(v.function('a function')), choose, 'strategicLevel')
  return defineSystem({
    name: 'strategic-level',
    reads: ['Strategies', 'Choice', 'Sight', 'PreferredVelocity', 'Route'],
    writes: ['Route', 'Progress', 'Agent', ...(choose ? [OwnChoice] : [])],
    parallel: true,
    batchSize: SEARCH_BATCH,
    select,
    run: choose ? (crowd, agents) => resolve(choose, crowd, agents) : run,
  })
}

const run = (crowd: CrowdView, agents: Int32Array): void => resolve(paperChoice, crowd, agents)

const conflicted = new IdList()
const due = new IdList()

/** Picks the agents with a conflict, and says which of them may search. */
function select(crowd: CrowdView, agents: Int32Array): Int32Array {
  const { Strategies, Choice, Goal, Route } = crowd.components
  const { inConflict, disputes } = Strategies
  const hasOffers = offersIn(crowd).length > 0
  conflicted.count = due.count = 0
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (!inConflict[eid] && !(hasOffers && disputes[eid])) continue
    if (!Goal.active[eid] || Route.points.count[eid] === 0) continue
    conflicted.push(eid)
    Choice.maySearch[eid] = 0
    if (!inConflict[eid] && !(disputes[eid] & WITH_ROUTE)) continue
    // Half a step keeps rounding from deciding whether the interval has passed.
    const isDue = (crowd.steps - Route.searchedAt[eid] + 0.5) * crowd.timeStep >= Choice.replanInterval[eid]
    if (isDue && Route.wantedSince[eid] === NONE) due.push(eid)
  }
  for (const eid of withinBudget(crowd, due.view(), Route.searchedAt)) Choice.maySearch[eid] = 1
  return conflicted.view()
}

class OpenConflict implements Conflict {
  eid = NONE
  isAboutObstacles = false
  isAboutAgents = false
  hasReplanned = false
  hasComplied = false

  constructor(private readonly crowd: CrowdView) {}

  replan(maxDetour: number): boolean {
    const { crowd, eid } = this
    const { Choice, Route } = crowd.components
    if (this.hasReplanned || !Choice.maySearch[eid]) return this.hasReplanned
    if (!(maxDetour >= 0))
      throw new PasserbyError(`replan: expected a number of 0 or more, got ${quote(maxDetour)}.`)
    this.hasReplanned = takeAlternative(crowd, eid, maxDetour)
    if (!this.hasReplanned) Route.searchedAt[eid] = crowd.steps
    return this.hasReplanned
  }

  comply(): void {
    const { NewVelocity } = this.crowd.components
    NewVelocity.x[this.eid] = NewVelocity.compliantX[this.eid]
    NewVelocity.y[this.eid] = NewVelocity.compliantY[this.eid]
    this.hasComplied = true
  }
}

function resolve(choose: ChoiceModel, crowd: CrowdView, agents: Int32Array): void {
  const { Agent, Strategies } = crowd.components
  const conflict = new OpenConflict(crowd)
  const offers = offersIn(crowd)
  for (let i = 0; i < agents.length; i++) {
    const eid = (conflict.eid = agents[i])
    const disputes = Strategies.disputes[eid]
    conflict.isAboutObstacles = Strategies.inConflict[eid] === 1 || (disputes & ~ABOUT_AGENT) !== 0
    conflict.isAboutAgents = (disputes & ABOUT_AGENT) !== 0
    conflict.hasReplanned = conflict.hasComplied = false
    Agent.events[eid] |= ON_CONFLICT
    choose(crowd, conflict)
    // Complying upholds an offer against avoidance, but not against the route.
    const lost = conflict.hasComplied ? (conflict.hasReplanned ? 0 : WITH_ROUTE) : ~WITH_ROUTE
    if (disputes & lost) overrule(crowd, offers, eid)
  }
}
