export type { Offer } from '../../../components/steering.js'
export {
  AVOIDANCE,
  avoidWith,
  isGivingWay,
  obeys,
  stridesAlone,
  WALL_SLACK,
  type AvoidanceMethod,
} from './avoidance-method.js'
export { CONVERSION, convertWith } from './conversion.js'
export { defineOffer, offerVelocity } from './offers.js'
export { sampleVelocities, type SamplingCosts } from './sample-velocities.js'
export { sideOfWall, type SideRule, type SightStrategy } from './sight-strategy.js'
