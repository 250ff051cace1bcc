/** Fills the seam of `environment/gate-code.ts`, in every program that has a use for gates. */
import { firstGate, footOnGates } from '../../environment/queries/gates.js'
import { defineGates } from '../../environment/source.js'
import { offerGateEnds, planPastGates, planToHalt, wallGrazed } from '../../planning/past-gates.js'
import { installGateCode } from '../../systems/toolkit/gates.js'
import { backOutOfGateway, isInGateway } from '../../systems/toolkit/goals/gateway.js'
import {
  addGatesInView,
  gatesNear,
  gateDirection,
  isGateInWay,
  placeOutOfGates,
} from '../../systems/toolkit/near-gates.js'

/** This runs as the module loads. A bundler keeps it exactly when it keeps `bringGates`. */
const GATE_CODE = /* @__PURE__ */ installGateCode({
  defineGates,
  firstGate,
  footOnGates,
  planPastGates,
  planToHalt,
  wallGrazed,
  offerGateEnds,
  gatesNear,
  isGateInWay,
  placeOutOfGates,
  addGatesInView,
  gateDirection,
  isInGateway,
  backOutOfGateway,
})

/**
 * A bundle that holds a call of this has gates from the start, before the call is made. Installing the code again
 * changes nothing, but a bundler would drop a call that had no effect at all.
 */
export function bringGates(): void {
  installGateCode(GATE_CODE)
}
