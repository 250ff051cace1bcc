/**
 * MIRAN (framework paper, III.C): of the points of its route that it sees, the agent heads for the one that buys the
 * most route for the least cost, so it cuts a corner only over ground that it does not mind.
 * Reads `Route`, `Sight` and `RoutePreferences`; writes `Progress` and `PreferredVelocity`.
 */
import * as v from 'valibot'
import { Disc } from '../../environment/mesh.js'
import { SIGHT_RANGE } from '../../environment/queries/visibility.js'
import { walk } from '../../environment/queries/walk.js'
import { norm } from '../../geometry/point.js'
import { between, fields, parseInput } from '../../input/parse.js'
import { costOfSegment } from '../../planning/terrain.js'
import { defineSystem } from '../../schedule/system.js'
import { NONE } from '../../storage/columns.js'
import { loadBody } from '../toolkit/body.js'
import { FOLLOWING, followWith, keepInSight, LOOK_AHEAD } from '../toolkit/following/follower.js'
import { leg, loadLeg } from '../toolkit/following/leg.js'
import type { CrowdView, System } from '../toolkit/index.js'

/** What `miran` can be told. */
export interface MiranOptions {
  /** The paper's σ: the metres of route that one shortcut may skip. Less keeps closer to the route. 5 by default. */
  shortcut?: number
  /** The paper's d: the metres of route between candidates. Less notices smaller regions, and costs more. 0.5 by default. */
  samplingDistance?: number
}

/** Metres: about a stride, and as near as a walker can aim without swinging about its route. */
const SAMPLING_DISTANCE = 0.5
/** A further candidate wins unless it is dearer by this factor. On a straight they are equal but for rounding. */
const TIE = 1.001

/** `following: 'miran'`: cuts corners as the agent's `terrain` costs allow. */
export function miran(given: MiranOptions = {}): System {
  const length = between(0.05, 100, 'a length from 0.05 to 100 m')
  const schema = fields({
    shortcut: v.optional(length, LOOK_AHEAD),
    samplingDistance: v.optional(length, SAMPLING_DISTANCE),
  })
  const options = parseInput(schema, given, 'miran')
  return defineSystem({ name: 'miran', serves: ['following', 'miran'], ...FOLLOWING, options, run })
}

let settings: Required<MiranOptions>
const body = new Disc()
const candidate = new Disc()

function run(crowd: CrowdView, agents: Int32Array, options: Required<MiranOptions>): void {
  settings = options
  followWith(aim, crowd, agents)
}

function aim(crowd: CrowdView, eid: number): void {
  const { Progress, RoutePreferences } = crowd.components
  const { values: costs, start, count } = RoutePreferences.terrainCosts
  const reference = Progress.reference[eid]
  Progress.attraction[eid] = reference + settings.shortcut
  const seesRoute = keepInSight(crowd, eid)
  const furthest = Progress.attraction[eid]
  // Where every candidate is barred the nearest stands, since it leads back to the route soonest.
  Progress.attraction[eid] = reference + Math.min(settings.samplingDistance, settings.shortcut)
  if (!seesRoute) return

  loadBody(crowd, eid, body)
  let least = Infinity
  let point = Progress.segment[eid]
  for (let distance = reference; distance < furthest;) {
    distance = Math.min(distance + settings.samplingDistance, furthest)
    for (leg.from = reference, leg.to = distance; loadLeg(crowd, eid, point); leg.to = distance) point++
    candidate.x = body.x + leg.x + leg.dx * (leg.to - leg.from)
    candidate.y = body.y + leg.y + leg.dy * (leg.to - leg.from)
    const length = norm(candidate.x - body.x, candidate.y - body.y)
    if (length > SIGHT_RANGE && walk(crowd.mesh.cells, body, candidate) !== NONE) return
    const cost =
      count[eid] > 0 ? costOfSegment(crowd.environment, costs, start[eid], body, candidate) : length
    const price = cost / (distance - reference)
    if (price === Infinity || price > least * TIE) continue
    least = Math.min(least, price)
    Progress.attraction[eid] = distance
  }
}
