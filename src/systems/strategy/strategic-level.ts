/**
 * Substep 7 (section 5.1): an agent whose levels pass a stretch of wall or an agent on different sides takes a new
 * route, or else a new velocity, or else carries on.
 */
import {
  closeConflict,
  comply,
  defineTransient,
  defineSystem,
  giveUpPassage,
  hasConflict,
  hasRoute,
  IdList,
  isConflictAboutAgents,
  isConflictAboutObstacles,
  isConflictWithRoute,
  isPostponed,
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
import { Impasse, watchImpasse } from './impasse.js'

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

/** Whether an agent may search for another route in this step, and whether that is to give up the passage ahead. */
const SearchTurn = defineTransient('passerby.SearchTurn', { maySearch: u8(), givesUp: u8() })

/** Seconds for which an agent shuns a passage that it gave up: enough to get well on the other way. */
const SHUNNING_TIME = 15

/** How `strategicLevel()` re-plans. */
export interface StrategicLevelOptions {
  /**
   * Metres of further clearance on a new route, from 0 to 100. 0 by default. Others forced the detour, so this leaves
   * them the lane next to the walls. It never takes a route more than a quarter of the way across a passage.
   */
  berth?: number
  /**
   * Seconds, 0 or more, after which an agent who is still where it had a conflict gives up the passage ahead. It takes
   * any other route within its `maxDetour`, even one that turns back. `Infinity` by default: never, as in the paper.
   */
  giveUpAfter?: number
}

type Options = Required<StrategicLevelOptions>

const LEVEL = {
  name: 'strategic-level',
  skipsSleepers: true,
  ...SETTLING,
  reads: [...SETTLING.reads, 'Choice'],
  writes: [...SETTLING.writes, SearchTurn],
  parallel: true,
  batchSize: SEARCH_BATCH,
} as const

/** The strategic level, with the paper's choice model or with another. */
export function strategicLevel(choose?: ChoiceModel, options: StrategicLevelOptions = {}): System {
  if (choose !== undefined && typeof choose !== 'function')
    throw new PasserbyError(`strategicLevel: expected a function, got ${quote(choose)}.`)
  const read = readOptions('strategicLevel', options, {
    berth: [0, 0, 100],
    giveUpAfter: [Infinity, 0, Infinity],
  })
  const forGivingUp = read.giveUpAfter < Infinity ? [Impasse, 'Memory' as const] : []
  return defineSystem({
    ...LEVEL,
    writes: [...LEVEL.writes, ...forGivingUp, ...(choose ? [OwnChoice] : [])],
    select,
    options: read,
    run: choose ? (crowd, agents, options) => resolve(choose, crowd, agents, options, giveUp) : run,
  })
}

const run = (crowd: CrowdView, agents: Int32Array, options: Options): void =>
  resolve(paperChoice, crowd, agents, options, giveUp)

function select(crowd: CrowdView, agents: Int32Array, { giveUpAfter }: Options): Int32Array {
  if (giveUpAfter === Infinity) return pick(crowd, agents)
  const isOverdue = (eid: number, isWithRoute: boolean): boolean =>
    watchImpasse(crowd, eid, isWithRoute) > giveUpAfter
  return pick(crowd, agents, storeOf(crowd, Impasse).seconds, isOverdue)
}

/** The same as `strategicLevel()`, without the code for giving up. */
export const plainStrategicLevel = (): System =>
  defineSystem<Options>({
    ...LEVEL,
    select: (crowd, agents) => pick(crowd, agents),
    options: { berth: 0, giveUpAfter: Infinity },
    run: runPlainly,
  })

const runPlainly: typeof run = (crowd, agents, options) => resolve(paperChoice, crowd, agents, options)

const conflicted = new IdList()
const due = new IdList()

/** Picks the agents with a conflict or at an impasse, and says which of them may search. `stayed` is the seconds at one. */
function pick(
  crowd: CrowdView,
  agents: Int32Array,
  stayed?: Float64Array,
  isOverdue?: (eid: number, isWithRoute: boolean) => boolean,
): Int32Array {
  const { Choice, Goal } = crowd.components
  const { maySearch, givesUp } = storeOf(crowd, SearchTurn)
  conflicted.count = due.count = 0
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    const isInConflict = hasConflict(crowd, eid)
    if (!isInConflict && !stayed?.[eid]) continue
    if (!Goal.active[eid] || !hasRoute(crowd, eid)) {
      if (stayed) stayed[eid] = 0
      continue
    }
    const isWithRoute = isInConflict && isConflictWithRoute(crowd, eid)
    givesUp[eid] = isOverdue?.(eid, isWithRoute) ? 1 : 0
    maySearch[eid] = 0
    if (isInConflict || givesUp[eid]) conflicted.push(eid)
    if (!isWithRoute && !givesUp[eid]) continue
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
    const { maySearch, givesUp } = storeOf(crowd, SearchTurn)
    if (!this.hasReplanned && maySearch[eid] && !givesUp[eid])
      this.hasReplanned = replanAsLowerLevel(crowd, eid, maxDetour, this.berth)
    return this.hasReplanned
  }

  comply(): void {
    comply(this.crowd, this.eid)
    this.hasComplied = true
  }
}

/** With or without a new route, the agent then waits as long again before it gives up another passage. */
function giveUp(crowd: CrowdView, eid: number): boolean {
  const isFound = giveUpPassage(crowd, eid, crowd.components.Choice.maxDetour[eid], SHUNNING_TIME)
  if (!isPostponed(crowd, eid)) storeOf(crowd, Impasse).seconds[eid] = crowd.decisionInterval
  return isFound
}

function resolve(
  choose: ChoiceModel,
  crowd: CrowdView,
  agents: Int32Array,
  { berth }: Options,
  leave?: typeof giveUp,
): void {
  const conflict = new OpenConflict(crowd, berth)
  const { maySearch, givesUp } = storeOf(crowd, SearchTurn)
  for (let i = 0; i < agents.length; i++) {
    const eid = (conflict.eid = agents[i])
    conflict.hasReplanned = maySearch[eid] === 1 && givesUp[eid] === 1 && leave!(crowd, eid)
    if (!hasConflict(crowd, eid)) continue
    conflict.isAboutObstacles = isConflictAboutObstacles(crowd, eid)
    conflict.isAboutAgents = isConflictAboutAgents(crowd, eid)
    conflict.hasComplied = false
    raiseEvent(crowd, eid, 'conflict')
    choose(crowd, conflict)
    closeConflict(crowd, eid, conflict.hasReplanned, conflict.hasComplied)
  }
}
