/**
 * Who needs work in a step. An agent decides once in each `decisionInterval`, and at once after an order. One at rest
 * falls asleep when nobody near it stirs, since the built-in systems would then only find again what they last found.
 */
import { SIGHT_RANGE } from '../environment/queries/visibility.js'
import { IdList } from '../storage/scratch.js'
import type { CrowdView } from './types.js'

/** `Agent.rest` goes up from STANDING by one in each undisturbed turn. Some systems look back over two turns. */
const MOVING = 0
const STANDING = 1
const ASLEEP = 3

/** The bits of `Agent.excused`, which say what an agent is spared in this step. */
export const WAITS_FOR_TURN = 1
export const SLEEPS = 2

export function timingOf(
  timeStep: number,
  interval = timeStep,
): Pick<CrowdView, 'timeStep' | 'decisionInterval' | 'decisionSteps'> {
  const decisionSteps = Math.max(1, Math.round(interval / timeStep))
  return { timeStep, decisionSteps, decisionInterval: decisionSteps * timeStep }
}

/** Has an agent decide as soon as it can, and wakes it and those near it. */
export function stir(crowd: CrowdView, eid: number): void {
  crowd.components.Agent.isStirred[eid] = 1
}

/** For an agent who is about to vanish from where it is. Those near one who was moving are awake already. */
export function vacate({ components: { Agent } }: CrowdView, eid: number): void {
  if (Agent.rest[eid] !== MOVING) Agent.areAllStirred[0] = 1
}

/** False for an agent who is awake, but waits for its turn to perceive and decide. Only `decisionInterval` makes any wait. */
export function isDeciding(crowd: CrowdView, eid: number): boolean {
  return crowd.components.Agent.excused[eid] !== WAITS_FOR_TURN
}

/** How many times `decisionInterval` has passed. Each agent has one regular turn in each round. */
export const decisionRound = (crowd: CrowdView): number => Math.floor(crowd.steps / crowd.decisionSteps)

/** Once in a step, before anyone perceives. Returns the bits that any agent has. */
export function dealTurns(crowd: CrowdView, agents: Int32Array, maySleep: boolean): number {
  const { serial, rest, isStirred, excused } = crowd.components.Agent
  const { decisionSteps } = crowd
  const steps = crowd.steps % decisionSteps
  if (maySleep) disturb(crowd, agents)
  let any = 0
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    const isTurn = decisionSteps === 1 || (steps + serial[eid]) % decisionSteps === 0 || isStirred[eid] === 1
    any |= excused[eid] = (isTurn ? 0 : WAITS_FOR_TURN) | (maySleep && rest[eid] === ASLEEP ? SLEEPS : 0)
    isStirred[eid] = 0
    if (isTurn && rest[eid] > MOVING && rest[eid] < ASLEEP) rest[eid]++
  }
  return any
}

/** After a system that was given the sleepers. Returns whether it has set any moving. */
export function wakeMoved(crowd: CrowdView, agents: Int32Array): boolean {
  const { excused } = crowd.components.Agent
  let hasWoken = false
  for (let i = 0; i < agents.length; i++) {
    if (!(excused[agents[i]] & SLEEPS) || isAtRest(crowd, agents[i])) continue
    excused[agents[i]] ^= SLEEPS
    hasWoken = true
  }
  return hasWoken
}

function isAtRest({ components }: CrowdView, eid: number): boolean {
  const { Goal, Drive, Velocity, PreferredVelocity: wish, NewVelocity: choice, Force } = components
  if (Goal.active[eid] || Drive.active[eid] || Velocity.x[eid] || Velocity.y[eid]) return false
  return !(wish.x[eid] || wish.y[eid] || choice.x[eid] || choice.y[eid] || Force.x[eid] || Force.y[eid])
}

/** A grid that wraps round, with squares as wide as anyone looks. Each notes whether someone moves in it, or beside it. */
const SIDE = 256
const SQUARES = SIDE * SIDE
const BESIDE = 1
const WITHIN = 2
const squares = new Uint8Array(SQUARES)
const standing = new IdList()

/** Starts the count again for all who move, and all who may see one who does. */
function disturb(crowd: CrowdView, agents: Int32Array): void {
  const { rest, isStirred, areAllStirred } = crowd.components.Agent
  standing.count = 0
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (!isAtRest(crowd, eid) || isStirred[eid]) rest[eid] = MOVING
    else {
      if (rest[eid] === MOVING || areAllStirred[0]) rest[eid] = STANDING
      standing.push(eid)
    }
  }
  areAllStirred[0] = 0
  if (standing.count === 0 || standing.count === agents.length) return

  const { x, y } = crowd.components.Position
  const density = 1 / (Math.max(SIGHT_RANGE, crowd.searchRange) + 4 * crowd.largestRadius[0])
  const squareOf = (eid: number): number =>
    (Math.floor(y[eid] * density) * SIDE + Math.floor(x[eid] * density)) & (SQUARES - 1)
  squares.fill(0)
  for (let i = 0; i < agents.length; i++) {
    if (rest[agents[i]] !== MOVING) continue
    const square = squareOf(agents[i])
    if (squares[square] & WITHIN) continue
    squares[square] = WITHIN
    for (let row = square - SIDE; row <= square + SIDE; row += SIDE)
      for (let near = row - 1; near <= row + 1; near++) squares[near & (SQUARES - 1)] |= BESIDE
  }
  for (let i = 0; i < standing.count; i++)
    if (squares[squareOf(standing.ids[i])]) rest[standing.ids[i]] = STANDING
}
