/**
 * Sorts the pieces of wall in an agent's `Sight` into stretches, which are what its levels decide about. A stretch goes
 * on round corners that jut out, and ends at an inner corner or where the agent sees no more of it. So a pillar is one
 * stretch, and the jambs of a door are two, whichever polygons they were drawn with.
 *
 *       +--- c ---+
 *       b         d
 *    b--+         +--d      +-e-+
 *                           e   |
 *          agent            +-e-+
 */
import type { CrowdView } from '../../../schedule/types.js'
import { NONE, withRoom } from '../../../storage/columns.js'
import { Marks, type IdList } from '../../../storage/scratch.js'
import { SeenWall } from '../perception/walls.js'

const piece = new SeenWall()
const isSeen = new Marks()
let stretchOfWall = new Int32Array(0)

/** Fills the list with the stretch of each piece, counted from 0, and returns how many stretches there are. */
export function findStretches(crowd: CrowdView, eid: number, stretches: IdList): number {
  const { count: wallCount, next, previous, juts } = crowd.mesh.walls
  isSeen.clear(wallCount)
  stretchOfWall = withRoom(stretchOfWall, wallCount)
  for (piece.open(crowd, eid); piece.next();) {
    if (piece.id < 0) continue
    isSeen.add(piece.id)
    stretchOfWall[piece.id] = NONE
  }
  let count = (stretches.count = 0)
  for (piece.open(crowd, eid); piece.next();) {
    const { id } = piece
    if (stretchOfWall[id] === NONE) {
      stretchOfWall[id] = count
      for (let wall = next[id]; juts[wall] && isOpen(wall); wall = next[wall]) stretchOfWall[wall] = count
      for (let wall = id; juts[wall] && isOpen(previous[wall]); wall = previous[wall])
        stretchOfWall[previous[wall]] = count
      count++
    }
    // A gate is a stretch of its own.
    stretches.push(id < 0 ? count++ : stretchOfWall[id])
  }
  return count
}

const isOpen = (wall: number): boolean => isSeen.has(wall) && stretchOfWall[wall] === NONE
