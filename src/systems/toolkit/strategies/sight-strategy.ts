/** The strategy of a velocity, over the walls in an agent's `Sight` and over its `Neighbours` (section 4.2). */
import {
  LEFT_X,
  LEFT_Y,
  PIECE_WIDTH,
  RIGHT_X,
  RIGHT_Y,
  WALL,
} from '../../../environment/queries/visibility.js'
import { norm, type Vector } from '../../../geometry/point.js'
import type { CrowdView } from '../../../schedule/types.js'
import { IdList } from '../../../storage/scratch.js'
import {
  decideOnAgent,
  decideOnWall,
  inConflict,
  LEFT,
  RIGHT,
  Stride,
  UNDECIDED,
} from '../../../strategy/decision.js'

const own = new Stride()
const wall = new Stride()
const neighbour = new Stride()

/** The sides on which a velocity passes what an agent sees. Users only hand one on, to `obeys`. */
export class SightStrategy {
  /** @internal The labels of the obstacles in sight, in an order that does not depend on the velocity. */
  readonly obstacles = new IdList()
  /** @internal */
  readonly decisions = new IdList()
  /** @internal A decision for each neighbour, or none at all. */
  readonly sides = new IdList()

  /** @internal About obstacles only. The time window is the time needed to reach the attraction point (section 5.1). */
  decide({ components: { Sight, PreferredVelocity }, mesh }: CrowdView, eid: number, velocity: Vector): this {
    const { obstacles, decisions } = this
    const { values, start, count } = Sight.walls
    const speed = norm(PreferredVelocity.x[eid], PreferredVelocity.y[eid])
    const timeWindow = speed > 0 ? PreferredVelocity.reach[eid] / speed : 0
    own.toX = velocity.x * timeWindow
    own.toY = velocity.y * timeWindow
    obstacles.count = decisions.count = this.sides.count = 0
    for (let at = start[eid], end = at + count[eid] * PIECE_WIDTH; at < end; at += PIECE_WIDTH) {
      wall.fromX = values[at + RIGHT_X]
      wall.fromY = values[at + RIGHT_Y]
      wall.toX = values[at + LEFT_X]
      wall.toY = values[at + LEFT_Y]
      const entry = this.entryOf(mesh.walls.obstacle[values[at + WALL] | 0])
      decisions.ids[entry] |= decideOnWall(own, wall)
    }
    return this
  }

  /** @internal Adds the decisions about agents, over the same time window. */
  decideOnAgents({ components }: CrowdView, eid: number, velocity: Vector): this {
    const { Position, Velocity, Neighbours, PreferredVelocity } = components
    const { values, start, count } = Neighbours.agents
    const speed = norm(PreferredVelocity.x[eid], PreferredVelocity.y[eid])
    const timeWindow = speed > 0 ? PreferredVelocity.reach[eid] / speed : 0
    own.toX = velocity.x * timeWindow
    own.toY = velocity.y * timeWindow
    this.sides.count = 0
    for (let at = start[eid], end = at + count[eid]; at < end; at++) {
      const other = values[at]
      neighbour.fromX = Position.x[other] - Position.x[eid]
      neighbour.fromY = Position.y[other] - Position.y[eid]
      neighbour.toX = neighbour.fromX + Velocity.x[other] * timeWindow
      neighbour.toY = neighbour.fromY + Velocity.y[other] * timeWindow
      this.sides.push(decideOnAgent(own, neighbour))
    }
    return this
  }

  /** @internal Of two strategies over the same sight, about obstacles. */
  conflictsWith(other: SightStrategy): boolean {
    return disagree(this.decisions, other.decisions)
  }

  /** @internal Of two strategies over the same neighbours. */
  conflictsOnAgents(other: SightStrategy): boolean {
    return disagree(this.sides, other.sides)
  }

  /** @internal Takes over each decision that another strategy over the same things has made. */
  yieldTo(other: SightStrategy): void {
    overwrite(this.decisions, other.decisions)
    overwrite(this.sides, other.sides)
  }

  private entryOf(obstacle: number): number {
    const { obstacles } = this
    for (let entry = obstacles.count - 1; entry >= 0; entry--)
      if (obstacles.ids[entry] === obstacle) return entry
    obstacles.push(obstacle)
    this.decisions.push(UNDECIDED)
    return obstacles.count - 1
  }
}

function disagree(first: IdList, second: IdList): boolean {
  for (let i = 0; i < first.count; i++) if (inConflict(first.ids[i], second.ids[i])) return true
  return false
}

function overwrite(into: IdList, { ids, count }: IdList): void {
  for (let i = 0; i < count; i++) if (ids[i] === LEFT || ids[i] === RIGHT) into.ids[i] = ids[i]
}
