/**
 * A passage is a narrowest place between two walls. An exit is one of the two ways through it, so exits' ids run from
 * 0 to twice `passageCount`. An edit may give an id to another exit, which `afterEdit` tells.
 */
import { wallOf } from '../../../environment/mesh.js'
import type { CrowdView } from '../../../schedule/types.js'

/** One more than the highest id of a passage. Each has two exits. */
export const passageCount = (crowd: CrowdView): number => crowd.mesh.passages.count

/** The passage that an exit goes through. */
export const passageOf = (exit: number): number => exit >> 1

/** The other way through the same passage. */
export const oppositeExit = (exit: number): number => exit ^ 1

/** Metres from wall to wall. */
export const exitWidth = (crowd: CrowdView, exit: number): number =>
  2 * crowd.mesh.passages.clearance[exit >> 1]

/** The x of the end on the right of one who goes through. The left end is the right end of the opposite exit. */
export const exitRightX = (crowd: CrowdView, exit: number): number => crowd.mesh.passages.x[exit]
/** The y of the end that `exitRightX` names. */
export const exitRightY = (crowd: CrowdView, exit: number): number => crowd.mesh.passages.y[exit]

/**
 * Fills an array by exit: -1 for a way that keeps to the right of an island, 1 for one that keeps to its left, and
 * else 0. The right-hand way has the island on its left, and the longer wall on its right.
 */
export function findExitSides(crowd: CrowdView, sides: Float32Array): void {
  const { walls, passages } = crowd.mesh
  const girths = new Float64Array(walls.count)
  const girthAt = (end: number): number => {
    const first = wallOf(passages.site[end])
    if (girths[first] > 0) return girths[first]
    let girth = 0
    let wall = first
    do girth += walls.length[wall]
    while ((wall = walls.next[wall]) !== first)
    do girths[wall] = girth
    while ((wall = walls.next[wall]) !== first)
    return girth
  }
  for (let exit = 0; exit < 2 * passages.count; exit++)
    sides[exit] = passages.live[exit >> 1] ? Math.sign(girthAt(exit ^ 1) - girthAt(exit)) : 0
}
