/**
 * The method of Karamouzas and Overmars (2010): the sooner a collision, the further the agent may stray from its
 * preferred velocity, and within that it weighs effort, straying and risk.
 * Reads `PreferredVelocity`, `Neighbours` and `Sight`; writes `NewVelocity`.
 */
import { norm } from '../../geometry/point.js'
import { defineSystem } from '../../schedule/system.js'
import { Heading, responseOf, type CrowdView, type System } from '../toolkit/index.js'
import { AVOIDANCE, avoidWith, obeys, stridesAlone } from '../toolkit/strategies/avoidance-method.js'
import type { SightStrategy } from '../toolkit/strategies/sight-strategy.js'
import { createFan, turnBy } from './fan.js'
import { Forecast } from './forecast.js'

/** Seconds to a collision: the paper's tc_min, tc_mid and tc_max. Beyond the last, it is ignored. */
const IMMINENT = 2.5
const NEAR = 6
const DISTANT = 8
/** Radians that the agent may turn: on contact, from imminent to near, and when the collision is distant. */
const WIDEST_TURN = Math.PI / 2
const USUAL_TURN = Math.PI / 6
const SLIGHTEST_TURN = 0.05
/** The paper's weights α, β, γ and δ. */
const TURNING = 5
const PACING = 0.5
const STRAYING = 1
const RISK = 1
/** The paper's u_max, as a multiple of the preferred speed. It scales the terms for speed. */
const TOP_SPEED = 2
/** Speeds to try, as shares of the preferred one. The first three serve until a collision is imminent. */
const SHARES = [1, 0.75, 1.25, 0.5, 0.2]
const CALM_SHARES = 3
/** Metres kept between bodies: the paper's personal space. */
const BERTH = 0.1
/** Steps of 5°. */
const FAN = /* @__PURE__ */ createFan(18)

/** `avoidance: 'karamouzas'`: early, slight changes of course and pace. */
export const karamouzas = (): System =>
  defineSystem({ name: 'karamouzas', serves: ['avoidance', 'karamouzas'], ...AVOIDANCE, run })

const forecast = /* @__PURE__ */ new Forecast(BERTH)
const preferred = new Heading()
const present = new Heading()
const turned = new Heading()
const trial = new Heading()

function run(crowd: CrowdView, agents: Int32Array): void {
  avoidWith(weigh, crowd, agents)
}

function weigh(crowd: CrowdView, eid: number, chosen: Heading, constraint?: SightStrategy): void {
  preferred.load(crowd.components.PreferredVelocity, eid)
  const speed = norm(preferred.x, preferred.y)
  if (speed === 0 || stridesAlone(crowd, eid)) return
  forecast.load(crowd, eid)
  forecast.test(preferred)
  if (forecast.time >= DISTANT && !constraint) return

  present.load(crowd.components.Velocity, eid)
  const presentSpeed = norm(present.x, present.y)
  const response = responseOf(crowd)
  const widest = permittedTurn(forecast.time)
  const shares = forecast.time < IMMINENT ? SHARES.length : CALM_SHARES
  let least = Infinity
  for (let i = 0; i < FAN.length && FAN[i].angle <= widest; i++) {
    // Straying alone rules out this turn and all wider ones.
    if (STRAYING * Math.abs(FAN[i].sine) >= least * 2 * TOP_SPEED) break
    turnBy(FAN[i], preferred, turned)
    const cosine =
      presentSpeed > 0 ? (turned.x * present.x + turned.y * present.y) / (speed * presentSpeed) : 1
    for (let k = 0; k < shares; k++) {
      trial.x = turned.x * SHARES[k]
      trial.y = turned.y * SHARES[k]
      const turning = (1 - cosine) / 2
      const pacing = Math.abs(speed * SHARES[k] - presentSpeed) / (TOP_SPEED * speed)
      const straying = norm(trial.x - preferred.x, trial.y - preferred.y) / (2 * TOP_SPEED * speed)
      // The paper's agents take a velocity at once. Ours make part of the change, and turning is its square.
      let cost = (TURNING * turning * response + PACING * pacing) * response + STRAYING * straying
      if (cost >= least) continue
      forecast.test(trial)
      cost += RISK * Math.max(0, 1 - forecast.time / DISTANT)
      if (cost >= least || (constraint && !obeys(crowd, eid, trial, constraint))) continue
      least = cost
      chosen.x = trial.x
      chosen.y = trial.y
    }
  }
}

function permittedTurn(time: number): number {
  if (time < IMMINENT) return WIDEST_TURN + (USUAL_TURN - WIDEST_TURN) * (time / IMMINENT)
  const remoteness = Math.min(1, Math.max(0, time - NEAR) / (DISTANT - NEAR))
  return USUAL_TURN + (SLIGHTEST_TURN - USUAL_TURN) * remoteness
}
