/** How a level between path following and avoidance offers a strategy of its own. */
import { defineOffer as defineOfferComponent, type Offer } from '../../../components/steering.js'
import type { Vector } from '../../../geometry/point.js'
import type { CrowdView } from '../../../schedule/types.js'
import { storeOf } from '../../../schedule/view.js'
import { createMidTerm } from './mid-term.js'

/** Declares that a level has a strategy of its own. Its system lists this among its `writes`, and calls `offerVelocity`. */
export const defineOffer = (level: string): Offer => ({ ...defineOfferComponent(level), createMidTerm })

/** Makes a velocity the agent's preferred one. The sides on which it passes things become the level's strategy. */
export function offerVelocity(crowd: CrowdView, offer: Offer, eid: number, velocity: Vector): void {
  const { PreferredVelocity } = crowd.components
  const { isMade, x, y, formerX, formerY } = storeOf(crowd, offer)
  if (!isMade[eid]) {
    formerX[eid] = PreferredVelocity.x[eid]
    formerY[eid] = PreferredVelocity.y[eid]
  }
  isMade[eid] = 1
  PreferredVelocity.x[eid] = x[eid] = velocity.x
  PreferredVelocity.y[eid] = y[eid] = velocity.y
}
