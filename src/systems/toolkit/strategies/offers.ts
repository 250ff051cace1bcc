/** The strategies that levels between path following and avoidance offer, and S_M, which is all of them together. */
import type { Store } from '../../../components/component.js'
import { OFFER_PREFIX, type Offer } from '../../../components/steering.js'
import { norm, type Vector } from '../../../geometry/point.js'
import type { CrowdView } from '../../../schedule/types.js'
import { storeOf } from '../../../schedule/view.js'
import { Heading } from '../heading.js'
import { SightStrategy } from './sight-strategy.js'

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

export interface Offered {
  level: string
  store: Store<Offer>
}

const known = new WeakMap<object, Offered[]>()

/** In the order of the pipeline. */
export function offersIn({ components, written }: CrowdView): readonly Offered[] {
  if (!known.has(components)) {
    const stores = components as object as Record<string, unknown>
    const names = [...written].filter((name) => name.startsWith(OFFER_PREFIX))
    known.set(
      components,
      names.map((name) => ({ level: name.slice(OFFER_PREFIX.length), store: stores[name] as Store<Offer> })),
    )
  }
  return known.get(components)!
}

/**
 * Turns the preferred velocity back to where path following had it before any offer. It keeps its speed, since the time
 * window of a strategy is worked out from that.
 */
export function loadFollowing(offers: readonly Offered[], eid: number, preferred: Heading): Heading {
  for (let i = 0; i < offers.length; i++) {
    const { isMade, formerX, formerY } = offers[i].store
    if (!isMade[eid]) continue
    const former = norm(formerX[eid], formerY[eid])
    const scale = former > 0 ? norm(preferred.x, preferred.y) / former : 0
    preferred.x = formerX[eid] * scale
    preferred.y = formerY[eid] * scale
    break
  }
  return preferred
}

const offered = new Heading()
const later = new SightStrategy()

/** Gives whether any level made an offer. Where two disagree, the later one holds, as it saw what the earlier wanted. */
export function decideMidTerm(
  crowd: CrowdView,
  offers: readonly Offered[],
  eid: number,
  midTerm: SightStrategy,
): boolean {
  let isAny = false
  for (let i = 0; i < offers.length; i++) {
    if (!offers[i].store.isMade[eid]) continue
    const strategy = isAny ? later : midTerm
    strategy.decide(crowd, eid, offered.load(offers[i].store, eid)).decideOnAgents(crowd, eid, offered)
    if (isAny) midTerm.yieldTo(later)
    isAny = true
  }
  return isAny
}

/** Tells the levels that made an offer that the agent went another way, so that they can think again. */
export function overrule({ steps }: CrowdView, offers: readonly Offered[], eid: number): void {
  for (let i = 0; i < offers.length; i++)
    if (offers[i].store.isMade[eid]) offers[i].store.overruledAt[eid] = steps + 1
}
