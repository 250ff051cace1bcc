/** How a group stands at its goal. An offset's x is along the way of travel, and its y across it. */
import type { Formation, Point } from 'passerby'

export type Shape = 'cluster' | 'keep' | 'line' | 'wedge'

/** Metres between places. */
const SPACING = 1.3
/** The most places in one rank of a line. */
const RANK = 12

/** Where the nth unit stands, in places. */
const PLACES = {
  line: (n: number): Point => [-Math.floor(n / RANK), n % RANK],
  wedge(n: number): Point {
    let rank = 0
    while (n > rank) n -= ++rank
    return [-rank, n - rank / 2]
  },
}

/** Passerby knows two shapes by name. The others are offsets, which we centre on the goal. */
export function formationOf(shape: Shape, count: number): Formation {
  if (shape === 'cluster' || shape === 'keep') return shape
  const places = Array.from({ length: count }, (_, n) => PLACES[shape](n))
  const middle = [0, 1].map((axis) => places.reduce((sum, place) => sum + place[axis], 0) / count)
  return places.map(([x, y]) => [(x - middle[0]) * SPACING, (y - middle[1]) * SPACING])
}
