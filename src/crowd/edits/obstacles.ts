/** Adding and removing obstacles while crowds walk. A game that imports neither pays for no review of routes. */
import type { NamedObstacle } from '../../environment/description.js'
import { block, expectEditable, unblock } from '../../environment/edits/obstacles.js'
import type { Environment } from '../../environment/environment.js'
import type { Ring } from '../../geometry/point.js'
import type { Crowd } from '../../schedule/types.js'
import { heedChange } from './heed-change.js'

/**
 * Blocks a polygon, even within an opening, and returns its id. It may be concave, and may touch or overlap anything.
 * The z of its first point picks the floor.
 */
export function addObstacle(environment: Environment, obstacle: Ring | NamedObstacle): string {
  return edit(environment, 'addObstacle', () => block(environment, obstacle))
}

/** Takes away an obstacle of the description, or one that was added. */
export function removeObstacle(environment: Environment, id: string): void {
  edit(environment, 'removeObstacle', () => unblock(environment, id))
}

/** Even an edit that fails may have had the mesh built again. */
function edit<Result>(environment: Environment, where: string, change: () => Result): Result {
  expectEditable(environment, where)
  try {
    return change()
  } finally {
    tellCrowds(environment)
  }
}

/** Has each crowd, but for one that is being restored, heed what has changed. */
export function tellCrowds({ workshop: { news, crowds } }: Environment, restored?: Crowd): void {
  for (const change of news.splice(0)) {
    for (const reference of crowds) {
      const crowd = reference.deref() as Crowd | undefined
      if (!crowd) crowds.delete(reference)
      else if (crowd !== restored) heedChange(crowd, change)
    }
  }
}
