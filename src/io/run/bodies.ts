import { tryPoint } from '../../environment/queries/locate.js'
import { Disc } from '../../environment/mesh.js'
import { canWalk } from '../../environment/queries/walk.js'
import { norm, type Point } from '../../geometry/point.js'
import type { Environment } from '../../index.js'
import { NONE } from '../../storage/columns.js'

/** A place, with the cell of the mesh that tells its floor. */
interface Spot {
  readonly x: number
  readonly y: number
  readonly cell: number
}

/** Discs in a hashed grid, to find overlaps without relying on the crowd's own spatial index. */
export class Bodies {
  private x = new Float64Array(0)
  private y = new Float64Array(0)
  private radius = new Float64Array(0)
  private meshCell = new Int32Array(0)
  private nextInBucket = new Int32Array(0)
  private firstInBucket = new Int32Array(0)
  private count = 0
  private reach = 0
  private readonly ends = [new Disc(), new Disc()]

  constructor(private readonly environment: Environment) {}

  /** Empties the grid, and makes room for `capacity` discs no larger than `largestRadius`. */
  reset(capacity: number, largestRadius: number): this {
    if (capacity > this.x.length) {
      const size = 2 ** (32 - Math.clz32(capacity))
      this.x = new Float64Array(size)
      this.y = new Float64Array(size)
      this.radius = new Float64Array(size)
      this.meshCell = new Int32Array(size)
      this.nextInBucket = new Int32Array(size)
      this.firstInBucket = new Int32Array(4 * size)
    }
    this.firstInBucket.fill(NONE)
    this.count = 0
    this.reach = 2 * largestRadius
    return this
  }

  spotAt(point: Point): Spot {
    const { environment } = this
    return {
      x: point[0],
      y: point[1],
      cell: environment.layerCount > 1 ? tryPoint(environment, point).cell : NONE,
    }
  }

  add({ x, y, cell }: Spot, radius: number): void {
    const bucket = this.bucket(this.cell(x), this.cell(y))
    this.x[this.count] = x
    this.y[this.count] = y
    this.radius[this.count] = radius
    this.meshCell[this.count] = cell
    this.nextInBucket[this.count] = this.firstInBucket[bucket]
    this.firstInBucket[bucket] = this.count++
  }

  /** In metres, between this disc and any on its floor; 0 when it touches none. */
  deepestOverlap(spot: Spot, radius: number): number {
    const { x, y } = spot
    let deepest = 0
    const [lastColumn, lastRow] = [this.cell(x + this.reach), this.cell(y + this.reach)]
    for (let column = this.cell(x - this.reach); column <= lastColumn; column++) {
      for (let row = this.cell(y - this.reach); row <= lastRow; row++) {
        for (let i = this.firstInBucket[this.bucket(column, row)]; i !== NONE; i = this.nextInBucket[i]) {
          const overlap = radius + this.radius[i] - norm(x - this.x[i], y - this.y[i])
          if (overlap > deepest && this.sharesFloor(spot, i)) deepest = overlap
        }
      }
    }
    return deepest
  }

  /** Bodies in different layers touch only across a connection. */
  private sharesFloor({ x, y, cell }: Spot, i: number): boolean {
    const { cells } = this.environment.mesh
    const other = this.meshCell[i]
    if (cell === NONE || other === NONE || cells.layer[cell] === cells.layer[other]) return true
    const [from, to] = this.ends
    ;[from.x, from.y, from.cell] = [x, y, cell]
    ;[to.x, to.y, to.cell] = [this.x[i], this.y[i], other]
    return canWalk(cells, from, to)
  }

  /** A cell is twice the reach wide, so a search looks in four. */
  private cell(coordinate: number): number {
    return Math.floor(coordinate / (2 * this.reach))
  }

  private bucket(column: number, row: number): number {
    return (Math.imul(column, 73_856_093) ^ Math.imul(row, 19_349_663)) & (this.firstInBucket.length - 1)
  }
}

/** Enough to find the gaps until about half of the ground is covered, where random packing ends anyway. */
const DRAWS_FOR_A_GAP = 100

/** The first point drawn where a body touches nobody or, in a crush, the one where it overlaps least. */
export function drawVacantPoint(bodies: Bodies, radius: number, draw: () => Point): Point {
  let best = draw()
  let least = bodies.deepestOverlap(bodies.spotAt(best), radius)
  for (let i = 1; i < DRAWS_FOR_A_GAP && least > 0; i++) {
    const point = draw()
    const overlap = bodies.deepestOverlap(bodies.spotAt(point), radius)
    if (overlap < least) [best, least] = [point, overlap]
  }
  return best
}
