/** S_M: the strategies that the levels between path following and avoidance have offered, all together (section 5). */
import type { Store } from '../../../components/component.js'
import {
  ABOUT_AGENT,
  ABOUT_OBSTACLE,
  OFFER_PREFIX,
  WITH_ROUTE,
  type Offer,
} from '../../../components/steering.js'
import { norm, type Vector } from '../../../geometry/point.js'
import type { CrowdView } from '../../../schedule/types.js'
import type { IdList } from '../../../storage/scratch.js'
import { decideOnAgent, LEFT, RIGHT, Stride } from '../../../strategy/decision.js'
import { isStrategic } from '../agents.js'
import { Heading } from '../heading.js'
import { disagree, SightStrategy, timeWindowOf } from './sight-strategy.js'

interface Offered {
  level: string
  store: Store<Offer>
}

/** There is none if no level of the pipeline makes offers. */
export const midTermOf = (crowd: CrowdView): MidTerm | undefined => crowd.midTerm as MidTerm | undefined

/** An offer brings this to the crowd, so that a game with no such level does not download it. */
export function createMidTerm(stores: object, written: ReadonlySet<string>): MidTerm | undefined {
  const offers = [...written]
    .filter((name) => name.startsWith(OFFER_PREFIX))
    .map((name) => ({
      level: name.slice(OFFER_PREFIX.length),
      store: (stores as Record<string, Store<Offer>>)[name],
    }))
  return offers.length > 0 ? new MidTerm(offers) : undefined
}

const heading = new Heading()
const offered = new SightStrategy()
const later = new SightStrategy()
const following = new SightStrategy()
const deviating = new SightStrategy()

export class MidTerm {
  /** `offers` are in the order of the pipeline. */
  constructor(readonly offers: readonly Offered[]) {}

  /**
   * Turns the preferred velocity back to where path following had it before any offer. It keeps its speed, since the
   * time window of a strategy is worked out from that.
   */
  loadFollowing(eid: number, preferred: Heading): Heading {
    const { offers } = this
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

  /** Returns whether any level made an offer. Where two disagree, the later one holds, as it saw what the earlier wanted. */
  decide(crowd: CrowdView, eid: number, out: SightStrategy): boolean {
    const { offers } = this
    let isAny = false
    for (let i = 0; i < offers.length; i++) {
      if (!offers[i].store.isMade[eid]) continue
      const strategy = isAny ? later : out
      strategy.decide(crowd, eid, heading.load(offers[i].store, eid))
      decideOnAgents(crowd, eid, heading, strategy)
      if (isAny) yieldTo(out, later)
      isAny = true
    }
    return isAny
  }

  /** S_F, and S_M wherever that leaves the choice open. There is none if no level made an offer. */
  constraintFor(crowd: CrowdView, eid: number): SightStrategy | undefined {
    if (!this.decide(crowd, eid, offered)) return undefined
    yieldTo(offered, this.decideFollowing(crowd, eid))
    return offered
  }

  /** Whether a velocity passes some neighbour on the other side from a strategy. */
  conflictsOnAgents(crowd: CrowdView, eid: number, velocity: Vector, strategy: SightStrategy): boolean {
    decideOnAgents(crowd, eid, velocity, deviating)
    return disagree(strategy.sides, deviating.sides)
  }

  /** The bits for what S_M disagrees with. Unlike S_F and S_C, it is compared over agents too. */
  findDisputes(crowd: CrowdView, eid: number, velocity: Vector): number {
    if (!isStrategic(crowd, eid) || !this.decide(crowd, eid, offered)) return 0
    this.decideFollowing(crowd, eid)
    deviating.decide(crowd, eid, velocity, following)
    return (
      (offered.conflictsWith(following) ? WITH_ROUTE : 0) |
      (offered.conflictsWith(deviating) ? ABOUT_OBSTACLE : 0) |
      (this.conflictsOnAgents(crowd, eid, velocity, offered) ? ABOUT_AGENT : 0)
    )
  }

  /** Tells the levels that made an offer that the agent went another way, so that they can think again. */
  overrule({ steps }: CrowdView, eid: number): void {
    for (const { store } of this.offers) if (store.isMade[eid]) store.overruledAt[eid] = steps + 1
  }

  private decideFollowing(crowd: CrowdView, eid: number): SightStrategy {
    heading.load(crowd.components.PreferredVelocity, eid)
    return following.decide(crowd, eid, this.loadFollowing(eid, heading))
  }
}

const own = new Stride()
const neighbour = new Stride()

/** Adds the decisions about agents to a strategy, over the same time window. */
function decideOnAgents(crowd: CrowdView, eid: number, velocity: Vector, { sides }: SightStrategy): void {
  const { Position, Velocity, Neighbours } = crowd.components
  const { values, start, count } = Neighbours.agents
  const timeWindow = timeWindowOf(crowd, eid)
  own.toX = velocity.x * timeWindow
  own.toY = velocity.y * timeWindow
  sides.count = 0
  for (let at = start[eid], end = at + count[eid]; at < end; at++) {
    const other = values[at]
    neighbour.fromX = Position.x[other] - Position.x[eid]
    neighbour.fromY = Position.y[other] - Position.y[eid]
    neighbour.toX = neighbour.fromX + Velocity.x[other] * timeWindow
    neighbour.toY = neighbour.fromY + Velocity.y[other] * timeWindow
    sides.push(decideOnAgent(own, neighbour))
  }
}

/** Takes over each decision that another strategy over the same things has made. */
function yieldTo(strategy: SightStrategy, other: SightStrategy): void {
  overwrite(strategy.decisions, other.decisions)
  overwrite(strategy.sides, other.sides)
}

function overwrite(into: IdList, { ids, count }: IdList): void {
  for (let i = 0; i < count; i++) if (ids[i] === LEFT || ids[i] === RIGHT) into.ids[i] = ids[i]
}
