/** What all strategy conversions share: writing `Strategies`, and finding the disputes of the levels that made an offer. */
import {
  ABOUT_AGENT,
  ABOUT_OBSTACLE,
  AVOIDING,
  DECISION_WIDTH,
  FOLLOWING,
  OBSTACLE,
  WITH_ROUTE,
} from '../../../components/steering.js'
import type { CrowdView } from '../../../schedule/types.js'
import { reserve } from '../../../schedule/view.js'
import { isStrategic } from '../agents.js'
import { Heading } from '../heading.js'
import { wallsInSight } from '../perception/walls.js'
import { decideMidTerm, loadFollowing, offersIn, type Offered } from './offers.js'
import { sideOfWall, SightStrategy, type SideRule } from './sight-strategy.js'

/** What a system that calls `convertWith` declares. */
export const CONVERSION = {
  reads: ['PreferredVelocity', 'Sight', 'Agent', 'Position', 'Velocity'],
  optionalReads: ['NewVelocity', 'Neighbours'],
  writes: ['Strategies'],
  parallel: true,
} as const

const preferred = new Heading()
const chosen = new Heading()
const following = new SightStrategy()
const deviating = new SightStrategy()
const midTerm = new SightStrategy()

/**
 * Writes `Strategies`: the sides on which path following's velocity and avoidance's pass each obstacle in sight, by a
 * rule for one piece of wall. An obstacle whose pieces disagree has no side. Offers are always judged by `sideOfWall`.
 */
export function convertWith(rule: SideRule, crowd: CrowdView, agents: Int32Array): void {
  const { PreferredVelocity, NewVelocity, Strategies } = crowd.components
  const avoided = crowd.written.has('NewVelocity') ? NewVelocity : PreferredVelocity
  const offers = offersIn(crowd)
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    Strategies.obstacles.count[eid] = Strategies.inConflict[eid] = 0
    if (offers.length > 0)
      Strategies.disputes[eid] = findDisputes(crowd, offers, eid, chosen.load(avoided, eid))
    if (wallsInSight(crowd, eid) === 0 || !isStrategic(crowd, eid)) continue
    loadFollowing(offers, eid, preferred.load(PreferredVelocity, eid))
    chosen.load(avoided, eid)
    const isUnchanged = chosen.x === preferred.x && chosen.y === preferred.y
    // There can be no conflict, and `agentStrategies` can work out the sides if it is asked.
    if (isUnchanged && rule === sideOfWall && offers.length === 0) continue
    following.decide(crowd, eid, preferred, rule)
    write(crowd, eid, isUnchanged ? following : deviating.decide(crowd, eid, chosen, rule))
  }
}

function write(crowd: CrowdView, eid: number, avoiding: SightStrategy): void {
  const { obstacles, inConflict } = crowd.components.Strategies
  const { count } = following.obstacles
  if (!reserve(crowd, obstacles, eid, count)) return
  obstacles.count[eid] = count
  inConflict[eid] = following.conflictsWith(avoiding) ? 1 : 0
  for (let k = 0, at = obstacles.start[eid]; k < count; k++, at += DECISION_WIDTH) {
    obstacles.values[at + OBSTACLE] = following.obstacles.ids[k]
    obstacles.values[at + FOLLOWING] = following.decisions.ids[k]
    obstacles.values[at + AVOIDING] = avoiding.decisions.ids[k]
  }
}

/** The bits for what S_M disagrees with. Unlike S_F and S_C, it is compared over agents too. */
function findDisputes(crowd: CrowdView, offers: readonly Offered[], eid: number, velocity: Heading): number {
  if (!isStrategic(crowd, eid) || !decideMidTerm(crowd, offers, eid, midTerm)) return 0
  preferred.load(crowd.components.PreferredVelocity, eid)
  following.decide(crowd, eid, loadFollowing(offers, eid, preferred))
  deviating.decide(crowd, eid, velocity).decideOnAgents(crowd, eid, velocity)
  return (
    (midTerm.conflictsWith(following) ? WITH_ROUTE : 0) |
    (midTerm.conflictsWith(deviating) ? ABOUT_OBSTACLE : 0) |
    (midTerm.conflictsOnAgents(deviating) ? ABOUT_AGENT : 0)
  )
}
