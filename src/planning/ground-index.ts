/** The weighted regions in flat arrays, sorted into the squares of a coarse grid. Each thread builds its own. */
import type { Environment } from '../environment/environment.js'
import type { Ground } from '../environment/source.js'
import { boxAround, type Box } from '../geometry/box.js'
import { clamp, type Vector } from '../geometry/point.js'
import { Marks, type IdList } from '../storage/scratch.js'

export interface Outline extends Box {
  layer: number
  type: number
  x: Float64Array
  y: Float64Array
}

const seen = new Marks()

export class GroundIndex {
  readonly outlines: Outline[]
  /** Squares along each side of the grid: about one square for each region. */
  private readonly size: number
  private readonly squares: number[][]
  private readonly origin: Vector
  private readonly squaresPerMetre: number

  constructor({ terrain, bounds }: Environment) {
    this.outlines = terrain.map(outlineOf)
    this.size = Math.ceil(Math.sqrt(terrain.length + 1))
    this.origin = { x: bounds.minX, y: bounds.minY }
    this.squaresPerMetre = this.size / Math.max(bounds.maxX - bounds.minX, bounds.maxY - bounds.minY)
    this.squares = Array.from({ length: this.size * this.size }, () => [])
    this.outlines.forEach(({ minX, minY, maxX, maxY }, ground) => {
      for (let row = this.row(minY); row <= this.row(maxY); row++) {
        for (let column = this.column(minX); column <= this.column(maxX); column++)
          this.squares[row * this.size + column].push(ground)
      }
    })
  }

  /** Lists the regions of a layer whose boxes touch the box round two points. */
  findNear(layer: number, from: Vector, to: Vector, found: IdList): void {
    const minX = Math.min(from.x, to.x)
    const minY = Math.min(from.y, to.y)
    const maxX = Math.max(from.x, to.x)
    const maxY = Math.max(from.y, to.y)
    found.count = 0
    seen.clear(this.outlines.length)
    for (let row = this.row(minY), lastRow = this.row(maxY); row <= lastRow; row++) {
      for (let column = this.column(minX), last = this.column(maxX); column <= last; column++) {
        const square = this.squares[row * this.size + column]
        for (let i = 0; i < square.length; i++) {
          const box = this.outlines[square[i]]
          const isApart = box.minX > maxX || box.maxX < minX || box.minY > maxY || box.maxY < minY
          if (isApart || box.layer !== layer || seen.has(square[i])) continue
          seen.add(square[i])
          found.push(square[i])
        }
      }
    }
  }

  private column(x: number): number {
    return clamp((x - this.origin.x) * this.squaresPerMetre, 0, this.size - 1) | 0
  }

  private row(y: number): number {
    return clamp((y - this.origin.y) * this.squaresPerMetre, 0, this.size - 1) | 0
  }
}

function outlineOf({ layer, type, polygon }: Ground): Outline {
  const x = Float64Array.from(polygon, (point) => point[0])
  const y = Float64Array.from(polygon, (point) => point[1])
  const { minX, minY, maxX, maxY } = boxAround(polygon)
  return { layer, type, x, y, minX, minY, maxX, maxY }
}

const indices = new WeakMap<readonly Ground[], GroundIndex>()

export function groundIndexOf(environment: Environment): GroundIndex {
  let index = indices.get(environment.terrain)
  if (!index) indices.set(environment.terrain, (index = new GroundIndex(environment)))
  return index
}
