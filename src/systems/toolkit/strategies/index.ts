export { defineOffer, type Offer } from '../../../components/steering.js'
export { avoidWith, obeys, type AvoidanceMethod } from './avoidance-method.js'
export { offerVelocity } from './offers.js'
