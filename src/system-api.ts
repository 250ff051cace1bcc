/** The part of `passerby` that systems are written with. It is all that `long-range/` may import. */
export { PasserbyError } from './input/error.js'
export type { Point, Ring, Vector } from './geometry/point.js'
export { f32, f64, i32, u8 } from './storage/columns.js'
export {
  defineComponent,
  entity,
  list,
  perCrowd,
  type Component,
  type Store,
} from './components/component.js'
export type { List } from './components/list.js'
export { defineOffer, type Offer } from './components/steering.js'
export { defineSystem, type System } from './schedule/system.js'
export { agentAlgorithm, lengthen, reserve, storeOf, type CrowdView } from './schedule/view.js'
export { canSee, crossesForbidden, cutAtWall } from './systems/toolkit/perception/line-of-sight.js'
export { offerVelocity } from './systems/toolkit/strategies/offers.js'
export { avoidWith, obeys, type AvoidanceMethod } from './systems/toolkit/strategies/avoidance-method.js'
export { nextBend } from './systems/toolkit/following/next-bend.js'
export { isTurnOf, stepsIn } from './systems/toolkit/routes/replanning.js'
