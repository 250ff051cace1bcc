/** Whatever never moves, in a flatbush: the walls of one floor, and fixed agents as walls of no length. */
import Flatbush from 'flatbush'
import { cellOf, nextEdge, type Mesh } from '../environment/mesh.js'
import { segmentGapSquared, type Point } from '../geometry/point.js'
import { liveRows } from '../storage/table.js'

/** All that lies within `radius` of the segment from a to b. */
export interface Obstacle {
  ax: number
  ay: number
  bx: number
  by: number
  radius: number
}

/** Relative to an origin. A connection to another floor counts as a wall. */
export function wallsOfLayer({ cells }: Mesh, layer: number, [x, y]: Point): Obstacle[] {
  const isWall = (edge: number): boolean =>
    cells.across[edge] < 0 || cells.layer[cellOf(cells.across[edge])] !== layer
  return liveRows(cells)
    .filter((cell) => cells.layer[cell] === layer)
    .flatMap((cell) => [3 * cell, 3 * cell + 1, 3 * cell + 2].filter(isWall))
    .map((edge) => ({
      ax: cells.x[edge] - x,
      ay: cells.y[edge] - y,
      bx: cells.x[nextEdge(edge)] - x,
      by: cells.y[nextEdge(edge)] - y,
      radius: 0,
    }))
}

export class Obstacles {
  private readonly index: Flatbush

  constructor(readonly all: readonly Obstacle[]) {
    this.index = new Flatbush(all.length)
    for (const { ax, ay, bx, by, radius } of all) {
      const [minX, minY] = [Math.min(ax, bx) - radius, Math.min(ay, by) - radius]
      this.index.add(minX, minY, Math.max(ax, bx) + radius, Math.max(ay, by) + radius)
    }
    this.index.finish()
  }

  /** At least those within `reach` of the box that two points span. */
  near(x: number, y: number, toX: number, toY: number, reach: number): Obstacle[] {
    const [minX, minY] = [Math.min(x, toX) - reach, Math.min(y, toY) - reach]
    const found = this.index.search(minX, minY, Math.max(x, toX) + reach, Math.max(y, toY) + reach)
    return found.map((i) => this.all[i])
  }

  /** The distance from a segment to the nearest obstacle, or `most` if that is less. */
  clearance(x: number, y: number, toX: number, toY: number, most: number): number {
    return clearanceAmong(this.near(x, y, toX, toY, most), x, y, toX, toY, most)
  }
}

export function clearanceAmong(
  obstacles: readonly Obstacle[],
  x: number,
  y: number,
  toX: number,
  toY: number,
  most: number,
): number {
  for (const { ax, ay, bx, by, radius } of obstacles) {
    const squared = segmentGapSquared(toX - x, toY - y, ax - x, ay - y, bx - x, by - y)
    most = Math.min(most, Math.sqrt(squared) - radius)
  }
  return most
}
