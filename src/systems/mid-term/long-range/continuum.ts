/**
 * Continuum avoidance (section 3.1): an agent heeds no single neighbour, but walks down the density's slope as far as
 * that pays, at the speed that the density allows. Reads `PreferredVelocity`; writes `NewVelocity`.
 */
import {
  avoidWith,
  defineSystem,
  obeys,
  storeOf,
  type AvoidanceMethod,
  type CrowdView,
  type System,
} from '../../toolkit/index.js'
import { Arrow, toShare } from './arrow.js'
import { Ascent, JAM_DENSITY } from './ascent.js'
import { isBarred } from './course.js'
import { Probe, RIGHT_SHIFT } from './probe.js'
import { buildPyramid, definePyramid } from './pyramid.js'
import type { Scales } from './scales.js'

/** Seconds: the paper's Δt, for which a heading is judged. */
const HORIZON = 2
/** Cells. The density that slows an agent is read this far ahead, so those behind do not hold back the front row. */
const FORWARD_SHIFT = 0.5
/** The share of its speed that an agent keeps in a jam. At a standstill no jam could ever dissolve. */
const CRAWL = 0.2
/** A field shows no gap to make for, so a blocked agent bears right: by up to this tangent, at this density or more. */
const BEARING = 2
const BEARING_DENSITY = 2
/** Seconds of walking that must be free of walls and forbidden ground, beyond the body, for the agent to leave its preferred direction. */
const WALL_TIME = 0.2

const PRESENT: Scales = { levels: 0, coarsening: 1 }
const Density = /* @__PURE__ */ definePyramid('Density')

/** `avoidance: 'continuum'`: its cost does not grow with the density, but only contact keeps bodies apart. */
export const continuum = (): System =>
  defineSystem({
    name: 'continuum',
    serves: ['avoidance', 'continuum'],
    reads: ['PreferredVelocity', 'Position', 'Velocity', 'Body', 'Choice'],
    writes: ['NewVelocity', Density],
    parallel: true,
    prepare: (crowd, agents) => buildPyramid(crowd, storeOf(crowd, Density), agents, PRESENT),
    run,
  })

function run(crowd: CrowdView, agents: Int32Array): void {
  probe.atLevel(PRESENT, 0)
  avoidWith(flow, crowd, agents)
}

const probe = /* @__PURE__ */ new Probe()
const ascent = /* @__PURE__ */ new Ascent()
const heading = /* @__PURE__ */ new Arrow()
const preferred = /* @__PURE__ */ new Arrow()
const velocity = /* @__PURE__ */ new Arrow()
const scratch = /* @__PURE__ */ new Arrow()

const flow: AvoidanceMethod = (crowd, eid, chosen, constraint) => {
  const { PreferredVelocity, Velocity, Body } = crowd.components
  const speed = preferred.set(PreferredVelocity.x[eid], PreferredVelocity.y[eid]).length
  if (speed === 0) return
  const { x, y } = preferred.stretchTo(1)
  velocity.set(Velocity.x[eid], Velocity.y[eid])
  scratch.set(x * FORWARD_SHIFT + y * RIGHT_SHIFT, y * FORWARD_SHIFT - x * RIGHT_SHIFT)
  probe.read(crowd, storeOf(crowd, Density), eid, scratch)
  ascent.speed = speed
  ascent.seconds = Math.min(HORIZON, PreferredVelocity.reach[eid] / speed)
  ascent.turn(heading.set(x, y), probe, velocity)

  const allowed = Math.min(
    speed,
    Math.max(speed, Body.speed[eid]) * Math.max(CRAWL, 1 - probe.density / JAM_DENSITY),
  )
  const blocked = toShare(1 - velocity.dot(preferred) / allowed)
  const bearing = BEARING * blocked * toShare(probe.density / BEARING_DENSITY)
  heading.set(heading.x + heading.y * bearing, heading.y - heading.x * bearing).stretchTo(allowed)

  scratch.set(heading.x, heading.y).stretchTo(Body.radius[eid] + speed * Math.max(WALL_TIME, crowd.timeStep))
  if (isBarred(crowd, eid, scratch) || (constraint && !obeys(crowd, eid, heading, constraint))) {
    heading.set(x * allowed, y * allowed)
    if (constraint && !obeys(crowd, eid, heading, constraint)) heading.set(x * speed, y * speed)
  }
  chosen.x = heading.x
  chosen.y = heading.y
}
