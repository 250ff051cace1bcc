import type { Disc } from '../../environment/mesh.js'
import type { CrowdView } from '../../schedule/types.js'

/** Sets a disc to an agent's body. */
export function loadBody(
  { components: { Position, Place, Body } }: CrowdView,
  eid: number,
  body: Disc,
): void {
  body.x = Position.x[eid]
  body.y = Position.y[eid]
  body.cell = Place.cell[eid]
  body.radius = Body.radius[eid]
}
