/**
 * Which obstacle each wall belongs to, for strategies. An island is one obstacle, however many polygons merged to
 * make it. A polygon that has merged with an outer boundary stays an obstacle of its own.
 */
import { signedArea } from '../../geometry/point.js'
import type { Mesh } from '../mesh.js'

export interface Labels {
  /** By wall: the name of the polygon that made it. */
  wallSources: (string | undefined)[]
  /** By the label that walls carry. A label that has no names is free. */
  obstacleNames: string[][]
}

const BOUNDARY = '#boundary'

export function labelRings({ walls }: Mesh, { wallSources, obstacleNames }: Labels, rings: number[][]): void {
  let label = 0
  const freeLabel = (): number => {
    while (obstacleNames[label]?.length) label++
    return label
  }
  for (const ring of rings) {
    const isIsland = signedArea(ring.map((wall) => [walls.x[2 * wall], walls.y[2 * wall]])) < 0
    if (isIsland) {
      const own = [...new Set(ring.flatMap((wall) => wallSources[wall] ?? []))]
      obstacleNames[freeLabel()] = own.length > 0 ? own : [`#island-${label}`]
      for (const wall of ring) walls.obstacle[wall] = label
      continue
    }
    const labels = new Map<string, number>()
    for (const wall of ring) {
      const name = wallSources[wall] ?? BOUNDARY
      if (!labels.has(name)) obstacleNames[labels.set(name, freeLabel()).get(name)!] = [name]
      walls.obstacle[wall] = labels.get(name)!
    }
  }
}
