/** From a start and a goal to a route: chooses the way, and has it drawn. A thread keeps one planner and reuses it. */
import type { Environment } from '../environment/environment.js'
import { Disc, type Mesh } from '../environment/mesh.js'
import { knownSurvey, surveyOf } from '../environment/queries/survey.js'
import { NONE } from '../storage/columns.js'
import { IdList } from '../storage/scratch.js'
import { Constraints } from './constraints.js'
import { Detours } from './detours.js'
import { gatePlanning, type Halt } from './gate-code.js'
import { GoalTree } from './goal-tree.js'
import { nearestReachable } from './nearest-reachable.js'
import { RouteLine } from './route-line.js'
import { search, type SearchQuery, type Toll } from './search.js'
import type { Tail } from './tail.js'

/** Metres that a route keeps between the body and the walls where there is room, as in the framework paper. */
export const DEFAULT_CLEARANCE = 0.5

/**
 * The search's estimate is a lower bound for every way. A route that exceeds it by more than this share, and an inset
 * for the rounding of corners, is worth a further search. Most that exceed it by less are the shortest all the same.
 */
const TOLERATED_EXCESS = 0.015
/** The same for a route from a shared search, which is only worth making anew if it is far out. */
const TOLERATED_WHEN_SHARED = 0.04
/** Searches for one route, which bounds the work where way after way proves longer than it looked. */
const MOST_SEARCHES = 4
/** Metres: rounding in the costs of one way. */
const SAME_COST = 1e-6

/** One try at the planner's question: `plan`, or an algorithm that is built on it. */
export type Attempt = () => boolean

export class Planner extends RouteLine implements SearchQuery {
  private readonly bestExits = new IdList()

  /** The question. The start's radius is the body's. A goal that is nowhere near the free space has no cell. */
  readonly start = this.first.body
  readonly goal = this.last.body
  readonly constraints = new Constraints()
  clearance = DEFAULT_CLEARANCE
  berth = 0
  maxLength = Infinity
  earlier: Int32Array | undefined = undefined
  toll: Toll | undefined = undefined
  delays: Float32Array | undefined = undefined
  closed: [entrance: number, exit: number][] = []

  /** What is kept for a run of questions that differ only in their starts. Without it, each is answered afresh. */
  shared: { name: unknown; goal: Disc; kept: GoalTree | Disc | undefined }[] | undefined = undefined

  /** What `plan` adds to the question for the search. */
  inset = NaN
  readonly detours = new Detours()
  /** If gates were what made the last `plan` among gates fail: how near it came. */
  halt: Halt | undefined = undefined

  /** Plans under the constraints and within `maxLength`, or gives false. */
  plan(mesh: Mesh, toll?: Toll): boolean {
    return gatePlanning && this.constraints.access.gates.length > 0
      ? gatePlanning.planPastGates(this, mesh, () => this.planOnMesh(mesh, toll))
      : this.planOnMesh(mesh, toll)
  }

  private planOnMesh(mesh: Mesh, toll?: Toll): boolean {
    const { corridor } = this
    this.toll = toll
    corridor.radius = this.start.radius
    corridor.clearance = this.clearance
    corridor.berth = this.berth
    // Tolls are for crowds, in which nobody keeps a clearance.
    this.inset = toll ? this.start.radius : corridor.inset
    this.first.join(mesh, corridor)
    if (this.goal.cell === NONE) this.last.stayOutside()
    else this.last.join(mesh, corridor)
    this.detours.clear(2 * mesh.passages.count)
    for (const [entrance, exit] of this.closed) this.detours.add(entrance, exit, Infinity)
    // Once a search has failed, there is a survey that tells of the next.
    const islands = knownSurvey(mesh, this.start.radius)?.islands
    if (islands && islands[this.first.region] !== islands[this.last.region]) return false
    if (this.shared && !toll && this.closed.length === 0 && this.last.region !== NONE) {
      const tree = this.share(this.constraints.isEmpty, () => new GoalTree(mesh, this))
      const least = tree.search(this.first, this.exits)
      if (least === Infinity) return false
      if (this.lay(mesh, this.tailOf(mesh, tree)) <= least * (1 + TOLERATED_WHEN_SHARED) + this.inset)
        return true
    }
    const estimate = search(mesh, this, this.exits)
    if (estimate === Infinity) return false
    const cost = this.lay(mesh)
    // Tolls are rough, so a search with them is not worth refining.
    return (toll ? cost : this.improve(mesh, estimate, cost)) <= this.maxLength
  }

  /** Works something out once for the present goal: a tree, with or without guidance, or the nearest place on an island. */
  private share<Kept extends GoalTree | Disc | undefined>(name: unknown, find: () => Kept): Kept {
    const { shared, goal } = this
    for (const each of shared ?? [])
      if (
        each.name === name &&
        each.goal.x === goal.x &&
        each.goal.y === goal.y &&
        each.goal.cell === goal.cell
      )
        return each.kept as Kept
    const kept = find()
    shared?.push({ name, goal: new Disc().copy(goal), kept })
    return kept
  }

  /** Searches again while the best route costs clearly more than another way might. Returns the best one's cost. */
  private improve(mesh: Mesh, estimate: number, cost: number): number {
    const { exits, bestExits } = this
    let least = cost
    let isLaid = true
    copyIds(exits, bestExits)
    for (let searches = 1; searches < MOST_SEARCHES; searches++) {
      if (!(least > estimate * (1 + TOLERATED_EXCESS) + this.inset)) break
      if (!this.detours.charge(exits, this.findBends(), cost - estimate)) break
      estimate = search(mesh, this, exits)
      if (!(estimate < least - SAME_COST)) break
      cost = this.lay(mesh)
      isLaid = cost < least
      least = Math.min(least, cost)
      if (isLaid) copyIds(exits, bestExits)
    }
    copyIds(bestExits, exits)
    return isLaid ? least : this.lay(mesh)
  }

  /** Makes the route through `exits` the answer, and returns its length and delays. */
  private lay(mesh: Mesh, tail?: Tail): number {
    this.draw(mesh, tail)
    let cost = this.length
    for (let i = 0; this.delays && i < this.exits.count; i++) cost += this.delays[this.exits.ids[i]]
    return cost
  }

  /**
   * Plans whatever it takes, and gives whether the goal is reached. Guidance or tastes that shut every way are set aside.
   * A goal that still cannot be reached is moved to the nearest place that can, or to the gate that is in the way.
   */
  planNearest(
    environment: Environment,
    guidance: Uint8Array,
    attempt: Attempt = () => this.plan(environment.mesh),
  ): boolean {
    const { mesh } = environment
    this.maxLength = Infinity
    if (this.planGuided(mesh, guidance, attempt)) return true
    const planTo = (place: Disc | undefined): boolean => {
      if (place) this.goal.copy(place)
      return place !== undefined && this.planGuided(mesh, guidance, attempt)
    }
    const isPlanned =
      (!this.halt && planTo(this.nearestOnIsland(environment))) ||
      gatePlanning?.planToHalt(this, mesh, planTo)
    if (!isPlanned) {
      this.goal.copy(this.start)
      this.shared = undefined
      this.plan(mesh)
    }
    return false
  }

  private nearestOnIsland(environment: Environment): Disc | undefined {
    this.goal.radius = this.start.radius
    const { islands } = surveyOf(environment, this.start.radius)
    const own = islands[this.first.region]
    return this.share(own, () =>
      nearestReachable(environment, this.goal, (region) => islands[region] === own),
    )
  }

  private planGuided(mesh: Mesh, guidance: Uint8Array, attempt: Attempt): boolean {
    this.constraints.reset(mesh, guidance)
    const isGuided = !this.constraints.isEmpty
    this.halt = undefined
    if (attempt()) return true
    this.constraints.reset(mesh)
    if (isGuided && attempt()) return true
    // Gates that have stopped a plain search would stop this one too.
    return (!this.halt || this.toll !== undefined) && this.plan(mesh)
  }
}

function copyIds(from: IdList, to: IdList): void {
  to.count = 0
  for (let i = 0; i < from.count; i++) to.push(from.ids[i])
}
