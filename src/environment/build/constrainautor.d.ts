/** The package ships its types as raw TypeScript, which does not compile under our settings. */
export default class Constrainautor {
  constructor(triangulation: { coords: ArrayLike<number>; triangles: Uint32Array; halfedges: Int32Array })
  /** The edges waiting to be flipped. */
  flips: Set<number> & { set(edge: number, isMember: boolean): boolean }
  /** Flips edges until the triangulation is Delaunay, or for one round only. */
  delaunify(toTheEnd: boolean): this
  constrainOne(from: number, to: number): number
  findEdge(from: number, to: number): number
}
