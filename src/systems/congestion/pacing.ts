/**
 * Makes an agent with a `timeGap` walk as people do: no faster than closes the mean gap to those ahead in that time.
 * It judges the gap by how many go before it on the floor that it sees. At an opening it sees the free floor beyond,
 * and so closes up. On a slope it goes slower, and so it does against others.
 */
import {
  angleOf,
  defineSystem,
  outranks,
  readOptions,
  SeenWall,
  sightRange,
  slopeAlong,
  storeOf,
  type CrowdView,
  type System,
} from '../toolkit/index.js'
import { Patience } from './patience.js'
import { comesAfter, goSameWay, OPPOSED, PRECEDENCE, SAME_WAY } from './precedence.js'

/** How `pacing()` sets the speed of an agent with a `timeGap`. */
export interface PacingOptions {
  /**
   * The mean spacing at which a crowd stands still, in diameters, from 0 to 10. 1.075 by default: for `pedestrian`,
   * Weidmann's 5.4 persons/m².
   */
  jamSpacing?: number
  /**
   * The share of its speed at which an agent shuffles on however packed it is, from 0 to 1. 0.1 by default: a crowd
   * can then always drain.
   */
  shuffle?: number
  /** The rise over the run of a stair, from 0.01 to 10. 0.6 by default. */
  stairSlope?: number
  /**
   * The share of their pace that people keep on a stair, from 0 to 1. 0.61 / 1.34 by default: Weidmann's speeds on
   * stairs and on the level.
   */
  stairPace?: number
  /** The share of their speed that people keep while others come against them, from 0 to 1. 0.8 by default, as fitted. */
  opposedPace?: number
  /**
   * How many of those ahead an agent judges the gap by, from 1 to 1000. 10 by default: as many as `neighbours()`
   * finds. It should be no more than that.
   */
  mostSeen?: number
}

type Options = Required<PacingOptions>

/** The `pacing` slot, between `patience` and `avoidance`. */
export function pacing(options: PacingOptions = {}): System {
  return defineSystem({
    name: 'pacing',
    skipsSleepers: true,
    reads: [...PRECEDENCE.reads, 'Neighbours', 'Sight', 'Gaze', 'RoutePreferences', 'PreferredVelocity'],
    optionalReads: ['Route', 'Progress'],
    writes: ['PreferredVelocity'],
    options: readOptions('pacing', options, {
      jamSpacing: [1.075, 0, 10],
      shuffle: [0.1, 0, 1],
      stairSlope: [0.6, 0.01, 10],
      stairPace: [0.61 / 1.34, 0, 1],
      opposedPace: [0.8, 0, 1],
      mostSeen: [10, 1, 1000, 'whole'],
    }),
    parallel: true,
    run,
  })
}

function run(crowd: CrowdView, agents: Int32Array, options: Options): void {
  const { RoutePreferences, Goal, Body, PreferredVelocity } = crowd.components
  const patience = storeOf(crowd, Patience)
  const { x, y } = PreferredVelocity
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    const timeGap = RoutePreferences.timeGap[eid]
    PreferredVelocity.isPaced[eid] = +(timeGap > 0)
    if (timeGap === 0 || !Goal.active[eid]) continue
    const gap = spacingAhead(crowd, eid, patience, options) - options.jamSpacing * 2 * Body.radius[eid]
    const most = Math.max(options.shuffle * Body.speed[eid], gap / timeGap)
    const speed = Math.sqrt(x[eid] * x[eid] + y[eid] * y[eid])
    const free = Math.min(most, Body.speed[eid] * paceAmongOncoming(crowd, eid, patience, options))
    const share = (speed > free ? free / speed : 1) * paceOnSlope(crowd, eid, patience, options)
    x[eid] *= share
    y[eid] *= share
  }
}

/** The share of its speed that the agent keeps. One who crosses its way counts half as much as one who comes head on. */
function paceAmongOncoming(crowd: CrowdView, eid: number, patience: Patience, options: Options): number {
  const { values, start, count } = crowd.components.Neighbours.agents
  const { headingX, headingY } = patience
  let oncoming = 0
  for (let at = start[eid], end = at + count[eid]; at < end; at++) {
    const other = values[at]
    const agreement = headingX[eid] * headingX[other] + headingY[eid] * headingY[other]
    if (
      agreement < SAME_WAY &&
      crowd.components.Goal.active[other] &&
      !outranks(crowd, eid, other) &&
      !goSameWay(crowd, eid, other, patience)
    )
      oncoming += (1 - agreement) / 2
  }
  return 1 - (1 - options.opposedPace) * Math.min(1, oncoming)
}

/** The share of its pace that the agent keeps, uphill or down: all on the level, and least on a stair or steeper. */
function paceOnSlope(
  crowd: CrowdView,
  eid: number,
  { headingX, headingY }: Patience,
  options: Options,
): number {
  const slope = Math.abs(slopeAlong(crowd, eid, headingX[eid], headingY[eid]))
  return 1 - (1 - options.stairPace) * Math.min(1, slope / options.stairSlope)
}

/** The side of the square of floor that each has, of those whom the agent sees ahead and who do not come against it. */
function spacingAhead(crowd: CrowdView, eid: number, patience: Patience, { mostSeen }: Options): number {
  const { Neighbours, Position, Gaze } = crowd.components
  const { values, start, count } = Neighbours.agents
  const { headingX, headingY } = patience
  let seen = 0
  let before = 0
  let range = sightRange(crowd, eid)
  for (let at = start[eid], end = at + count[eid]; at < end && seen < mostSeen; at++) {
    const x = Position.x[values[at]] - Position.x[eid]
    const y = Position.y[values[at]] - Position.y[eid]
    if (x * Gaze.x[eid] + y * Gaze.y[eid] <= 0 || outranks(crowd, eid, values[at])) continue
    const agreement = headingX[eid] * headingX[values[at]] + headingY[eid] * headingY[values[at]]
    if (agreement >= OPPOSED && !comesAfter(crowd, values[at], eid, patience)) before++
    if (++seen === mostSeen) range = Math.sqrt(x * x + y * y)
  }
  return before === 0 ? Infinity : Math.sqrt(Math.max(0, floorAhead(crowd, eid, range)) / before)
}

const wall = new SeenWall()

/** Square metres of the half-disc ahead that no wall hides. */
function floorAhead(crowd: CrowdView, eid: number, range: number): number {
  const { Gaze } = crowd.components
  let twiceArea = Math.PI * range * range
  for (wall.open(crowd, eid); wall.next();) {
    const x = wall.rightX
    const y = wall.rightY
    const dx = wall.leftX - x
    const dy = wall.leftY - y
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
