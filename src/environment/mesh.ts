/**
 * The corridor map as plain tables (framework paper, IV-B). Everything refers to its neighbours by id, so a query
 * walks from a known cell and never asks what lies at some x, y.
 */
import type { Point } from '../geometry/point.js'
import { f64, i32, NONE, u8 } from '../storage/columns.js'
import { createTable, type Table } from '../storage/table.js'

/** Counter-clockwise triangles that cover the free space. Edge `3 * cell + k` starts at the cell's k-th vertex. */
const CELLS = {
  x: f64({ width: 3 }),
  y: f64({ width: 3 }),
  /** The same edge in the next cell or, when negative, `~wall`. */
  across: i32({ width: 3 }),
  /** The wall that starts at this vertex; none where the vertex lies inside a connection. */
  corner: i32({ width: 3 }),
  /** The floor that the cell is on. Within a layer, x and y do name a place. */
  layer: i32(),
}

/**
 * Directed segments with the free space on their left. A wall holds two sites, the things to which a point can be
 * nearest: site `2 * wall` is the corner at its start, and site `2 * wall + 1` is its face.
 */
const WALLS = {
  /** Start and end. */
  x: f64({ width: 2 }),
  y: f64({ width: 2 }),
  directionX: f64(),
  directionY: f64(),
  length: f64(),
  next: i32(),
  previous: i32(),
  /** The cell edge that it lies on. */
  edge: i32(),
  obstacle: i32(),
  /** Whether the corner at its start points into the free space. Only such a corner is ever the nearest site. */
  juts: u8(),
  /** By site: the first passage end and the first arc side on it. */
  firstEnd: i32({ width: 2 }),
  firstSide: i32({ width: 2 }),
}

/**
 * Segments across the local minima of the axis. A passage has two ends, `2 * passage` and `2 * passage + 1`.
 * An end also names an exit: the way through the passage that has this end on its right.
 *
 *                  end exit ^ 1
 *                       |
 *       region[exit] ---+--->  region[exit ^ 1]
 *                       |
 *                    end exit
 */
const PASSAGES = {
  x: f64({ width: 2 }),
  y: f64({ width: 2 }),
  site: i32({ width: 2 }),
  /** The next end along the same site. */
  nextEnd: i32({ width: 2 }),
  /** The region that an exit leaves, and that region's next exit counter-clockwise. */
  region: i32({ width: 2 }),
  nextExit: i32({ width: 2 }),
  /** The arc that climbs from the passage into that region. */
  arc: i32({ width: 2 }),
  /** Half its width. */
  clearance: f64(),
}

/**
 * The medial axis, in pieces along which clearance never falls: straight between two faces or two corners, and
 * parabolic between a face and a corner. In a region they form a tree that climbs to the region's widest point.
 */
const ARCS = {
  /** The low and the high end. */
  x: f64({ width: 2 }),
  y: f64({ width: 2 }),
  clearance: f64({ width: 2 }),
  /** By side: `2 * arc` is the left side when climbing, and `2 * arc + 1` the right. */
  site: i32({ width: 2 }),
  nextSide: i32({ width: 2 }),
  /** The arc that goes on from the high end; none at the top. */
  above: i32(),
  region: i32(),
  /** The next arc of the same region, in no order. */
  nextArc: i32(),
}

/** The parts into which the passages cut the free space. */
const REGIONS = { firstExit: i32(), firstArc: i32() }

export type Cells = Table<typeof CELLS>
export type Walls = Table<typeof WALLS>
type Passages = Table<typeof PASSAGES>
export type Arcs = Table<typeof ARCS>

export interface Mesh {
  cells: Cells
  walls: Walls
  passages: Passages
  arcs: Arcs
  regions: Table<typeof REGIONS>
  /** Whether cells can lie one above another. */
  isLayered: boolean
  /** Goes up with each edit, which ends whatever was worked out from the tables. */
  revision: number
}

export const TABLES = ['cells', 'walls', 'passages', 'arcs', 'regions'] as const

export function createMesh(wallCount: number, isLayered: boolean): Mesh {
  return {
    cells: createTable(CELLS, 2 * wallCount),
    walls: createTable(WALLS, wallCount),
    passages: createTable(PASSAGES, wallCount),
    arcs: createTable(ARCS, 4 * wallCount),
    regions: createTable(REGIONS, wallCount),
    isLayered,
    revision: 0,
  }
}

/** A place on the mesh, which queries fill in. Keeping one saves a step from allocating. Users know it as `Spot`. */
export class Disc {
  x = NaN
  y = NaN
  /** Only some queries set this. */
  z = NaN
  /** @internal */
  radius = NaN
  /** @internal */
  cell = NONE

  /** False where there is no floor, or no room. */
  get isOnMesh(): boolean {
    return this.cell !== NONE
  }

  /** @internal */
  static at([x, y]: Point): Disc {
    const disc = new Disc()
    disc.x = x
    disc.y = y
    return disc
  }

  /** @internal */
  copy(other: Disc): this {
    this.x = other.x
    this.y = other.y
    this.z = other.z
    this.radius = other.radius
    this.cell = other.cell
    return this
  }
}

/** Metres. A body fits where it lacks less than this, so rounding cannot shut a door of exactly its width. */
export const FIT_TOLERANCE = 2e-6

export const cellOf = (edge: number): number => (edge / 3) | 0
export const nextEdge = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1)
export const previousEdge = (edge: number): number => (edge % 3 === 0 ? edge + 2 : edge - 1)

export const cornerOf = (wall: number): number => 2 * wall
export const faceOf = (wall: number): number => 2 * wall + 1
export const wallOf = (site: number): number => site >> 1
export const isCorner = (site: number): boolean => (site & 1) === 0
