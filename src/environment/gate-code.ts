/**
 * The seam between gates and all else, so that a game without gates does not download their code. Whatever every game
 * has reaches that code only through here. Planning and the toolkit add their own operations to these, and
 * `crowd/gates/bring-gates.ts` installs them all at once. An environment has gates only where that has happened.
 *
 * Read the variable itself, as in `gateQueries?.firstGate(…)`. A minifier that finds it never set then drops the call.
 */
import type { firstGate, footOnGates } from './queries/gates.js'
import type { defineGates } from './source.js'

export interface GateQueries {
  defineGates: typeof defineGates
  firstGate: typeof firstGate
  footOnGates: typeof footOnGates
}

/** There are none in a bundle that has left them out. */
// eslint-disable-next-line layout/no-exported-scratch -- It is set once, and must be read directly.
export let gateQueries: GateQueries | undefined

export function installGateQueries(code: GateQueries): void {
  gateQueries = code
}
