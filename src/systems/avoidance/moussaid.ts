/**
 * The two heuristics of Moussaïd, Helbing and Theraulaz (2011): walk in the direction that gets nearest to the
 * destination before it is blocked, and slowly enough to stop in time.
 * Reads `PreferredVelocity`, `Neighbours` and `Sight`; writes `NewVelocity`.
 */
import { norm } from '../../geometry/point.js'
import { defineSystem } from '../../schedule/system.js'
import { Heading, type CrowdView, type System } from '../toolkit/index.js'
import { AVOIDANCE, avoidWith, obeys, stridesAlone } from '../toolkit/strategies/avoidance-method.js'
import type { SightStrategy } from '../toolkit/strategies/sight-strategy.js'
import { createFan, turnBy } from './fan.js'
import { Forecast } from './forecast.js'

/** Metres: the paper's d_max. The destination lies this far along the preferred velocity. */
const HORIZON = 8
/** Seconds: the paper's τ, the least time to a collision that the agent will walk at. */
const HEADWAY = 0.5
/** Metres kept between bodies. The best direction grazes someone, and inertia would turn that into a bump. */
const BERTH = 0.05
/** Metres. A direction with less room than this is no gap. */
const LEAST_ROOM = 0.2
/** Shares of the preferred speed, ahead and to the right, with no gap. Less leaves a jam between walls standing. */
const PRESS_ON = 0.6
const PRESS_RIGHT = 0.35
/** Steps of 10° over the half-plane that the agent sees. */
const FAN = /* @__PURE__ */ createFan(9)

/** `avoidance: 'moussaid'`: heads for gaps, and slows behind others. */
export const moussaid = (): System =>
  defineSystem({ name: 'moussaid', serves: ['avoidance', 'moussaid'], ...AVOIDANCE, run })

const forecast = /* @__PURE__ */ new Forecast(BERTH)
const preferred = new Heading()
const trial = new Heading()

function run(crowd: CrowdView, agents: Int32Array): void {
  avoidWith(seekGap, crowd, agents)
}

function seekGap(crowd: CrowdView, eid: number, chosen: Heading, constraint?: SightStrategy): void {
  preferred.load(crowd.components.PreferredVelocity, eid)
  const speed = norm(preferred.x, preferred.y)
  if (speed === 0 || stridesAlone(crowd, eid)) return
  forecast.load(crowd, eid)
  let least = Infinity
  for (let i = 0; i < FAN.length; i++) {
    // The destination lies `ahead` along this direction, and `aside` from it. Later directions miss it by more.
    const ahead = HORIZON * FAN[i].cosine
    const aside = HORIZON * FAN[i].sine
    if (aside * aside >= least) break
    turnBy(FAN[i], preferred, trial)
    forecast.test(trial)
    const short = Math.max(0, ahead - forecast.time * speed)
    const miss = short * short + aside * aside
    if (miss >= least || forecast.time * speed < LEAST_ROOM) continue
    const share = Math.min(1, forecast.time / HEADWAY)
    trial.x *= share
    trial.y *= share
    if (constraint && !obeys(crowd, eid, trial, constraint)) continue
    least = miss
    chosen.x = trial.x
    chosen.y = trial.y
  }
  if (least === Infinity) pressOn(crowd, eid, chosen, constraint)
}

/** The paper's agents stand when hemmed in, and a ring of them stands for ever. Ours shoulder their way through. */
function pressOn(crowd: CrowdView, eid: number, chosen: Heading, constraint?: SightStrategy): void {
  trial.x = preferred.x * PRESS_ON + preferred.y * PRESS_RIGHT
  trial.y = preferred.y * PRESS_ON - preferred.x * PRESS_RIGHT
  const best = !constraint || obeys(crowd, eid, trial, constraint) ? trial : preferred
  if (constraint && !obeys(crowd, eid, best, constraint)) return
  chosen.x = best.x
  chosen.y = best.y
}
