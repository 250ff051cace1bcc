/**
 * Nobody presses on those who go before them, so a crowd keeps the slack that it needs to flow. When the head of a
 * queue is wedged, as between a doorpost and the next in line, those close behind it step back.
 */
import {
  decisionRound,
  defineComponent,
  defineSystem,
  knownClearance,
  NONE,
  readOptions,
  storeOf,
  touchRange,
  u8,
  type CrowdView,
  type Store,
  type System,
} from '../toolkit/index.js'
import { Patience } from './patience.js'
import { comesAfter, PRECEDENCE } from './precedence.js'

/** How much room `queueing()` keeps, and how it frees a queue that is stuck. */
export interface QueueingOptions {
  /**
   * The gap that an agent leaves to one who goes before it, as a share of their two radii, from 0 to 10. 0.15 by
   * default.
   */
  room?: number
  /** Seconds in which it would close the rest of the gap, from 0.01 to 60. 0.5 by default. */
  closingTime?: number
  /**
   * Metres a second below which an agent by a wall, with nobody before it, may be wedged, from 0 to 10. 0.05 by
   * default.
   */
  still?: number
  /** Seconds that it must have waited to count as wedged, from 0 to 3600. 1 by default. */
  wedgedAfter?: number
  /** The share of its speed at which an agent steps back, from 0 to 1. 0.3 by default. */
  back?: number
  /** Rows that step back, from 0 to 255. 2 by default: without a limit, a whole packed crowd would. */
  rows?: number
  /**
   * How many must wait for each other to be taken for a ring, which has no head to go first, from 1 to 127. 30 by
   * default.
   */
  ring?: number
  /** Steps for which those in a ring then all go at once, from 1 to 127. 20 by default. */
  release?: number
}

type Options = Required<QueueingOptions>

/** Each is held for even and for odd steps: an agent writes one while its neighbours read the other. */
const Queue = defineComponent(
  'Queue',
  {
    /** The rows behind the agent that are to step back. */
    needsRoom: u8({ width: 2 }),
    /** How many stand still before it, each waiting for the next. Round a ring, this grows by one in every step. */
    waitsFor: u8({ width: 2 }),
  },
  { cache: true },
)

/** The `queueing` slot, after `avoidance`. */
export function queueing(options: QueueingOptions = {}): System {
  return defineSystem({
    name: 'queueing',
    skipsSleepers: true,
    ...PRECEDENCE,
    reads: [...PRECEDENCE.reads, 'Neighbours', 'Velocity', 'NewVelocity'],
    writes: ['NewVelocity', Queue],
    options: readOptions('queueing', options, {
      room: [0.15, 0, 10],
      closingTime: [0.5, 0.01, 60],
      still: [0.05, 0, 10],
      wedgedAfter: [1, 0, 3600],
      back: [0.3, 0, 1],
      rows: [2, 0, 255, 'whole'],
      ring: [30, 1, 127, 'whole'],
      release: [20, 1, 127, 'whole'],
    }),
    parallel: true,
    run,
  })
}

function run(crowd: CrowdView, agents: Int32Array, options: Options): void {
  const { Neighbours, Goal, PreferredVelocity } = crowd.components
  const patience = storeOf(crowd, Patience)
  const queue = storeOf(crowd, Queue)
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    const now = 2 * eid + (decisionRound(crowd) & 1)
    queue.needsRoom[now] = queue.waitsFor[now] = 0
    // Its companions wait for it. If it queued behind those who queue behind them, nobody would go.
    if (PreferredVelocity.isInFormation[eid] && patience.waited[eid] < options.wedgedAfter) continue
    const waitsFor = queue.waitsFor[now ^ 1]
    if (waitsFor >= options.ring) queue.waitsFor[now] = (waitsFor + 1) % (options.ring + options.release)
    else if (Neighbours.agents.count[eid] > 0 && Goal.active[eid])
      keepBehind(crowd, eid, patience, queue, options)
  }
}

function keepBehind(
  crowd: CrowdView,
  eid: number,
  patience: Patience,
  { needsRoom, waitsFor }: Store<typeof Queue>,
  options: Options,
): void {
  const { Neighbours, Position, Velocity, Body, NewVelocity } = crowd.components
  const { room, closingTime } = options
  const { values, start, count } = Neighbours.agents
  const now = decisionRound(crowd) & 1
  const velocityX = NewVelocity.x[eid]
  const velocityY = NewVelocity.y[eid]
  const speed = Math.sqrt(velocityX * velocityX + velocityY * velocityY)
  const range = touchRange(crowd, eid) * (1 + room) + speed * closingTime
  let share = 1
  let before = NONE
  for (let at = start[eid], end = at + count[eid]; at < end; at++) {
    const other = values[at]
    const x = Position.x[other] - Position.x[eid]
    const y = Position.y[other] - Position.y[eid]
    if (x * x + y * y > range * range) break
    const bodies = Body.radius[eid] + Body.radius[other]
    const distance = Math.sqrt(x * x + y * y)
    const slack = distance - bodies * (1 + room)
    if (slack > speed * closingTime) continue
    if (slack < 0 && needsRoom[2 * other + 1 - now] && comesAfter(crowd, eid, other, patience)) {
      NewVelocity.x[eid] = (-x / distance) * options.back * Body.speed[eid]
      NewVelocity.y[eid] = (-y / distance) * options.back * Body.speed[eid]
      needsRoom[2 * eid + now] = needsRoom[2 * other + 1 - now] - 1
      return
    }
    const closing = (velocityX * x + velocityY * y) / distance
    if (!(closing > 0 && Math.abs(velocityX * y - velocityY * x) < bodies * speed)) continue
    const leaving = Math.max(0, (Velocity.x[other] * x + Velocity.y[other] * y) / distance)
    const most = Math.max(0, (slack / closingTime + leaving) / closing)
    if (most >= share || !comesAfter(crowd, eid, other, patience)) continue
    share = most
    before = other
  }
  NewVelocity.x[eid] = velocityX * share
  NewVelocity.y[eid] = velocityY * share
  if (patience.waited[eid] < options.wedgedAfter) return
  const progress = Velocity.x[eid] * patience.headingX[eid] + Velocity.y[eid] * patience.headingY[eid]
  if (progress >= options.still) return
  if (before !== NONE) waitsFor[2 * eid + now] = Math.min(options.ring, waitsFor[2 * before + 1 - now] + 1)
  else if (knownClearance(crowd, eid) < 2 * Body.radius[eid]) needsRoom[2 * eid + now] = options.rows
}
