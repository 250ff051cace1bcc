/** The gates that are walls to an agent. Its keys are part of its `Place`. */
import type { Disc } from '../../environment/mesh.js'
import {
  accessWith,
  firstGate,
  NO_ACCESS,
  NO_GATES,
  type Access,
  type Meeting,
} from '../../environment/queries/gates.js'
import { MARKER_RADIUS } from '../../environment/queries/locate.js'
import type { Gate } from '../../environment/source.js'
import { norm, type Vector } from '../../geometry/point.js'
import type { CrowdView } from '../../schedule/types.js'

export function keysOf({ components: { Place } }: CrowdView, eid: number): Int32Array {
  const { values, start, count } = Place.keys
  return values.subarray(start[eid], start[eid] + count[eid])
}

export function accessOf(crowd: CrowdView, eid: number): Access {
  const { shutGates, keyNames } = crowd.environment
  return shutGates.length + keyNames.length > 0
    ? accessWith(crowd.environment, [...keysOf(crowd, eid)])
    : NO_ACCESS
}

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
