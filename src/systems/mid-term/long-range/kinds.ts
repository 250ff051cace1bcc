/** Only agents of one kind are summed up together, so that whoever reads a sum can judge it by any one of them. */
import type { CrowdView } from '../../toolkit/index.js'

export const areOfOneKind = ({ components: { Body } }: CrowdView, eid: number, other: number): boolean =>
  Body.avoidanceLayers[eid] === Body.avoidanceLayers[other] && Body.priority[eid] === Body.priority[other]

/** Whether an agent steers round a kind from afar. The odd one of a lower priority who will not make way is met close up. */
export const mindsKind = ({ components: { Body } }: CrowdView, eid: number, witness: number): boolean =>
  (Body.avoidanceMask[eid] & Body.avoidanceLayers[witness]) !== 0 &&
  Body.priority[eid] <= Body.priority[witness]
