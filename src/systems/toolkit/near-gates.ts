/** How an agent finds, sees and gets out of the gates that bar it. Other code calls these through `gateCode`. */
import { findHeight } from '../../environment/heights.js'
import { Disc } from '../../environment/mesh.js'
import { firstGate, meetsGate, NO_GATES, type Meeting } from '../../environment/queries/gates.js'
import { MARKER_RADIUS } from '../../environment/queries/locate.js'
import { leaveGates } from '../../environment/queries/slide.js'
import { LEFT_X, LEFT_Y, RIGHT_X, RIGHT_Y, WALL } from '../../environment/queries/visibility.js'
import type { Gate } from '../../environment/source.js'
import { clamp, cross, norm, type Vector } from '../../geometry/point.js'
import type { CrowdView } from '../../schedule/types.js'
import type { RecordList } from '../../storage/scratch.js'
import { loadBody } from './body.js'
import { accessOf, keysOf } from './gates.js'

/** Those that may be within so many metres of its centre, on any floor. It allocates only where there is one. */
export function gatesNear(crowd: CrowdView, eid: number, range: number): readonly Gate[] {
  const { shutGates } = crowd.environment
  let near = NO_GATES
  if (shutGates.length === 0) return near
  const { Position } = crowd.components
  const x = Position.x[eid]
  const y = Position.y[eid]
  for (let i = 0; i < shutGates.length; i++) {
    const { box, key } = shutGates[i]
    if (x + range < box.minX || x - range > box.maxX || y + range < box.minY || y - range > box.maxY) continue
    if (!keysOf(crowd, eid).includes(key!)) near = [...near, shutGates[i]]
  }
  return near
}

/** Whether one of them lies across a straight line, or within a radius of it. `meeting` then tells where. */
export function isGateInWay(
  crowd: CrowdView,
  eid: number,
  from: Disc,
  to: Vector,
  radius = MARKER_RADIUS,
  meeting?: Meeting,
): boolean {
  if (crowd.environment.shutGates.length === 0) return false
  const { x, y } = crowd.components.Position
  const range = norm(from.x - x[eid], from.y - y[eid]) + norm(to.x - from.x, to.y - from.y) + radius
  return firstGate(crowd.mesh, gatesNear(crowd, eid, range), from, to, radius, meeting) !== undefined
}

/** The place beside the gates, on the agent's own side, if it is in one that bars it. */
export function placeOutOfGates(crowd: CrowdView, eid: number): Disc | undefined {
  if (gatesNear(crowd, eid, crowd.components.Body.radius[eid]).length === 0) return undefined
  const body = new Disc()
  loadBody(crowd, eid, body)
  if (!leaveGates(crowd.mesh, body, accessOf(crowd, eid).gates)) return undefined
  body.z = crowd.components.Position.z[eid]
  if (crowd.environment.heights) findHeight(crowd.environment.heights, crowd.mesh.cells, body)
  return body
}

/** A gate has two faces, `2 * index` and `2 * index + 1`. Each is named for the end that is on the right. */
export function gateDirection({ environment }: CrowdView, face: number, axis: number): number {
  const { segment } = environment.gates[face >> 1]
  const right = segment[face & 1]
  const left = segment[~face & 1]
  return (left[axis] - right[axis]) / norm(left[0] - right[0], left[1] - right[1])
}

/** Adds the part of each gate that is within the eye's range, on its floor. */
export function addGatesInView(
  crowd: CrowdView,
  gates: readonly Gate[],
  eye: Disc,
  pieces: RecordList,
): void {
  for (let i = 0; i < gates.length; i++) {
    const { segment, index } = gates[i]
    if (!meetsGate(crowd.mesh, gates[i], eye, eye, eye.radius)) continue
    const [a, b] = segment
    const face = 2 * index + +(cross(a[0] - eye.x, a[1] - eye.y, b[0] - eye.x, b[1] - eye.y) < 0)
    const dx = gateDirection(crowd, face, 0)
    const dy = gateDirection(crowd, face, 1)
    const aside = cross(a[0] - eye.x, a[1] - eye.y, dx, dy)
    const halfChord = Math.sqrt(eye.radius * eye.radius - aside * aside)
    const at = pieces.append()
    for (let end = 0; end < 2; end++) {
      const [x, y] = segment[(face ^ end) & 1]
      const along = clamp((x - eye.x) * dx + (y - eye.y) * dy, -halfChord, halfChord)
      pieces.values[at + (end ? LEFT_X : RIGHT_X)] = along * dx + aside * dy
      pieces.values[at + (end ? LEFT_Y : RIGHT_Y)] = along * dy - aside * dx
    }
    pieces.values[at + WALL] = ~face
  }
}
