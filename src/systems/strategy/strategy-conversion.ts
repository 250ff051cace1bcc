/**
 * Substep 6: the preferred and the new velocity become the strategies S_F and S_C (section 4.2). Writes `Strategies`.
 * Those two are compared over obstacles only. Where a further level offers S_M, that is compared over agents too.
 */
import { STRATEGIC } from '../../components/agent.js'
import {
  ABOUT_AGENT,
  ABOUT_OBSTACLE,
  AVOIDING,
  DECISION_WIDTH,
  FOLLOWING,
  OBSTACLE,
  WITH_ROUTE,
} from '../../components/steering.js'
import { defineSystem } from '../../schedule/system.js'
import { reserve } from '../../schedule/view.js'
import { Heading, type CrowdView, type System } from '../toolkit/index.js'
import { decideMidTerm, loadFollowing, offersIn } from '../toolkit/strategies/offers.js'
import { SightStrategy } from '../toolkit/strategies/sight-strategy.js'

export const strategyConversion = (): System =>
  defineSystem({
    name: 'strategy-conversion',
    reads: ['PreferredVelocity', 'Sight'],
    writes: ['Strategies'],
    parallel: true,
    run,
  })

const preferred = new Heading()
const chosen = new Heading()
const following = new SightStrategy()
const deviating = new SightStrategy()
const midTerm = new SightStrategy()

function run(crowd: CrowdView, agents: Int32Array): void {
  const { Agent, Sight, PreferredVelocity, NewVelocity, Strategies } = crowd.components
  const { obstacles, inConflict } = Strategies
  const avoided = crowd.written.has('NewVelocity') ? NewVelocity : PreferredVelocity
  const offers = offersIn(crowd)
  const hasOffers = offers.length > 0
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    obstacles.count[eid] = inConflict[eid] = 0
    if (Sight.walls.count[eid] === 0 || Agent.navigation[eid] !== STRATEGIC) continue
    preferred.load(PreferredVelocity, eid)
    if (hasOffers) loadFollowing(offers, eid, preferred)
    following.decide(crowd, eid, preferred)
    chosen.load(avoided, eid)
    const isUnchanged = chosen.x === preferred.x && chosen.y === preferred.y
    const avoiding = isUnchanged ? following : deviating.decide(crowd, eid, chosen)
    const { count } = following.obstacles
    if (!reserve(crowd, obstacles, eid, count)) continue
    obstacles.count[eid] = count
    inConflict[eid] = following.conflictsWith(avoiding) ? 1 : 0
    for (let k = 0, at = obstacles.start[eid]; k < count; k++, at += DECISION_WIDTH) {
      obstacles.values[at + OBSTACLE] = following.obstacles.ids[k]
      obstacles.values[at + FOLLOWING] = following.decisions.ids[k]
      obstacles.values[at + AVOIDING] = avoiding.decisions.ids[k]
    }
  }
  if (!hasOffers) return
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    Strategies.disputes[eid] = 0
    if (Agent.navigation[eid] !== STRATEGIC || !decideMidTerm(crowd, offers, eid, midTerm)) continue
    following.decide(crowd, eid, loadFollowing(offers, eid, preferred.load(PreferredVelocity, eid)))
    deviating.decide(crowd, eid, chosen.load(avoided, eid)).decideOnAgents(crowd, eid, chosen)
    if (midTerm.conflictsWith(following)) Strategies.disputes[eid] |= WITH_ROUTE
    if (midTerm.conflictsWith(deviating)) Strategies.disputes[eid] |= ABOUT_OBSTACLE
    if (midTerm.conflictsOnAgents(deviating)) Strategies.disputes[eid] |= ABOUT_AGENT
  }
}
