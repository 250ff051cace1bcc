/**
 * Substep 7 (section 5.1): an agent whose levels pass an obstacle or an agent on different sides takes a new route, or
 * else a new velocity, or else carries on.
 */
import {
  closeConflict,
  comply,
  defineComponent,
  defineSystem,
  hasConflict,
  hasRoute,
  IdList,
  isConflictAboutAgents,
  isConflictAboutObstacles,
  isConflictWithRoute,
  NONE,
  OwnChoice,
  PasserbyError,
  quote,
  raiseEvent,
  readOptions,
  replanAsLowerLevel,
  SEARCH_BATCH,
  SETTLING,
  stepsSinceSearch,
  storeOf,
  u8,
  wantsRoute,
  withinBudget,
  type CrowdView,
  type System,
} from '../toolkit/index.js'

/** What an agent's levels disagree about, and the two ways to settle it. It is valid only during the call. */
export interface Conflict {
  readonly eid: number
  readonly isAboutObstacles: boolean
  readonly isAboutAgents: boolean
  /**
   * Takes a route that passes obstacles as the lower level does, and is at most this many times as long as the rest
   * of the present one. Returns false if there is none, if the route is not in dispute, or if no search is due.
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

/** Whether an agent with a conflict may search for another route in this step. */
const SearchTurn = defineComponent('passerby.SearchTurn', { maySearch: u8() }, { transient: true })

/** How `strategicLevel()` re-plans. */
export interface StrategicLevelOptions {
  /**
   * Metres of further clearance on a new route, from 0 to 100. 0 by default. Others forced the detour, so this leaves
   * them the lane next to the walls. It never takes a route more than a quarter of the way across a passage.
   */
  berth?: number
}

type Options = Required<StrategicLevelOptions>

/** The strategic level, with the paper's choice model or with another. */
export function strategicLevel(choose?: ChoiceModel, options: StrategicLevelOptions = {}): System {
  if (choose !== undefined && typeof choose !== 'function')
    throw new PasserbyError(`strategicLevel: expected a function, got ${quote(choose)}.`)
  return defineSystem({
    name: 'strategic-level',
    skipsSleepers: true,
    ...SETTLING,
    reads: [...SETTLING.reads, 'Choice'],
    writes: [...SETTLING.writes, SearchTurn, ...(choose ? [OwnChoice] : [])],
    parallel: true,
    batchSize: SEARCH_BATCH,
    select,
    options: readOptions('strategicLevel', options, { berth: [0, 0, 100] }),
    run: choose ? (crowd, agents, options) => resolve(choose, crowd, agents, options) : run,
  })
}

const run = (crowd: CrowdView, agents: Int32Array, options: Options): void =>
  resolve(paperChoice, crowd, agents, options)

const conflicted = new IdList()
const due = new IdList()

/** Picks the agents with a conflict, and says which of them may search. */
function select(crowd: CrowdView, agents: Int32Array): Int32Array {
  const { Choice, Goal } = crowd.components
  const { maySearch } = storeOf(crowd, SearchTurn)
  conflicted.count = due.count = 0
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (!hasConflict(crowd, eid) || !Goal.active[eid] || !hasRoute(crowd, eid)) continue
    conflicted.push(eid)
    maySearch[eid] = 0
    if (!isConflictWithRoute(crowd, eid)) continue
    // Half a step keeps rounding from deciding whether the interval has passed.
    const isDue = (stepsSinceSearch(crowd, eid) + 0.5) * crowd.timeStep >= Choice.replanInterval[eid]
    if (isDue && !wantsRoute(crowd, eid)) due.push(eid)
  }
  for (const eid of withinBudget(crowd, due.view())) maySearch[eid] = 1
  return conflicted.view()
}

class OpenConflict implements Conflict {
  eid = NONE
  isAboutObstacles = false
  isAboutAgents = false
  hasReplanned = false
  hasComplied = false

  constructor(
    private readonly crowd: CrowdView,
    private readonly berth: number,
  ) {}

  replan(maxDetour: number): boolean {
    const { crowd, eid } = this
    if (!this.hasReplanned && storeOf(crowd, SearchTurn).maySearch[eid])
      this.hasReplanned = replanAsLowerLevel(crowd, eid, maxDetour, this.berth)
    return this.hasReplanned
  }

  comply(): void {
    comply(this.crowd, this.eid)
    this.hasComplied = true
  }
}

function resolve(choose: ChoiceModel, crowd: CrowdView, agents: Int32Array, { berth }: Options): void {
  const conflict = new OpenConflict(crowd, berth)
  for (let i = 0; i < agents.length; i++) {
    const eid = (conflict.eid = agents[i])
    conflict.isAboutObstacles = isConflictAboutObstacles(crowd, eid)
    conflict.isAboutAgents = isConflictAboutAgents(crowd, eid)
    conflict.hasReplanned = conflict.hasComplied = false
    raiseEvent(crowd, eid, 'conflict')
    choose(crowd, conflict)
    closeConflict(crowd, eid, conflict.hasReplanned, conflict.hasComplied)
  }
}
