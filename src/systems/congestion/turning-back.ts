/**
 * Those who stand are obstacles to the planner. A walker whose route runs into them plans again: round the whole
 * cluster, or by another way. A fixed body is a wall. One who is parked gives way, and one who is stalled may yet move,
 * so those are only worth a detour of some length. Where every way is shut, the walker waits before the plug.
 */
import {
  costOfStanding,
  decisionRound,
  defineCache,
  defineSystem,
  f64,
  goRoundStanding,
  i32,
  IdList,
  isBoundForWaypoint,
  isPostponed,
  isShutOut,
  isStrategic,
  listStanding,
  perCrowd,
  raiseEvent,
  readOptions,
  REPLANNING,
  SEARCH_BATCH,
  stepsIn,
  storeOf,
  waitForWay,
  wantsRoute,
  withinBudget,
  type Crowd,
  type CrowdView,
  type System,
} from '../toolkit/index.js'
import { Patience } from './patience.js'

/** Who counts as standing for `turningBack()`, and what it is worth to go round them. */
export interface TurningBackOptions {
  /**
   * Seconds between a walker's looks along its route, from 0 to 3600. 1 by default: it then sees a body with
   * metres to spare.
   */
  lookInterval?: number
  /**
   * Metres of detour that each parked body on the route is worth, from 0 to 1000. 0.07 by default: about what a walker
   * loses while one steps aside.
   */
  parkedCost?: number
  /**
   * Seconds without headway, for a walker and all who queue before it, after which it counts as standing, from 0 to
   * 3600. 8 by default: a queue that moves at all does so sooner. It is then worth the walk that it has lost.
   */
  stalledAfter?: number
}

type Options = Required<TurningBackOptions>

const Standstill = defineCache('passerby.Standstill', {
  /** By agent: the last step in which it, or anyone whom it queues behind, made headway. */
  movedAt: i32(),
  /** By agent: the step of its last search for a way round, and the value of `fixed` then. */
  searchedAt: i32(),
  fixedThen: f64(),
  /** A sum over the fixed bodies, which changes when they do. */
  fixed: perCrowd(f64()),
})

/** Seconds of `Patience.waited` from which a walker is held up, and not just turning or starting. */
const HELD_UP = 1
/** Metres of cost that are worth a search. Avoidance deals with a few parked bodies. */
const LEAST_COST = 0.25
/** Seconds after which one who is shut out searches again though nothing has changed, since what it shuns fades. */
const RETRY = 20

/** The `turning-back` slot, after `patience`. */
export function turningBack(options: TurningBackOptions = {}): System {
  return defineSystem({
    name: 'turning-back',
    skipsSleepers: true,
    ...REPLANNING,
    reads: [
      ...REPLANNING.reads,
      'Choice',
      'Crossing',
      'Drive',
      'Neighbours',
      'Velocity',
      'Waypoints',
      'PreferredVelocity',
      Patience,
    ],
    writes: [...REPLANNING.writes, 'Memory', Standstill],
    options: readOptions('turningBack', options, {
      lookInterval: [1, 0, 3600],
      parkedCost: [0.07, 0, 1000],
      stalledAfter: [8, 0, 3600],
    }),
    parallel: true,
    batchSize: SEARCH_BATCH,
    afterEdit: (crowd, _isGone, options) => takeCensus(crowd, options),
    select,
    run,
  })
}

function takeCensus(crowd: Crowd, options: Options): void {
  const { Body, Goal, Drive, Position, PreferredVelocity } = crowd.components
  const { waited } = storeOf(crowd, Patience)
  const { fixed } = storeOf(crowd, Standstill)
  fixed[0] = 0
  listStanding(crowd, (eid) => {
    if (Body.fixed[eid] || Body.paused[eid]) {
      fixed[0] +=
        Position.x[eid] + Math.PI * Position.y[eid] + Math.E * Body.radius[eid] + Body.avoidanceLayers[eid]
      return Infinity
    }
    // One who cannot walk, or has nowhere to, counts as parked.
    if (!Goal.active[eid] || Body.speed[eid] === 0 || isShutOut(crowd, eid))
      return Drive.active[eid] && (Drive.x[eid] || Drive.y[eid]) ? 0 : options.parkedCost
    // Parts of a large queue stand for long, and queues are for `traffic` to weigh.
    return waited[eid] > 0 && !PreferredVelocity.isInLane[eid] ? walkLost(crowd, eid, options) : 0
  })
}

/** The metres that a stalled walker could have walked meanwhile, or 0. A jam is taken to last as long again. */
function walkLost(crowd: CrowdView, eid: number, { stalledAfter }: Options): number {
  const waited = storeOf(crowd, Patience).waited[eid]
  const stalled = Math.min(waited, (crowd.steps - storeOf(crowd, Standstill).movedAt[eid]) * crowd.timeStep)
  return stalled > stalledAfter ? stalled * crowd.components.Body.speed[eid] : 0
}

/** Parked bodies that cannot give way are worth more, the longer they have stalled the walker. */
function costAhead(crowd: CrowdView, eid: number, metres: number, options: Options): number {
  const cost = costOfStanding(crowd, eid, metres)
  return cost && Math.max(cost, walkLost(crowd, eid, options))
}

const due = new IdList()

function select(crowd: Crowd, agents: Int32Array, options: Options): Int32Array {
  if (crowd.steps % stepsIn(crowd, options.lookInterval) === 0) takeCensus(crowd, options)
  const { Agent, Goal } = crowd.components
  const rounds = Math.ceil(options.lookInterval / crowd.decisionInterval) || 1
  const round = decisionRound(crowd) % rounds
  due.count = 0
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (Agent.serial[eid] % rounds !== round || !Goal.active[eid]) continue
    noteHeadway(crowd, eid)
    if (wantsWayRound(crowd, eid, options)) due.push(eid)
  }
  return withinBudget(crowd, due.view(), storeOf(crowd, Standstill).searchedAt)
}

/** News that the head of a queue has moved passes back along it, from neighbour to neighbour. */
function noteHeadway(crowd: CrowdView, eid: number): void {
  const { Position, Velocity, Body, Neighbours } = crowd.components
  const { waited, headingX, headingY } = storeOf(crowd, Patience)
  const { movedAt } = storeOf(crowd, Standstill)
  // A long wait takes seconds to drain, by when the walker has left the queue.
  const pace = Velocity.x[eid] * headingX[eid] + Velocity.y[eid] * headingY[eid]
  if (waited[eid] < HELD_UP || pace > Body.speed[eid] / 2) return void (movedAt[eid] = crowd.steps)
  const { values, start, count } = Neighbours.agents
  const isAlong = (x: number, y: number): boolean => x * headingX[eid] + y * headingY[eid] > 0
  for (let at = start[eid]; at < start[eid] + count[eid]; at++) {
    const other = values[at]
    const isAhead = isAlong(Position.x[other] - Position.x[eid], Position.y[other] - Position.y[eid])
    if (isAhead && isAlong(headingX[other], headingY[other]))
      movedAt[eid] = Math.max(movedAt[eid], movedAt[other])
  }
}

/** A walker looks as far as it aims. One who is held up looks further, by the walk that it has lost. */
function wantsWayRound(crowd: CrowdView, eid: number, options: Options): boolean {
  const { Body, Choice, Progress, PreferredVelocity, RoutePreferences } = crowd.components
  const waited = storeOf(crowd, Patience).waited[eid]
  const sight = Progress.attraction[eid] - Progress.reference[eid] + waited * Body.speed[eid]
  const cost = isShutOut(crowd, eid) ? Infinity : costAhead(crowd, eid, sight, options)
  if (cost < LEAST_COST) return false
  if (cost < Infinity && waited > HELD_UP && PreferredVelocity.isInLane[eid]) {
    // In a queue, only those at its head mind a body that may yet move, or all would leave as one. People stay.
    if (RoutePreferences.timeGap[eid] > 0 || costOfStanding(crowd, eid, 4 * Body.radius[eid]) === 0)
      return false
  }
  if (!isStrategic(crowd, eid) || Body.fixed[eid] || wantsRoute(crowd, eid)) return false
  const { searchedAt, fixedThen, fixed } = storeOf(crowd, Standstill)
  const since = searchedAt[eid] ? (crowd.steps - searchedAt[eid]) * crowd.timeStep : Number.MAX_VALUE
  const isRested = since >= Choice.replanInterval[eid]
  if (!isShutOut(crowd, eid)) return isRested
  const near = waited < HELD_UP ? options.lookInterval * Body.speed[eid] + Body.radius[eid] : sight
  // Companions wait only for one who still tries to walk, and a covered waypoint counts only from right beside it.
  const mayRest = !PreferredVelocity.isInFormation[eid] && !isBoundForWaypoint(crowd, eid)
  if (mayRest && costOfStanding(crowd, eid, near) === Infinity) waitForWay(crowd, eid)
  return isRested && (fixedThen[eid] !== fixed[0] || since > RETRY)
}

function run(crowd: CrowdView, agents: Int32Array, options: Options): void {
  const { searchedAt, fixedThen, fixed } = storeOf(crowd, Standstill)
  for (const eid of agents) {
    goRoundStanding(crowd, eid, isShutOut(crowd, eid) ? Infinity : costAhead(crowd, eid, Infinity, options))
    if (isPostponed(crowd, eid)) continue
    raiseEvent(crowd, eid, 'conflict')
    searchedAt[eid] = crowd.steps
    fixedThen[eid] = fixed[0]
  }
}
