/** The gates that are walls to an agent. Its keys are part of its `Place`. */
import { gateQueries } from '../../environment/gate-code.js'
import type { Disc } from '../../environment/mesh.js'
import {
  accessWith,
  NO_ACCESS,
  NO_GATES,
  type Access,
  type Meeting,
} from '../../environment/queries/gates.js'
import type { Gate } from '../../environment/source.js'
import type { Vector } from '../../geometry/point.js'
import type { GatePlanning } from '../../planning/gate-code.js'
import type { CrowdView } from '../../schedule/types.js'
import type { RecordList } from '../../storage/scratch.js'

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

/** What the toolkit adds to the seam of `environment/gate-code.ts`: `near-gates.ts` and `goals/gateway.ts`. */
export interface GateCode extends GatePlanning {
  findGatesNear(crowd: CrowdView, eid: number, range: number): readonly Gate[]
  meetsGateNear(
    crowd: CrowdView,
    eid: number,
    from: Disc,
    to: Vector,
    radius?: number,
    meeting?: Meeting,
  ): boolean
  placeOutOfGates(crowd: CrowdView, eid: number): Disc | undefined
  addGatesInView(crowd: CrowdView, gates: readonly Gate[], eye: Disc, pieces: RecordList): void
  gateDirection(crowd: CrowdView, face: number, axis: number): number
  isInGateway(crowd: CrowdView, eid: number): boolean
  backOutOfGateway(crowd: CrowdView, eid: number): boolean
}

/** There is none where the environment has no gates. */
export const gateCodeOf = ({ environment }: CrowdView): GateCode | undefined =>
  environment.gates.length > 0 ? (gateQueries() as GateCode) : undefined

/** Those that may be within so many metres of its centre, on any floor. It allocates only where there is one. */
export const gatesNear = (crowd: CrowdView, eid: number, range: number): readonly Gate[] =>
  gateCodeOf(crowd)?.findGatesNear(crowd, eid, range) ?? NO_GATES

/** Whether one of them lies across a straight line, or within a radius of it. `meeting` then tells where. */
export const isGateInWay = (
  crowd: CrowdView,
  eid: number,
  from: Disc,
  to: Vector,
  radius?: number,
  meeting?: Meeting,
): boolean => !!gateCodeOf(crowd)?.meetsGateNear(crowd, eid, from, to, radius, meeting)
