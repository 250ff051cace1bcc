/** The battlefield, in metres: a camp in the west, rocks and mud in the middle, and a fort in the east. */
import type { Point, Ring } from 'passerby'
import { box } from '../plaza.js'

export const [WIDTH, HEIGHT] = [48, 28]

export const CAMP: Point = [6, 14]
export const THRONE: Point = [42, 14]
export const YARD = box(35, 4, 13, 20)
export const isInFort = ([x, y]: Point): boolean => x > 35.5 && y > 4 && y < 24

// prettier-ignore
export const GATE: Point[] = [[34.5, 12], [34.5, 16]]

export const WALLS = [box(34, 3, 14, 1), box(34, 24, 14, 1), box(34, 4, 1, 8), box(34, 16, 1, 8)]

// prettier-ignore
export const ROCKS: Ring[] = [
  [[18, 6], [20, 4.5], [23, 5], [24, 7.5], [22, 9.5], [19, 9]],
  [[23, 19], [25.5, 18], [27.5, 20], [27, 22.5], [24, 23], [22.5, 21.5]],
]

// prettier-ignore
export const MUD: Ring = [[14, 17], [16, 14.5], [19, 14], [21, 16], [20.5, 20], [19, 23], [16, 23.5], [14, 21]]

/** The runner's round. */
// prettier-ignore
export const LAP: Point[] = [[30, 2], [16, 2], [15, 10], [26, 13], [21, 25.5], [30, 25.5], [31, 14]]

export const description = {
  walkable: [box(0, 0, WIDTH, HEIGHT)],
  obstacles: [...WALLS, ...ROCKS],
  regions: [{ type: 'mud', polygon: MUD }],
  gates: [{ id: 'fort', segment: GATE, key: 'iron' }],
}
