/** What going through a passage costs. Every agent whose `navigation` is strategic pays it whenever it plans. */
import { Tolls } from '../../../components/memory.js'
import type { Crowd, CrowdView } from '../../../schedule/types.js'
import { lengthen, storeOf } from '../../../schedule/view.js'
import { NONE } from '../../../storage/columns.js'

/** Whether tolls have been set since the last edit, which voids them. */
export const hasTolls = (crowd: CrowdView): boolean =>
  crowd.written.has(Tolls.name) && storeOf(crowd, Tolls).stamp[0] === crowd.environment.stamp

/** Each table costs as much to fill as the first, so there are no more than this. */
const MOST_TABLES = 32

/** The values of `avoidanceMask` that agents have, besides 0: the first 32, in order of creation. */
export function masksInUse({ agents, components: { Body } }: Crowd): number[] {
  const masks: number[] = []
  for (let i = 0; i < agents.length && masks.length < MOST_TABLES; i++) {
    const mask = Body.avoidanceMask[agents[i]]
    if (mask !== 0 && !masks.includes(mask)) masks.push(mask)
  }
  return masks
}

/**
 * Sets every toll to 0, ready for `setToll`. Call it on the calling thread, as in `select` or `prepare`. Given `masks`,
 * it makes a table for the agents of each `avoidanceMask`, one after another, and other agents pay nothing.
 */
export function clearTolls(crowd: CrowdView, masks?: readonly number[]): void {
  const store = storeOf(crowd, Tolls)
  lengthen(crowd, store, 'metres', 2 * crowd.mesh.passages.count * (masks?.length ?? 1)).fill(0)
  if (masks) lengthen(crowd, store, 'masks', masks.length).set(masks)
  store.maskCount[0] = masks?.length ?? NONE
  store.stamp[0] = crowd.environment.stamp
}

/** What to add to an exit, for `setToll` and `tollOf`, to come to the agent's table. It is NONE if there is none. */
export function tollTableOf(crowd: CrowdView, eid: number): number {
  const { masks, maskCount } = storeOf(crowd, Tolls)
  const mask = crowd.components.Body.avoidanceMask[eid]
  for (let i = 0; i < maskCount[0]; i++) if (masks[i] === mask) return 2 * crowd.mesh.passages.count * i
  return maskCount[0] === NONE ? 0 : NONE
}

/** Makes going through an exit count as so many metres of walking, 0 or more. */
export function setToll(crowd: CrowdView, exit: number, metres: number): void {
  storeOf(crowd, Tolls).metres[exit] = metres
}

/** An exit's toll in metres. It is valid while `hasTolls`. */
export const tollOf = (crowd: CrowdView, exit: number): number => storeOf(crowd, Tolls).metres[exit]
