/** The gates that are walls to an agent. Its keys are part of its `Place`. */
import type { Disc } from '../../environment/mesh.js'
import { accessWith, NO_ACCESS, type Access, type Meeting } from '../../environment/queries/gates.js'
import type { Gate } from '../../environment/source.js'
import type { Vector } from '../../geometry/point.js'
import { installGatePlanning, type GatePlanning } from '../../planning/gate-code.js'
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
  gatesNear(crowd: CrowdView, eid: number, range: number): readonly Gate[]
  isGateInWay(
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

// eslint-disable-next-line layout/no-exported-scratch -- It is set once, and must be read directly.
export let gateCode: GateCode | undefined

export function installGateCode(code: GateCode): GateCode {
  installGatePlanning(code)
  return (gateCode = code)
}
