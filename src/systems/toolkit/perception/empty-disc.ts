/** The room round an agent, from the medial axis. */
import { AxisPoint, retract } from '../../../environment/arcs.js'
import { Disc } from '../../../environment/mesh.js'
import type { Vector } from '../../../geometry/point.js'
import type { CrowdView } from '../../../schedule/types.js'
import { loadBody } from '../body.js'

const body = new Disc()
const centre = new AxisPoint()

/**
 * Finds the largest disc with no wall in it that holds the agent and touches its nearest wall. The disc's centre is on
 * the medial axis, and is set relative to the agent.
 */
export function findEmptyDisc(crowd: CrowdView, eid: number, disc: Vector & { radius: number }): void {
  loadBody(crowd, eid, body)
  retract(crowd.mesh, body, centre)
  disc.x = centre.x - body.x
  disc.y = centre.y - body.y
  disc.radius = centre.clearance
}
