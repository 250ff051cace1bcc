/** The type of region that an agent stands on. */
import { costsByType, expectKnownTerrain } from '../../../planning/terrain-costs.js'
import { costAt } from '../../../planning/terrain.js'
import { Disc } from '../../../environment/mesh.js'
import type { CrowdView } from '../../../schedule/types.js'
import { loadBody } from '../body.js'

const body = /* @__PURE__ */ new Disc()

/** Lays out numbers by type of region for `valueOfGround`, with 1 for the rest. It throws if no region has one of the types. */
export function groundValues(
  crowd: CrowdView,
  byType: Readonly<Record<string, number>>,
  where: string,
): Float32Array {
  expectKnownTerrain(crowd.environment, byType, where)
  return costsByType(crowd.environment, byType)
}

/** Of some `groundValues`: that of the region under the agent, or 1 on plain ground. */
export function valueOfGround(crowd: CrowdView, eid: number, values: Float32Array): number {
  loadBody(crowd, eid, body)
  return costAt(crowd.environment, values, crowd.mesh.cells.layer[body.cell], body)
}
