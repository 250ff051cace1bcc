/** What planning adds to the seam of `environment/gate-code.ts`. The operations are in `past-gates.ts`. */
import { gateQueries, type GateQueries } from '../environment/gate-code.js'
import type { Disc, Mesh } from '../environment/mesh.js'
import type { Gate } from '../environment/source.js'
import type { Footing, Spot } from './footing.js'
import type { RouteHolder } from './polyline.js'

export interface GatePlanning extends GateQueries {
  planPastGates(planner: GatePlanner, mesh: Mesh, plan: () => boolean): boolean
  placeAtHalt(mesh: Mesh, halt: Halt, radius: number, gates: readonly Gate[]): Disc
  offerGateEnds<Node extends Reached>(footing: Footing, from: Node, to: Spot, feeler: Feeler<Node>): void
}

/** Only for a question that has gates in it. */
export const gatePlanning = (): GatePlanning => gateQueries() as GatePlanning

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
