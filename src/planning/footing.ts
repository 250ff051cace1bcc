/** Where a body may stand and which straight lines it may walk, for routes that are not pulled through a corridor. */
import { AxisPoint, retract } from '../environment/arcs.js'
import { gateQueries } from '../environment/gate-code.js'
import { Disc, FIT_TOLERANCE, type Mesh } from '../environment/mesh.js'
import { NO_GATES } from '../environment/queries/gates.js'
import { canSweep } from '../environment/queries/nearby.js'
import { findFoot, Foot } from '../environment/sites.js'
import { canWalk, walk } from '../environment/queries/walk.js'
import { norm, type Vector } from '../geometry/point.js'
import { NONE } from '../storage/columns.js'
import { crossings } from '../strategy/from-route.js'
import type { Constraints } from './constraints.js'

/** A corner is rounded by chords of up to 45°, whose middles lie this fraction of the way out to their ends. */
const CHORD_DEPTH = 0.92

/** A point of a route. Its radius is the room round it, up to the footing's inset. */
export class Spot extends Disc {
  region = NONE
}

export const distanceBetween = (a: Vector, b: Vector): number => norm(b.x - a.x, b.y - a.y)

export class Footing {
  /** How far from a corner the bends round it lie, where there is room. */
  readonly inset: number
  private readonly onAxis = new AxisPoint()
  private readonly foot = new Foot()
  private readonly probe = new Disc()

  constructor(
    readonly mesh: Mesh,
    readonly radius: number,
    private readonly clearance: number,
    private readonly constraints?: Constraints,
    readonly gates = constraints?.access.gates ?? NO_GATES,
  ) {
    this.inset = (radius + clearance) / CHORD_DEPTH
  }

  /** The spot exactly at a place. */
  at(place: Disc): Spot {
    const { mesh, foot, onAxis } = this
    const spot = new Spot().copy(place)
    findFoot(mesh.walls, mesh.arcs.site[retract(mesh, place, onAxis)], place, foot)
    spot.radius = Math.min(this.inset, distanceBetween(place, foot))
    spot.region = mesh.arcs.region[onAxis.arc]
    return spot
  }

  /** The spot at a place, moved away from a wall that is nearer than wanted. None if the body does not fit. */
  near(place: Disc, wanted = this.radius + this.clearance): Spot | undefined {
    const { foot } = this
    const spot = this.at(place)
    const room = Math.min(wanted, this.onAxis.clearance)
    if (!(room >= this.radius - FIT_TOLERANCE)) return undefined
    if (spot.radius >= room) return spot
    spot.x = foot.x + foot.awayX * room
    spot.y = foot.y + foot.awayY * room
    spot.radius = room
    return walk(this.mesh.cells, place, spot) === NONE ? spot : undefined
  }

  /** The same for a point that is in sight of a known place. */
  nearPoint(from: Disc, { x, y }: Vector, wanted?: number): Spot | undefined {
    const { probe } = this
    probe.x = x
    probe.y = y
    return walk(this.mesh.cells, from, probe) === NONE ? this.near(probe, wanted) : undefined
  }

  /** Whether the straight line leads to the spot, on its floor, and comes little nearer to a wall than its ends do. */
  isClear(from: Spot, to: Spot): boolean {
    const { probe } = this
    const { cells } = this.mesh
    if (!canWalk(cells, from, to)) return false
    const room = CHORD_DEPTH * Math.min(from.radius, to.radius)
    probe.copy(from).radius = Math.max(this.radius, room) - FIT_TOLERANCE
    return canSweep(cells, probe, to)
  }

  /** Whether the body touches a gate on the straight line. */
  meetsGate(from: Disc, to: Vector, radius = this.radius): boolean {
    return !!gateQueries?.firstGate(this.mesh, this.gates, from, to, radius)
  }

  /** Whether the straight line obeys the constraints, and is clear of gates. */
  isAllowed(from: Spot, to: Spot): boolean {
    const { mesh, constraints } = this
    if (gateQueries && this.meetsGate(from, to)) return false
    if (!constraints || constraints.isEmpty) return true
    // A spot may lie right on a passage and count as beyond it, so the line is drawn on a little.
    const stretch = FIT_TOLERANCE / (distanceBetween(from, to) || 1)
    const beyond = { x: to.x + (to.x - from.x) * stretch, y: to.y + (to.y - from.y) * stretch }
    for (const { exit } of crossings(mesh, from.region, from, beyond)) {
      if (constraints.forbids(mesh, exit)) return false
    }
    return true
  }

  canGo(from: Spot, to: Spot): boolean {
    return this.isClear(from, to) && this.isAllowed(from, to)
  }
}
