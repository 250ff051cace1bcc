/**
 * Continuum avoidance (section 3.1): an agent heeds no single neighbour, but walks down the density's slope as far as
 * that pays, at the speed that the density allows.
 */
import {
  avoidWith,
  defineSystem,
  obeys,
  readOptions,
  storeOf,
  type CrowdView,
  type Heading,
  type SightStrategy,
  type System,
} from '../../toolkit/index.js'
import { Arrow, toShare } from './arrow.js'
import { Ascent, JAM_DENSITY } from './ascent.js'
import { isBarred } from './course.js'
import { Probe, RIGHT_SHIFT } from './probe.js'
import { buildPyramid, definePyramid } from './pyramid.js'
import type { Scales } from './scales.js'

/** The parameters of `continuum()`. */
export interface ContinuumOptions {
  /** Seconds for which a heading is judged, from 0 to 60: the paper's Δt. 2 by default. */
  horizon?: number
  /** Metres across a cell of the grid, from 0.1 to 100. 2 by default, so that it shows a density and not bodies. */
  cellSize?: number
  /** The share of its speed that an agent keeps in a jam, from 0.01 to 1. 0.2 by default: at a standstill none would dissolve. */
  crawl?: number
  /** The tangent by which a blocked agent bears right at most, from 0 to 10. 2 by default, since a field shows no gap to make for. */
  bearing?: number
  /** People a square metre at which it bears so far, from 0.01 to 100. 2 by default. */
  bearingDensity?: number
  /** Seconds of walking that must be free of walls and forbidden ground for the agent to turn, from 0 to 60. 0.2 by default. */
  wallTime?: number
}

type Options = Required<ContinuumOptions> & Scales

/** Cells. The density that slows an agent is read this far ahead, so those behind do not hold back the front row. */
const FORWARD_SHIFT = 0.5

const Density = /* @__PURE__ */ definePyramid('Density')

/** `avoidance: 'continuum'`: its cost does not grow with the density, but only contact keeps bodies apart. */
export function continuum(given: ContinuumOptions = {}): System {
  const options = readOptions('continuum', given, {
    horizon: [2, 0, 60],
    cellSize: [2, 0.1, 100],
    crawl: [0.2, 0.01, 1],
    bearing: [2, 0, 10],
    bearingDensity: [2, 0.01, 100],
    wallTime: [0.2, 0, 60],
  })
  return defineSystem<Options>({
    name: 'continuum',
    serves: ['avoidance', 'continuum'],
    reads: ['PreferredVelocity', 'Position', 'Place', 'Velocity', 'Body', 'Choice', 'RoutePreferences'],
    optionalReads: ['Neighbours', 'Sight'],
    writes: ['NewVelocity', Density],
    parallel: true,
    options: { ...options, levels: 0, coarsening: 1 },
    prepare: (crowd, agents, scales) => buildPyramid(crowd, storeOf(crowd, Density), agents, scales),
    run,
  })
}

function run(crowd: CrowdView, agents: Int32Array, options: Options): void {
  probe.atLevel(options, 0)
  avoidWith((_, eid, chosen, constraint) => flow(crowd, eid, chosen, options, constraint), crowd, agents)
}

const probe = /* @__PURE__ */ new Probe()
const ascent = /* @__PURE__ */ new Ascent()
const heading = /* @__PURE__ */ new Arrow()
const preferred = /* @__PURE__ */ new Arrow()
const velocity = /* @__PURE__ */ new Arrow()
const scratch = /* @__PURE__ */ new Arrow()

function flow(
  crowd: CrowdView,
  eid: number,
  chosen: Heading,
  options: Options,
  constraint?: SightStrategy,
): void {
  const { horizon, crawl, bearingDensity, wallTime } = options
  const { PreferredVelocity, Velocity, Body } = crowd.components
  const speed = preferred.set(PreferredVelocity.x[eid], PreferredVelocity.y[eid]).length
  if (speed === 0) return
  const { x, y } = preferred.stretchTo(1)
  velocity.set(Velocity.x[eid], Velocity.y[eid])
  scratch.set(x * FORWARD_SHIFT + y * RIGHT_SHIFT, y * FORWARD_SHIFT - x * RIGHT_SHIFT)
  probe.read(crowd, storeOf(crowd, Density), eid, scratch)
  ascent.speed = speed
  ascent.seconds = Math.min(horizon, PreferredVelocity.reach[eid] / speed)
  ascent.turn(heading.set(x, y), probe, velocity)

  const allowed = Math.min(
    speed,
    Math.max(speed, Body.speed[eid]) * Math.max(crawl, 1 - probe.density / JAM_DENSITY),
  )
  const blocked = toShare(1 - velocity.dot(preferred) / allowed)
  const bearing = options.bearing * blocked * toShare(probe.density / bearingDensity)
  heading.set(heading.x + heading.y * bearing, heading.y - heading.x * bearing).stretchTo(allowed)

  scratch
    .set(heading.x, heading.y)
    .stretchTo(Body.radius[eid] + speed * Math.max(wallTime, crowd.decisionInterval))
  if (isBarred(crowd, eid, scratch) || (constraint && !obeys(crowd, eid, heading, constraint))) {
    heading.set(x * allowed, y * allowed)
    if (constraint && !obeys(crowd, eid, heading, constraint)) heading.set(x * speed, y * speed)
  }
  chosen.x = heading.x
  chosen.y = heading.y
}
