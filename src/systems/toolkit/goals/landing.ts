/** Where a rider gets off a link: at the far end if that is clear, and otherwise as near to it as there is room. */
import { findHeight, SAME_FLOOR } from '../../../environment/heights.js'
import { Disc } from '../../../environment/mesh.js'
import { nowhere } from '../../../environment/queries/locate.js'
import { slide } from '../../../environment/queries/slide.js'
import { canWalk } from '../../../environment/queries/walk.js'
import { norm } from '../../../geometry/point.js'
import { findAnyRoom, seekerAt } from '../../../planning/room.js'
import type { Crowd, CrowdView } from '../../../schedule/types.js'
import { NONE } from '../../../storage/columns.js'
import { IdList } from '../../../storage/scratch.js'
import { loadBody } from '../body.js'
import { accessOf, gateCode } from '../gates.js'
import { heeds } from '../perception/teams.js'
import { showAtPosition, startOver } from './goal-state.js'
import { setDown } from './settle.js'

/** Metres: the furthest from the far end that a rider is set down because others stand there. */
const MOST_SPREAD = 10

/** Whether the crowd's environment has any links. */
export const hasLinks = ({ environment }: CrowdView): boolean => environment.links.length > 0

/** Seconds that a rider's link takes it. It is infinite on one that waits for `finishLink`. */
export function rideDuration(
  { components: { Crossing, Body }, environment }: CrowdView,
  eid: number,
): number {
  const { cost, duration = cost / Body.speed[eid] } = environment.links[Crossing.link[eid]]
  return duration ?? Infinity
}

/** Moves a rider to a point in the air. */
export function carryRider(crowd: CrowdView, eid: number, { x, y, z }: Disc): void {
  const { Position, Place } = crowd.components
  Position.x[eid] = Place.x[eid] = x
  Position.y[eid] = Place.y[eid] = y
  Position.z[eid] = z
}

/** Sets a rider down at a spot from `loadLanding` or `findClearSpot`, from where it plans on. */
export function leaveLink(crowd: Crowd, eid: number, spot: Disc): void {
  const { Crossing } = crowd.components
  const isAtOnce = rideDuration(crowd, eid) === 0
  Crossing.link[eid] = Crossing.landingCell[eid] = NONE
  Crossing.knowsLanding[eid] = 0
  setDown(crowd, eid, spot)
  startOver(crowd, eid)
  if (isAtOnce) showAtPosition(crowd, eid)
}

/** Sets a spot to the place where a rider's body fits at the far end, even if an obstacle has covered that. */
export function loadLanding({ components, environment }: Crowd, eid: number, landing: Disc): void {
  const { Body, Crossing } = components
  if (!Crossing.knowsLanding[eid]) {
    const { to } = environment.links[Crossing.link[eid]]
    const seeker = seekerAt(environment, to, Body.radius[eid])
    const { x, y, z, cell } = seeker ? findAnyRoom(environment, seeker) : nowhere(to)
    ;[Crossing.landingX[eid], Crossing.landingY[eid], Crossing.landingZ[eid]] = [x, y, z || 0]
    Crossing.landingCell[eid] = cell
    Crossing.knowsLanding[eid] = 1
  }
  landing.x = Crossing.landingX[eid]
  landing.y = Crossing.landingY[eid]
  landing.z = Crossing.landingZ[eid]
  landing.cell = Crossing.landingCell[eid]
  landing.radius = Body.radius[eid]
}

/** Whether a rider would touch nobody who is on foot, if it stood at a spot. */
export function isClear(crowd: Crowd, eid: number, spot: Disc): boolean {
  const { agents } = crowd
  const { link } = crowd.components.Crossing
  for (let i = 0; i < agents.length; i++)
    if (link[agents[i]] === NONE && touches(crowd, eid, spot, agents[i])) return false
  return true
}

const body = new Disc()

function touches(crowd: Crowd, eid: number, spot: Disc, other: number): boolean {
  const { Position, Body, Crossing } = crowd.components
  const gap = norm(Position.x[other] - spot.x, Position.y[other] - spot.y)
  if (gap >= Body.radius[eid] + Body.radius[other]) return false
  if (!heeds(crowd, eid, other) && !heeds(crowd, other, eid)) return false
  if (Math.abs(Position.z[other] - spot.z) >= SAME_FLOOR) return false
  loadBody(crowd, other, body)
  const areOnMesh = spot.cell !== NONE && body.cell !== NONE && Crossing.link[other] === NONE
  return !areOnMesh || canWalk(crowd.mesh.cells, spot, body)
}

/** The ways in which spots are sought, at even angles of 15°, whose cosine and sine these are. */
const WAYS = 24
const COSINE = 0.9659258262890683
const SINE = 0.25881904510252074
/** The most spots that are tried each way, however small the body. */
const MOST_STRIDES = 50

const probes = Array.from({ length: WAYS }, () => new Disc())
const target = new Disc()
const near = new IdList()

/**
 * The landing or, if someone is there, the nearest spot within so many metres, 10 at most, where nobody is. The body slides there
 * from the landing, so it passes no wall. The answer holds until the next call.
 */
export function findClearSpot(crowd: Crowd, eid: number, landing: Disc, within = Infinity): Disc | undefined {
  const spread = Math.min(within, MOST_SPREAD)
  if (landing.cell === NONE) return undefined
  if (isClear(crowd, eid, landing)) return landing
  const { Position, Body } = crowd.components
  const { radius } = landing
  const stride = Math.max(radius, spread / MOST_STRIDES)
  const gates = gateCode && accessOf(crowd, eid).gates
  near.count = 0
  for (const other of crowd.agents) {
    const gap = norm(Position.x[other] - landing.x, Position.y[other] - landing.y) - Body.radius[other]
    if (other !== eid && gap < spread + 2 * stride + 3 * radius) near.push(other)
  }
  for (const probe of probes) probe.copy(landing)
  for (let reached = 0; reached < spread + radius; reached += stride) {
    let [dx, dy] = [stride, 0]
    for (const probe of probes) {
      target.x = probe.x + dx
      target.y = probe.y + dy
      ;[dx, dy] = [dx * COSINE - dy * SINE, dx * SINE + dy * COSINE]
      slide(crowd.mesh, probe, target, gates)
      findHeight(crowd.environment.heights, crowd.mesh.cells, probe)
      let i = 0
      while (i < near.count && !touches(crowd, eid, probe, near.ids[i])) i++
      if (i === near.count) return probe
    }
  }
  return undefined
}
