/** Agents on links. They are off the mesh, so no system sees them, and they glide from one end to the other. */
import { ON_LINK } from '../components/agent.js'
import { Disc } from '../environment/mesh.js'
import { norm, type Point } from '../geometry/point.js'
import { PasserbyError } from '../input/error.js'
import { NONE } from '../kernels/columns.js'
import { IdList } from '../kernels/scratch.js'
import { onMesh } from '../schedule/run.js'
import { showAtPosition, startOver } from './aim.js'
import type { Crowd } from './crowd.js'
import { expectAgent } from './expect.js'
import { findClearSpot, isClear, loadLanding, MOST_SPREAD } from './landing.js'
import { setDown } from './settle.js'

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

/** After the systems of each step. On each link, those who got on first go first. */
export function crossLinks(crowd: Crowd, agents: Int32Array): void {
  if (crowd.environment.links.length === 0) return
  const { Agent, Body, Crossing, Velocity } = crowd.components
  const { link, seconds } = Crossing
  riders.count = 0
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (link[eid] === NONE) continue
    Velocity.x[eid] = Velocity.y[eid] = 0
    if (!(Agent.events[eid] & ON_LINK)) riders.push(eid)
  }
  const queue = riders
    .view()
    .sort((a, b) => link[a] - link[b] || seconds[b] - seconds[a] || Agent.serial[a] - Agent.serial[b])
  // Where one rider has found no spot, none as large behind it need look.
  let [ahead, refused] = [NONE, Infinity]
  for (const eid of queue) {
    if (ahead !== NONE && link[ahead] !== link[eid]) [ahead, refused] = [NONE, Infinity]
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
    if (mayLand) refused = Body.radius[eid]
    glide(crowd, eid, left, ahead)
    ahead = eid
  }
}

function findSpot(crowd: Crowd, eid: number, waited: number): Disc | undefined {
  if (landing.cell === NONE || isClear(crowd, eid, landing)) return landing
  if (waited <= MOST_WAIT) return undefined
  const spread = Math.min(FIRST_SPREAD + SPREAD_RATE * (waited - MOST_WAIT), MOST_SPREAD)
  return findClearSpot(crowd, eid, landing, spread)
}

const next = new Disc()

/** A rider keeps behind the one ahead, and short of whoever stands at the far end. If late, it closes up at a walk. */
function glide(crowd: Crowd, eid: number, left: number, ahead: number): void {
  const { Position, Place, Body } = crowd.components
  const { x, y, z } = Position
  const { timeStep } = crowd
  const toGo = norm(norm(landing.x - x[eid], landing.y - y[eid]), landing.z - z[eid])
  if (toGo === 0 || durationOf(crowd, eid) === 0) return
  const share = left > timeStep ? timeStep / left : Math.min(1, (Body.speed[eid] * timeStep) / toGo)
  next.x = x[eid] + (landing.x - x[eid]) * share
  next.y = y[eid] + (landing.y - y[eid]) * share
  next.z = z[eid] + (landing.z - z[eid]) * share
  next.cell = NONE
  if (ahead !== NONE) {
    const gap = norm(norm(x[ahead] - next.x, y[ahead] - next.y), z[ahead] - next.z)
    if (gap < Body.radius[eid] + Body.radius[ahead]) return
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
