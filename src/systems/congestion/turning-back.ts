/**
 * An agent who has been held up for long, before a passage that lets nobody through, looks for a way round it, even one
 * that starts by turning back. The longer it has waited, the longer a detour it accepts. A queue that moves is left to
 * `traffic`.
 */
import {
  defineComponent,
  defineSystem,
  distanceToExit,
  exitAt,
  exitCount,
  exitsPassed,
  exitWidth,
  hashRandom,
  i32,
  IdList,
  isPostponed,
  isStrategic,
  lengthen,
  NONE,
  passageCount,
  perCrowd,
  readOptions,
  remainingLength,
  REPLANNING,
  replanWithin,
  SEARCH_BATCH,
  shunExit,
  storeOf,
  wantsRoute,
  withinBudget,
  type Crowd,
  type CrowdView,
  type System,
} from '../toolkit/index.js'
import { Patience } from './patience.js'

/** When `turningBack()` has an agent give up a way. */
export interface TurningBackOptions {
  /**
   * Seconds of waiting before the first look, from 0 to 3600. 3 by default: each agent draws from this to twice
   * this, so that a queue does not leave as one.
   */
  tolerance?: number
  /**
   * Seconds before which nobody looks. One whose nearest neighbour is fixed waits no longer, from 0 to 3600. 1 by
   * default.
   */
  leastWait?: number
  /** Seconds without anyone going through, after which a passage is blocked, from 0 to 3600. 4 by default. */
  standstill?: number
  /**
   * Seconds of extra walking that each second of waiting is worth, from 0 to 1000. 3 by default: a jam that has
   * lasted is likely to last.
   */
  impatience?: number
  /** Metres of the route in which the cause of the wait is sought, from 0 to 1000. 8 by default. */
  lookAhead?: number
  /**
   * Metres by which the passage may lie behind, from 0 to 1000. 0.5 by default: an agent's place on its route runs
   * ahead of a body that is stuck.
   */
  lookBehind?: number
  /** Seconds for which the agent then shuns the passage, from 0 to 3600. 15 by default: as in `routeMemory()`. */
  memorySpan?: number
}

type Options = Required<TurningBackOptions>

const Crossings = defineComponent(
  'Crossings',
  {
    /** By agent: how many exits of its route it had passed in the last step. */
    passed: i32(),
    /** By agent: the step in which it last looked for a way round a jam. */
    lookedAt: i32(),
    /** By exit: the step in which someone last went through. */
    usedAt: perCrowd(i32()),
  },
  { cache: true },
)

/** The stream of random numbers from which tolerances are drawn. */
const TOLERANCE_STREAM = -2

/** The `turning-back` slot, after `patience`. */
export function turningBack(options: TurningBackOptions = {}): System {
  return defineSystem({
    name: 'turning-back',
    skipsSleepers: true,
    ...REPLANNING,
    reads: [...REPLANNING.reads, 'Choice', 'Neighbours', Patience],
    writes: [...REPLANNING.writes, 'Memory', Patience, Crossings],
    options: readOptions('turningBack', options, {
      tolerance: [3, 0, 3600],
      leastWait: [1, 0, 3600],
      standstill: [4, 0, 3600],
      impatience: [3, 0, 1000],
      lookAhead: [8, 0, 1000],
      lookBehind: [0.5, 0, 1000],
      memorySpan: [15, 0, 3600],
    }),
    parallel: true,
    batchSize: SEARCH_BATCH,
    afterEdit,
    select,
    run,
  })
}

const due = new IdList()

function select(crowd: CrowdView, agents: Int32Array, options: Options): Int32Array {
  const { Agent, Body, Neighbours, Choice } = crowd.components
  const { waited } = storeOf(crowd, Patience)
  noteCrossings(crowd, agents)
  const { usedAt, lookedAt } = storeOf(crowd, Crossings)
  due.count = 0
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (waited[eid] < options.leastWait || !isStrategic(crowd, eid) || wantsRoute(crowd, eid)) continue
    const tolerance = options.tolerance * (1 + hashRandom(crowd.seed, TOLERANCE_STREAM, Agent.serial[eid]))
    const { values, start, count } = Neighbours.agents
    const isFedUp = waited[eid] > tolerance || (count[eid] > 0 && Body.fixed[values[start[eid]]])
    const isRested = (crowd.steps - lookedAt[eid]) * crowd.timeStep >= Choice.replanInterval[eid]
    const exit = isFedUp && isRested ? narrowestAhead(crowd, eid, options) : NONE
    if (
      exit !== NONE &&
      (crowd.steps - usedAt[exit]) * crowd.timeStep > Math.min(waited[eid], options.standstill)
    )
      due.push(eid)
  }
  return withinBudget(crowd, due.view(), lookedAt)
}

function noteCrossings(crowd: CrowdView, agents: Int32Array): void {
  const crossings = storeOf(crowd, Crossings)
  lengthen(crowd, crossings, 'usedAt', 2 * passageCount(crowd))
  const { passed, usedAt } = crossings
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    const behind = exitsPassed(crowd, eid)
    for (let k = passed[eid]; k < behind && k < exitCount(crowd, eid); k++)
      usedAt[exitAt(crowd, eid, k)] = crowd.steps
    passed[eid] = behind
  }
}

/** An edit gives the ids of some exits to others, and may renumber the exits of a route. */
function afterEdit(crowd: Crowd, isGone: (exit: number) => boolean): void {
  const { passed, usedAt } = storeOf(crowd, Crossings)
  for (let exit = 0; exit < usedAt.length; exit++) if (isGone(exit)) usedAt[exit] = 0
  for (const eid of crowd.agents) passed[eid] = exitsPassed(crowd, eid)
}

function narrowestAhead(crowd: CrowdView, eid: number, { lookAhead, lookBehind }: Options): number {
  let narrowest = NONE
  for (let i = Math.max(0, exitsPassed(crowd, eid) - 1); i < exitCount(crowd, eid); i++) {
    const ahead = distanceToExit(crowd, eid, i)
    if (ahead > lookAhead) break
    const exit = exitAt(crowd, eid, i)
    if (ahead > -lookBehind && (narrowest === NONE || exitWidth(crowd, exit) <= exitWidth(crowd, narrowest)))
      narrowest = exit
  }
  return narrowest
}

function run(crowd: CrowdView, agents: Int32Array, options: Options): void {
  const { Body } = crowd.components
  const { waited } = storeOf(crowd, Patience)
  const { lookedAt } = storeOf(crowd, Crossings)
  for (const eid of agents) {
    const blocked = narrowestAhead(crowd, eid, options)
    const maxLength = remainingLength(crowd, eid) + options.impatience * waited[eid] * Body.speed[eid]
    const hasTurned = replanWithin(crowd, eid, maxLength, blocked)
    if (isPostponed(crowd, eid)) continue
    lookedAt[eid] = crowd.steps
    if (!hasTurned) continue
    shunExit(crowd, eid, blocked, options.memorySpan)
    waited[eid] = 0
  }
}
