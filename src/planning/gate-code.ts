/** What planning adds to the seam of `environment/gate-code.ts`. The operations are in `past-gates.ts`. */
import { installGateQueries, type GateQueries } from '../environment/gate-code.js'
import type { Disc, Mesh } from '../environment/mesh.js'
import type { Footing, Spot } from './footing.js'
import type { RouteHolder } from './polyline.js'

export interface GatePlanning extends GateQueries {
  planPastGates(planner: GatePlanner, mesh: Mesh, plan: () => boolean): boolean
  planToHalt(planner: GatePlanner, mesh: Mesh, planTo: (place: Disc) => boolean): boolean
  wallGrazed(footing: Footing, from: Spot, to: Spot): number
  offerGateEnds<Node extends Reached>(footing: Footing, from: Node, to: Spot, feeler: Feeler<Node>): void
}

// eslint-disable-next-line layout/no-exported-scratch -- It is set once, and must be read directly.
export let gatePlanning: GatePlanning | undefined

export function installGatePlanning(code: GatePlanning): void {
  installGateQueries((gatePlanning = code))
}

/** Where a route ran into a gate with no way round: the last point before, and the place on the gate. */
export type Halt = [from: Disc, to: Disc]

export interface GatePlanner extends RouteHolder {
  closed: [entrance: number, exit: number][]
  earlier: Int32Array | undefined
  halt: Halt | undefined
}

/** A node of the search for a way round, and the rings that were tried from it. */
export interface Reached {
  spot: Spot
  tried?: Set<unknown>
}

/** How that search is told what to try next from a node. */
export interface Feeler<Node> {
  offerRing(from: Node, id: unknown, centre: () => Disc): void
  offerWall(from: Node, wall: number): void
  offerWallsNear(from: Node, place: Disc): void
}
