/** Which exits a search may not take (section 5.2.1). */
import { wallOf, type Mesh } from '../environment/mesh.js'
import { NO_ACCESS } from '../environment/queries/gates.js'
import { norm, type Vector } from '../geometry/point.js'
import { IdList, Marks } from '../storage/scratch.js'
import { LEFT, RIGHT, UNDECIDED } from '../strategy/decision.js'

/**
 * Metres along the walls, each way, for which a local decision holds. A long or concave obstacle lies on both
 * sides of most routes, so a decision about the whole of it would shut every passage.
 */
const REACH = 5

const NO_GUIDANCE = new Uint8Array(0)

export class Constraints {
  /** Decisions by obstacle label, which hold for the whole obstacle. */
  private guidance: Uint8Array = NO_GUIDANCE
  private readonly passLeft = new Marks()
  private readonly passRight = new Marks()
  /** What the agent itself has learnt: exits to shun, and pairs of an obstacle's label and a decision. */
  readonly shunned = new IdList()
  readonly learnt = new IdList()
  private heedsAgent = false
  isEmpty = true
  /** Unlike the rest, this is never set aside, and does not count for `isEmpty`. */
  access = NO_ACCESS

  /** Without guidance, what the agent has learnt is set aside too. */
  reset(mesh: Mesh, guidance: Uint8Array = NO_GUIDANCE): this {
    this.guidance = guidance
    this.heedsAgent = guidance !== NO_GUIDANCE && this.shunned.count + this.learnt.count > 0
    this.passLeft.clear(mesh.walls.count)
    this.passRight.clear(mesh.walls.count)
    this.isEmpty = guidance.length === 0 && !this.heedsAgent
    return this
  }

  shun(exit: number): void {
    this.shunned.push(exit)
    this.heedsAgent = true
    this.isEmpty = false
  }

  /** Decides on the walls round a place, whichever obstacles they belong to. Where two overlap, the earlier decision stands. */
  decideNear({ walls }: Mesh, wall: number, place: Vector, decision: number): void {
    this.decide(wall, decision)
    for (let end = 0; end < 2; end++) {
      const links = end === 0 ? walls.previous : walls.next
      let covered = norm(walls.x[2 * wall + end] - place.x, walls.y[2 * wall + end] - place.y)
      for (let other = links[wall]; covered < REACH; other = links[other]) {
        if (other === wall) break
        this.decide(other, decision)
        covered += walls.length[other]
      }
    }
  }

  /** Holds to the decisions that going through this exit made. */
  keepTo(mesh: Mesh, exit: number): void {
    const { x, y, site } = mesh.passages
    this.decideNear(mesh, wallOf(site[exit]), { x: x[exit], y: y[exit] }, LEFT)
    this.decideNear(mesh, wallOf(site[exit ^ 1]), { x: x[exit ^ 1], y: y[exit ^ 1] }, RIGHT)
  }

  /** Going through an exit passes the wall at its right end on the left, and the other on the right. */
  forbids({ walls, passages }: Mesh, exit: number): boolean {
    if (this.isEmpty) return false
    const right = wallOf(passages.site[exit])
    const left = wallOf(passages.site[exit ^ 1])
    if (this.passRight.has(right) || this.passLeft.has(left)) return true
    if (this.heedsAgent && this.shunned.includes(exit)) return true
    return this.guidanceOn(walls.obstacle[right]) === RIGHT || this.guidanceOn(walls.obstacle[left]) === LEFT
  }

  /** A sign overrules the crowd's guidance. */
  private guidanceOn(obstacle: number): number {
    const { ids, count } = this.learnt
    for (let at = 0; this.heedsAgent && at < count; at += 2) if (ids[at] === obstacle) return ids[at + 1]
    return obstacle < this.guidance.length ? this.guidance[obstacle] : UNDECIDED
  }

  private decide(wall: number, decision: number): void {
    if (this.passLeft.has(wall) || this.passRight.has(wall)) return
    if (decision === LEFT) this.passLeft.add(wall)
    if (decision === RIGHT) this.passRight.add(wall)
    this.isEmpty = false
  }
}
