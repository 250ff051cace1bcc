/**
 * Carries those who have been knocked back. A knock may cover many bodies' lengths in a step, and backwards, where an
 * agent has no neighbours. So each goes in short strides, one agent after another, and slides along whatever it meets.
 */
import {
  defineSystem,
  HalfPlanes,
  Heading,
  heeds,
  IdList,
  isOnOtherFloor,
  moveBody,
  norm,
  readOptions,
  type CrowdView,
  type System,
} from '../toolkit/index.js'

/** How far `knocks()` carries. */
export interface KnocksOptions {
  /** Seconds in which a knock fades, from 0 to 60. It carries as far as its speed would in that time. 0.4 by default. */
  fadeTime?: number
}

/** Metres a second below which a knock is over. */
const SPENT = 0.05
/** The longest stride, in radii. A wall may turn so much of it towards a body. */
const STRIDE = 0.05
const MOST_STRIDES = 1000

/** The `knocks` slot, just after `integration`. `knockBack` needs it. */
export function knocks(options: KnocksOptions = {}): System {
  return defineSystem({
    name: 'knocks',
    reads: ['Position', 'Place', 'Velocity', 'Body', 'Crossing'],
    writes: ['Position', 'Place', 'Velocity'],
    options: readOptions('knocks', options, { fadeTime: [0.4, 0, 60] }),
    run,
  })
}

const started = new WeakMap<CrowdView, typeof carryAll>()

/** The slot does nothing until `knockBack` or `restore` calls this. A game that uses neither then downloads none of it. */
export function startKnocks(crowd: CrowdView): void {
  started.set(crowd, carryAll)
}

const run: typeof carryAll = (crowd, agents, options) => started.get(crowd)?.(crowd, agents, options)

function carryAll(crowd: CrowdView, agents: Int32Array, { fadeTime }: Required<KnocksOptions>): void {
  const { x, y, knockX, knockY } = crowd.components.Velocity
  const kept = fadeTime / (fadeTime + crowd.timeStep)
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (knockX[eid] === 0 && knockY[eid] === 0) continue
    const [ownX, ownY] = [x[eid], y[eid]]
    const share = norm(knockX[eid], knockY[eid]) < SPENT ? 0 : kept
    knockX[eid] *= share
    knockY[eid] *= share
    carry(crowd, eid, agents)
    x[eid] = ownX + knockX[eid]
    y[eid] = ownY + knockY[eid]
  }
}

const near = new IdList()
const limits = new HalfPlanes()
const velocity = new Heading()

/** A knock loses what is stopped, unless the body in the way is flying too. Between a body and a wall, it ends. */
function carry(crowd: CrowdView, eid: number, agents: Int32Array): void {
  const { Position, Velocity, Body } = crowd.components
  const { knockX, knockY } = Velocity
  const way = norm(knockX[eid], knockY[eid]) * crowd.timeStep
  near.count = 0
  for (let i = 0; i < agents.length; i++) {
    const other = agents[i]
    const range = way + Body.radius[eid] + Body.radius[other]
    const isNear =
      Math.abs(Position.x[other] - Position.x[eid]) < range &&
      Math.abs(Position.y[other] - Position.y[eid]) < range
    if (isNear && other !== eid && heeds(crowd, eid, other)) near.push(other)
  }
  const strides = Math.min(MOST_STRIDES, Math.ceil(way / (STRIDE * Body.radius[eid])))
  for (let stride = 0; stride < strides; stride++) {
    limits.targetX = knockX[eid] / strides
    limits.targetY = knockY[eid] / strides
    limits.radius = norm(limits.targetX, limits.targetY)
    const isBehindFlier = limitByBodies(crowd, eid)
    limits.findNearest()
    velocity.x = limits.x
    velocity.y = limits.y
    moveBody(crowd, eid, velocity)
    const isWedged = limits.count > 0 && norm(Velocity.x[eid] - limits.x, Velocity.y[eid] - limits.y) > 1e-6
    if (isWedged) return void (knockX[eid] = knockY[eid] = 0)
    if (isBehindFlier) continue
    knockX[eid] = Velocity.x[eid] * strides
    knockY[eid] = Velocity.y[eid] * strides
  }
}

/** Returns whether any of those in the way has been knocked back itself. */
function limitByBodies(crowd: CrowdView, eid: number): boolean {
  const { Position, Velocity, Body } = crowd.components
  let isBehindFlier = false
  limits.count = 0
  for (const other of near.view()) {
    const x = Position.x[eid] - Position.x[other]
    const y = Position.y[eid] - Position.y[other]
    const distance = norm(x, y)
    const closing = Math.max(0, distance - Body.radius[eid] - Body.radius[other]) / crowd.timeStep
    if (closing >= limits.radius || distance === 0 || isOnOtherFloor(crowd, eid, other)) continue
    const limit = limits.add()
    limit.x = x / distance
    limit.y = y / distance
    limit.offset = -closing
    isBehindFlier ||= Velocity.knockX[other] * x + Velocity.knockY[other] * y < 0
  }
  return isBehindFlier
}
