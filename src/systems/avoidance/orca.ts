/**
 * Optimal reciprocal collision avoidance (van den Berg, Guy, Lin and Manocha, 2011): the velocity nearest to the
 * wanted one within a half-plane for each neighbour and wall, or else the one that breaks the neighbours' least.
 * Reads `PreferredVelocity`, `Neighbours` and `Sight`; writes `NewVelocity` and `Gaze`.
 *
 * The half-planes bound the velocity that the agent will have, but integration moves that only part of the way to
 * `NewVelocity`. So the target is what the preferred velocity would lead to, and `NewVelocity` overstates any correction.
 */
import { HalfPlanes } from '../../geometry/half-planes.js'
import { cross, norm } from '../../geometry/point.js'
import { defineSystem } from '../../schedule/system.js'
import { Heading, responseOf, type CrowdView, type System } from '../toolkit/index.js'
import { AVOIDANCE, avoidWith, obeys, stridesAlone } from '../toolkit/strategies/avoidance-method.js'
import type { SightStrategy } from '../toolkit/strategies/sight-strategy.js'
import { createFan, turnBy } from './fan.js'
import { addNeighbourPlanes, addWallPlanes } from './orca-planes.js'

/** The top speed, as a multiple of the agent's own. Without some to spare, braking is the only way out. */
const HURRY = 1.2
/** The most by which the velocity changes in a second, as a multiple of the top speed: 5 m/s² for a walker. */
const AGILITY = 3.5
/** The share of its usual turn to the right that an agent makes in a queue. More would stir the queue up. */
const QUEUEING_TURN = 0.25
/** What an agent under a constraint tries: steps of 15°. */
const FAN = /* @__PURE__ */ createFan(6)

/** `avoidance: 'orca'`: bodies hardly ever overlap, at the price of slower queues. */
export const orca = (): System =>
  defineSystem({
    name: 'orca',
    serves: ['avoidance', 'orca'],
    ...AVOIDANCE,
    writes: ['NewVelocity', 'Gaze'],
    run,
  })

const safe = /* @__PURE__ */ new HalfPlanes()
const preferred = new Heading()
const present = new Heading()
/** The best velocity if there were only walls. */
const unhindered = new Heading()
const trial = new Heading()

function run(crowd: CrowdView, agents: Int32Array): void {
  avoidWith(reciprocate, crowd, agents)
  for (let i = 0; i < agents.length; i++) steadyGaze(crowd, agents[i])
}

function reciprocate(crowd: CrowdView, eid: number, chosen: Heading, constraint?: SightStrategy): void {
  const { PreferredVelocity, Velocity, Body } = crowd.components
  preferred.load(PreferredVelocity, eid)
  present.load(Velocity, eid)
  if ((preferred.x === 0 && preferred.y === 0) || stridesAlone(crowd, eid)) return
  safe.radius = Math.max(norm(preferred.x, preferred.y), Body.speed[eid]) * HURRY
  safe.count = 0
  aimFor(crowd, preferred)
  addWallPlanes(crowd, eid, safe)
  const walls = safe.findNearest()
  unhindered.x = safe.x
  unhindered.y = safe.y
  addNeighbourPlanes(crowd, eid, safe)
  if (constraint) return comply(crowd, eid, walls, chosen, constraint)

  safe.findLeastOutside(walls)
  if (safe.x === safe.targetX && safe.y === safe.targetY) return
  if (bearRight(crowd, eid)) safe.findLeastOutside(walls)
  askForAnswer(crowd, chosen)
}

/** Makes the target the velocity that integration would give an agent who chose this one. */
function aimFor(crowd: CrowdView, wanted: Heading): void {
  safe.targetX = present.x + (wanted.x - present.x) * responseOf(crowd)
  safe.targetY = present.y + (wanted.y - present.y) * responseOf(crowd)
}

/** The reverse: what to choose so that integration gives the solver's answer, or as near as the agent can get. */
function askForAnswer(crowd: CrowdView, chosen: Heading): void {
  const change = norm(safe.x - present.x, safe.y - present.y)
  const scale = Math.min(1, (AGILITY * safe.radius * crowd.timeStep) / change) / responseOf(crowd)
  chosen.x = present.x + (safe.x - present.x) * scale
  chosen.y = present.y + (safe.y - present.y) * scale
}

/**
 * Agents in symmetry would only slow, until they stood wedged in a ring. So the target turns right by as much as the
 * neighbours hold the agent up: a quarter turn when they stop it. Walls do not count, since bearing right of one could
 * lead off the route. Gives whether the target moved.
 */
function bearRight(crowd: CrowdView, eid: number): boolean {
  const squared = preferred.x * preferred.x + preferred.y * preferred.y
  const lost = ((unhindered.x - safe.x) * preferred.x + (unhindered.y - safe.y) * preferred.y) / squared
  if (lost <= 0) return false
  const turn = Math.min(lost, responseOf(crowd)) * (isQueueing(crowd, eid) ? QUEUEING_TURN : 1)
  safe.targetX += (preferred.y - preferred.x) * turn
  safe.targetY -= (preferred.x + preferred.y) * turn
  return true
}

/** Whether, of those within 45° of straight ahead, some go the agent's way and none comes against it. */
function isQueueing({ components }: CrowdView, eid: number): boolean {
  const { Position, PreferredVelocity, Neighbours } = components
  const { values, start, count } = Neighbours.agents
  let hasLeader = false
  for (let at = start[eid], end = at + count[eid]; at < end; at++) {
    const other = values[at]
    const x = Position.x[other] - Position.x[eid]
    const y = Position.y[other] - Position.y[eid]
    if (x * preferred.x + y * preferred.y < Math.abs(cross(preferred.x, preferred.y, x, y))) continue
    const agreement = PreferredVelocity.x[other] * preferred.x + PreferredVelocity.y[other] * preferred.y
    if (agreement < 0) return false
    hasLeader ||= agreement > 0
  }
  return hasLeader
}

/**
 * The velocities that obey a strategy are no convex set, so the agent solves for several directions and takes the
 * answer that obeys and gains most. If none obeys it presses on, since a jam of agents who all waited would never clear.
 */
function comply(
  crowd: CrowdView,
  eid: number,
  walls: number,
  chosen: Heading,
  constraint: SightStrategy,
): void {
  let most = -Infinity
  for (let i = 0; i < FAN.length; i++) {
    turnBy(FAN[i], preferred, trial)
    aimFor(crowd, trial)
    safe.findLeastOutside(walls)
    askForAnswer(crowd, trial)
    const progress = trial.x * preferred.x + trial.y * preferred.y
    if (progress <= most || !obeys(crowd, eid, trial, constraint)) continue
    most = progress
    chosen.x = trial.x
    chosen.y = trial.y
  }
  if (most === -Infinity && obeys(crowd, eid, preferred, constraint))
    chosen.load(crowd.components.PreferredVelocity, eid)
}

/**
 * Integration turns the gaze towards `NewVelocity`, which in a jam points anywhere. The agent would lose sight of
 * those in its way, start forward, see them and stop. This makes the gaze turn to the preferred velocity instead.
 */
function steadyGaze(crowd: CrowdView, eid: number): void {
  const { Gaze, PreferredVelocity, NewVelocity, Body, Drive } = crowd.components
  if (Body.fixed[eid] || Drive.active[eid]) return
  const response = responseOf(crowd)
  // Integration leaves the gaze alone when the agent chooses to stand.
  if (NewVelocity.x[eid] === 0 && NewVelocity.y[eid] === 0) return
  const excess = response < 1 ? response / (1 - response) : 0
  Gaze.x[eid] += (PreferredVelocity.x[eid] - NewVelocity.x[eid]) * excess
  Gaze.y[eid] += (PreferredVelocity.y[eid] - NewVelocity.y[eid]) * excess
}
