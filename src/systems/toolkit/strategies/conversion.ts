/** What all strategy conversions share: writing `Strategies`, and finding the disputes of the levels that made an offer. */
import { AVOIDING, DECISION_WIDTH, FOLLOWING, OBSTACLE } from '../../../components/steering.js'
import type { CrowdView } from '../../../schedule/types.js'
import { reserve } from '../../../schedule/view.js'
import { LEFT, RIGHT, UNDECIDED } from '../../../strategy/decision.js'
import { isStrategic } from '../agents.js'
import { Heading } from '../heading.js'
import { obstacleOf, SeenWall, wallsInSight } from '../perception/walls.js'
import { midTermOf } from './mid-term.js'
import { decideOnPiece, loadStride, sideOfWall, SightStrategy, type SideRule } from './sight-strategy.js'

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
const piece = new SeenWall()

/**
 * Writes `Strategies`: the sides on which path following's velocity and avoidance's pass each stretch of wall in sight,
 * by a rule for one piece. A stretch ends at an inner corner or where it goes out of sight, and has no side if its
 * pieces disagree. Offers are always judged by `sideOfWall`.
 */
export function convertWith(rule: SideRule, crowd: CrowdView, agents: Int32Array): void {
  const { PreferredVelocity, NewVelocity, Strategies } = crowd.components
  const avoided = crowd.avoids ? NewVelocity : PreferredVelocity
  const midTerm = midTermOf(crowd)
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    Strategies.obstacles.count[eid] = Strategies.inConflict[eid] = 0
    if (midTerm) Strategies.disputes[eid] = midTerm.findDisputes(crowd, eid, chosen.load(avoided, eid))
    if (wallsInSight(crowd, eid) === 0 || !isStrategic(crowd, eid)) continue
    preferred.load(PreferredVelocity, eid)
    midTerm?.loadFollowing(eid, preferred)
    chosen.load(avoided, eid)
    const isUnchanged = chosen.x === preferred.x && chosen.y === preferred.y
    // There can be no conflict, and `agentStrategies` can work out the sides if it is asked.
    if (isUnchanged && rule === sideOfWall && !midTerm) continue
    loadStride(crowd, eid, preferred, preferred)
    write(rule, crowd, eid, isUnchanged ? preferred : loadStride(crowd, eid, chosen, chosen))
  }
}

/** `preferred` and `avoiding` are strides here. */
function write(rule: SideRule, crowd: CrowdView, eid: number, avoiding: Heading): void {
  const { obstacles, inConflict } = crowd.components.Strategies
  const count = wallsInSight(crowd, eid)
  if (!reserve(crowd, obstacles, eid, count)) return
  obstacles.count[eid] = count
  const { values } = obstacles
  let differences = 0
  piece.open(crowd, eid)
  for (let at = obstacles.start[eid]; piece.next(); at += DECISION_WIDTH) {
    const first = decideBy(rule, crowd, eid, preferred)
    const second = avoiding === preferred ? first : decideBy(rule, crowd, eid, avoiding)
    values[at + OBSTACLE] = obstacleOf(crowd, piece.id)
    values[at + FOLLOWING] = first
    values[at + AVOIDING] = second
    differences |= first ^ second
  }
  // A stretch can only change sides if some piece gains or loses a left, and some piece a right.
  if (differences !== (LEFT | RIGHT)) return
  following.recall(crowd, eid, FOLLOWING)
  inConflict[eid] = following.conflictsWith(deviating.recall(crowd, eid, AVOIDING, following)) ? 1 : 0
}

function decideBy(rule: SideRule, crowd: CrowdView, eid: number, stride: Heading): number {
  if (rule === sideOfWall) return decideOnPiece(piece, stride)
  const side = rule(crowd, eid, piece, stride)
  return side === 'left' ? LEFT : side === 'right' ? RIGHT : UNDECIDED
}
