/** Numbers by which stored data recognises an environment. They are part of the formats, and may not change. */
import { checksum, hashText } from '../storage/checksum.js'
import { liveRows } from '../storage/table.js'
import type { Environment } from './environment.js'
import type { Mesh } from './mesh.js'
import type { Source } from './source.js'

/** Equal for meshes with the same walls, however they were described. Another mesher may draw other walls. */
export function fingerprintOfWalls({ walls }: Mesh): number {
  const endsOf = ({ buffer }: Float64Array, wall: number): Int32Array => new Int32Array(buffer, 16 * wall, 4)
  let sum = 0
  for (const wall of liveRows(walls))
    sum = (sum + checksum(endsOf(walls.y, wall), checksum(endsOf(walls.x, wall)))) >>> 0
  return sum
}

/** The fingerprint of the walls that were first built. Whatever changes the mesh must call this beforehand. */
export const firstWallsOf = ({ mesh, workshop }: Environment): number =>
  (workshop.firstWalls ??= fingerprintOfWalls(mesh))

/** Equal for sources with the same polygons in plan, in any order and under any names, whatever the mesher. */
export function fingerprintOfPolygons({ shapes, connections }: Source): number {
  const lines = [
    ...shapes.map(({ kind, layer, ring }) => [kind, layer, ring.map(([x, y]) => [x, y])].join()),
    ...connections.map(({ layers, segment }) => [layers, segment.map(([x, y]) => [x, y])].join()),
  ]
  return hashText(lines.sort().join('\n'))
}

/** Equal only for meshes whose cells and passages are numbered alike. */
export function fingerprintOfNumbering({ cells, passages }: Mesh): number {
  const ofCells = checksum(cells.across.subarray(0, 3 * cells.count))
  return checksum(passages.site.subarray(0, 2 * passages.count), ofCells)
}
