/**
 * The method of Karamouzas and Overmars (2010): the sooner a collision, the further the agent may stray from its
 * preferred velocity, and within that it weighs effort, straying and risk.
 */
import {
  AVOIDANCE,
  avoidWith,
  defineSystem,
  Heading,
  norm,
  obeys,
  readOptions,
  PasserbyError,
  responseOf,
  stridesAlone,
  type CrowdView,
  type SightStrategy,
  type System,
} from '../toolkit/index.js'
import { createFan, turnBy, type Turn } from './fan.js'
import { Forecast } from './forecast.js'

/** The parameters of `karamouzas()`. Times are from 0.01 to 60 s, angles from 0 to π/2, and weights from 0 to 1000. */
export interface KaramouzasOptions {
  /** Seconds within which a collision is imminent: the paper's tc_min. 2.5 by default. */
  imminent?: number
  /** Seconds within which it is near: tc_mid. 6 by default. */
  near?: number
  /** Seconds beyond which it is ignored: tc_max, which must be more than `near`. 8 by default. */
  distant?: number
  /** Radians that the agent may turn on contact. π/2 by default. */
  widestTurn?: number
  /** Radians that it may turn when a collision is near but not imminent. π/6 by default. */
  usualTurn?: number
  /** Radians that it may turn when a collision is distant. 0.05 by default. */
  slightestTurn?: number
  /** The weight of a change of direction: the paper's α. 5 by default. */
  turningWeight?: number
  /** The weight of a change of speed: β. 0.5 by default. */
  pacingWeight?: number
  /** The weight of straying from the preferred velocity: γ. 1 by default. */
  strayingWeight?: number
  /** The weight of an early collision: δ. 1 by default. */
  riskWeight?: number
  /** The paper's u_max, as a multiple of the preferred speed, from 1 to 10. It scales the terms for speed. 2 by default. */
  topSpeed?: number
  /** Metres kept between bodies, from 0 to 10: the paper's personal space. 0.1 by default. */
  berth?: number
  /** Directions to try in a quarter turn, from 1 to 90. 18 by default: steps of 5°. */
  directions?: number
}

/** Speeds to try, as shares of the preferred one. The first three serve until a collision is imminent. */
const SHARES = [1, 0.75, 1.25, 0.5, 0.2]
const CALM_SHARES = 3

type Options = Required<KaramouzasOptions> & { fan: Turn[] }

/** `avoidance: 'karamouzas'`: early, slight changes of course and pace. */
export function karamouzas(given: KaramouzasOptions = {}): System {
  const options = readOptions('karamouzas', given, {
    imminent: [2.5, 0.01, 60],
    near: [6, 0.01, 60],
    distant: [8, 0.01, 60],
    widestTurn: [Math.PI / 2, 0, Math.PI / 2],
    usualTurn: [Math.PI / 6, 0, Math.PI / 2],
    slightestTurn: [0.05, 0, Math.PI / 2],
    turningWeight: [5, 0, 1000],
    pacingWeight: [0.5, 0, 1000],
    strayingWeight: [1, 0, 1000],
    riskWeight: [1, 0, 1000],
    topSpeed: [2, 1, 10],
    berth: [0.1, 0, 10],
    directions: [18, 1, 90, 'whole'],
  })
  if (options.distant <= options.near)
    throw new PasserbyError(
      `karamouzas: distant: expected more than near, which is ${options.near}, got ${options.distant}.`,
    )
  return defineSystem({
    name: 'karamouzas',
    skipsSleepers: true,
    serves: ['avoidance', 'karamouzas'],
    ...AVOIDANCE,
    options: { ...options, fan: createFan(options.directions) },
    run,
  })
}

const forecast = /* @__PURE__ */ new Forecast()
const preferred = new Heading()
const present = new Heading()
const turned = new Heading()
const trial = new Heading()

function run(crowd: CrowdView, agents: Int32Array, options: Options): void {
  avoidWith((_, eid, chosen, constraint) => weigh(crowd, eid, chosen, options, constraint), crowd, agents)
}

function weigh(
  crowd: CrowdView,
  eid: number,
  chosen: Heading,
  options: Options,
  constraint?: SightStrategy,
): void {
  const { fan, imminent, distant, turningWeight, pacingWeight, strayingWeight, riskWeight, topSpeed } =
    options
  preferred.load(crowd.components.PreferredVelocity, eid)
  const speed = norm(preferred.x, preferred.y)
  if (speed === 0 || stridesAlone(crowd, eid)) return
  forecast.load(crowd, eid, options.berth)
  forecast.test(preferred)
  if (forecast.time >= distant && !constraint) return

  present.load(crowd.components.Velocity, eid)
  const presentSpeed = norm(present.x, present.y)
  const response = responseOf(crowd)
  const widest = permittedTurn(forecast.time, options)
  const shares = forecast.time < imminent ? SHARES.length : CALM_SHARES
  let least = Infinity
  for (let i = 0; i < fan.length && fan[i].angle <= widest; i++) {
    // Straying alone rules out this turn and all wider ones.
    if (strayingWeight * Math.abs(fan[i].sine) >= least * 2 * topSpeed) break
    turnBy(fan[i], preferred, turned)
    const cosine =
      presentSpeed > 0 ? (turned.x * present.x + turned.y * present.y) / (speed * presentSpeed) : 1
    for (let k = 0; k < shares; k++) {
      trial.x = turned.x * SHARES[k]
      trial.y = turned.y * SHARES[k]
      const turning = (1 - cosine) / 2
      const pacing = Math.abs(speed * SHARES[k] - presentSpeed) / (topSpeed * speed)
      const straying = norm(trial.x - preferred.x, trial.y - preferred.y) / (2 * topSpeed * speed)
      // The paper's agents take a velocity at once. Ours make part of the change, and turning is its square.
      let cost =
        (turningWeight * turning * response + pacingWeight * pacing) * response + strayingWeight * straying
      if (cost >= least) continue
      forecast.test(trial)
      cost += riskWeight * Math.max(0, 1 - forecast.time / distant)
      if (cost >= least || (constraint && !obeys(crowd, eid, trial, constraint))) continue
      least = cost
      chosen.x = trial.x
      chosen.y = trial.y
    }
  }
}

function permittedTurn(time: number, options: Options): number {
  const { imminent, near, distant, widestTurn, usualTurn, slightestTurn } = options
  if (time < imminent) return widestTurn + (usualTurn - widestTurn) * (time / imminent)
  const remoteness = Math.min(1, Math.max(0, time - near) / (distant - near))
  return usualTurn + (slightestTurn - usualTurn) * remoteness
}
