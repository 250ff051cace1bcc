/** Adding and removing obstacles while crowds walk. */
import { boxAround } from '../../geometry/box.js'
import type { Ring } from '../../geometry/point.js'
import { PasserbyError, quote, suggest } from '../../input/error.js'
import { parseInput } from '../../input/parse.js'
import { obstacleSchema, type NamedObstacle } from '../description.js'
import { expectEnvironment, obstacleIds, type Environment } from '../environment.js'
import { floorAt } from '../locate.js'
import { shapeOf } from '../source.js'
import { applyEdit, layersJoinedAt } from './apply.js'

/** Metres round a polygon within which walls are worked out again. It is no round number, so few walls end there. */
const MARGIN = 0.0137

/**
 * Blocks a polygon, even within an opening, and gives its id. It may be concave, and may touch or overlap anything.
 * The z of its first point picks the floor.
 */
export function addObstacle(environment: Environment, obstacle: Ring | NamedObstacle): string {
  expectEditable(environment, 'addObstacle')
  const checked = parseInput(obstacleSchema, obstacle, 'addObstacle: obstacle')
  const { source } = environment.workshop
  const { id = `#${source.numbered}`, polygon } = 'polygon' in checked ? checked : { polygon: checked }
  if (source.shapes.some((shape) => shape.name === id)) {
    throw new PasserbyError(`addObstacle: id: expected an id not yet used, got ${quote(id)}.`)
  }
  const box = boxAround(polygon, MARGIN)
  const layer = layerUnder(environment, polygon)
  const layers = [layer, ...(environment.layerCount > 1 ? layersJoinedAt(environment, box, layer) : [])]
  const shapes = [...source.shapes, ...layers.map((each) => shapeOf('blocks', each, polygon, id))]
  if (applyEdit(environment, { ...source, shapes, numbered: source.numbered + 1 }, box, layers, true))
    return id
  throw new PasserbyError(
    `addObstacle: expected a polygon that leaves some free space, got ${quote(polygon)}.`,
  )
}

/** Takes away an obstacle of the description, or one that was added. */
export function removeObstacle(environment: Environment, id: string): void {
  expectEditable(environment, 'removeObstacle')
  const { source } = environment.workshop
  const own = source.shapes.filter((shape) => shape.name !== undefined && shape.name === id)
  if (own.length === 0) {
    throw new PasserbyError(
      `removeObstacle: no obstacle has the id ${quote(id)}. ${suggest(String(id), obstacleIds(environment))}`,
    )
  }
  const shapes = source.shapes.filter((shape) => shape.name !== id)
  applyEdit(
    environment,
    { ...source, shapes },
    boxAround(own[0].ring, MARGIN),
    own.map((shape) => shape.layer),
    false,
  )
}

function layerUnder(environment: Environment, polygon: Ring): number {
  if (environment.layerCount === 1) return 0
  const { minX, minY, maxX, maxY } = boxAround(polygon)
  const centre = [(minX + maxX) / 2, (minY + maxY) / 2, ...polygon[0].slice(2)]
  return floorAt(environment, centre, maxX - minX + maxY - minY)?.layer ?? 0
}

function expectEditable(environment: Environment, where: string): void {
  expectEnvironment(environment, where)
  if (!environment.workshop)
    throw new PasserbyError(`${where}: an environment cannot be edited from a worker thread.`)
}
