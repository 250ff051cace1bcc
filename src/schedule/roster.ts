import { NONE, withRoom } from '../storage/columns.js'

/** A crowd's agents in order of creation. bitECS's own queries reorder themselves, which would change a run. */
export class Roster {
  /** Agents ever added. */
  added = 0
  private eids = new Int32Array(0)
  private count = 0
  /** By entity id: one more than its place in `eids`, or 0 for an entity that is no agent. */
  private places: Int32Array
  private hasGaps = false
  private listed: Int32Array | undefined

  constructor(capacity: number) {
    this.places = new Int32Array(capacity)
  }

  /** Entity ids below this have a row in every store. */
  get capacity(): number {
    return this.places.length
  }

  has(eid: number): boolean {
    return typeof eid === 'number' && this.places[eid] > 0
  }

  add(eid: number): void {
    if (this.count === this.eids.length) this.closeGaps()
    this.places = withRoom(this.places, eid + 1)
    this.eids = withRoom(this.eids, this.count + 1)
    this.eids[this.count++] = eid
    this.places[eid] = this.count
    this.added++
    this.listed = undefined
  }

  remove(eid: number): void {
    this.eids[this.places[eid] - 1] = NONE
    this.places[eid] = 0
    this.hasGaps = true
    this.listed = undefined
  }

  /** Holds these agents, in this order, and no others. */
  replace(eids: Int32Array): void {
    for (const eid of this.list()) this.remove(eid)
    for (const eid of eids) this.add(eid)
  }

  /** A copy, so that it is safe to add and remove agents while going through it. */
  list(): Int32Array {
    this.closeGaps()
    return (this.listed ??= this.eids.slice(0, this.count))
  }

  private closeGaps(): void {
    if (!this.hasGaps) return
    const { eids, places, count } = this
    this.count = 0
    for (let i = 0; i < count; i++) {
      if (eids[i] === NONE) continue
      eids[this.count++] = eids[i]
      places[eids[i]] = this.count
    }
    this.eids = withRoom(eids, 2 * this.count)
    this.hasGaps = false
  }
}
