/**
 * The seam between gates and all else, so that a game without gates does not download their code. Whatever every game
 * has reaches that code only through here. Planning and the toolkit add their own operations to these, and
 * `crowd/gates/bring-gates.ts` installs them all at once. An environment has gates only where that has happened.
 */
import type { firstGate, footOnGates } from './queries/gates.js'
import type { defineGates } from './source.js'

export interface GateQueries {
  defineGates: typeof defineGates
  firstGate: typeof firstGate
  footOnGates: typeof footOnGates
}

let installed: GateQueries | undefined

/** There is none in a bundle that has left it out. */
export const gateQueries = (): GateQueries | undefined => installed

export const installGateCode = <Code extends GateQueries>(code: Code): Code => (installed = code)
