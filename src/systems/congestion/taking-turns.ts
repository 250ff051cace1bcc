/**
 * The last resort, for those who meet where two cannot pass although `admission` gives turns: they began inside, say.
 * An agent who has been blocked for a while claims the way, and the oldest claim wins. Whoever is in its way backs off and
 * aside, and presses the claim on those behind. Whoever follows it shares the claim, so a whole file goes through.
 */
import {
  areInOneGroup,
  decisionRound,
  defineCache,
  defineSystem,
  distanceToExit,
  exitAt,
  exitCount,
  exitsPassed,
  exitWidth,
  f64,
  haveSameGoal,
  i32,
  knownClearance,
  NONE,
  oppositeExit,
  outranks,
  readOptions,
  roomBeyond,
  stepsIn,
  storeOf,
  u8,
  type CrowdView,
  type Store,
  type System,
} from '../toolkit/index.js'
import { isTooNarrow } from './admission/requests.js'
import { isHeldUpByWaiter, Turn } from './admission/turn.js'
import { Patience } from './patience.js'
import { goSameWay, OPPOSED, PRECEDENCE, SAME_WAY } from './precedence.js'

/** When `takingTurns()` lets an agent claim the way. */
export interface TakingTurnsOptions {
  /**
   * Seconds of waiting that earn a claim at a narrow place, or against someone who stands, from 0 to 3600. 5 by default:
   * most blocks clear sooner. A claim outlasts its block by as long.
   */
  claimAfter?: number
  /**
   * Seconds of waiting that earn one where there is room for lanes, from 0 to 3600. 30 by default: lanes clear a jam
   * sooner than backing off does.
   */
  lastResort?: number
}

type Options = Required<TakingTurnsOptions>

const Claim = defineCache('Claim', {
  /** The agent's own claim, or 0: the step in which it was made, plus a fraction that breaks ties. */
  own: f64(),
  /** Its place in the file that shares that claim, and the step in which the claim lapses. */
  place: u8(),
  lapsesAt: i32(),
  /**
   * The claim that it presses, how many have backed off between the claimant and it, and in which direction.
   * Each is held for even and for odd rounds: an agent writes one while its neighbours read the other.
   */
  pressed: f64({ width: 2 }),
  pressedPlace: u8({ width: 2 }),
  relays: u8({ width: 2 }),
  x: f64({ width: 2 }),
  y: f64({ width: 2 }),
})
type Claim = Store<typeof Claim>

/** A power of two above the most agents, so that no two claims are equal. */
const SERIALS = 2 ** 21
/** So many follow on one claim before the other side has its turn. It is pressed on three times as often, at most. */
const LONGEST_FILE = 8
/** In the sum of two radii: how far ahead of a claimant an agent is in its way, and how far behind it still follows. */
const REACH = 2
const WAKE = 5
/** Shares of its speed: at which an agent backs off, at which it steps aside, and at which a claimant gains ground. */
const BACK = 0.7
const ASIDE = 0.5
const GAINING = 0.15

/** The `taking-turns` slot, after `avoidance` and `queueing`. */
export function takingTurns(options: TakingTurnsOptions = {}): System {
  return defineSystem({
    name: 'taking-turns',
    skipsSleepers: true,
    reads: [...PRECEDENCE.reads, 'Neighbours', 'Velocity', 'NewVelocity'],
    optionalReads: [...PRECEDENCE.optionalReads, Turn],
    writes: ['NewVelocity', Claim],
    options: readOptions('takingTurns', options, { claimAfter: [5, 0, 3600], lastResort: [30, 0, 3600] }),
    parallel: true,
    run,
  })
}

function run(crowd: CrowdView, agents: Int32Array, options: Options): void {
  const { Body, Drive, Goal } = crowd.components
  const patience = storeOf(crowd, Patience)
  const claim = storeOf(crowd, Claim)
  const { waits } = storeOf(crowd, Turn)
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (crowd.steps >= claim.lapsesAt[eid] || !Goal.active[eid] || waits[eid]) claim.own[eid] = 0
    if (claim.own[eid] > 0 || (patience.waited[eid] > options.claimAfter && !waits[eid]))
      makeClaim(crowd, eid, patience, claim, options)
    // One who walks freely in the open is in nobody's way.
    const isFree =
      Goal.active[eid] &&
      !waits[eid] &&
      patience.waited[eid] === 0 &&
      knownClearance(crowd, eid) > 2 * Body.radius[eid]
    const mayYield = !isFree && !Body.fixed[eid] && !Drive.active[eid]
    const claimant = mayYield ? heedClaims(crowd, eid, patience, claim, waits[eid], options) : NONE
    const now = 2 * eid + (decisionRound(crowd) & 1)
    claim.pressed[now] = claim.own[eid]
    if (claimant !== NONE) backOff(crowd, eid, claimant, patience, claim, waits[eid])
    else if (claim.own[eid] > 0) {
      claim.relays[now] = 0
      claim.pressedPlace[now] = claim.place[eid]
      claim.x[now] = patience.headingX[eid]
      claim.y[now] = patience.headingY[eid]
    }
  }
}

/** A claim that gains no ground lapses, and is made anew as the youngest. That lets someone out of a dead end. */
function makeClaim(crowd: CrowdView, eid: number, patience: Patience, claim: Claim, options: Options): void {
  const { Agent, Body, Velocity } = crowd.components
  const progress = Velocity.x[eid] * patience.headingX[eid] + Velocity.y[eid] * patience.headingY[eid]
  const isNew = claim.own[eid] === 0
  if ((!isNew && progress < GAINING * Body.speed[eid]) || !isBlocked(crowd, eid, patience, options)) return
  claim.lapsesAt[eid] = crowd.steps + stepsIn(crowd, options.claimAfter)
  if (!isNew) return
  claim.own[eid] = 1 + crowd.steps + (Agent.serial[eid] % SERIALS) / SERIALS
  claim.place[eid] = 0
}

/** Waiting in a queue earns no claim: only someone who is oncoming, idle, or waiting for a turn elsewhere does. */
function isBlocked(crowd: CrowdView, eid: number, patience: Patience, options: Options): boolean {
  const { Neighbours, Position, Body, Goal } = crowd.components
  const { values, start, count } = Neighbours.agents
  const { headingX, headingY, waited } = patience
  for (let at = start[eid], end = at + count[eid]; at < end; at++) {
    const other = values[at]
    const x = Position.x[other] - Position.x[eid]
    const y = Position.y[other] - Position.y[eid]
    const bodies = Body.radius[eid] + Body.radius[other]
    const ahead = x * headingX[eid] + y * headingY[eid]
    if (ahead <= 0 || ahead > REACH * bodies || Math.abs(y * headingX[eid] - x * headingY[eid]) > bodies)
      continue
    if (!Goal.active[other] && !Body.fixed[other]) return true
    if (isHeldUpByWaiter(crowd, eid, other, storeOf(crowd, Turn))) return true
    const isOncoming = headingX[other] * headingX[eid] + headingY[other] * headingY[eid] < OPPOSED
    if (!isOncoming || goSameWay(crowd, eid, other, patience)) continue
    if (waited[eid] > options.lastResort || isInNarrows(crowd, eid, bodies)) return true
  }
  return false
}

/** Whether the agent is in the passage that it has just passed or comes to next, or in its lane, and two cannot pass there. */
function isInNarrows(crowd: CrowdView, eid: number, bodies: number): boolean {
  const next = exitsPassed(crowd, eid)
  for (let i = Math.max(0, next - 1); i <= next && i < exitCount(crowd, eid); i++) {
    const exit = exitAt(crowd, eid, i)
    const isInLane = roomBeyond(crowd, i === next ? oppositeExit(exit) : exit) < exitWidth(crowd, exit)
    if (isTooNarrow(crowd, exit, bodies) && (isInLane || Math.abs(distanceToExit(crowd, eid, i)) < bodies))
      return true
  }
  return false
}

/** Joins the file of a better claim just ahead. Returns the neighbour who presses the best claim on the agent, or NONE. */
function heedClaims(
  crowd: CrowdView,
  eid: number,
  patience: Patience,
  claim: Claim,
  waits: number,
  options: Options,
): number {
  const { Neighbours, Position, Body, Goal } = crowd.components
  const { values, start, count } = Neighbours.agents
  const { headingX, headingY, waited } = patience
  const last = 1 - (decisionRound(crowd) & 1)
  let best = claim.own[eid] || Number.MAX_VALUE
  let claimant = NONE
  for (let at = start[eid], end = at + count[eid]; at < end; at++) {
    const other = values[at]
    const seen = 2 * other + last
    const rank = claim.pressed[seen]
    if (rank === 0 || rank > best || rank === claim.own[eid] || claim.relays[seen] >= 3 * LONGEST_FILE)
      continue
    if (outranks(crowd, eid, other)) continue
    if (rank === best && claim.relays[seen] >= claim.relays[2 * claimant + last]) continue
    const x = Position.x[eid] - Position.x[other]
    const y = Position.y[eid] - Position.y[other]
    const bodies = Body.radius[eid] + Body.radius[other]
    const ahead = x * claim.x[seen] + y * claim.y[seen]
    if (Math.abs(y * claim.x[seen] - x * claim.y[seen]) > bodies || ahead > REACH * bodies) continue
    // A group that has settled would otherwise back off from its places, for its own latecomers.
    if (!Goal.active[eid] && areInOneGroup(crowd, eid, other)) continue
    const mustYield = claim.relays[seen] > 0 || waits
    const agrees = headingX[eid] * claim.x[seen] + headingY[eid] * claim.y[seen] > SAME_WAY
    if (!mustYield && agrees && ahead > -WAKE * bodies && claim.pressedPlace[seen] < LONGEST_FILE) {
      if (waited[eid] === 0 && knownClearance(crowd, eid) > bodies) continue
      claim.place[eid] = claim.pressedPlace[seen] + 1
      claim.lapsesAt[eid] = crowd.steps + stepsIn(crowd, options.claimAfter)
      best = claim.own[eid] = rank
      claimant = NONE
    } else if (
      ahead > 0 &&
      (mustYield || !(Goal.active[eid] ? goSameWay : haveSameGoal)(crowd, eid, other, patience))
    ) {
      best = rank
      claimant = other
    }
  }
  return claimant
}

/** An agent who is going the claimant's way need only go on. One who is opposed goes back the way that it came. */
function backOff(
  crowd: CrowdView,
  eid: number,
  claimant: number,
  { headingX, headingY }: Patience,
  claim: Claim,
  waits: number,
): void {
  const { Position, Body, NewVelocity } = crowd.components
  const now = 2 * eid + (decisionRound(crowd) & 1)
  const seen = 2 * claimant + 1 - (decisionRound(crowd) & 1)
  const agreement = waits ? 0 : headingX[eid] * claim.x[seen] + headingY[eid] * claim.y[seen]
  const sense = agreement > SAME_WAY ? 1 : agreement < OPPOSED ? -1 : 0
  const backX = (claim.x[now] = sense === 0 ? claim.x[seen] : sense * headingX[eid])
  const backY = (claim.y[now] = sense === 0 ? claim.y[seen] : sense * headingY[eid])
  claim.pressed[now] = claim.pressed[seen]
  claim.relays[now] = claim.relays[seen] + 1
  if (sense === 1) return
  const isOnLeft =
    (Position.y[eid] - Position.y[claimant]) * claim.x[seen] >=
    (Position.x[eid] - Position.x[claimant]) * claim.y[seen]
  const aside = isOnLeft ? ASIDE : -ASIDE
  NewVelocity.x[eid] = (backX * BACK - backY * aside) * Body.speed[eid]
  NewVelocity.y[eid] = (backY * BACK + backX * aside) * Body.speed[eid]
}
