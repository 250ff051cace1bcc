/**
 * What the search overlooks. Its strings bend only at the ends of passages, so a corner that juts into a region makes
 * a route longer than its estimate. Once that is known, the next search pays for crossing the region in that way.
 */
import { NONE } from '../storage/columns.js'
import { Marks, RecordList, type IdList } from '../storage/scratch.js'

/** A crossing leads in by one exit and out by another. NONE stands for the start and for the goal. */
const ENTRANCE = 0
const EXIT = 1
const METRES = 2
const DETOUR_WIDTH = 3

export class Detours {
  private readonly list = new RecordList(DETOUR_WIDTH)
  /** By exit, plus one to make room for NONE. */
  private readonly listed = new Marks()

  clear(exitCount: number): void {
    this.list.count = 0
    this.listed.clear(exitCount + 1)
  }

  /** Shares metres among a route's crossings, by how much it bends in each. Returns whether it bends in any. */
  charge({ ids, count }: IdList, bends: RecordList, metres: number): boolean {
    let total = 0
    for (let i = 0; i <= count; i++) total += bends.values[i]
    for (let i = 0; i <= count; i++) {
      if (bends.values[i] !== 0)
        this.add(i > 0 ? ids[i - 1] : NONE, i < count ? ids[i] : NONE, (metres * bends.values[i]) / total)
    }
    return total > 0
  }

  add(entrance: number, exit: number, metres: number): void {
    const at = this.list.append()
    this.list.values[at + ENTRANCE] = entrance
    this.list.values[at + EXIT] = exit
    this.list.values[at + METRES] = metres
    this.listed.add(exit + 1)
  }

  leadTo(exit: number): boolean {
    return this.list.count > 0 && this.listed.has(exit + 1)
  }

  metres(entrance: number, exit: number): number {
    const { values, count } = this.list
    let metres = 0
    for (let at = 0; at < count * DETOUR_WIDTH; at += DETOUR_WIDTH) {
      if (values[at + ENTRANCE] === entrance && values[at + EXIT] === exit) metres += values[at + METRES]
    }
    return metres
  }
}
