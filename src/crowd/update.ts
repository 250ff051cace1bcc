/** From a game's uneven frames to the crowd's fixed steps. */
import * as v from 'valibot'
import { angleOf } from '../geometry/angle.js'
import { clamp } from '../geometry/point.js'
import { between, fields, parseInput, wholeBetween } from '../input/parse.js'
import { expectCrowd } from '../schedule/expect.js'
import type { Crowd } from '../schedule/types.js'
import { adoptPositions } from './control/teleport.js'
import { step } from './step.js'

/** Seconds that one call catches up by default. Without a limit, a slow frame would make the next one slower. */
const CATCH_UP = 0.5
/** Of a step: ten frames of 0.01 s make one of 0.1 s, whatever their rounding. */
const ROUNDING = 1e-9

const secondsSchema = between(0, Number.MAX_VALUE, 'the seconds since the last frame, 0 or more')
const optionsSchema = fields({ maxSteps: v.optional(wholeBetween(1, 1e9)) })

/**
 * Takes the steps that have fallen due, and gives how many. Time beyond `maxSteps` is dropped. `Pose` then holds
 * where to draw each agent: between its last two steps, and so up to one step behind `Position`.
 */
export function update(crowd: Crowd, seconds: number, options: { maxSteps?: number } = {}): number {
  expectCrowd(crowd, 'update')
  const { timeStep } = crowd
  const owed = crowd.owedSteps + parseInput(secondsSchema, seconds, 'update: seconds') / timeStep
  const { maxSteps = Math.ceil(CATCH_UP / timeStep) } = parseInput(optionsSchema, options, 'update')
  const due = Math.floor(owed + ROUNDING)
  const steps = Math.min(due, maxSteps)
  adoptPositions(crowd)
  for (let taken = 0; taken < steps; taken++) {
    if (taken === steps - 1) blend(crowd, crowd.components.LastPose, 1, steps)
    step(crowd)
  }
  crowd.owedSteps = Math.max(0, owed - due) || 0
  blend(crowd, crowd.components.Pose, crowd.owedSteps, 1)
  return steps
}

/** Writes the pose that lies a fraction of the way from `LastPose` to the present one, which is some steps later. */
function blend(
  { agents, components, timeStep }: Crowd,
  { x, y, z, heading }: Crowd['components']['Pose'],
  fraction: number,
  steps: number,
): void {
  const { x: toX, y: toY, z: toZ } = components.Position
  const { x: gazeX, y: gazeY } = components.Gaze
  const { x: fromX, y: fromY, z: fromZ, heading: fromHeading } = components.LastPose
  const { turnRate } = components.Body
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    const isTurning = fraction > 0 && (gazeX[eid] !== 0 || gazeY[eid] !== 0)
    const turn = isTurning ? angleOf(gazeX[eid], gazeY[eid]) - fromHeading[eid] : 0
    x[eid] = fromX[eid] + (toX[eid] - fromX[eid]) * fraction
    y[eid] = fromY[eid] + (toY[eid] - fromY[eid]) * fraction
    z[eid] = fromZ[eid] + (toZ[eid] - fromZ[eid]) * fraction
    const most = turnRate[eid] * timeStep * steps || Math.PI
    heading[eid] = withinHalfTurn(fromHeading[eid] + clamp(withinHalfTurn(turn), -most, most) * fraction)
  }
}

const withinHalfTurn = (angle: number): number =>
  Math.abs(angle) < Math.PI ? angle : angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI))
