/** Agents on links. They are off the mesh, so no system sees them, and they glide from one end to the other. */
import { ON_LINK } from '../../components/agent.js'
import { Disc } from '../../environment/mesh.js'
import { norm, type Point } from '../../geometry/point.js'
import { PasserbyError } from '../../input/error.js'
import { NONE } from '../../storage/columns.js'
import { IdList } from '../../storage/scratch.js'
import { onMesh } from '../../schedule/run.js'
import { showAtPosition, startOver } from '../../systems/toolkit/goals/goal-state.js'
import type { Crowd } from '../crowd.js'
import { expectAgent } from '../../schedule/expect.js'
import { findClearSpot, isClear, loadLanding, MOST_SPREAD } from '../../systems/toolkit/goals/landing.js'
import { setDown } from '../../systems/toolkit/goals/settle.js'

/** The link that an agent is on, and how far it has come. */
export interface LinkProgress {
  id: string
  from: Point
  to: Point
  /** From 0 to 1. It stays 0 on a link that waits for `finishLink`. */
  progress: number
}

/** The link that an agent is on, for the game to animate. The `'link'` event says when one is entered. */
export function agentLink(crowd: Crowd, eid: number): LinkProgress | undefined {
  expectAgent(crowd, eid, 'agentLink')
  const { link, seconds } = crowd.components.Crossing
  if (link[eid] === NONE) return undefined
  const { id, from, to } = crowd.environment.links[link[eid]]
  return { id, from, to, progress: Math.min(1, seconds[eid] / durationOf(crowd, eid) || 0) }
}

const landing = new Disc()

/** Puts an agent at the far end of its link now, or beside whoever stands there. */
export function finishLink(crowd: Crowd, eid: number): void {
  expectAgent(crowd, eid, 'finishLink')
  if (crowd.components.Crossing.link[eid] === NONE)
    throw new PasserbyError(`finishLink: agent ${eid} is on no link.`)
  loadLanding(crowd, eid, landing)
  stepOff(crowd, eid, findClearSpot(crowd, eid, landing, MOST_SPREAD) ?? landing)
  showAtPosition(crowd, eid)
}

function durationOf({ components: { Crossing, Body }, environment }: Crowd, eid: number): number {
  const { duration = environment.links[Crossing.link[eid]].cost / Body.speed[eid] } =
    environment.links[Crossing.link[eid]]
  return duration ?? Infinity
}

/** The agents that the systems are given: neither riders, nor those who are stuck. */
export function agentsOnFoot(crowd: Crowd): Int32Array {
  const { link } = crowd.components.Crossing
  const agents = onMesh(crowd, crowd.agents)
  return crowd.environment.links.length === 0 ? agents : agents.filter((eid) => link[eid] === NONE)
}

/** Seconds that a rider waits for the far end to be clear, before it takes a clear spot nearby. */
const MOST_WAIT = 2
/** Metres within which it then looks for one, and metres more for each further second. */
const FIRST_SPREAD = 2
const SPREAD_RATE = 1

const riders = new IdList()
/** Those who are still on the same link, and further along. */
const ahead = new IdList()

/** After the systems of each step. */
export function crossLinks(crowd: Crowd, agents: Int32Array): void {
  if (crowd.environment.links.length === 0) return
  const { Agent, Crossing, Velocity } = crowd.components
  riders.count = 0
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (Crossing.link[eid] === NONE) continue
    Velocity.x[eid] = Velocity.y[eid] = 0
    if (!(Agent.events[eid] & ON_LINK)) riders.push(eid)
  }
  carryRiders(crowd)
}

function gapBetween({ components: { Position } }: Crowd, eid: number, other: number): number {
  const { x, y, z } = Position
  return norm(norm(x[other] - x[eid], y[other] - y[eid]), z[other] - z[eid])
}

/** By link, and on each the foremost first. */
function ridersInOrder(crowd: Crowd): Int32Array {
  const { Agent, Crossing } = crowd.components
  const { link } = Crossing
  const toGo = (eid: number): number => {
    loadLanding(crowd, eid, landing)
    return distanceTo(crowd, eid, landing)
  }
  return riders
    .view()
    .sort((a, b) => link[a] - link[b] || toGo(a) - toGo(b) || Agent.serial[a] - Agent.serial[b])
}

function distanceTo({ components: { Position } }: Crowd, eid: number, { x, y, z }: Disc): number {
  return norm(norm(x - Position.x[eid], y - Position.y[eid]), z - Position.z[eid])
}

function carryRiders(crowd: Crowd): void {
  const { Body, Crossing } = crowd.components
  const { link, seconds } = Crossing
  const queue = ridersInOrder(crowd)
  // Where one rider has found no spot, none as large behind it need look.
  let refused = Infinity
  for (let i = 0, last = NONE; i < queue.length; i++) {
    const eid = queue[i]
    if (link[eid] !== last) [last, refused, ahead.count] = [link[eid], Infinity, 0]
    const left = durationOf(crowd, eid) - seconds[eid]
    seconds[eid] += crowd.timeStep
    loadLanding(crowd, eid, landing)
    const mayLand = left <= crowd.timeStep && Body.radius[eid] < refused
    const spot = mayLand ? findSpot(crowd, eid, -left) : undefined
    if (spot) {
      const isAtOnce = durationOf(crowd, eid) === 0
      stepOff(crowd, eid, spot)
      if (isAtOnce) showAtPosition(crowd, eid)
      continue
    }
    if (mayLand && -left > MOST_WAIT) refused = Body.radius[eid]
    glide(crowd, eid, left)
    ahead.push(eid)
  }
}

function findSpot(crowd: Crowd, eid: number, waited: number): Disc | undefined {
  if (landing.cell === NONE || isClear(crowd, eid, landing)) return landing
  if (waited <= MOST_WAIT) return undefined
  const spread = Math.min(FIRST_SPREAD + SPREAD_RATE * (waited - MOST_WAIT), MOST_SPREAD)
  return findClearSpot(crowd, eid, landing, spread)
}

/** A rider comes no nearer than this share of their two radii to so many of those just ahead. Walkers press as close. */
const HEADWAY = 0.85
const HEEDED = 8

const next = new Disc()

/** A rider keeps behind those ahead, and short of whoever stands at the far end. If late, it closes up at a walk. */
function glide(crowd: Crowd, eid: number, left: number): void {
  const { Position, Place, Body } = crowd.components
  const { x, y, z } = Position
  const { timeStep } = crowd
  const toGo = distanceTo(crowd, eid, landing)
  if (toGo === 0 || durationOf(crowd, eid) === 0) return
  const share = left > timeStep ? timeStep / left : Math.min(1, (Body.speed[eid] * timeStep) / toGo)
  next.x = x[eid] + (landing.x - x[eid]) * share
  next.y = y[eid] + (landing.y - y[eid]) * share
  next.z = z[eid] + (landing.z - z[eid]) * share
  next.cell = NONE
  for (let i = ahead.count - 1; i >= Math.max(0, ahead.count - HEEDED); i--) {
    const other = ahead.ids[i]
    const gap = distanceTo(crowd, other, next)
    if (gap < HEADWAY * (Body.radius[eid] + Body.radius[other]) && gap < gapBetween(crowd, eid, other)) return
  }
  if (toGo * (1 - share) < 4 * Body.radius[eid] && !isClear(crowd, eid, next)) return
  x[eid] = Place.x[eid] = next.x
  y[eid] = Place.y[eid] = next.y
  z[eid] = next.z
}

function stepOff(crowd: Crowd, eid: number, spot: Disc): void {
  const { Crossing } = crowd.components
  Crossing.link[eid] = Crossing.landingCell[eid] = NONE
  Crossing.knowsLanding[eid] = 0
  setDown(crowd, eid, spot)
  startOver(crowd, eid)
}
