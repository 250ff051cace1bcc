/**
 * Makes an agent with a `timeGap` walk as people do: no faster than closes the mean gap to those ahead in that time.
 * It judges the gap by how many go before it on the floor that it sees. At an opening it sees the free floor beyond,
 * and so closes up. On a slope it goes slower. Reads `Neighbours`, `Sight` and `Patience`; writes `PreferredVelocity`.
 */
import { findHeight } from '../../environment/heights.js'
import { Disc } from '../../environment/mesh.js'
import {
  LEFT_X,
  LEFT_Y,
  PIECE_WIDTH,
  RIGHT_X,
  RIGHT_Y,
  SIGHT_RANGE,
} from '../../environment/queries/visibility.js'
import { angleOf } from '../../geometry/angle.js'
import { defineSystem } from '../../schedule/system.js'
import { storeOf } from '../../schedule/view.js'
import { MOST_SEEN } from '../perception/neighbours.js'
import { loadBody } from '../toolkit/body.js'
import type { CrowdView, System } from '../toolkit/index.js'
import { Patience } from './patience.js'
import { comesAfter } from './precedence.js'

/** In diameters: the mean spacing at which a crowd stands still. For `pedestrian`, Weidmann's 5.4 persons/m². */
const JAM_SPACING = 1.075
/** The share of its speed at which an agent shuffles on however packed it is, so that a crowd can always drain. */
const SHUFFLE = 0.1
/** The rise over the run of a usual stair, and the share of their pace that people keep on it: Weidmann's 0.61 m/s. */
const STAIR_SLOPE = 0.6
const STAIR_PACE = 0.61 / 1.34
/** Metres over which the slope is taken: so few that both ends lie on one face. */
const SLOPE_RUN = 0.001

export const pacing = (): System =>
  defineSystem({
    name: 'pacing',
    reads: ['Neighbours', 'Sight', 'Position', 'Place', 'Gaze', 'Body', 'RoutePreferences', Patience],
    writes: ['PreferredVelocity'],
    parallel: true,
    run,
  })

function run(crowd: CrowdView, agents: Int32Array): void {
  const { RoutePreferences, Goal, Body, PreferredVelocity } = crowd.components
  const patience = storeOf(crowd, Patience)
  const { x, y } = PreferredVelocity
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    const timeGap = RoutePreferences.timeGap[eid]
    PreferredVelocity.isPaced[eid] = +(timeGap > 0)
    if (timeGap === 0 || !Goal.active[eid]) continue
    const gap = spacingAhead(crowd, eid, patience) - JAM_SPACING * 2 * Body.radius[eid]
    const most = Math.max(SHUFFLE * Body.speed[eid], gap / timeGap)
    const speed = Math.sqrt(x[eid] * x[eid] + y[eid] * y[eid])
    const share = (speed > most ? most / speed : 1) * paceOnSlope(crowd, eid, patience)
    x[eid] *= share
    y[eid] *= share
  }
}

const foot = new Disc()

/** The share of its pace that the agent keeps, uphill or down: all on the level, and least on a stair or steeper. */
function paceOnSlope(crowd: CrowdView, eid: number, { headingX, headingY }: Patience): number {
  const { heights } = crowd.environment
  if (!heights) return 1
  loadBody(crowd, eid, foot)
  findHeight(heights, crowd.mesh.cells, foot)
  const here = foot.z
  foot.x += headingX[eid] * SLOPE_RUN
  foot.y += headingY[eid] * SLOPE_RUN
  findHeight(heights, crowd.mesh.cells, foot)
  const slope = Math.abs(foot.z - here) / SLOPE_RUN
  return 1 - (1 - STAIR_PACE) * Math.min(1, slope / STAIR_SLOPE)
}

/** The side of the square of floor that each has, of those whom the agent sees ahead. */
function spacingAhead(crowd: CrowdView, eid: number, patience: Patience): number {
  const { Neighbours, Position, Gaze } = crowd.components
  const { values, start, count } = Neighbours.agents
  let seen = 0
  let before = 0
  let range = SIGHT_RANGE
  for (let at = start[eid], end = at + count[eid]; at < end && seen < MOST_SEEN; at++) {
    const x = Position.x[values[at]] - Position.x[eid]
    const y = Position.y[values[at]] - Position.y[eid]
    if (x * Gaze.x[eid] + y * Gaze.y[eid] <= 0) continue
    if (!comesAfter(crowd, values[at], eid, patience)) before++
    if (++seen === MOST_SEEN) range = Math.sqrt(x * x + y * y)
  }
  return before === 0 ? Infinity : Math.sqrt(Math.max(0, floorAhead(crowd, eid, range)) / before)
}

/** Square metres of the half-disc ahead that no wall hides. */
function floorAhead({ components: { Sight, Gaze } }: CrowdView, eid: number, range: number): number {
  const { values, start, count } = Sight.walls
  let twiceArea = Math.PI * range * range
  for (let at = start[eid], end = at + count[eid] * PIECE_WIDTH; at < end; at += PIECE_WIDTH) {
    const x = values[at + RIGHT_X]
    const y = values[at + RIGHT_Y]
    const dx = values[at + LEFT_X] - x
    const dy = values[at + LEFT_Y] - y
    const squared = dx * dx + dy * dy
    const offset = x * dy - y * dx
    const nearest = -(x * dx + y * dy) / squared
    const halfChord = Math.sqrt(range * range * squared - offset * offset) / squared
    const advance = dx * Gaze.x[eid] + dy * Gaze.y[eid]
    const abreast = -(x * Gaze.x[eid] + y * Gaze.y[eid]) / advance
    const from = Math.max(0, nearest - halfChord, advance >= 0 ? abreast : 0)
    const to = Math.min(1, nearest + halfChord, advance < 0 ? abreast : 1)
    if (!(from < to)) continue
    // The wall hides its sector of the disc, less the triangle in front of it.
    const triangle = offset * (to - from)
    const dot = (x + dx * from) * (x + dx * to) + (y + dy * from) * (y + dy * to)
    twiceArea -= range * range * angleOf(dot, triangle) - triangle
  }
  return twiceArea / 2
}
