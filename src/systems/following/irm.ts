/**
 * The Indicative Route Method (framework paper, III.C): the agent heads for where its route leaves the largest empty
 * disc round it, so it cuts corners in the open and keeps to the route where it is tight.
 * Reads `Route`, `Place` and `Sight`; writes `Progress` and `PreferredVelocity`.
 */
import { AxisPoint, retract } from '../../environment/arcs.js'
import { Disc } from '../../environment/mesh.js'
import { defineSystem } from '../../schedule/system.js'
import { RELAXATION_TIME } from '../motion/integration.js'
import { loadBody } from '../toolkit/body.js'
import { FOLLOWING, followWith, LOOK_AHEAD } from '../toolkit/following/follower.js'
import { leg, loadLeg } from '../toolkit/following/leg.js'
import type { CrowdView, System } from '../toolkit/index.js'

/** Seconds of travel that the attraction point stays ahead. An agent who aimed nearer would swing about its route. */
const LEAST_LEAD = RELAXATION_TIME

/** `following: 'irm'`: keeps closer to the route than the default does, the more so the narrower the way. */
export const irm = (): System =>
  defineSystem({ name: 'irm', serves: ['following', 'irm'], ...FOLLOWING, run })

const body = new Disc()
/** The centre of the empty disc: the agent's place, moved away from the nearest wall as far as the medial axis. */
const centre = new AxisPoint()

function run(crowd: CrowdView, agents: Int32Array): void {
  followWith(aim, crowd, agents)
}

function aim(crowd: CrowdView, eid: number): void {
  const { Progress, Body, Sight } = crowd.components
  const reference = Progress.reference[eid]
  Progress.attraction[eid] = reference + LOOK_AHEAD
  if (Sight.walls.count[eid] === 0) return
  loadBody(crowd, eid, body)
  retract(crowd.mesh, body, centre)
  leg.from = reference
  for (let point = Progress.segment[eid], goesOn = true; goesOn; point++) {
    leg.to = reference + LOOK_AHEAD
    goesOn = loadLeg(crowd, eid, point)
    if (cutAtRim()) break
  }
  // Beyond the usual look ahead the agent sees no walls, and would aim through them.
  const travel = Math.min(Body.speed[eid] * Math.max(LEAST_LEAD, crowd.timeStep), LOOK_AHEAD)
  const lead = Math.max(Body.radius[eid], travel)
  Progress.attraction[eid] = Math.max(leg.to, reference + lead)
}

/** Ends the leg where it leaves the disc, or where it comes nearest if it misses. Gives whether that cut it short. */
function cutAtRim(): boolean {
  const x = centre.x - body.x - leg.x
  const y = centre.y - body.y - leg.y
  const nearest = x * leg.dx + y * leg.dy
  const halfChordSquared = centre.clearance * centre.clearance - (x * x + y * y - nearest * nearest)
  const leaves = leg.from + Math.max(0, nearest + Math.sqrt(Math.max(0, halfChordSquared)))
  if (leaves >= leg.to) return false
  leg.to = leaves
  return true
}
