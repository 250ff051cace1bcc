/**
 * The gates that lead across a region from one passage to another, kept until the next edit. Most gates matter to no
 * route: a taut line between two passages bends only where the lines along the left side and along the right side do.
 */
import type { Mesh } from '../environment/mesh.js'
import type { RecordList } from '../storage/scratch.js'
import { GATE_WIDTH, LEFT_X, pullTaut, RIGHT_X, turn } from './funnel.js'

/** By entrance and exit. */
export type Crossings = Map<number, Float64Array>

/** For so many kinds of body, and so many crossings of each. Then it starts again. */
const MOST_KINDS = 16
const MOST_CROSSINGS = 20_000

const known = new WeakMap<Mesh, { revision: number; kinds: [number, number, number, Crossings][] }>()

export function crossingsFor(mesh: Mesh, radius: number, clearance: number, berth: number): Crossings {
  const { revision } = mesh
  if (known.get(mesh)?.revision !== revision) known.set(mesh, { revision, kinds: [] })
  const { kinds } = known.get(mesh)!
  const kept = kinds.find((kind) => kind[0] === radius && kind[1] === clearance && kind[2] === berth)?.[3]
  if (kept && kept.size < MOST_CROSSINGS) return kept
  kinds.unshift([radius, clearance, berth, new Map()])
  kinds.splice(MOST_KINDS)
  return kinds[0][3]
}

const isBend: boolean[] = []
const noteBend = (offset: number): void => void (isBend[Math.floor(offset / GATE_WIDTH)] = true)

/** Drops the gates between `first` and the last that no route needs. */
export function thinGates(gates: RecordList, first: number): void {
  const { values } = gates
  const last = gates.count - 1
  for (let gate = 0; gate <= last; gate++) isBend[gate] = false
  for (const side of [LEFT_X, RIGHT_X]) {
    const ends = [first, last].map((gate) => gate * GATE_WIDTH + RIGHT_X - side)
    const saved = ends.map((at) => [values[at], values[at + 1]])
    for (const at of ends) values.copyWithin(at, at ^ RIGHT_X, (at ^ RIGHT_X) + 2)
    pullTaut(gates, first, last, noteBend)
    ends.forEach((at, i) => values.set(saved[i], at))
  }
  let kept = first * GATE_WIDTH
  for (let at = kept + GATE_WIDTH; at <= last * GATE_WIDTH; at += GATE_WIDTH) {
    if (at < last * GATE_WIDTH && !isBend[at / GATE_WIDTH] && areFacing(values, kept, at + GATE_WIDTH))
      continue
    values.copyWithin((kept += GATE_WIDTH), at, at + GATE_WIDTH)
  }
  gates.count = kept / GATE_WIDTH + 1
}

/** Whether each of two gates lies wholly on the right side of the other, as the funnel needs. */
function areFacing(values: Float64Array, before: number, after: number): boolean {
  for (let end = LEFT_X; end <= RIGHT_X; end += RIGHT_X) {
    if (turn(values, before + LEFT_X, before + RIGHT_X, after + end) < 0) return false
    if (turn(values, after + LEFT_X, after + RIGHT_X, before + end) > 0) return false
  }
  return true
}
