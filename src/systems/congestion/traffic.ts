/**
 * Passage costs that know the direction of flow. Now and then it counts who is about to go through each passage, and
 * sets a toll for each direction. Every search pays these, and an agent with a high toll ahead looks for a cheaper
 * way, so opposing flows take different doors.
 */
import {
  clearTolls,
  defineComponent,
  defineSystem,
  distanceToExit,
  exitAt,
  exitCount,
  exitsPassed,
  exitWidth,
  f32,
  findExitSides,
  hasTolls,
  IdList,
  isStrategic,
  isTurnOf,
  lengthen,
  oppositeExit,
  passageCount,
  passageOf,
  perCrowd,
  readOptions,
  remainingLength,
  REPLANNING,
  replanWithin,
  SEARCH_BATCH,
  setToll,
  stepsIn,
  storeOf,
  tollOf,
  Tolls,
  wantsRoute,
  withinBudget,
  type Crowd,
  type CrowdView,
  type System,
} from '../toolkit/index.js'

/** How `traffic()` sets its tolls, and when an agent looks for a cheaper way. */
export interface TrafficOptions {
  /** Seconds between counts, from 0 to 3600. 0.5 by default. */
  countInterval?: number
  /**
   * Seconds between one agent's looks, from 0 to 3600. 3 by default: agents take turns, so that each sees what the
   * others did.
   */
  lookInterval?: number
  /**
   * Metres along its route within which an agent is expected at a passage, and minds a toll, from 0.1 to 1000. 20 by
   * default.
   */
  foresight?: number
  /** From how many times as far queues are foreseen, from 1 to 100. 3 by default. */
  horizons?: number
  /**
   * The floor that a body takes up when a crowd flows at its fullest, in squared radii, from 0 to 1000. 10 by
   * default.
   */
  footprint?: number
  /**
   * What a metre of oncoming traffic costs in a passage one body wide, from 0 to 1000. 1.5 by default: it falls with
   * the number of lanes.
   */
  friction?: number
  /**
   * Metres that another way must save, from 0 to 1000. 2 by default: with none, an agent would swing between two
   * that are alike.
   */
  loyalty?: number
  /**
   * The share of their weight that tolls have on the agent's own way, from 0 to 1. 0.8 by default: this too keeps it
   * from swinging.
   */
  familiarity?: number
  /**
   * The share by which oncoming traffic costs less on the right of an island, and more on its left, from -1 to 1.
   * 0.6 by default: it breaks ties.
   */
  keepRight?: number
  /**
   * With more neighbours than this an agent stays, since pushing out through a queue would hold up everyone, from 0
   * to 1000. 13 by default: three who touch it, besides the ten whom `neighbours()` lets it see.
   */
  hemmedIn?: number
}

type Options = Required<TrafficOptions>

/** By exit, as `findExitSides` gives them. */
const ExitSides = defineComponent('passerby.ExitSides', { sides: perCrowd(f32()) }, { cache: true })

/** A packed half-disc makes a column of about this times its radius squared, over the passage's width. */
const HEAD_START = 3

/** The `traffic` slot, after `neighbours`. */
export function traffic(options: TrafficOptions = {}): System {
  return defineSystem({
    name: 'traffic',
    skipsSleepers: true,
    ...REPLANNING,
    reads: [...REPLANNING.reads, 'Choice', 'Neighbours'],
    writes: [...REPLANNING.writes, Tolls, ExitSides],
    options: readOptions('traffic', options, {
      countInterval: [0.5, 0, 3600],
      lookInterval: [3, 0, 3600],
      foresight: [20, 0.1, 1000],
      horizons: [3, 1, 100, 'whole'],
      footprint: [10, 0, 1000],
      friction: [1.5, 0, 1000],
      loyalty: [2, 0, 1000],
      familiarity: [0.8, 0, 1],
      keepRight: [0.6, -1, 1],
      hemmedIn: [13, 0, 1000, 'whole'],
    }),
    parallel: true,
    batchSize: SEARCH_BATCH,
    select,
    run,
  })
}

const due = new IdList()

function select(crowd: Crowd, agents: Int32Array, options: Options): Int32Array {
  const { Goal, Choice, Neighbours } = crowd.components
  if (!hasTolls(crowd) || crowd.steps % stepsIn(crowd, options.countInterval) === 0)
    setTolls(crowd, crowd.agents, options)
  const interval = stepsIn(crowd, options.lookInterval)
  due.count = 0
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (!isTurnOf(crowd, eid, interval) || !Goal.active[eid] || wantsRoute(crowd, eid)) continue
    const mayLook = isStrategic(crowd, eid) && Choice.replanInterval[eid] !== Infinity
    const isHemmedIn = Neighbours.agents.count[eid] > options.hemmedIn
    if (mayLook && !isHemmedIn && tollsAhead(crowd, eid, options.foresight) > options.loyalty) due.push(eid)
  }
  return withinBudget(crowd, due.view())
}

/**
 * By passage and horizon: the length of the column that those who are expected would form. By exit: that length times
 * their width, within the first horizon.
 */
let columns = new Float32Array(0)
let widths = new Float32Array(0)

function setTolls(crowd: CrowdView, agents: Int32Array, options: Options): void {
  const { horizons, friction, keepRight } = options
  const count = passageCount(crowd)
  const sides = lengthen(crowd, storeOf(crowd, ExitSides), 'sides', 2 * count)
  if (!hasTolls(crowd)) findExitSides(crowd, sides)
  if (columns.length < horizons * count) columns = new Float32Array(horizons * count)
  if (widths.length < 2 * count) widths = new Float32Array(2 * count)
  columns.fill(0)
  widths.fill(0)
  for (let i = 0; i < agents.length; i++) expect(crowd, agents[i], options)
  clearTolls(crowd)
  for (let exit = 0; exit < 2 * count; exit++) {
    const against = widths[oppositeExit(exit)]
    const oncoming = against > 0 ? against / exitWidth(crowd, exit) : 0
    const toll = queueAt(passageOf(exit), options) + friction * (1 + keepRight * sides[exit]) * oncoming
    if (toll > 0) setToll(crowd, exit, toll)
  }
}

/** Metres by which the column of those within some distance is longer than that distance. */
function queueAt(passage: number, { horizons, foresight }: Options): number {
  let queue = 0
  for (let horizon = 0, column = 0; horizon < horizons; horizon++) {
    column += columns[horizons * passage + horizon]
    queue = Math.max(queue, column - (horizon + 1) * foresight)
  }
  return queue
}

function expect(crowd: CrowdView, eid: number, { foresight, horizons, footprint }: Options): void {
  const { Goal, Body } = crowd.components
  const radius = Body.radius[eid]
  for (let i = exitsPassed(crowd, eid); Goal.active[eid] && i < exitCount(crowd, eid); i++) {
    const horizon = Math.max(0, (distanceToExit(crowd, eid, i) / foresight) | 0)
    if (horizon >= horizons) break
    const exit = exitAt(crowd, eid, i)
    const column = (footprint * radius * radius) / exitWidth(crowd, exit)
    columns[horizons * passageOf(exit) + horizon] += column
    if (horizon === 0) widths[exit] += column * 2 * radius
  }
}

/** An agent who is near a passage has only those before it to wait for, of whom there is room for so many. */
function tollsAhead(crowd: CrowdView, eid: number, metres: number): number {
  let sum = 0
  for (let i = exitsPassed(crowd, eid); i < exitCount(crowd, eid); i++) {
    const distance = distanceToExit(crowd, eid, i)
    if (distance > metres) break
    const exit = exitAt(crowd, eid, i)
    sum += Math.min(tollOf(crowd, exit), (HEAD_START * distance * distance) / exitWidth(crowd, exit))
  }
  return sum
}

function run(crowd: CrowdView, agents: Int32Array, { familiarity, loyalty }: Options): void {
  for (const eid of agents)
    replanWithin(
      crowd,
      eid,
      remainingLength(crowd, eid) + familiarity * tollsAhead(crowd, eid, Infinity) - loyalty,
    )
}
