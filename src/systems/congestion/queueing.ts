/**
 * An agent sets its speed so that it never presses on one who goes before it. In a lane it also keeps off the ground that
 * this one is about to step on, so files merge like a zip and a door does not wedge. Whoever waits stands still.
 */
import {
  decisionRound,
  defineCache,
  defineSystem,
  exitWidth,
  Heading,
  NONE,
  readOptions,
  relaxationTimeOf,
  storeOf,
  touchRange,
  u8,
  type CrowdView,
  type System,
} from '../toolkit/index.js'
import { isHeldUpByWaiter, Turn } from './admission/turn.js'
import { NEAR_EXITS, Patience } from './patience.js'
import { comesAfter, PRECEDENCE } from './precedence.js'

/** How much room `queueing()` keeps. */
export interface QueueingOptions {
  /**
   * The gap that an agent leaves to one who goes before it, as a share of their two radii, from 0 to 10. 0.05 by
   * default.
   */
  room?: number
  /** Seconds in which it would close the rest of the gap, from 0.01 to 60. 0.3 by default. A `timeGap` lengthens it. */
  closingTime?: number
}

type Options = Required<QueueingOptions>

const Queue = defineCache('Queue', {
  /**
   * How many stand still before the agent, each waiting for the next. Round a ring, this grows by one in every round.
   * It writes one in even rounds and one in odd, while its neighbours read the other.
   */
  waitsFor: u8({ width: 2 }),
})

/** So many who wait for each other are taken for a ring, which has no head. They then all go, for some rounds. */
const RING = 100
const RELEASE = 20
/** At a door for one, a queue is seldom so long before an agent. */
const RING_AT_DOOR = 12

/** The `queueing` slot, after `avoidance`. */
export function queueing(options: QueueingOptions = {}): System {
  return defineSystem({
    name: 'queueing',
    skipsSleepers: true,
    reads: [...PRECEDENCE.reads, 'Neighbours', 'Velocity', 'RoutePreferences', 'NewVelocity'],
    optionalReads: [...PRECEDENCE.optionalReads, Turn],
    writes: ['NewVelocity', Queue],
    options: readOptions('queueing', options, { room: [0.05, 0, 10], closingTime: [0.3, 0.01, 60] }),
    parallel: true,
    run,
  })
}

function run(crowd: CrowdView, agents: Int32Array, options: Options): void {
  const { Neighbours, Goal, PreferredVelocity, NewVelocity } = crowd.components
  const patience = storeOf(crowd, Patience)
  const turn = storeOf(crowd, Turn)
  const { waitsFor } = storeOf(crowd, Queue)
  const round = decisionRound(crowd) & 1
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    const now = 2 * eid + round
    const isHeldUp = patience.waited[eid] > 1
    waitsFor[now] = NewVelocity.isBraking[eid] = 0
    // Its companions wait for it. If it queued behind those who queue behind them, nobody would go.
    if (PreferredVelocity.isInFormation[eid] && !isHeldUp) continue
    if (waitsFor[now ^ 1] >= RING) waitsFor[now] = (waitsFor[now ^ 1] + 1) % (RING + RELEASE)
    else if (Neighbours.agents.count[eid] > 0 && Goal.active[eid]) {
      const before = keepBehind(crowd, eid, patience, turn, options)
      if (before === NONE || !isHeldUp) continue
      const count = waitsFor[2 * before + 1 - round] + 1
      const isRing = count > RING_AT_DOOR && PreferredVelocity.isInFile[eid]
      waitsFor[now] = isRing ? RING : Math.min(RING, count)
    }
  }
}

const forward = new Heading()
const offset = new Heading()
const stride = new Heading()

/** The share of its `timeGap` that an agent adds to the closing time at a door narrower than so many radii, as fitted. */
const CAUTION = 1
const DOOR = 8
/** The share of its speed below which an agent has been stopped. */
const STOPPED = 0.05

function isAtDoor(crowd: CrowdView, eid: number, { exits }: Patience): boolean {
  const widest = DOOR * crowd.components.Body.radius[eid]
  for (let at = NEAR_EXITS * eid; at < NEAR_EXITS * (eid + 1); at++)
    if (exits[at] !== NONE && exitWidth(crowd, exits[at]) < widest) return true
  return false
}

/** Lowers the agent's speed, and returns the one who has stopped it, if any has. */
function keepBehind(crowd: CrowdView, eid: number, patience: Patience, turn: Turn, options: Options): number {
  const { Neighbours, Position, Velocity, Body, RoutePreferences, PreferredVelocity, NewVelocity } =
    crowd.components
  const { values, start, count } = Neighbours.agents
  const { headingX, headingY } = patience
  const chosen = Math.sqrt(NewVelocity.x[eid] * NewVelocity.x[eid] + NewVelocity.y[eid] * NewVelocity.y[eid])
  if (chosen === 0) return NONE
  forward.x = NewVelocity.x[eid] / chosen
  forward.y = NewVelocity.y[eid] / chosen
  const { room } = options
  const timeGap = RoutePreferences.timeGap[eid]
  const isInLane = PreferredVelocity.isInLane[eid]
  const closingTime =
    options.closingTime + (timeGap > 0 && isAtDoor(crowd, eid, patience) ? CAUTION * timeGap : 0)
  const range = touchRange(crowd, eid) * (1 + room + isInLane) + chosen * closingTime
  let speed = chosen
  let before = NONE
  for (let at = start[eid], end = at + count[eid]; at < end; at++) {
    const other = values[at]
    const x = (offset.x = Position.x[other] - Position.x[eid])
    const y = (offset.y = Position.y[other] - Position.y[eid])
    if (x * x + y * y > range * range) break
    const bodies = Body.radius[eid] + Body.radius[other]
    const ahead = x * forward.x + y * forward.y
    let most = Infinity
    if (ahead > 0 && Math.abs(x * forward.y - y * forward.x) < bodies) {
      const distance = Math.sqrt(x * x + y * y)
      const leaving = Math.max(0, Velocity.x[other] * x + Velocity.y[other] * y)
      most = ((distance * (distance - bodies * (1 + room))) / closingTime + leaving) / ahead
    }
    const agreement = headingX[eid] * headingX[other] + headingY[eid] * headingY[other]
    if (isInLane) {
      stride.x = headingX[other] * bodies
      stride.y = headingY[other] * bodies
      const pace = Math.max(0, Velocity.x[other] * headingX[other] + Velocity.y[other] * headingY[other])
      most = Math.min(most, distanceToStride(bodies) / closingTime + pace * Math.max(0, agreement))
    }
    if (most >= speed || !comesAfter(crowd, eid, other, patience)) continue
    if (isHeldUpByWaiter(crowd, eid, other, turn)) continue
    speed = Math.max(0, most)
    before = other
  }
  if (before === NONE) return NONE
  // The limit is on the speed that it reaches, and it lags behind the speed that it chooses. People make no such haste.
  const lacking = speed - (Velocity.x[eid] * forward.x + Velocity.y[eid] * forward.y)
  const lag = Math.max(0, relaxationTimeOf(crowd, eid) / Math.max(crowd.decisionInterval, 0.1) - 1)
  const hurries = lacking > 0 && speed > 0 && !PreferredVelocity.isPaced[eid]
  const asked = hurries ? Math.min(chosen, speed + lacking * lag) : speed
  NewVelocity.x[eid] = forward.x * asked
  NewVelocity.y[eid] = forward.y * asked
  NewVelocity.isBraking[eid] = +(lacking < 0)
  return speed < STOPPED * chosen ? before : NONE
}

/**
 * Metres `forward` to the ground that the body at `offset` covers in its next `stride`, which is as long as their two
 * radii. That ground is a strip with a round end:
 *
 *      offset +------------+ )
 *                  stride
 */
function distanceToStride(bodies: number): number {
  const endX = offset.x + stride.x
  const endY = offset.y + stride.y
  const ahead = endX * forward.x + endY * forward.y
  const aside = endX * forward.y - endY * forward.x
  const toEnd =
    ahead > 0 && Math.abs(aside) < bodies ? ahead - Math.sqrt(bodies * bodies - aside * aside) : Infinity
  const beside = offset.y * stride.x - offset.x * stride.y
  const closing = forward.x * stride.y - forward.y * stride.x
  if (beside * closing >= 0) return Math.max(0, toEnd)
  const toStrip = Math.max(0, (Math.abs(beside) - bodies * bodies) / Math.abs(closing))
  const along = (forward.x * toStrip - offset.x) * stride.x + (forward.y * toStrip - offset.y) * stride.y
  return Math.max(0, along > 0 && along < bodies * bodies ? Math.min(toEnd, toStrip) : toEnd)
}
