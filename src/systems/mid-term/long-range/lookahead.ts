/**
 * Long-range avoidance (Golas, Narain and Lin, sections 3 and 4), as a level between path following and avoidance. It
 * turns `PreferredVelocity` away from where others will be, and offers the result as its strategy S_M.
 */
import {
  agentAlgorithm,
  crossesForbidden,
  defineCache,
  defineOffer,
  defineSystem,
  f64,
  isTurnOf,
  offerVelocity,
  stepsIn,
  storeOf,
  type CrowdView,
  type System,
} from '../../toolkit/index.js'
import { Arrow } from './arrow.js'
import { continuumShare } from './blend.js'
import { cascade } from './cascade.js'
import { buildClusters, defineClusters } from './clusters.js'
import { Course } from './course.js'
import { dodge } from './discrete.js'
import { METHODS, withDefaults, type LookaheadOptions, type Options } from './options.js'
import { Probe } from './probe.js'
import { buildPyramid, definePyramid } from './pyramid.js'
import { horizonOf } from './scales.js'

/** The sine of the widest turn that it concedes, about 45°. */
const WIDEST_CONCESSION = 0.7
/** Seconds of walking for which a turn must keep off forbidden ground. An agent takes about half of that to come round. */
const FOOTING_TIME = 2
/** Radii that a turn keeps from the edge of forbidden ground, so that the agent has room to dodge someone there. */
const EDGE_BERTH = 4
/** The sine of a turn too slight to be a strategy: 3 cm in 30 m. */
const SLIGHTEST_TURN = 0.001

/** `turn` is the sine of the angle to the left of the agent's course. */
const Lookahead = /* @__PURE__ */ defineCache('Lookahead', { turn: /* @__PURE__ */ f64() })
const MidTerm = /* @__PURE__ */ defineOffer('lookahead')
const Forecast = /* @__PURE__ */ definePyramid('DensityPyramid')
const Clusters = /* @__PURE__ */ defineClusters()

/** Steers round crowds long before local avoidance sees them. Insert it after `path-following`. */
export function lookahead(given: LookaheadOptions = {}): System {
  const options = withDefaults(given)
  const { method } = options
  return defineSystem({
    name: 'lookahead',
    skipsSleepers: true,
    serves: ['lookahead', method, ...METHODS.filter((other) => other !== method && other !== 'none')],
    reads: [
      'PreferredVelocity',
      'Position',
      'Velocity',
      'Body',
      'Goal',
      'Place',
      'Agent',
      'Algorithm',
      'RoutePreferences',
    ],
    optionalReads: ['Route', 'Progress'],
    writes: ['PreferredVelocity', Lookahead, MidTerm, Forecast, Clusters],
    parallel: true,
    options,
    prepare,
    run,
  })
}

function prepare(crowd: CrowdView, agents: Int32Array, options: Options): void {
  let needsClusters = false
  let needsPyramid = false
  for (let i = 0; i < agents.length && !(needsClusters && needsPyramid); i++) {
    if (!isDue(crowd, agents[i], options)) continue
    const method = agentAlgorithm(crowd, agents[i], 'lookahead')
    needsClusters ||= method === 'discrete' || method === 'hybrid'
    needsPyramid ||= method === 'continuum' || method === 'hybrid'
  }
  if (needsClusters) buildClusters(crowd, storeOf(crowd, Clusters), agents)
  if (needsPyramid) buildPyramid(crowd, storeOf(crowd, Forecast), agents, options)
}

const isDue = (crowd: CrowdView, eid: number, { interval }: Options): boolean =>
  isTurnOf(crowd, eid, stepsIn(crowd, interval))

const course = /* @__PURE__ */ new Course()
const offered = /* @__PURE__ */ new Arrow()
const scratch = /* @__PURE__ */ new Arrow()
const probe = /* @__PURE__ */ new Probe()

function run(crowd: CrowdView, agents: Int32Array, options: Options): void {
  const { Goal, PreferredVelocity, Velocity } = crowd.components
  const { turn } = storeOf(crowd, Lookahead)
  const { overruledAt } = storeOf(crowd, MidTerm)
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    const method = agentAlgorithm(crowd, eid, 'lookahead')
    const isWalking = Goal.active[eid] && (PreferredVelocity.x[eid] !== 0 || PreferredVelocity.y[eid] !== 0)
    if (method === 'none' || !isWalking) {
      turn[eid] = 0
      continue
    }
    course.load(crowd, eid)
    if (isDue(crowd, eid, options))
      turn[eid] += (look(crowd, eid, options, method) - turn[eid]) * options.uptake
    if (overruledAt[eid] > Math.max(0, crowd.steps - stepsIn(crowd, crowd.decisionInterval))) {
      const taken = course.forward.cross(scratch.set(Velocity.x[eid], Velocity.y[eid])) / course.speed
      const conceded = Math.max(-WIDEST_CONCESSION, Math.min(WIDEST_CONCESSION, taken))
      turn[eid] += (conceded - turn[eid]) * Math.min(1, crowd.decisionInterval / options.concessionTime)
    }
    offered.setTurned(course.forward, turn[eid])
    if (leadsOnToForbidden(crowd, eid, turn[eid])) {
      turn[eid] = 0
      continue
    }
    const change =
      offered.cross(scratch.set(PreferredVelocity.x[eid], PreferredVelocity.y[eid])) / course.speed
    if (Math.abs(change) > SLIGHTEST_TURN) offerVelocity(crowd, MidTerm, eid, offered.stretchTo(course.speed))
  }
}

/** A turn is kept between looks, blended and conceded, so it may lead where no look has tried. No wall stops it there. */
function leadsOnToForbidden(crowd: CrowdView, eid: number, turn: number): boolean {
  const length = Math.min(course.speed * Math.max(FOOTING_TIME, crowd.decisionInterval), course.length)
  if (crossesForbidden(crowd, eid, scratch.set(offered.x * length, offered.y * length))) return true
  const berth = Math.sign(turn) * EDGE_BERTH * crowd.components.Body.radius[eid]
  return crossesForbidden(
    crowd,
    eid,
    scratch.set(scratch.x - offered.y * berth, scratch.y + offered.x * berth),
  )
}

/** Gives the sine of the best turn to the left. */
function look(crowd: CrowdView, eid: number, options: Options, method: string): number {
  const pyramid = storeOf(crowd, Forecast)
  course.shorten(crowd, eid, horizonOf(options.levels))
  let share = method === 'continuum' ? 1 : 0
  if (method === 'hybrid') {
    probe.atLevel(options, 0).read(crowd, pyramid, eid, scratch.set(0, 0))
    share = continuumShare(probe)
  }
  const discrete = share < 1 ? dodge(crowd, storeOf(crowd, Clusters), eid, options, course) : 0
  const continuum = share > 0 ? cascade(crowd, pyramid, eid, options, course) : 0
  return discrete * (1 - share) + continuum * share
}
