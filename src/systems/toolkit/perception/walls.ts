/** The walls that an agent sees: finding them, and writing and reading its `Sight`. */
import { Disc, type Mesh } from '../../../environment/mesh.js'
import { findNearestWall, NearestWall, wallsTouching } from '../../../environment/queries/nearby.js'
import {
  findVisibleWalls,
  LEFT_X,
  LEFT_Y,
  PIECE_WIDTH,
  RIGHT_X,
  RIGHT_Y,
  SIGHT_RANGE,
  WALL,
} from '../../../environment/queries/visibility.js'
import type { CrowdView } from '../../../schedule/types.js'
import { reserve } from '../../../schedule/view.js'
import { NONE } from '../../../storage/columns.js'
import { IdList, RecordList } from '../../../storage/scratch.js'
import { loadBody } from '../body.js'
import { gateCode } from '../gates.js'

const NO_VALUES = new Float32Array(0)

/**
 * Goes through the pieces of wall in an agent's `Sight`. Keep one, and open it for each agent:
 *
 *     for (wall.open(crowd, eid); wall.next(); ) …
 *
 * A piece's ends are relative to the agent, and are named as it sees them.
 */
export class SeenWall {
  private values: Float32Array = NO_VALUES
  private at = 0
  private end = 0

  open(crowd: CrowdView, eid: number): void {
    const { Sight } = crowd.components
    const { values, start, count } = Sight.walls
    this.values = values
    this.at = start[eid] - PIECE_WIDTH
    this.end = start[eid] + count[eid] * PIECE_WIDTH
  }

  /** Moves on to the next piece, and returns whether there is one. */
  next(): boolean {
    if ((this.at += PIECE_WIDTH) < this.end) return true
    // A cursor outlives its crowd, and must not keep the crowd's memory alive.
    this.values = NO_VALUES
    return false
  }

  get rightX(): number {
    return this.values[this.at + RIGHT_X]
  }

  get rightY(): number {
    return this.values[this.at + RIGHT_Y]
  }

  get leftX(): number {
    return this.values[this.at + LEFT_X]
  }

  get leftY(): number {
    return this.values[this.at + LEFT_Y]
  }

  /** The wall that it is a piece of. An edit gives walls other ids. Those of gates are negative. */
  get id(): number {
    return this.values[this.at + WALL] | 0
  }
}

/** How many pieces of wall the agent sees. */
export function wallsInSight(crowd: CrowdView, eid: number): number {
  const { Sight } = crowd.components
  return Sight.walls.count[eid]
}

/** Metres within which the agent's `Sight` holds what it can see. */
export function sightRange(crowd: CrowdView, eid: number): number {
  const { Sight } = crowd.components
  return Sight.range[eid] || SIGHT_RANGE
}

/** Whether a wall in the agent's `Sight` hides another agent's centre. It is quicker than `canSee`, but ends at `sightRange`. */
export function isBehindWall(crowd: CrowdView, eid: number, other: number): boolean {
  const { Position, Sight } = crowd.components
  const x = Position.x[other] - Position.x[eid]
  const y = Position.y[other] - Position.y[eid]
  const { values, start, count } = Sight.walls
  for (let at = start[eid], end = at + count[eid] * PIECE_WIDTH; at < end; at += PIECE_WIDTH) {
    // Twice the areas of the triangles that the eye makes with the other agent and the wall's ends.
    const fromRight = values[at + RIGHT_X] * y - values[at + RIGHT_Y] * x
    const toLeft = x * values[at + LEFT_Y] - y * values[at + LEFT_X]
    const toWall = values[at + RIGHT_X] * values[at + LEFT_Y] - values[at + RIGHT_Y] * values[at + LEFT_X]
    // One branch, since each of the three is as often true as not.
    if (+(fromRight + toLeft > toWall) & +(fromRight >= 0) & +(toLeft >= 0)) return true
  }
  return false
}

/** The x of the unit vector from a wall's right end to its left end. */
export function wallDirectionX(crowd: CrowdView, wall: number): number {
  return gateCode && wall < 0 ? gateCode.gateDirection(crowd, ~wall, 0) : crowd.mesh.walls.directionX[wall]
}

/** The y of the unit vector from a wall's right end to its left end. */
export function wallDirectionY(crowd: CrowdView, wall: number): number {
  return gateCode && wall < 0 ? gateCode.gateDirection(crowd, ~wall, 1) : crowd.mesh.walls.directionY[wall]
}

/** The number that a wall shares with the other walls of its obstacle. A gate has `NONE`. */
export function obstacleOf(crowd: CrowdView, wall: number): number {
  return gateCode && wall < 0 ? NONE : crowd.mesh.walls.obstacle[wall]
}

/** What a system that finds walls and calls `writeSight` declares. */
export const SEEING = { reads: ['Position', 'Place', 'Body'], writes: ['Sight', 'Place'] } as const

/** Pieces of wall round one agent, on their way into its `Sight`. Keep one, and fill it for each agent. */
export class WallList {
  /** Metres within which they were looked for. */
  range = NaN
  /** @internal */
  readonly pieces = new RecordList(PIECE_WIDTH)

  get count(): number {
    return this.pieces.count
  }

  /** Calls a function with the ends of each piece, which are relative to the agent. */
  forEach(visit: (rightX: number, rightY: number, leftX: number, leftY: number, wall: number) => void): void {
    this.keep((rightX, rightY, leftX, leftY, wall) => (visit(rightX, rightY, leftX, leftY, wall), true))
  }

  /** Keeps the pieces that pass a test of their ends, which are relative to the agent. */
  keep(test: (rightX: number, rightY: number, leftX: number, leftY: number, wall: number) => boolean): void {
    const { values, count } = this.pieces
    this.pieces.count = 0
    for (let at = 0; at < count * PIECE_WIDTH; at += PIECE_WIDTH) {
      if (
        test(
          values[at + RIGHT_X],
          values[at + RIGHT_Y],
          values[at + LEFT_X],
          values[at + LEFT_Y],
          values[at + WALL],
        )
      )
        values.copyWithin(this.pieces.append(), at, at + PIECE_WIDTH)
    }
  }
}

const eye = new Disc()
const nearest = new NearestWall()
const touching = new IdList()

/**
 * Fills the list with the pieces of wall that bound what the agent sees within a range, counter-clockwise.
 * After them come the gates that bar it.
 */
export function findWallsInView(crowd: CrowdView, eid: number, range: number, found: WallList): void {
  const { clearance } = crowd.components.Place
  found.range = range
  found.pieces.count = 0
  const gates = gateCode?.gatesNear(crowd, eid, range)
  if (clearance[eid] > range && !gates?.length) return
  loadBody(crowd, eid, eye)
  eye.radius = range
  // One who saw no wall a stride ago most often still sees none, and the nearest wall tells for how long that will hold.
  if (!gates?.length && clearance[eid] > range - STRIDE && renewClearance(crowd, eid)) return
  findVisibleWalls(crowd.mesh.cells, eye, found.pieces)
  gateCode?.addGatesInView(crowd, gates!, eye, found.pieces)
  if (found.pieces.count === 0) renewClearance(crowd, eid)
}

/** Metres. */
const STRIDE = 0.15

/** Returns whether every wall is out of the eye's range. */
function renewClearance({ components: { Place }, mesh }: CrowdView, eid: number): boolean {
  findNearestWall(mesh, eye, nearest)
  if (nearest.distance > eye.radius) Place.clearance[eid] = nearest.distance
  return nearest.distance > eye.radius
}

/** Fills the list with the walls on the agent's floor that come within a range and face it: whole, hidden or not. */
export function findWallsNear(crowd: CrowdView, eid: number, range: number, found: WallList): void {
  loadBody(crowd, eid, eye)
  eye.radius = found.range = range
  wallsTouching(crowd.mesh.cells, eye, touching, true)
  found.pieces.count = 0
  for (let i = 0; i < touching.count; i++) addWhole(crowd.mesh, touching.ids[i], found.pieces)
  gateCode?.addGatesInView(crowd, gateCode.gatesNear(crowd, eid, range), eye, found.pieces)
}

function addWhole({ walls: { x, y } }: Mesh, wall: number, pieces: RecordList): void {
  const at = pieces.append()
  pieces.values[at + RIGHT_X] = x[2 * wall] - eye.x
  pieces.values[at + RIGHT_Y] = y[2 * wall] - eye.y
  pieces.values[at + LEFT_X] = x[2 * wall + 1] - eye.x
  pieces.values[at + LEFT_Y] = y[2 * wall + 1] - eye.y
  pieces.values[at + WALL] = wall
}

/** Makes these the walls that the agent sees. As `reserve`, it returns false if the system must run for it again. */
export function writeSight(crowd: CrowdView, eid: number, found: WallList): boolean {
  const { pieces, range } = found
  const { Sight } = crowd.components
  const { walls } = Sight
  Sight.range[eid] = range
  walls.count[eid] = 0
  if (pieces.count === 0) return true
  if (!reserve(crowd, walls, eid, pieces.count)) return false
  walls.count[eid] = pieces.count
  const { values } = walls
  for (let k = 0, start = walls.start[eid]; k < pieces.count * PIECE_WIDTH; k++)
    values[start + k] = pieces.values[k]
  return true
}
