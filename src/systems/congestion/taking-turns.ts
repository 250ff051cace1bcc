/**
 * Where two cannot pass, one must back off. An agent whom others have blocked for a while claims the way, and the
 * oldest claim wins. Whoever is in its way backs off and aside, and presses the claim on those behind; whoever follows
 * it shares the claim, so a whole file goes through in one turn. Reads `Patience`; writes `Claim` and `NewVelocity`.
 */
import { CACHE, defineComponent, type Store } from '../../components/component.js'
import { defineSystem } from '../../schedule/system.js'
import { storeOf } from '../../schedule/view.js'
import { f64, i32, NONE, u8 } from '../../storage/columns.js'
import { shareGoal, stepsIn, type CrowdView, type System } from '../toolkit/index.js'
import { Patience } from './patience.js'
import { goSameWay, OPPOSED } from './precedence.js'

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
  CACHE,
)
type Claim = Store<typeof Claim>

/** Seconds of waiting that earn a claim at a narrow place, or against someone idle. Most blocks clear sooner. */
const CLAIM_AFTER = 2
/** The same where there is room for lanes, which clear a jam sooner than backing off does. */
const LAST_RESORT = 30
/** In the sum of two diameters: the width below which a passage is narrow. */
const NARROW = 1.05
/** Seconds for which a claim outlasts the block, so that it sees its file through. */
const HOLD = 6
/** Agents who share one claim. The other side has its turn after these. */
const LONGEST_FILE = 8
/** Times that a claim may be pressed on. Without a limit it could go round a ring of agents for ever. */
const MOST_RELAYS = 24
/** In the sum of two radii: how far ahead an agent is still in the way, and how far it is still followed. */
const REACH = 1.75
const WAKE = 5
/** The cosine between headings above which an agent is going the claimant's way. */
const SAME_WAY = 0.3
/** Shares of its speed at which an agent backs off, and steps aside. */
const BACK = 0.7
const ASIDE = 0.5
/** The share of its speed at which a claimant is gaining ground. */
const GAINING = 0.15
/** A power of two above the most agents, so that no two claims are equal. */
const SERIALS = 2 ** 21

export const takingTurns = (): System =>
  defineSystem({
    name: 'taking-turns',
    reads: ['Neighbours', 'Position', Patience],
    writes: ['NewVelocity', Claim],
    parallel: true,
    run,
  })

function run(crowd: CrowdView, agents: Int32Array): void {
  const { Body, Drive, Goal } = crowd.components
  const patience = storeOf(crowd, Patience)
  const claim = storeOf(crowd, Claim)
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (crowd.steps >= claim.lapsesAt[eid] || !Goal.active[eid]) claim.own[eid] = 0
    if (claim.own[eid] > 0 || patience.waited[eid] > CLAIM_AFTER) makeClaim(crowd, eid, patience, claim)
    const claimant = Body.fixed[eid] || Drive.active[eid] ? NONE : heedClaims(crowd, eid, patience, claim)
    const now = 2 * eid + (crowd.steps & 1)
    claim.pressed[now] = claim.own[eid]
    if (claimant !== NONE) backOff(crowd, eid, claimant, patience, claim)
    else if (claim.own[eid] > 0) {
      claim.relays[now] = 0
      claim.pressedPlace[now] = claim.place[eid]
      claim.x[now] = patience.headingX[eid]
      claim.y[now] = patience.headingY[eid]
    }
  }
}

/** A claim that gains no ground lapses, and is made anew as the youngest. That lets someone out of a dead end. */
function makeClaim(crowd: CrowdView, eid: number, patience: Patience, claim: Claim): void {
  const { Agent, Body, Velocity } = crowd.components
  const progress = Velocity.x[eid] * patience.headingX[eid] + Velocity.y[eid] * patience.headingY[eid]
  const isNew = claim.own[eid] === 0
  if ((!isNew && progress < GAINING * Body.speed[eid]) || !isBlocked(crowd, eid, patience)) return
  claim.lapsesAt[eid] = crowd.steps + stepsIn(crowd, HOLD)
  if (!isNew) return
  claim.own[eid] = 1 + crowd.steps + (Agent.serial[eid] % SERIALS) / SERIALS
  claim.place[eid] = 0
}

/** Waiting in a queue earns no claim: only someone oncoming or idle does. */
function isBlocked(crowd: CrowdView, eid: number, { headingX, headingY, waited }: Patience): boolean {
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
    if (waited[eid] > LAST_RESORT || isAtNarrows(crowd, eid, NARROW * bodies)) return true
  }
  return false
}

/** Whether the passage that the agent has just passed, or comes to next, has less than this clearance. */
function isAtNarrows(
  { components: { Route, Progress }, mesh }: CrowdView,
  eid: number,
  clearance: number,
): boolean {
  const { values, start, count } = Route.exits
  const next = Progress.exitsPassed[eid]
  for (let i = Math.max(0, next - 1); i <= next && i < count[eid]; i++)
    if (mesh.passages.clearance[values[start[eid] + i] >> 1] < clearance) return true
  return false
}

/** Joins the file of a better claim just ahead. Gives the neighbour who presses the best claim on the agent, or NONE. */
function heedClaims(
  crowd: CrowdView,
  eid: number,
  { headingX, headingY, waited }: Patience,
  claim: Claim,
): number {
  const { Place, Neighbours, Position, Body, Goal } = crowd.components
  const { values, start, count } = Neighbours.agents
  const last = 1 - (crowd.steps & 1)
  let best = claim.own[eid] || Number.MAX_VALUE
  let claimant = NONE
  for (let at = start[eid], end = at + count[eid]; at < end; at++) {
    const other = values[at]
    const seen = 2 * other + last
    const rank = claim.pressed[seen]
    if (rank === 0 || rank > best || rank === claim.own[eid] || claim.relays[seen] >= MOST_RELAYS) continue
    if (rank === best && claim.relays[seen] >= claim.relays[2 * claimant + last]) continue
    const x = Position.x[eid] - Position.x[other]
    const y = Position.y[eid] - Position.y[other]
    const bodies = Body.radius[eid] + Body.radius[other]
    const ahead = x * claim.x[seen] + y * claim.y[seen]
    if (Math.abs(y * claim.x[seen] - x * claim.y[seen]) > bodies || ahead > REACH * bodies) continue
    const isRelayed = claim.relays[seen] > 0
    const agrees = headingX[eid] * claim.x[seen] + headingY[eid] * claim.y[seen] > SAME_WAY
    if (!isRelayed && agrees && ahead > -WAKE * bodies && claim.pressedPlace[seen] < LONGEST_FILE) {
      if (waited[eid] === 0 && Place.clearance[eid] > bodies) continue
      claim.place[eid] = claim.pressedPlace[seen] + 1
      claim.lapsesAt[eid] = crowd.steps + stepsIn(crowd, HOLD)
      best = claim.own[eid] = rank
      claimant = NONE
    } else if (ahead > 0 && (isRelayed || !(Goal.active[eid] ? goSameWay : shareGoal)(crowd, eid, other))) {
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
): void {
  const { Position, Body, NewVelocity } = crowd.components
  const now = 2 * eid + (crowd.steps & 1)
  const seen = 2 * claimant + 1 - (crowd.steps & 1)
  const agreement = headingX[eid] * claim.x[seen] + headingY[eid] * claim.y[seen]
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
