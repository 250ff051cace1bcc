/**
 * The corridor round a path on the medial axis, as a row of gates for the funnel (framework paper, IV-B).
 * An axis point's gate joins its two nearest wall points, each moved in by the wanted clearance. Where the free
 * space is too narrow for that, the gate closes to the axis point itself.
 */
import { AxisPoint } from '../environment/arcs.js'
import { isCorner, wallOf, type Mesh, type Walls } from '../environment/mesh.js'
import { distanceToAxis, findFoot, Foot, nextSite } from '../environment/sites.js'
import { clamp, cross, norm, type Vector } from '../geometry/point.js'
import { NONE, withRoom } from '../storage/columns.js'
import { IdList, Marks, RecordList } from '../storage/scratch.js'
import { crossingsFor, thinGates, type Crossings } from './crossings.js'
import { GATE_WIDTH, LEFT_X, LEFT_Y, RIGHT_X, RIGHT_Y } from './funnel.js'

/** Left unset at each end of the row, for the route's own end and its step away from the wall. */
export const SPARE_GATES = 2

/** A corner is rounded by chords of at most 22.5°, whose middles lie this fraction of the way out to their ends. */
const CHORD_DEPTH = 0.98
/** The same for the finest chords, about 1°, used where the body only just fits. */
const FINEST_CHORD_DEPTH = 0.99996

/** The share of the way from a wall to the axis at which a berth ends. */
const BERTH_SHARE = 0.5

const from = new AxisPoint()
const to = new AxisPoint()
const between = new AxisPoint()
const mouth = new AxisPoint()
const foot = new Foot()
const turning = new Foot()
const lastFoot = new Foot()
const climbed = new Marks()
const descent = new IdList()

export class Corridor {
  readonly gates = new RecordList(GATE_WIDTH)
  /** The gate that lies in each passage. */
  readonly passageGates = new IdList()
  radius = NaN
  /** Wanted between the body and the walls. */
  clearance = NaN
  /** Wanted beyond that, where there is room. */
  berth = 0
  private readonly here = new AxisPoint()
  /** The left side of the arc that was last followed. */
  private lastSide = NONE

  /** How far from the walls the gates end. */
  get inset(): number {
    return (this.radius + this.clearance) / CHORD_DEPTH
  }

  /** The same with the berth, at a point of the axis. A berth never reaches the middle, where opposed routes would meet. */
  insetAt({ clearance }: AxisPoint): number {
    const { inset } = this
    return clamp(clearance * BERTH_SHARE, inset, inset + this.berth)
  }

  /** With a `count`, it ends at the last of so many exits. */
  build(mesh: Mesh, start: AxisPoint, exits: IdList, goal: AxisPoint, count?: number): void {
    const { arcs, passages } = mesh
    this.passageGates.count = this.gates.count = 0
    this.addSpareGates()
    this.here.copy(start)
    this.lastSide = NONE
    const crossings = crossingsFor(mesh, this.radius, this.clearance, this.berth)
    for (let i = 0; i < (count ?? exits.count); i++) {
      if (i > 0) this.crossBetween(mesh, crossings, exits.ids[i - 1], exits.ids[i])
      else this.crossRegion(mesh, mouth.atEnd(arcs, 2 * passages.arc[exits.ids[0]]))
      this.passageGates.push(this.gates.count - 1)
    }
    if (count) return
    if (exits.count > 0) this.enterBy(mesh, exits.ids[exits.count - 1])
    this.crossRegion(mesh, goal)
    this.addSpareGates()
  }

  /** Turns a gate into a single point. */
  close(gate: number, { x, y }: Vector): void {
    const { values } = this.gates
    const at = gate * GATE_WIDTH
    values[at + LEFT_X] = values[at + RIGHT_X] = x
    values[at + LEFT_Y] = values[at + RIGHT_Y] = y
  }

  /** Positive when a point lies beyond a gate, negative when before it, and zero for a closed gate. */
  beyond(gate: number, { x, y }: Vector): number {
    const { values } = this.gates
    const at = gate * GATE_WIDTH
    return cross(
      values[at + LEFT_X] - x,
      values[at + LEFT_Y] - y,
      values[at + RIGHT_X] - x,
      values[at + RIGHT_Y] - y,
    )
  }

  isClosed(gate: number): boolean {
    const { values } = this.gates
    const at = gate * GATE_WIDTH
    return values[at + LEFT_X] === values[at + RIGHT_X] && values[at + LEFT_Y] === values[at + RIGHT_Y]
  }

  private addSpareGates(): void {
    for (let i = 0; i < SPARE_GATES; i++) this.gates.append()
  }

  private enterBy({ arcs, passages }: Mesh, exit: number): void {
    this.here.atEnd(arcs, 2 * passages.arc[exit ^ 1])
    this.lastSide = 2 * passages.arc[exit] + 1
  }

  private crossBetween(mesh: Mesh, crossings: Crossings, entrance: number, exit: number): void {
    const { gates } = this
    const key = entrance * 2 * mesh.passages.count + exit
    let kept = crossings.get(key)
    if (!kept) {
      // From a gate of its own, so that what is kept does not depend on the route that came by first.
      const first = gates.count
      this.enterBy(mesh, entrance)
      this.addGate(mesh, this.here, 2 * this.here.arc)
      this.crossRegion(mesh, mouth.atEnd(mesh.arcs, 2 * mesh.passages.arc[exit]))
      thinGates(gates, first)
      crossings.set(key, (kept = gates.values.slice((first + 1) * GATE_WIDTH, gates.count * GATE_WIDTH)))
      gates.count = first
    }
    gates.values = withRoom(gates.values, gates.count * GATE_WIDTH + kept.length)
    const { values } = gates
    for (let from = 0, at = gates.count * GATE_WIDTH; from < kept.length; from++)
      values[at + from] = kept[from]
    gates.count += kept.length / GATE_WIDTH
  }

  /** Climbs the region's tree from `here` until it is above the target, and comes down to that. */
  private crossRegion(mesh: Mesh, target: AxisPoint): void {
    const { arcs } = mesh
    const { here } = this
    climbed.clear(arcs.count)
    for (let arc = here.arc; arc !== NONE; arc = arcs.above[arc]) climbed.add(arc)
    let shared = target.arc
    for (descent.count = 0; shared !== NONE && !climbed.has(shared); shared = arcs.above[shared])
      descent.push(shared)

    from.copy(here)
    while (from.arc !== shared) {
      const above = arcs.above[from.arc]
      this.follow(mesh, to.atEnd(arcs, 2 * from.arc + 1), true)
      if (above === NONE) break
      from.atEnd(arcs, 2 * above)
    }
    if (descent.count === 0) this.follow(mesh, to.copy(target), isAbove(mesh, target, from))
    else if (shared === here.arc) this.follow(mesh, to.atEnd(arcs, 2 * shared), false)
    while (descent.count > 0) {
      const arc = descent.pop()
      from.atEnd(arcs, 2 * arc + 1)
      this.follow(mesh, descent.count > 0 ? to.atEnd(arcs, 2 * arc) : to.copy(target), false)
    }
  }

  /** Adds the gates along one arc, starting at `from`. */
  private follow(mesh: Mesh, end: AxisPoint, isClimbing: boolean): void {
    const { site } = mesh.arcs
    const leftSide = 2 * end.arc + (isClimbing ? 0 : 1)
    const { lastSide } = this
    const hasFirstGate =
      lastSide !== NONE &&
      shareFoot(mesh.walls, site[leftSide], site[lastSide]) &&
      shareFoot(mesh.walls, site[lastSide ^ 1], site[leftSide ^ 1])
    if (!hasFirstGate) this.addGate(mesh, from, leftSide)
    this.lastSide = leftSide
    if (isCorner(site[leftSide])) this.roundCorner(mesh, end, leftSide, leftSide)
    else if (isCorner(site[leftSide ^ 1])) this.roundCorner(mesh, end, leftSide ^ 1, leftSide)
    this.addGate(mesh, end, leftSide)
  }

  /** Adds gates at even angles round a corner, close enough that no chord comes nearer to it than the radius. */
  private roundCorner(mesh: Mesh, end: AxisPoint, cornerSide: number, leftSide: number): void {
    const { walls } = mesh
    const { site } = mesh.arcs
    const depth = clamp(
      this.radius / Math.min(from.clearance, end.clearance),
      CHORD_DEPTH,
      FINEST_CHORD_DEPTH,
    )
    const cosine = 2 * depth * depth - 1
    const x = walls.x[2 * wallOf(site[cornerSide])]
    const y = walls.y[2 * wallOf(site[cornerSide])]
    const alignment = (from.x - x) * (end.x - x) + (from.y - y) * (end.y - y)
    if (alignment > cosine * from.clearance * end.clearance) return
    const sine = Math.sqrt(1 - cosine * cosine) * (cornerSide === leftSide ? 1 : -1)
    findFoot(walls, site[cornerSide], from, turning)
    findFoot(walls, site[cornerSide], end, lastFoot)
    while (turning.awayX * lastFoot.awayX + turning.awayY * lastFoot.awayY < cosine) {
      const { awayX, awayY } = turning
      turning.awayX = awayX * cosine - awayY * sine
      turning.awayY = awayX * sine + awayY * cosine
      between.clearance = distanceToAxis(walls, turning, site[cornerSide ^ 1])
      between.x = turning.x + turning.awayX * between.clearance
      between.y = turning.y + turning.awayY * between.clearance
      this.addGate(mesh, between, leftSide)
    }
  }

  private addGate({ walls, arcs }: Mesh, point: AxisPoint, leftSide: number): void {
    const inset = this.insetAt(point)
    const at = this.gates.append()
    const { values } = this.gates
    for (let end = at + LEFT_X, side = leftSide; end <= at + RIGHT_X; end += 2, side ^= 1) {
      findFoot(walls, arcs.site[side], point, foot)
      values[end] = point.clearance > inset ? foot.x + foot.awayX * inset : point.x
      values[end + 1] = point.clearance > inset ? foot.y + foot.awayY * inset : point.y
    }
  }
}

/** Whether the axis has one nearest point on both, where it leaves the zone of one site for that of the other. */
function shareFoot(walls: Walls, site: number, later: number): boolean {
  return site === later || (isCorner(site) !== isCorner(later) && nextSite(walls, site) === later)
}

/** Of two points on one arc. Clearance cannot tell, since between parallel walls it is level. */
function isAbove({ arcs: { x, y } }: Mesh, point: AxisPoint, other: AxisPoint): boolean {
  const low = 2 * point.arc
  return norm(point.x - x[low], point.y - y[low]) > norm(other.x - x[low], other.y - y[low])
}
