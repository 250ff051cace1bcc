/** The topology paper's three variants (section 6). From `spatial-index` to `integration`, the slots are its Appendix A. */
import { uncheckedPipeline } from '../schedule/pipeline.js'
import type { Pipeline } from '../schedule/types.js'
import { sampling } from '../systems/avoidance/sampling.js'
import { straightToGoal } from '../systems/following/straight-to-goal.js'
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
import { grid } from '../systems/perception/grid.js'
import { neighbours } from '../systems/perception/neighbours.js'
import { visibility } from '../systems/perception/visibility.js'
import { shortestRoutes } from '../systems/routing/shortest.js'
import { strategicLevel } from '../systems/strategy/strategic-level.js'
import { strategyConversion } from '../systems/strategy/strategy-conversion.js'

/** Metres: about a body's width. Without it, all who are pushed aside merge back into the lane along the wall. */
const BERTH = 0.45
/** Seconds: time for three of the paper's searches, at its usual interval, before an agent tries turning back. */
const GIVE_UP_AFTER = 6

/** Agents plan, follow and avoid, and re-plan when their velocity and their route disagree. */
export const strategic = (): Pipeline =>
  uncheckedPipeline({
    leaders: leaders(),
    'route-planning': shortestRoutes(),
    'spatial-index': grid(),
    visibility: visibility(),
    neighbours: neighbours(),
    'path-following': visibleFollowing(),
    pursuit: pursuit(),
    avoidance: sampling(),
    'strategy-conversion': strategyConversion(),
    'strategic-level': strategicLevel(undefined, { berth: BERTH, giveUpAfter: GIVE_UP_AFTER }),
    'contact-forces': contactForces(),
    integration: integration(),
    knocks: knocks(),
    arrival: arrival(),
    links: links(),
    waypoints: waypoints(),
    'repeated-orders': repeatedOrders(),
  })

/** Agents plan, follow and avoid, but compare no strategies. */
export const standard = (): Pipeline =>
  uncheckedPipeline({
    leaders: leaders(),
    'route-planning': shortestRoutes(),
    'spatial-index': grid(),
    visibility: visibility(),
    neighbours: neighbours(),
    'path-following': visibleFollowing(),
    pursuit: pursuit(),
    avoidance: sampling(),
    'contact-forces': contactForces(),
    integration: integration(),
    knocks: knocks(),
    arrival: arrival(),
    links: links(),
    waypoints: waypoints(),
    'repeated-orders': repeatedOrders(),
  })

/** Agents head straight for their goals, and only avoid. */
export const caOnly = (): Pipeline =>
  uncheckedPipeline({
    leaders: leaders(),
    'spatial-index': grid(),
    visibility: visibility(),
    neighbours: neighbours(),
    'path-following': straightToGoal(),
    pursuit: pursuit(),
    avoidance: sampling(),
    'contact-forces': contactForces(),
    integration: integration(),
    knocks: knocks(),
    arrival: arrival(),
    links: links(),
    waypoints: waypoints(),
    'repeated-orders': repeatedOrders(),
  })
