/** The default pipeline: the paper's strategic one, with a remedy for each thing that it cannot solve. */
import * as v from 'valibot'
import { fields, parseInput } from '../input/parse.js'
import type { Pipeline } from '../schedule/pipeline.js'
import { sampling } from '../systems/avoidance/sampling.js'
import { neighbours } from '../systems/perception/neighbours.js'
import { cornerClearance } from '../systems/following/corner-clearance.js'
import { deliberation } from '../systems/congestion/deliberation.js'
import { keepRight } from '../systems/congestion/keep-right.js'
import { pacing } from '../systems/congestion/pacing.js'
import { patience } from '../systems/congestion/patience.js'
import { queueing } from '../systems/congestion/queueing.js'
import { takingTurns } from '../systems/congestion/taking-turns.js'
import { routeMemory } from '../systems/congestion/route-memory.js'
import { separation } from '../systems/motion/separation.js'
import { signs, type Sign } from '../systems/routing/signs.js'
import { traffic } from '../systems/congestion/traffic.js'
import { turningBack } from '../systems/congestion/turning-back.js'
import { strategic } from './paper.js'

/** Metres from its body within which an agent feels others, even behind it. Two cannot close more in one step. */
const PERSONAL_SPACE = 0.3

/** The default pipeline: `strategic()`, with remedies for jams. Its agents read the `signs` that they see. */
export function adaptive(options: { signs?: readonly Sign[] } = {}): Pipeline {
  parseInput(fields({ signs: v.optional(v.unknown()) }), options, 'adaptive')
  return strategic()
    .insertBefore('route-planning', signs(options.signs))
    .replace('neighbours', neighbours({ personalSpace: PERSONAL_SPACE }))
    .insertBefore('path-following', traffic())
    .insertBefore('avoidance', cornerClearance())
    .insertBefore('avoidance', patience())
    .insertBefore('avoidance', keepRight())
    .insertBefore('avoidance', pacing())
    .replace('avoidance', sampling({ countsProgress: true }))
    .insertBefore('strategic-level', deliberation())
    .insertBefore('strategic-level', routeMemory())
    .insertBefore('contact-forces', turningBack())
    .insertBefore('contact-forces', queueing())
    .insertBefore('contact-forces', takingTurns())
    .insertBefore('integration', separation())
}
