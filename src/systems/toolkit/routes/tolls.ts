/** What going through a passage costs. Every agent whose `navigation` is strategic pays it whenever it plans. */
import { Tolls } from '../../../components/memory.js'
import type { CrowdView } from '../../../schedule/types.js'
import { lengthen, storeOf } from '../../../schedule/view.js'

/** Whether tolls have been set since the last edit, which voids them. */
export const hasTolls = (crowd: CrowdView): boolean =>
  crowd.written.has(Tolls.name) && storeOf(crowd, Tolls).stamp[0] === crowd.environment.stamp

/** Sets every toll to 0, ready for `setToll`. Call it on the calling thread, as in `select` or `prepare`. */
export function clearTolls(crowd: CrowdView): void {
  const store = storeOf(crowd, Tolls)
  lengthen(crowd, store, 'metres', 2 * crowd.mesh.passages.count).fill(0)
  store.stamp[0] = crowd.environment.stamp
}

/** Makes going through an exit count as so many metres of walking, 0 or more. */
export function setToll(crowd: CrowdView, exit: number, metres: number): void {
  storeOf(crowd, Tolls).metres[exit] = metres
}

/** An exit's toll in metres. It is valid while `hasTolls`. */
export const tollOf = (crowd: CrowdView, exit: number): number => storeOf(crowd, Tolls).metres[exit]
