/**
 * Nobody presses on those who go before them, so a crowd keeps the slack that it needs to flow. When the head of a
 * queue is wedged, as between a doorpost and the next in line, those close behind it step back.
 * Reads `Neighbours` and `Patience`; writes `Queue` and `NewVelocity`.
 */
import { CACHE, defineComponent, type Store } from '../../components/component.js'
import { defineSystem } from '../../schedule/system.js'
import { storeOf } from '../../schedule/view.js'
import { NONE, u8 } from '../../storage/columns.js'
import type { CrowdView, System } from '../toolkit/index.js'
import { LARGEST_RADIUS } from '../toolkit/perception/index-layout.js'
import { Patience } from './patience.js'
import { comesAfter } from './precedence.js'

/** Each is held for even and for odd steps: an agent writes one while its neighbours read the other. */
const Queue = defineComponent(
  'Queue',
  {
    /** The rows behind the agent that are to step back. */
    needsRoom: u8({ width: 2 }),
    /** How many stand still before it, each waiting for the next. Round a ring, this grows by one in every step. */
    waitsFor: u8({ width: 2 }),
  },
  CACHE,
)

/** Of the two radii: the gap that an agent leaves to one who goes before it. */
const ROOM = 0.15
/** Seconds in which it would close the rest of the gap. */
const CLOSING_TIME = 0.5
/** Metres a second below which an agent who has waited so many seconds, by a wall and with nobody before it, is wedged. */
const STILL = 0.05
const WEDGED_AFTER = 1
/** The share of its speed at which an agent steps back. */
const BACK = 0.3
/** Rows that step back. Without a limit, a whole packed crowd would. */
const ROWS = 2
/** A chain of so many who wait for each other is taken for a ring, which has no head to go first. */
const RING = 30
/** Steps for which those in a ring then all go at once. */
const RELEASE = 20

export const queueing = (): System =>
  defineSystem({
    name: 'queueing',
    reads: ['Neighbours', 'Position', 'Velocity', 'Body', Patience],
    writes: ['NewVelocity', Queue],
    parallel: true,
    run,
  })

function run(crowd: CrowdView, agents: Int32Array): void {
  const { Neighbours, Goal } = crowd.components
  const patience = storeOf(crowd, Patience)
  const queue = storeOf(crowd, Queue)
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    const now = 2 * eid + (crowd.steps & 1)
    queue.needsRoom[now] = queue.waitsFor[now] = 0
    const waitsFor = queue.waitsFor[now ^ 1]
    if (waitsFor >= RING) queue.waitsFor[now] = (waitsFor + 1) % (RING + RELEASE)
    else if (Neighbours.agents.count[eid] > 0 && Goal.active[eid]) keepBehind(crowd, eid, patience, queue)
  }
}

function keepBehind(
  crowd: CrowdView,
  eid: number,
  patience: Patience,
  { needsRoom, waitsFor }: Store<typeof Queue>,
): void {
  const { Neighbours, Position, Place, Velocity, Body, NewVelocity, SpatialIndex } = crowd.components
  const { values, start, count } = Neighbours.agents
  const now = crowd.steps & 1
  const velocityX = NewVelocity.x[eid]
  const velocityY = NewVelocity.y[eid]
  const speed = Math.sqrt(velocityX * velocityX + velocityY * velocityY)
  const range = (Body.radius[eid] + SpatialIndex.layout[LARGEST_RADIUS]) * (1 + ROOM) + speed * CLOSING_TIME
  let share = 1
  let before = NONE
  for (let at = start[eid], end = at + count[eid]; at < end; at++) {
    const other = values[at]
    const x = Position.x[other] - Position.x[eid]
    const y = Position.y[other] - Position.y[eid]
    if (x * x + y * y > range * range) break
    const bodies = Body.radius[eid] + Body.radius[other]
    const distance = Math.sqrt(x * x + y * y)
    const slack = distance - bodies * (1 + ROOM)
    if (slack > speed * CLOSING_TIME) continue
    if (slack < 0 && needsRoom[2 * other + 1 - now] && comesAfter(crowd, eid, other, patience)) {
      NewVelocity.x[eid] = (-x / distance) * BACK * Body.speed[eid]
      NewVelocity.y[eid] = (-y / distance) * BACK * Body.speed[eid]
      needsRoom[2 * eid + now] = needsRoom[2 * other + 1 - now] - 1
      return
    }
    const closing = (velocityX * x + velocityY * y) / distance
    if (!(closing > 0 && Math.abs(velocityX * y - velocityY * x) < bodies * speed)) continue
    const leaving = Math.max(0, (Velocity.x[other] * x + Velocity.y[other] * y) / distance)
    const most = Math.max(0, (slack / CLOSING_TIME + leaving) / closing)
    if (most >= share || !comesAfter(crowd, eid, other, patience)) continue
    share = most
    before = other
  }
  NewVelocity.x[eid] = velocityX * share
  NewVelocity.y[eid] = velocityY * share
  if (patience.waited[eid] < WEDGED_AFTER) return
  const progress = Velocity.x[eid] * patience.headingX[eid] + Velocity.y[eid] * patience.headingY[eid]
  if (progress >= STILL) return
  if (before !== NONE) waitsFor[2 * eid + now] = Math.min(RING, waitsFor[2 * before + 1 - now] + 1)
  else if (Place.clearance[eid] < 2 * Body.radius[eid]) needsRoom[2 * eid + now] = ROWS
}
