/** Adding and removing obstacles. The caller tells the crowds. */
import { boxAround } from '../../geometry/box.js'
import type { Ring } from '../../geometry/point.js'
import { PasserbyError, quote, suggest } from '../../input/error.js'
import { parseInput } from '../../input/parse.js'
import { obstacleSchema, type NamedObstacle } from '../description.js'
import { expectEnvironment, obstacleIds, type Environment } from '../environment.js'
import { floorAt } from '../queries/locate.js'
import { applyEdit, layersJoinedAt, MARGIN } from './apply.js'

/** Returns the obstacle's id. */
export function block(environment: Environment, obstacle: Ring | NamedObstacle): string {
  const checked = parseInput(obstacleSchema, obstacle, 'addObstacle: obstacle')
  const { workshop } = environment
  const { id = `#${workshop.numbered}`, polygon } = 'polygon' in checked ? checked : { polygon: checked }
  if (workshop.source.shapes.some((shape) => shape.name === id)) {
    throw new PasserbyError(`addObstacle: id: expected an id not yet used, got ${quote(id)}.`)
  }
  const box = boxAround(polygon, MARGIN)
  const layer = layerUnder(environment, polygon)
  const layers = [layer, ...(environment.layerCount > 1 ? layersJoinedAt(environment, box, layer) : [])]
  if (!applyEdit(environment, { add: id, polygon, layers })) {
    throw new PasserbyError(
      `addObstacle: expected a polygon that leaves some free space, got ${quote(polygon)}.`,
    )
  }
  workshop.numbered++
  return id
}

export function unblock(environment: Environment, id: string): void {
  if (!environment.workshop.source.shapes.some((shape) => shape.name !== undefined && shape.name === id)) {
    throw new PasserbyError(
      `removeObstacle: no obstacle has the id ${quote(id)}. ${suggest(String(id), obstacleIds(environment))}`,
    )
  }
  applyEdit(environment, { remove: id })
}

function layerUnder(environment: Environment, polygon: Ring): number {
  if (environment.layerCount === 1) return 0
  const { minX, minY, maxX, maxY } = boxAround(polygon)
  const centre = [(minX + maxX) / 2, (minY + maxY) / 2, ...polygon[0].slice(2)]
  return floorAt(environment, centre, maxX - minX + maxY - minY)?.layer ?? 0
}

export function expectEditable(environment: Environment, where: string): void {
  expectEnvironment(environment, where)
  if (!environment.workshop)
    throw new PasserbyError(`${where}: an environment cannot be edited from a worker thread.`)
}
