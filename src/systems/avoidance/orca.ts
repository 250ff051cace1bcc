/**
 * Optimal reciprocal collision avoidance (van den Berg, Guy, Lin and Manocha, 2011): the velocity nearest to the
 * wanted one within a half-plane for each neighbour and wall, or else the one that breaks the neighbours' least.
 *
 * The half-planes bound the velocity that the agent will have, but integration moves that only part of the way to
 * `NewVelocity`. So the target is what the preferred velocity would lead to, and `NewVelocity` overstates any correction.
 */
import {
  AVOIDANCE,
  avoidWith,
  defineSystem,
  Heading,
  norm,
  obeys,
  readOptions,
  cross,
  findLeastOutside,
  HalfPlanes,
  relaxationTimeOf,
  stridesAlone,
  type CrowdView,
  type SightStrategy,
  type System,
} from '../toolkit/index.js'
import { createFan, turnBy, type Turn } from './fan.js'
import { addNeighbourPlanes, addWallPlanes, type OrcaOptions } from './orca-planes.js'

type Options = Required<OrcaOptions> & { fan: Turn[] }

/** `avoidance: 'orca'`: bodies hardly ever overlap, at the price of slower queues. */
export function orca(given: OrcaOptions = {}): System {
  const options = readOptions('orca', given, {
    horizon: [2, 0.01, 60],
    stillHorizon: [0.8, 0.01, 60],
    partingTime: [0.2, 0.01, 60],
    berth: [0.03, 0, 10],
    hurry: [1.2, 1, 10],
    agility: [3.5, 0.1, 1000],
    queueingTurn: [0.25, 0, 1],
    directions: [6, 1, 90, 'whole'],
  })
  return defineSystem({
    name: 'orca',
    skipsSleepers: true,
    serves: ['avoidance', 'orca'],
    ...AVOIDANCE,
    reads: [...AVOIDANCE.reads, 'Algorithm', 'Gaze'],
    writes: ['NewVelocity', 'Gaze'],
    options: { ...options, fan: createFan(options.directions) },
    run,
  })
}

const safe = /* @__PURE__ */ new HalfPlanes()
const preferred = new Heading()
const present = new Heading()
/** The best velocity if there were only walls. */
const unhindered = new Heading()
const trial = new Heading()

function run(crowd: CrowdView, agents: Int32Array, options: Options): void {
  avoidWith(
    (_, eid, chosen, constraint) => reciprocate(crowd, eid, chosen, options, constraint),
    crowd,
    agents,
  )
  for (let i = 0; i < agents.length; i++) steadyGaze(crowd, agents[i])
}

function reciprocate(
  crowd: CrowdView,
  eid: number,
  chosen: Heading,
  options: Options,
  constraint?: SightStrategy,
): void {
  const { PreferredVelocity, Velocity, Body } = crowd.components
  preferred.load(PreferredVelocity, eid)
  present.load(Velocity, eid)
  if ((preferred.x === 0 && preferred.y === 0) || stridesAlone(crowd, eid)) return
  safe.radius = Math.max(norm(preferred.x, preferred.y), Body.speed[eid]) * options.hurry
  safe.count = 0
  aimFor(crowd, eid, preferred)
  addWallPlanes(crowd, eid, safe, options)
  const walls = safe.findNearest()
  unhindered.x = safe.x
  unhindered.y = safe.y
  addNeighbourPlanes(crowd, eid, safe, options)
  if (constraint) return comply(crowd, eid, walls, chosen, options, constraint)

  findLeastOutside(safe, walls)
  if (safe.x === safe.targetX && safe.y === safe.targetY) return
  if (bearRight(crowd, eid, options)) findLeastOutside(safe, walls)
  askForAnswer(crowd, eid, chosen, options)
}

/** Makes the target the velocity that integration would give an agent who chose this one. */
function aimFor(crowd: CrowdView, eid: number, wanted: Heading): void {
  safe.targetX = present.x + (wanted.x - present.x) * responseInTurn(crowd, eid)
  safe.targetY = present.y + (wanted.y - present.y) * responseInTurn(crowd, eid)
}

/** The reverse: what to choose so that integration gives the solver's answer, or as near as the agent can get. */
function askForAnswer(crowd: CrowdView, eid: number, chosen: Heading, { agility }: Options): void {
  const change = norm(safe.x - present.x, safe.y - present.y)
  const acceleration = crowd.components.Body.acceleration[eid] || agility * safe.radius
  const scale = Math.min(1, (acceleration * crowd.decisionInterval) / change) / responseInTurn(crowd, eid)
  chosen.x = present.x + (safe.x - present.x) * scale
  chosen.y = present.y + (safe.y - present.y) * scale
}

/**
 * Agents in symmetry would only slow, until they stood wedged in a ring. So the target turns right by as much as the
 * neighbours hold the agent up: a quarter turn when they stop it. Walls do not count, since bearing right of one could
 * lead off the route. Gives whether the target moved.
 */
function bearRight(crowd: CrowdView, eid: number, { queueingTurn }: Options): boolean {
  const squared = preferred.x * preferred.x + preferred.y * preferred.y
  const lost = ((unhindered.x - safe.x) * preferred.x + (unhindered.y - safe.y) * preferred.y) / squared
  if (lost <= 0) return false
  const turn = Math.min(lost, responseInTurn(crowd, eid)) * (isQueueing(crowd, eid) ? queueingTurn : 1)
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

/** How far right an agent bears as it presses on, as a share of its speed. Two who meet along a wall would else stay. */
const PRESS_RIGHT = 0.35

/**
 * The velocities that obey a strategy are no convex set, so the agent solves for several directions and takes the
 * answer that obeys and gains most. If none obeys it presses on, since a jam of agents who all waited would never clear.
 */
function comply(
  crowd: CrowdView,
  eid: number,
  walls: number,
  chosen: Heading,
  options: Options,
  constraint: SightStrategy,
): void {
  let most = -Infinity
  for (let i = 0; i < options.fan.length; i++) {
    turnBy(options.fan[i], preferred, trial)
    aimFor(crowd, eid, trial)
    findLeastOutside(safe, walls)
    askForAnswer(crowd, eid, trial, options)
    const progress = trial.x * preferred.x + trial.y * preferred.y
    if (progress <= most || !obeys(crowd, eid, trial, constraint)) continue
    most = progress
    chosen.x = trial.x
    chosen.y = trial.y
  }
  if (most > -Infinity) return
  trial.x = preferred.x + preferred.y * PRESS_RIGHT
  trial.y = preferred.y - preferred.x * PRESS_RIGHT
  const pressing = obeys(crowd, eid, trial, constraint) ? trial : preferred
  if (!obeys(crowd, eid, pressing, constraint)) return
  chosen.x = pressing.x
  chosen.y = pressing.y
}

/**
 * Integration turns the gaze towards `NewVelocity`, which in a jam points anywhere. The agent would lose sight of
 * those in its way, start forward, see them and stop. This makes the gaze turn to the preferred velocity instead.
 */
function steadyGaze(crowd: CrowdView, eid: number): void {
  const { Gaze, PreferredVelocity, NewVelocity, Body, Drive } = crowd.components
  if (Body.fixed[eid] || Drive.active[eid] || Body.turnRate[eid] > 0) return
  const response = responseInTurn(crowd, eid)
  // Integration leaves the gaze alone when the agent chooses to stand.
  if (NewVelocity.x[eid] === 0 && NewVelocity.y[eid] === 0) return
  const excess = response < 1 ? response / (1 - response) : 0
  Gaze.x[eid] += (PreferredVelocity.x[eid] - NewVelocity.x[eid]) * excess
  Gaze.y[eid] += (PreferredVelocity.y[eid] - NewVelocity.y[eid]) * excess
}

/** The share of the way to the chosen velocity that an agent goes before it decides again. */
function responseInTurn(crowd: CrowdView, eid: number): number {
  return Math.min(1, crowd.decisionInterval / relaxationTimeOf(crowd, eid))
}
