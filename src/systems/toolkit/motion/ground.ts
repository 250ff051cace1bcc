/** The type of region that an agent stands on. */
import { expectKnownTerrain } from '../../../planning/terrain-costs.js'
import { costAt } from '../../../planning/terrain.js'
import { Disc } from '../../../environment/mesh.js'
import type { CrowdView } from '../../../schedule/types.js'
import { loadBody } from '../body.js'

const body = /* @__PURE__ */ new Disc()

/** Of some values, one for each of the environment's `terrainTypes`: that of the ground under the agent, or 1 on plain ground. */
export function valueOfGround(crowd: CrowdView, eid: number, values: Float32Array): number {
  loadBody(crowd, eid, body)
  return costAt(crowd.environment, values, crowd.mesh.cells.layer[body.cell], body)
}

/** Throws unless every key is a type of region in the crowd's environment. */
export function expectTerrainTypes(
  crowd: CrowdView,
  byType: Readonly<Record<string, number>>,
  where: string,
): void {
  expectKnownTerrain(crowd.environment, byType, where)
}
