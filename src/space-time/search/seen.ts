/** What a puzzle's search has met, as one bit for each hash. Two things that share one at worst hide a move. */
import { NONE } from '../../storage/columns.js'
import type { Layout } from './board.js'
import type { Roadmap } from './roadmap.js'

const HASH_BITS = 27
/** Spacings: the side of a square within which places are much the same. */
const SQUARE = 1.5

/** Degrees of staleness, by the least part of a layout that is new. */
export const NEW_PLACE = 0
const NEW_PAIR_OF_SQUARES = 1
const NEW_PAIR_OF_PLACES = 2
const NOTHING_NEW = 3

export class Seen {
  private readonly bits = new Uint8Array(1 << (HASH_BITS - 3))
  /** By vertex: a hash of its square. */
  private readonly squares: number[]

  constructor({ points, spacing }: Roadmap) {
    this.squares = points.map((point) =>
      point.map((value) => Math.floor(value / (SQUARE * spacing))).reduce(mix, 0),
    )
  }

  /** Gives whether it is new. */
  addLayout(layout: Layout): boolean {
    return this.add(layout.reduce(mix, NOTHING_NEW))
  }

  /** Gives how stale a layout is among those with as many tangles. */
  addParts(layout: Layout, tangles: number): number {
    const { squares } = this
    let staleness = NOTHING_NEW
    for (let a = 0; a < layout.length; a++) {
      if (layout[a] === NONE) continue
      const player = mix(mix(0, tangles), a)
      const place = mix(player, layout[a])
      const square = mix(player, squares[layout[a]])
      if (this.add(place)) staleness = NEW_PLACE
      for (let b = 0; b < a; b++) {
        if (layout[b] === NONE) continue
        if (this.add(mix(mix(square, b), squares[layout[b]])))
          staleness = Math.min(staleness, NEW_PAIR_OF_SQUARES)
        if (this.add(mix(mix(place, b), layout[b]))) staleness = Math.min(staleness, NEW_PAIR_OF_PLACES)
      }
    }
    return staleness
  }

  private add(hash: number): boolean {
    const byte = hash >>> (35 - HASH_BITS)
    const bit = 1 << (hash & 7)
    const isNew = !(this.bits[byte] & bit)
    this.bits[byte] |= bit
    return isNew
  }
}

function mix(hash: number, value: number): number {
  const product = Math.imul(Math.imul(hash, 0x85ebca6b) + value + 2, 0x9e3779b1)
  return product ^ (product >>> 15)
}
