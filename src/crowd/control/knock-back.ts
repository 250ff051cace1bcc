/** Blows and blasts. */
import type { Point } from '../../geometry/point.js'
import { PasserbyError } from '../../input/error.js'
import { parseInput } from '../../input/parse.js'
import { systemsOf } from '../../schedule/declarations.js'
import { expectAgent } from '../../schedule/expect.js'
import { stir } from '../../schedule/turns.js'
import type { Crowd } from '../../schedule/types.js'
import { startKnocks } from '../../systems/motion/knocks.js'
import { isOnFoot } from '../../systems/toolkit/goals/goal-state.js'
import { velocitySchema } from './control.js'

/**
 * Adds a velocity that fades. The agent keeps its order, and stops at walls and bodies. Nothing happens to one who is
 * `fixed`, or on a link.
 */
export function knockBack(crowd: Crowd, eid: number, velocity: Point): void {
  expectAgent(crowd, eid, 'knockBack')
  const [x, y] = parseInput(velocitySchema, velocity as number[], 'knockBack: velocity')
  const { pipeline, components } = crowd
  if (![...pipeline.slots, ...systemsOf(pipeline)].some(({ name }) => name === 'knocks'))
    throw new PasserbyError(
      "knockBack: the pipeline has no slot for it. Add knocks() from 'passerby/systems', after integration.",
    )
  const { Velocity, Body } = components
  if (Body.fixed[eid] || !isOnFoot(crowd, eid)) return
  Velocity.x[eid] += x
  Velocity.y[eid] += y
  Velocity.knockX[eid] += x
  Velocity.knockY[eid] += y
  startKnocks(crowd)
  stir(crowd, eid)
}
