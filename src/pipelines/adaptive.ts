/** The default pipeline: the paper's strategic one, and the systems that keep a crowd flowing. */
import * as v from 'valibot'
import { fields, oneOf, parseInput } from '../input/parse.js'
import { uncheckedPipeline } from '../schedule/pipeline.js'
import type { Pipeline } from '../schedule/types.js'
import { sampling } from '../systems/avoidance/sampling.js'
import { admission } from '../systems/congestion/admission/admission.js'
import { deliberation } from '../systems/congestion/deliberation.js'
import { keepRight } from '../systems/congestion/keep-right.js'
import { lanes } from '../systems/congestion/lanes.js'
import { makingWay } from '../systems/congestion/making-way.js'
import { pacing } from '../systems/congestion/pacing.js'
import { patience } from '../systems/congestion/patience.js'
import { queueing } from '../systems/congestion/queueing.js'
import { routeMemory } from '../systems/congestion/route-memory.js'
import { takingTurns } from '../systems/congestion/taking-turns.js'
import { traffic } from '../systems/congestion/traffic.js'
import { turningBack } from '../systems/congestion/turning-back.js'
import { cornerClearance } from '../systems/following/corner-clearance.js'
import { pursuit } from '../systems/following/pursuit/pursuit.js'
import { visibleFollowing } from '../systems/following/visible.js'
import { arrival } from '../systems/goals/arrival.js'
import { leaders } from '../systems/goals/leaders.js'
import { links } from '../systems/goals/links.js'
import { repeatedOrders } from '../systems/goals/repeated-orders.js'
import { waypoints } from '../systems/goals/waypoints.js'
import { contactForces } from '../systems/motion/contact-forces.js'
import { integration } from '../systems/motion/integration.js'
import { knocks } from '../systems/motion/knocks.js'
import { separation } from '../systems/motion/separation.js'
import { grid } from '../systems/perception/grid.js'
import { neighbours } from '../systems/perception/neighbours.js'
import { visibility } from '../systems/perception/visibility.js'
import { shortestRoutes } from '../systems/routing/shortest.js'
import { signs } from '../systems/routing/signs.js'
import { plainStrategicLevel } from '../systems/strategy/strategic-level.js'
import { strategyConversion } from '../systems/strategy/strategy-conversion.js'
import type { Sign } from '../systems/toolkit/index.js'

/** Metres from its body within which an agent feels others, even behind it. Two cannot close more in one step. */
const PERSONAL_SPACE = 0.3

const optionsSchema = fields({ signs: v.optional(v.unknown()), keep: v.optional(oneOf(['left', 'right'])) })

/**
 * The default pipeline: `strategic()`, with what a crowd needs to flow. Its agents read the `signs` that they see, and
 * `keep` to one side of those who come the other way: the right, by default.
 */
export function adaptive(options: { signs?: readonly Sign[]; keep?: 'left' | 'right' } = {}): Pipeline {
  const keepsLeft = parseInput(optionsSchema, options, 'adaptive').keep === 'left'
  return uncheckedPipeline({
    leaders: leaders(),
    signs: signs(options.signs),
    'route-planning': shortestRoutes(),
    'spatial-index': grid(),
    visibility: visibility(),
    neighbours: neighbours({ personalSpace: PERSONAL_SPACE }),
    traffic: traffic({ keepsLeft }),
    'path-following': visibleFollowing(),
    pursuit: pursuit(),
    'corner-clearance': cornerClearance(),
    admission: admission({ keepsLeft }),
    lanes: lanes(),
    patience: patience(),
    'keep-right': keepRight({ keepsLeft }),
    pacing: pacing(),
    avoidance: sampling({ countsProgress: true }),
    'strategy-conversion': strategyConversion(),
    deliberation: deliberation(),
    'route-memory': routeMemory(),
    'strategic-level': plainStrategicLevel(),
    'turning-back': turningBack(),
    queueing: queueing(),
    'taking-turns': takingTurns(),
    'making-way': makingWay(),
    'contact-forces': contactForces(),
    separation: separation(),
    integration: integration(),
    knocks: knocks(),
    arrival: arrival(),
    links: links(),
    waypoints: waypoints(),
    'repeated-orders': repeatedOrders(),
  })
}
