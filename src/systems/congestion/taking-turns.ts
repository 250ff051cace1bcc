/**
 * Where two cannot pass, one must back off. An agent whom others have blocked for a while claims the way, and the
 * oldest claim wins. Whoever is in its way backs off and aside, and presses the claim on those behind; whoever follows
 * it shares the claim, so a whole file goes through in one turn.
 */
import {
  decisionRound,
  defineComponent,
  defineSystem,
  exitAt,
  exitCount,
  exitsPassed,
  exitWidth,
  f64,
  haveSameGoal,
  i32,
  knownClearance,
  NONE,
  readOptions,
  stepsIn,
  storeOf,
  u8,
  type CrowdView,
  type Store,
  type System,
} from '../toolkit/index.js'
import { Patience } from './patience.js'
import { goSameWay, OPPOSED, PRECEDENCE } from './precedence.js'

/** When `takingTurns()` lets an agent claim the way, and how others yield to it. */
export interface TakingTurnsOptions {
  /**
   * Seconds of waiting that earn a claim at a narrow place, or against someone idle, from 0 to 3600. 2 by default:
   * most blocks clear sooner.
   */
  claimAfter?: number
  /**
   * Seconds of waiting that earn one where there is room for lanes, from 0 to 3600. 30 by default: lanes clear a jam
   * sooner than backing off does.
   */
  lastResort?: number
  /** The width below which a passage is narrow, in the sum of two diameters, from 0 to 100. 1.05 by default. */
  narrow?: number
  /** Seconds for which a claim outlasts the block, from 0 to 3600. 6 by default: enough to see its file through. */
  hold?: number
  /** How many followers share one claim before the other side has its turn, from 0 to 255. 8 by default. */
  longestFile?: number
  /**
   * Times that a claim may be pressed on, from 1 to 255. 24 by default: without a limit it could go round a ring of
   * agents for ever.
   */
  mostRelays?: number
  /**
   * How far ahead of a claimant an agent is still in its way, in the sum of two radii, from 0 to 100. 1.75 by
   * default.
   */
  reach?: number
  /** How far behind it an agent still follows it, in the sum of two radii, from 0 to 100. 5 by default. */
  wake?: number
  /** The cosine between headings above which an agent is going the claimant's way, from 0 to 1. 0.3 by default. */
  sameWay?: number
  /** The share of its speed at which an agent backs off, from 0 to 1. 0.7 by default. */
  back?: number
  /** The share of its speed at which it steps aside, from 0 to 1. 0.5 by default. */
  aside?: number
  /** The share of its speed at which a claimant is gaining ground, from 0 to 1. 0.15 by default. */
  gaining?: number
}

type Options = Required<TakingTurnsOptions>

const Claim = defineComponent(
  'Claim',
  {
    /** The agent's own claim, or 0: the step in which it was made, plus a fraction that breaks ties. */
    own: f64(),
    /** Its place in the file that shares that claim, and the step in which the claim lapses. */
    place: u8(),
    lapsesAt: i32(),
    /**
     * The claim that it presses, how many have backed off between the claimant and it, and in which direction.
     * Each is held for even and for odd steps: an agent writes one while its neighbours read the other.
     */
    pressed: f64({ width: 2 }),
    pressedPlace: u8({ width: 2 }),
    relays: u8({ width: 2 }),
    x: f64({ width: 2 }),
    y: f64({ width: 2 }),
  },
  { cache: true },
)
type Claim = Store<typeof Claim>

/** A power of two above the most agents, so that no two claims are equal. */
const SERIALS = 2 ** 21

/** The `taking-turns` slot, after `avoidance` and `queueing`. */
export function takingTurns(options: TakingTurnsOptions = {}): System {
  return defineSystem({
    name: 'taking-turns',
    skipsSleepers: true,
    ...PRECEDENCE,
    reads: [...PRECEDENCE.reads, 'Agent', 'Drive', 'Neighbours', 'Velocity', 'NewVelocity'],
    writes: ['NewVelocity', Claim],
    options: readOptions('takingTurns', options, {
      claimAfter: [2, 0, 3600],
      lastResort: [30, 0, 3600],
      narrow: [1.05, 0, 100],
      hold: [6, 0, 3600],
      longestFile: [8, 0, 255, 'whole'],
      mostRelays: [24, 1, 255, 'whole'],
      reach: [1.75, 0, 100],
      wake: [5, 0, 100],
      sameWay: [0.3, 0, 1],
      back: [0.7, 0, 1],
      aside: [0.5, 0, 1],
      gaining: [0.15, 0, 1],
    }),
    parallel: true,
    run,
  })
}

function run(crowd: CrowdView, agents: Int32Array, options: Options): void {
  const { Body, Drive, Goal } = crowd.components
  const patience = storeOf(crowd, Patience)
  const claim = storeOf(crowd, Claim)
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (crowd.steps >= claim.lapsesAt[eid] || !Goal.active[eid]) claim.own[eid] = 0
    if (claim.own[eid] > 0 || patience.waited[eid] > options.claimAfter)
      makeClaim(crowd, eid, patience, claim, options)
    const claimant =
      Body.fixed[eid] || Drive.active[eid] ? NONE : heedClaims(crowd, eid, patience, claim, options)
    const now = 2 * eid + (decisionRound(crowd) & 1)
    claim.pressed[now] = claim.own[eid]
    if (claimant !== NONE) backOff(crowd, eid, claimant, patience, claim, options)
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
  if ((!isNew && progress < options.gaining * Body.speed[eid]) || !isBlocked(crowd, eid, patience, options))
    return
  claim.lapsesAt[eid] = crowd.steps + stepsIn(crowd, options.hold)
  if (!isNew) return
  claim.own[eid] = 1 + crowd.steps + (Agent.serial[eid] % SERIALS) / SERIALS
  claim.place[eid] = 0
}

/** Waiting in a queue earns no claim: only someone oncoming or idle does. */
function isBlocked(
  crowd: CrowdView,
  eid: number,
  { headingX, headingY, waited }: Patience,
  options: Options,
): boolean {
  const { Neighbours, Position, Body, Goal } = crowd.components
  const { values, start, count } = Neighbours.agents
  for (let at = start[eid], end = at + count[eid]; at < end; at++) {
    const other = values[at]
    const x = Position.x[other] - Position.x[eid]
    const y = Position.y[other] - Position.y[eid]
    const bodies = Body.radius[eid] + Body.radius[other]
    const ahead = x * headingX[eid] + y * headingY[eid]
    if (ahead <= 0 || ahead > 2 * bodies || Math.abs(y * headingX[eid] - x * headingY[eid]) > bodies) continue
    const isOncoming = headingX[other] * headingX[eid] + headingY[other] * headingY[eid] < OPPOSED
    if (!Goal.active[other] && !Body.fixed[other]) return true
    if (!isOncoming || goSameWay(crowd, eid, other)) continue
    if (waited[eid] > options.lastResort || isAtNarrows(crowd, eid, 2 * options.narrow * bodies)) return true
  }
  return false
}

/** Whether the passage that the agent has just passed, or comes to next, has less than this width. */
function isAtNarrows(crowd: CrowdView, eid: number, width: number): boolean {
  const next = exitsPassed(crowd, eid)
  for (let i = Math.max(0, next - 1); i <= next && i < exitCount(crowd, eid); i++)
    if (exitWidth(crowd, exitAt(crowd, eid, i)) < width) return true
  return false
}

/** Joins the file of a better claim just ahead. Gives the neighbour who presses the best claim on the agent, or NONE. */
function heedClaims(
  crowd: CrowdView,
  eid: number,
  { headingX, headingY, waited }: Patience,
  claim: Claim,
  options: Options,
): number {
  const { Neighbours, Position, Body, Goal } = crowd.components
  const { values, start, count } = Neighbours.agents
  const last = 1 - (decisionRound(crowd) & 1)
  let best = claim.own[eid] || Number.MAX_VALUE
  let claimant = NONE
  for (let at = start[eid], end = at + count[eid]; at < end; at++) {
    const other = values[at]
    const seen = 2 * other + last
    const rank = claim.pressed[seen]
    if (rank === 0 || rank > best || rank === claim.own[eid] || claim.relays[seen] >= options.mostRelays)
      continue
    if (rank === best && claim.relays[seen] >= claim.relays[2 * claimant + last]) continue
    const x = Position.x[eid] - Position.x[other]
    const y = Position.y[eid] - Position.y[other]
    const bodies = Body.radius[eid] + Body.radius[other]
    const ahead = x * claim.x[seen] + y * claim.y[seen]
    if (Math.abs(y * claim.x[seen] - x * claim.y[seen]) > bodies || ahead > options.reach * bodies) continue
    const isRelayed = claim.relays[seen] > 0
    const agrees = headingX[eid] * claim.x[seen] + headingY[eid] * claim.y[seen] > options.sameWay
    if (
      !isRelayed &&
      agrees &&
      ahead > -options.wake * bodies &&
      claim.pressedPlace[seen] < options.longestFile
    ) {
      if (waited[eid] === 0 && knownClearance(crowd, eid) > bodies) continue
      claim.place[eid] = claim.pressedPlace[seen] + 1
      claim.lapsesAt[eid] = crowd.steps + stepsIn(crowd, options.hold)
      best = claim.own[eid] = rank
      claimant = NONE
    } else if (
      ahead > 0 &&
      (isRelayed || !(Goal.active[eid] ? goSameWay : haveSameGoal)(crowd, eid, other))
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
  options: Options,
): void {
  const { Position, Body, NewVelocity } = crowd.components
  const now = 2 * eid + (decisionRound(crowd) & 1)
  const seen = 2 * claimant + 1 - (decisionRound(crowd) & 1)
  const agreement = headingX[eid] * claim.x[seen] + headingY[eid] * claim.y[seen]
  const sense = agreement > options.sameWay ? 1 : agreement < OPPOSED ? -1 : 0
  const backX = (claim.x[now] = sense === 0 ? claim.x[seen] : sense * headingX[eid])
  const backY = (claim.y[now] = sense === 0 ? claim.y[seen] : sense * headingY[eid])
  claim.pressed[now] = claim.pressed[seen]
  claim.relays[now] = claim.relays[seen] + 1
  if (sense === 1) return
  const isOnLeft =
    (Position.y[eid] - Position.y[claimant]) * claim.x[seen] >=
    (Position.x[eid] - Position.x[claimant]) * claim.y[seen]
  const aside = isOnLeft ? options.aside : -options.aside
  NewVelocity.x[eid] = (backX * options.back - backY * aside) * Body.speed[eid]
  NewVelocity.y[eid] = (backY * options.back + backX * aside) * Body.speed[eid]
}
