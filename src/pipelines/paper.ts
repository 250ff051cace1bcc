/** The topology paper's three variants (section 6), one slot for each substep of its Appendix A. */
import { createPipeline, slotFor, slotOf, type Pipeline } from '../schedule/pipeline.js'
import { arrival } from '../systems/goals/arrival.js'
import { sampling } from '../systems/avoidance/sampling.js'
import { contactForces } from '../systems/motion/contact-forces.js'
import { integration } from '../systems/motion/integration.js'
import { neighbours } from '../systems/perception/neighbours.js'
import { straightToGoal } from '../systems/following/straight-to-goal.js'
import { visibleFollowing } from '../systems/following/visible.js'
import { shortestRoutes } from '../systems/routing/shortest.js'
import { grid } from '../systems/perception/grid.js'
import { strategicLevel } from '../systems/strategy/strategic-level.js'
import { strategyConversion } from '../systems/strategy/strategy-conversion.js'
import { visibility } from '../systems/perception/visibility.js'

/** Agents plan, follow and avoid, and re-plan when their velocity and their route disagree. */
export function strategic(): Pipeline {
  return createPipeline([
    slotOf('route-planning', shortestRoutes()),
    slotOf('spatial-index', grid()),
    slotFor(visibility()),
    slotFor(neighbours()),
    slotOf('path-following', visibleFollowing()),
    slotOf('avoidance', sampling()),
    slotFor(strategyConversion()),
    slotFor(strategicLevel()),
    slotFor(contactForces()),
    slotFor(integration()),
    slotFor(arrival()),
  ])
}

/** Agents plan, follow and avoid, but compare no strategies. */
export function standard(): Pipeline {
  return strategic().remove('strategy-conversion').remove('strategic-level')
}

/** Agents head straight for their goals, and only avoid. */
export function caOnly(): Pipeline {
  return standard().remove('route-planning').replace('path-following', straightToGoal())
}
