/**
 * Whatever part of a passage they go through, routes from there to one goal meet at some bend, and are one line from it on.
 *
 *      left  +-------.
 *    passage |        >---+----+---- goal
 *      right +-------'    tail
 */
import type { Corridor } from './corridor.js'
import { GATE_WIDTH, LEFT_X, pullTaut, RIGHT_X } from './funnel.js'

/** Its gates are counted from that of the passage. */
export interface Tail {
  /** The bends, as x, y and gate. */
  bends: number[]
  /** The exits that lead as far as the first of them. */
  exitCount: number
  passageGates: Int32Array
}

/** For a corridor's first passage, given its closed last gate. There is none if the lines meet only after the last passage. */
export function findTail(corridor: Corridor, last: number): Tail | undefined {
  const { values } = corridor.gates
  const [first] = corridor.passageGates.ids
  const ends = [LEFT_X, RIGHT_X]
    .map((end) => first * GATE_WIDTH + end)
    .map((at) => ({ x: values[at], y: values[at + 1] }))
  const [left, right] = ends.map((end) => {
    const line: number[] = []
    corridor.close(first, end)
    pullTaut(corridor.gates, first, last, (offset) => line.push(offset))
    return line.slice(1)
  })
  const common = left.slice(left.findIndex((offset) => right.includes(offset)))
  const gateOf = (offset: number): number => Math.floor(offset / GATE_WIDTH) - first
  const passageGates = corridor.passageGates.view().map((gate) => gate - first)
  const exitCount = passageGates.findIndex((gate) => gate >= gateOf(common[0])) + 1
  const bends = common.flatMap((at) => [values[at], values[at + 1], gateOf(at)])
  return exitCount > 0 ? { bends, exitCount, passageGates } : undefined
}
