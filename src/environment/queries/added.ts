/** The obstacles that edits have added. Unlike the walls of the description, they lie on ground that is still a place. */
import { distanceToBox } from '../../geometry/box.js'
import { ringContains, type Point } from '../../geometry/point.js'
import type { Environment } from '../environment.js'
import type { Shape } from '../source.js'

const known = new WeakMap<readonly Shape[], readonly Shape[]>()

export function addedShapes({ workshop, added = [] }: Environment): readonly Shape[] {
  if (!workshop) return added
  const { shapes } = workshop.source
  if (!known.has(shapes)) {
    const blocks = shapes.filter(({ kind, name }) => kind === 'blocks' && name !== undefined)
    known.set(shapes, blocks)
  }
  return known.get(shapes)!
}

/** The added obstacles that lie over a point, on any floor. */
export function shapesOver(environment: Environment, point: Point): Shape[] {
  return addedShapes(environment).filter(
    ({ box, ring }) => distanceToBox(box, point[0], point[1]) === 0 && ringContains(ring, point),
  )
}
