/**
 * Expected time chooses between doors. Each passage has a toll: the wait of the last who is on the way to it, and the
 * trouble of meeting those who come the other way. Every search pays the tolls, and an agent who has a long wait ahead
 * looks now and then for a quicker way.
 */
import {
  clearTolls,
  defineCache,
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
  masksInUse,
  NONE,
  norm,
  passageCount,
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
  tollTableOf,
  wantsRoute,
  withinBudget,
  type Crowd,
  type CrowdView,
  type System,
} from '../toolkit/index.js'
import { COUNT_INTERVAL, countExpected, Expected, FURTHEST, longestWaitAt, SOON, waitAt } from './expected.js'

/** How `traffic()` sets its tolls, and when an agent looks for a quicker way. */
export interface TrafficOptions {
  /**
   * Seconds between one agent's looks, from 0 to 3600. 3 by default: agents look in turn, so that each sees what the
   * others did.
   */
  lookInterval?: number
  /**
   * The floor that a body is taken to need, in squared radii, from 0 to 1000. 12 by default: a little more than it needs
   * in a door, since whoever joins a queue also delays those behind.
   */
  footprint?: number
  /**
   * Metres that another way must save, from 0 to 1000. 2 by default: with none, an agent would swing between two
   * that are alike.
   */
  loyalty?: number
  /** Whether opposed flows keep to the left of an island, and not to its right. False by default. */
  keepsLeft?: boolean
}

type Options = Required<TrafficOptions>

/** By exit, as `findExitSides` gives them. */
const ExitSides = defineCache('passerby.ExitSides', { sides: perCrowd(f32()) })

/** Square metres: an oncoming row costs this over the passage's width, so less the more lanes there are. */
const FRICTION = 1
/** The share by which that is less on the proper side of an island, and more on the other. It breaks ties. */
const CONVENTION = 0.6

/** The share of its own loss that an agent counts. The count is rough, and a change of mind costs time. */
const FAMILIARITY = 0.7

/** The `traffic` slot, after `neighbours`. */
export function traffic(options: TrafficOptions = {}): System {
  return defineSystem({
    name: 'traffic',
    skipsSleepers: true,
    ...REPLANNING,
    reads: [...REPLANNING.reads, 'Choice'],
    optionalReads: [...REPLANNING.optionalReads, 'Neighbours'],
    writes: [...REPLANNING.writes, Tolls, Expected, ExitSides],
    options: readOptions('traffic', options, {
      lookInterval: [3, 0, 3600],
      footprint: [12, 0, 1000],
      loyalty: [2, 0, 1000],
      keepsLeft: false,
    }),
    parallel: true,
    batchSize: SEARCH_BATCH,
    select,
    run,
  })
}

const due = new IdList()

function select(crowd: Crowd, agents: Int32Array, options: Options): Int32Array {
  const { Goal, Choice } = crowd.components
  if (!hasTolls(crowd) || crowd.steps % (2 * stepsIn(crowd, COUNT_INTERVAL)) === 0) setTolls(crowd, options)
  const interval = stepsIn(crowd, options.lookInterval)
  due.count = 0
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (!isTurnOf(crowd, eid, interval) || !Goal.active[eid] || wantsRoute(crowd, eid)) continue
    const mayLook = isStrategic(crowd, eid) && Choice.replanInterval[eid] !== Infinity
    if (mayLook && !staysInQueue(crowd, eid) && lossAhead(crowd, eid, SOON) > options.loyalty) due.push(eid)
  }
  return withinBudget(crowd, due.view())
}

/** In the sum of two radii: one who is so near another has joined a queue. */
const QUEUED = 1.75

/** People choose a door as they come, and then stay. So do agents who walk like them, which is those with a `timeGap`. */
function staysInQueue({ components }: CrowdView, eid: number): boolean {
  const { RoutePreferences, Neighbours, Position, Body } = components
  const { values, start, count } = Neighbours.agents
  if (RoutePreferences.timeGap[eid] === 0 || count[eid] === 0) return false
  const nearest = values[start[eid]]
  const distance = norm(Position.x[nearest] - Position.x[eid], Position.y[nearest] - Position.y[eid])
  return distance < QUEUED * (Body.radius[eid] + Body.radius[nearest])
}

function setTolls(crowd: Crowd, { footprint, keepsLeft }: Options): void {
  const exits = 2 * passageCount(crowd)
  const sides = lengthen(crowd, storeOf(crowd, ExitSides), 'sides', exits)
  if (!hasTolls(crowd)) findExitSides(crowd, sides)
  const masks = masksInUse(crowd)
  countExpected(crowd, masks, footprint)
  clearTolls(crowd, masks)
  const { oncoming } = storeOf(crowd, Expected)
  const bias = keepsLeft ? -CONVENTION : CONVENTION
  for (let at = 0; at < exits * masks.length; at++) {
    const exit = at % exits
    const friction = (FRICTION * oncoming[at] * (1 + bias * sides[exit])) / exitWidth(crowd, exit) || 0
    setToll(crowd, at, longestWaitAt(crowd, at) + friction)
  }
}

/** The agent's own wait at each passage of its route, and the rest of the tolls within some metres. */
function lossAhead(crowd: CrowdView, eid: number, metres: number): number {
  const table = tollTableOf(crowd, eid)
  let loss = 0
  for (let i = exitsPassed(crowd, eid); table !== NONE && i < exitCount(crowd, eid); i++) {
    const distance = distanceToExit(crowd, eid, i)
    if (distance > Math.max(metres, FURTHEST)) break
    const exit = table + exitAt(crowd, eid, i)
    const toll = tollOf(crowd, exit)
    if (toll === 0) continue
    const longest = Math.min(toll, longestWaitAt(crowd, exit))
    loss += Math.min(longest, waitAt(crowd, exit, distance)) + (distance > metres ? 0 : toll - longest)
  }
  return loss
}

function run(crowd: CrowdView, agents: Int32Array, { loyalty }: Options): void {
  for (const eid of agents)
    replanWithin(
      crowd,
      eid,
      remainingLength(crowd, eid) + FAMILIARITY * lossAhead(crowd, eid, Infinity) - loyalty,
    )
}
