/**
 * The two heuristics of Moussaïd, Helbing and Theraulaz (2011): walk in the direction that gets nearest to the
 * destination before it is blocked, and slowly enough to stop in time.
 */
import {
  AVOIDANCE,
  avoidWith,
  defineSystem,
  Heading,
  norm,
  obeys,
  readOptions,
  stridesAlone,
  type CrowdView,
  type SightStrategy,
  type System,
} from '../toolkit/index.js'
import { createFan, turnBy, type Turn } from './fan.js'
import { Forecast } from './forecast.js'

/** The parameters of `moussaid()`. */
export interface MoussaidOptions {
  /** Metres to the destination along the preferred velocity, from 0.1 to 100: the paper's d_max. 8 by default. */
  horizon?: number
  /** The least time to a collision that the agent will walk at, from 0.01 to 60 s: the paper's τ. 0.5 by default. */
  headway?: number
  /** Metres kept between bodies, from 0 to 10. 0.05 by default, or inertia would turn each graze into a bump. */
  berth?: number
  /** Metres of room that a direction needs to be a gap, from 0 to 10. 0.2 by default. */
  leastRoom?: number
  /** The share of its speed at which an agent with no gap presses on, from 0 to 1. 0.6 by default: less leaves jams standing. */
  pressOn?: number
  /** The share at which it then presses to the right, from 0 to 1. 0.35 by default. */
  pressRight?: number
  /** Directions to try in a quarter turn, from 1 to 90. 9 by default: steps of 10°. */
  directions?: number
}

type Options = Required<MoussaidOptions> & { fan: Turn[] }

/** `avoidance: 'moussaid'`: heads for gaps, and slows behind others. */
export function moussaid(given: MoussaidOptions = {}): System {
  const options = readOptions('moussaid', given, {
    horizon: [8, 0.1, 100],
    headway: [0.5, 0.01, 60],
    berth: [0.05, 0, 10],
    leastRoom: [0.2, 0, 10],
    pressOn: [0.6, 0, 1],
    pressRight: [0.35, 0, 1],
    directions: [9, 1, 90, 'whole'],
  })
  return defineSystem({
    name: 'moussaid',
    skipsSleepers: true,
    serves: ['avoidance', 'moussaid'],
    ...AVOIDANCE,
    options: { ...options, fan: createFan(options.directions) },
    run,
  })
}

const forecast = /* @__PURE__ */ new Forecast()
const preferred = new Heading()
const trial = new Heading()

function run(crowd: CrowdView, agents: Int32Array, options: Options): void {
  avoidWith((_, eid, chosen, constraint) => seekGap(crowd, eid, chosen, options, constraint), crowd, agents)
}

function seekGap(
  crowd: CrowdView,
  eid: number,
  chosen: Heading,
  options: Options,
  constraint?: SightStrategy,
): void {
  const { fan, horizon, headway, berth, leastRoom } = options
  preferred.load(crowd.components.PreferredVelocity, eid)
  const speed = norm(preferred.x, preferred.y)
  if (speed === 0 || stridesAlone(crowd, eid)) return
  forecast.load(crowd, eid, berth)
  let least = Infinity
  for (let i = 0; i < fan.length; i++) {
    // The destination lies `ahead` along this direction, and `aside` from it. Later directions miss it by more.
    const ahead = horizon * fan[i].cosine
    const aside = horizon * fan[i].sine
    if (aside * aside >= least) break
    turnBy(fan[i], preferred, trial)
    forecast.test(trial)
    const short = Math.max(0, ahead - forecast.time * speed)
    const miss = short * short + aside * aside
    if (miss >= least || forecast.time * speed < leastRoom) continue
    const share = Math.min(1, forecast.time / headway)
    trial.x *= share
    trial.y *= share
    if (constraint && !obeys(crowd, eid, trial, constraint)) continue
    least = miss
    chosen.x = trial.x
    chosen.y = trial.y
  }
  if (least === Infinity) pushThrough(crowd, eid, chosen, options, constraint)
}

/** The paper's agents stand when hemmed in, and a ring of them stands for ever. Ours shoulder their way through. */
function pushThrough(
  crowd: CrowdView,
  eid: number,
  chosen: Heading,
  { pressOn, pressRight }: Options,
  constraint?: SightStrategy,
): void {
  trial.x = preferred.x * pressOn + preferred.y * pressRight
  trial.y = preferred.y * pressOn - preferred.x * pressRight
  const best = !constraint || obeys(crowd, eid, trial, constraint) ? trial : preferred
  if (constraint && !obeys(crowd, eid, best, constraint)) return
  chosen.x = best.x
  chosen.y = best.y
}
