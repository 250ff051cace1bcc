/** Straight lines from an agent, at any range and over any floors. They work on workers, and allocate nothing. */
import { Disc } from '../../../environment/mesh.js'
import { Meeting } from '../../../environment/queries/gates.js'
import { canWalk, walk } from '../../../environment/queries/walk.js'
import { cross, norm, type Vector } from '../../../geometry/point.js'
import { costOfSegment } from '../../../planning/terrain.js'
import type { CrowdView } from '../../../schedule/types.js'
import { NONE } from '../../../storage/columns.js'
import { loadBody } from '../body.js'
import { gateCode } from '../gates.js'

const eye = /* @__PURE__ */ new Disc()
const end = /* @__PURE__ */ new Disc()
const meeting = /* @__PURE__ */ new Meeting()

/** Whether the straight line between two agents meets no wall, and stays on a floor that joins them. */
export function canSee(crowd: CrowdView, eid: number, other: number): boolean {
  loadBody(crowd, eid, eye)
  loadBody(crowd, other, end)
  return eye.cell === end.cell || canWalk(crowd.mesh.cells, eye, end)
}

/** Whether two agents are on different layers, and the straight line between them leads through no connection. */
export function isOnOtherFloor(crowd: CrowdView, eid: number, other: number): boolean {
  const { isLayered, cells } = crowd.mesh
  if (!isLayered) return false
  const { cell } = crowd.components.Place
  return cells.layer[cell[eid]] !== cells.layer[cell[other]] && !canSee(crowd, eid, other)
}

/** As `canSee`, for a spot. A gate that bars the agent hides the spot too. */
export function canSeeSpot(crowd: CrowdView, eid: number, spot: Disc): boolean {
  loadBody(crowd, eid, eye)
  return (
    spot.cell !== NONE &&
    canWalk(crowd.mesh.cells, eye, spot) &&
    !gateCode?.isGateInWay(crowd, eid, eye, spot)
  )
}

/** Shortens an offset from the agent so that it ends at the first wall, or gate that bars it, and gives whether there was one. */
export function cutAtWall(crowd: CrowdView, eid: number, offset: Vector): boolean {
  const isCut = cutAtMesh(crowd, eid, offset)
  end.x = eye.x + offset.x
  end.y = eye.y + offset.y
  if (!gateCode?.isGateInWay(crowd, eid, eye, end, undefined, meeting)) return isCut
  offset.x *= meeting.share
  offset.y *= meeting.share
  return true
}

function cutAtMesh(crowd: CrowdView, eid: number, offset: Vector): boolean {
  const { cells, walls } = crowd.mesh
  loadBody(crowd, eid, eye)
  end.x = eye.x + offset.x
  end.y = eye.y + offset.y
  const wall = walk(cells, eye, end)
  if (wall === NONE) return false
  const alongX = walls.directionX[wall]
  const alongY = walls.directionY[wall]
  const gap = cross(walls.x[2 * wall] - eye.x, walls.y[2 * wall] - eye.y, alongX, alongY)
  const share = gap / cross(offset.x, offset.y, alongX, alongY)
  const kept = share > 0 ? Math.min(share, 1) : 0
  offset.x *= kept
  offset.y *= kept
  return true
}

/** Whether an offset from the agent goes over ground that its `terrain` forbids. Walls are not looked for. */
export function crossesForbidden(crowd: CrowdView, eid: number, offset: Vector): boolean {
  const { values: costs, start, count } = crowd.components.RoutePreferences.terrainCosts
  let forbidsAny = false
  for (let type = 0; type < count[eid]; type++) forbidsAny ||= costs[start[eid] + type] === Infinity
  return forbidsAny && costOfLine(crowd, eid, offset) === Infinity
}

/** The length of an offset from the agent, with each metre weighted by its `terrain` costs. Walls are not looked for. */
export function costOfLine(crowd: CrowdView, eid: number, offset: Vector): number {
  const { values: costs, start, count } = crowd.components.RoutePreferences.terrainCosts
  if (count[eid] === 0) return norm(offset.x, offset.y)
  loadBody(crowd, eid, eye)
  end.x = eye.x + offset.x
  end.y = eye.y + offset.y
  return costOfSegment(crowd.environment, costs, start[eid], eye, end)
}
