/** From a start and a goal to a route: search, corridor, funnel. A thread keeps one planner and reuses it. */
import { AxisPoint, retract } from '../environment/arcs.js'
import type { Environment } from '../environment/environment.js'
import { Disc, FIT_TOLERANCE, type Mesh } from '../environment/mesh.js'
import { canSweep } from '../environment/queries/nearby.js'
import { knownSurvey, surveyOf } from '../environment/queries/survey.js'
import { findFoot, Foot } from '../environment/sites.js'
import { clamp, cross, norm } from '../geometry/point.js'
import { NONE } from '../storage/columns.js'
import { IdList, RecordList } from '../storage/scratch.js'
import { Constraints } from './constraints.js'
import { Corridor, SPARE_GATES } from './corridor.js'
import { Detours } from './detours.js'
import { GATE_WIDTH, pullTaut } from './funnel.js'
import { GoalTree } from './goal-tree.js'
import { nearestReachable } from './nearest-reachable.js'
import { search, type SearchEnd, type SearchQuery, type Toll } from './search.js'
import { findTail, type Tail } from './tail.js'

/** Metres that a route keeps between the body and the walls where there is room, as in the framework paper. */
export const DEFAULT_CLEARANCE = 0.5

/** A point of the planned route. */
export const X = 0
export const Y = 1
/** Metres from the start. */
export const DISTANCE = 2
const GATE = 3
export const POINT_WIDTH = 4

/** Square metres: rounding in the test of whether a point lies on a gate. */
const ON_GATE = 1e-7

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

/** One end of a route, and how it joins the corridor. */
class Terminus implements SearchEnd {
  readonly body = new Disc()
  readonly onAxis = new AxisPoint()
  readonly entry = new Disc()
  region = NONE
  wallDistance = NaN
  private readonly foot = new Foot()

  join(mesh: Mesh, corridor: Corridor): void {
    const { body, foot, entry } = this
    findFoot(mesh.walls, mesh.arcs.site[retract(mesh, body, this.onAxis)], body, foot)
    this.wallDistance = norm(body.x - foot.x, body.y - foot.y)
    const shift = Math.max(
      0,
      Math.min(corridor.insetAt(this.onAxis), this.onAxis.clearance) - this.wallDistance,
    )
    entry.x = body.x + foot.awayX * shift
    entry.y = body.y + foot.awayY * shift
    this.region = mesh.arcs.region[this.onAxis.arc]
  }

  /** For a goal that has no cell. */
  stayOutside(): void {
    this.entry.copy(this.body)
    this.region = NONE
  }
}

const probe = new Disc()
const target = new Disc()

/** One try at the planner's question: `plan`, or an algorithm that is built on it. */
export type Attempt = () => boolean

export class Planner implements SearchQuery {
  readonly first = new Terminus()
  readonly last = new Terminus()
  private readonly corridor = new Corridor()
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

  /** What is kept for a run of questions that differ only in their starts. Without it, each is answered afresh. */
  shared: { name: unknown; goal: Disc; kept: GoalTree | Disc | undefined }[] | undefined = undefined

  /** What `plan` adds to the question for the search. */
  inset = NaN
  readonly detours = new Detours()

  /** The answer. */
  readonly points = new RecordList(POINT_WIDTH)
  readonly exits = new IdList()
  /** Metres along the route to each of the exits. */
  readonly exitDistances = new RecordList(1)
  length = NaN

  /** Plans under the constraints and within `maxLength`, or gives false. */
  plan(mesh: Mesh, toll?: Toll): boolean {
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
    // Once a search has failed, there is a survey that tells of the next.
    const islands = knownSurvey(mesh, this.start.radius)?.islands
    if (islands && islands[this.first.region] !== islands[this.last.region]) return false
    if (this.shared && !toll && this.last.region !== NONE) {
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
    if (!tail || !this.threadHead(mesh, tail)) {
      this.corridor.build(mesh, this.first.onAxis, this.exits, this.last.onAxis)
      const from = this.closeStart()
      this.pull(from, this.closeEnd(from + SPARE_GATES))
    }
    this.cutEntries(mesh)
    this.measure(mesh)
    let cost = this.length
    for (let i = 0; this.delays && i < this.exits.count; i++) cost += this.delays[this.exits.ids[i]]
    return cost
  }

  /**
   * Plans whatever it takes, and gives whether the goal is reached. Guidance or tastes that shut every way are set aside.
   * A goal that still cannot be reached is moved to the nearest place that can.
   */
  planNearest(
    environment: Environment,
    guidance: Uint8Array,
    attempt: Attempt = () => this.plan(environment.mesh),
  ): boolean {
    const { mesh } = environment
    this.maxLength = Infinity
    if (this.planGuided(mesh, guidance, attempt)) return true
    this.goal.radius = this.start.radius
    const { islands } = surveyOf(environment, this.start.radius)
    const own = islands[this.first.region]
    const nearest = this.share(own, () =>
      nearestReachable(environment, this.goal, (region) => islands[region] === own),
    )
    if (nearest) this.goal.copy(nearest)
    if (!nearest || !this.planGuided(mesh, guidance, attempt)) {
      this.goal.copy(this.start)
      this.shared = undefined
      this.plan(mesh)
    }
    return false
  }

  private planGuided(mesh: Mesh, guidance: Uint8Array, attempt: Attempt): boolean {
    this.constraints.reset(mesh, guidance)
    const isGuided = !this.constraints.isEmpty
    if (attempt()) return true
    this.constraints.reset(mesh)
    return (isGuided && attempt()) || this.plan(mesh)
  }

  /** An end may already lie past the gates nearest to it, which are then left out. Returns the gate that it becomes. */
  private closeStart(to = this.corridor.gates.count - 1 - SPARE_GATES): number {
    const { corridor, first } = this
    let from = SPARE_GATES
    while (from <= to && !corridor.isClosed(from) && corridor.beyond(from, first.entry) > -ON_GATE) from++
    corridor.close(from - 2, first.body)
    corridor.close(from - 1, first.entry)
    return from - 2
  }

  private closeEnd(from: number): number {
    const { corridor, last } = this
    let to = corridor.gates.count - 1 - SPARE_GATES
    while (from <= to && !corridor.isClosed(to) && corridor.beyond(to, last.entry) < ON_GATE) to--
    corridor.close(to + 1, last.entry)
    corridor.close(to + 2, last.body)
    return to + 2
  }

  private pull(from: number, to: number): void {
    this.points.count = 0
    pullTaut(this.corridor.gates, from, to, this.addPoint)
  }

  private tailOf(mesh: Mesh, { way, tails }: GoalTree): Tail | undefined {
    const { corridor } = this
    if (this.exits.count > 1 && !tails.has(way)) {
      corridor.build(mesh, this.first.onAxis, this.exits, this.last.onAxis)
      tails.set(way, findTail(corridor, this.closeEnd(corridor.passageGates.ids[0] + 1)))
    }
    return tails.get(way)
  }

  /** Draws the route only as far as its tail. Returns false if the start is already past the first passage. */
  private threadHead(mesh: Mesh, { bends, exitCount, passageGates }: Tail): boolean {
    const { corridor, points } = this
    corridor.build(mesh, this.first.onAxis, this.exits, this.last.onAxis, exitCount)
    const first = corridor.passageGates.ids[0]
    const from = this.closeStart(first)
    if (from + SPARE_GATES > first) return false
    corridor.close(first + bends[2], { x: bends[0], y: bends[1] })
    this.pull(from, first + bends[2])
    for (let i = 3; i < bends.length; i += 3) {
      const at = points.append()
      points.values[at + X] = bends[i]
      points.values[at + Y] = bends[i + 1]
      points.values[at + GATE] = first + bends[i + 2]
    }
    for (let i = exitCount; i < passageGates.length; i++) corridor.passageGates.push(first + passageGates[i])
    return true
  }

  private readonly addPoint = (offset: number): void => {
    const at = this.points.append()
    this.points.values[at + X] = this.corridor.gates.values[offset]
    this.points.values[at + Y] = this.corridor.gates.values[offset + 1]
    this.points.values[at + GATE] = Math.floor(offset / GATE_WIDTH)
  }

  /** An end that is near a wall need not step away from it, if going straight comes no nearer. */
  private cutEntries(mesh: Mesh): void {
    const { first, last, points } = this
    const inset = this.corridor.inset + this.berth
    const least = Math.min(first.wallDistance, last.wallDistance)
    if (least >= inset) return
    if (points.count <= 4 && this.exits.count === 0 && this.isClear(mesh, first, points.count - 1, least)) {
      while (points.count > 2) this.dropPoint(1)
    }
    if (points.count > 2 && first.wallDistance < inset && this.isClear(mesh, first, 2, first.wallDistance)) {
      this.dropPoint(1)
    }
    const leeway = points.count === 3 ? least : last.wallDistance
    if (points.count > 2 && last.wallDistance < inset && this.isClear(mesh, last, points.count - 3, leeway)) {
      this.dropPoint(points.count - 2)
    }
  }

  private isClear(mesh: Mesh, end: Terminus, point: number, wallDistance: number): boolean {
    probe.copy(end.body).radius =
      Math.min(wallDistance, this.start.radius + this.clearance + this.berth) - FIT_TOLERANCE
    target.x = this.points.values[point * POINT_WIDTH + X]
    target.y = this.points.values[point * POINT_WIDTH + Y]
    return canSweep(mesh.cells, probe, target)
  }

  private dropPoint(point: number): void {
    const { points } = this
    points.values.copyWithin(point * POINT_WIDTH, (point + 1) * POINT_WIDTH, points.count-- * POINT_WIDTH)
  }

  private measure({ passages: { x, y } }: Mesh): void {
    const { values, count } = this.points
    const lastPoint = (count - 1) * POINT_WIDTH
    values[DISTANCE] = 0
    for (let at = POINT_WIDTH, before = 0; at <= lastPoint; before = at, at += POINT_WIDTH) {
      const length = norm(values[at + X] - values[before + X], values[at + Y] - values[before + Y])
      values[at + DISTANCE] = values[before + DISTANCE] + length
    }
    this.length = values[lastPoint + DISTANCE]

    this.exitDistances.count = 0
    for (let i = 0, at = Math.min(POINT_WIDTH, lastPoint); i < this.exits.count; i++) {
      while (at < lastPoint && values[at + GATE] < this.corridor.passageGates.ids[i]) at += POINT_WIDTH
      const before = Math.max(0, at - POINT_WIDTH)
      const exit = this.exits.ids[i]
      const spanX = x[exit ^ 1] - x[exit]
      const spanY = y[exit ^ 1] - y[exit]
      const toGo = cross(x[exit] - values[before + X], y[exit] - values[before + Y], spanX, spanY)
      const stride = cross(
        values[at + X] - values[before + X],
        values[at + Y] - values[before + Y],
        spanX,
        spanY,
      )
      const fraction = clamp(toGo / stride || 0, 0, 1)
      const slot = this.exitDistances.append()
      this.exitDistances.values[slot] =
        values[before + DISTANCE] + fraction * (values[at + DISTANCE] - values[before + DISTANCE])
    }
  }

  /** For each region on the route: the metres by which the route through it is longer than a straight line. */
  private findBends(): RecordList {
    const { values, count } = this.points
    const bends = new RecordList(1)
    let [fromX, fromY, from] = [values[X], values[Y], 0]
    for (let i = 0, at = 0; i <= this.exits.count; i++) {
      const to = i < this.exits.count ? this.exitDistances.values[i] : this.length
      while (at < (count - 2) * POINT_WIDTH && values[at + POINT_WIDTH + DISTANCE] < to) at += POINT_WIDTH
      const fraction =
        (to - values[at + DISTANCE]) / (values[at + POINT_WIDTH + DISTANCE] - values[at + DISTANCE]) || 0
      const [x, y] = [X, Y].map(
        (axis) => values[at + axis] + fraction * (values[at + POINT_WIDTH + axis] - values[at + axis]),
      )
      const slot = bends.append()
      bends.values[slot] = Math.max(0, to - from - norm(x - fromX, y - fromY))
      ;[fromX, fromY, from] = [x, y, to]
    }
    return bends
  }
}

function copyIds(from: IdList, to: IdList): void {
  to.count = 0
  for (let i = 0; i < from.count; i++) to.push(from.ids[i])
}
