/** Who minds whom: the settings `avoidanceLayers`, `avoidanceMask` and `priority`. */
import type { CrowdView } from '../../../schedule/types.js'

/** Whether the other's layers meet the agent's mask. `Neighbours` holds only those whom an agent heeds. It reads `Body`. */
export function heeds({ components: { Body } }: CrowdView, eid: number, other: number): boolean {
  return (Body.avoidanceMask[eid] & Body.avoidanceLayers[other]) !== 0
}

/**
 * Whether the other must give way to the agent, which then need not avoid it. One who is fixed or driven, has no
 * speed, or does not heed the agent never gives way. It reads `Body` and `Drive`.
 */
export function outranks(crowd: CrowdView, eid: number, other: number): boolean {
  const { Body, Drive } = crowd.components
  return (
    Body.priority[eid] > Body.priority[other] &&
    !Body.fixed[other] &&
    Body.speed[other] > 0 &&
    !Drive.active[other] &&
    heeds(crowd, other, eid)
  )
}
