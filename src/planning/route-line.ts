/** Draws the taut line between two ends, through the exits that a search has chosen. */
import { AxisPoint, retract } from '../environment/arcs.js'
import { Disc, FIT_TOLERANCE, type Mesh } from '../environment/mesh.js'
import { canSweep } from '../environment/queries/nearby.js'
import { findFoot, Foot } from '../environment/sites.js'
import { clamp, cross, norm } from '../geometry/point.js'
import { NONE } from '../storage/columns.js'
import { IdList, RecordList } from '../storage/scratch.js'
import { Corridor, SPARE_GATES } from './corridor.js'
import { GATE_WIDTH, pullTaut } from './funnel.js'
import type { GoalTree } from './goal-tree.js'
import type { SearchEnd } from './search.js'
import { findTail, type Tail } from './tail.js'

/** A point of the planned route. */
export const X = 0
export const Y = 1
/** Metres from the start. */
export const DISTANCE = 2
const GATE = 3
export const POINT_WIDTH = 4

/** Square metres: rounding in the test of whether a point lies on a gate. */
const ON_GATE = 1e-7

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

export class RouteLine {
  readonly first = new Terminus()
  readonly last = new Terminus()
  protected readonly corridor = new Corridor()

  /** The answer. */
  readonly points = new RecordList(POINT_WIDTH)
  readonly exits = new IdList()
  /** Metres along the route to each of the exits. */
  readonly exitDistances = new RecordList(1)
  length = NaN

  protected draw(mesh: Mesh, tail?: Tail): void {
    if (!tail || !this.threadHead(mesh, tail)) {
      this.corridor.build(mesh, this.first.onAxis, this.exits, this.last.onAxis)
      const from = this.closeStart()
      this.pull(from, this.closeEnd(from + SPARE_GATES))
    }
    this.cutEntries(mesh)
    this.measure(mesh)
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

  protected tailOf(mesh: Mesh, { way, tails }: GoalTree): Tail | undefined {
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
    const inset = this.corridor.inset + this.corridor.berth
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
    const { radius, clearance, berth } = this.corridor
    probe.copy(end.body).radius = Math.min(wallDistance, radius + clearance + berth) - FIT_TOLERANCE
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
  protected findBends(): RecordList {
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
