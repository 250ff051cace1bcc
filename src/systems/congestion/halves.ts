/** The line that divides a corridor between two opposed crowds, and where an agent stands to it. */
import {
  distanceToExit,
  exitsPassed,
  exitWidth,
  Mouth,
  NONE,
  SeenWall,
  tollTableOf,
  type CrowdView,
} from '../toolkit/index.js'
import { NEAR_EXITS, type Patience } from './patience.js'

/** Metres before a passage at which its middle begins to divide. */
const APPROACH = 10

const mouth = new Mouth()
const wall = new SeenWall()

export class Divide {
  /** The unit vector along the line. */
  x = NaN
  y = NaN
  /** Metres from the line to either wall, and to the agent on its left. */
  half = NaN
  left = NaN
  /** Whether the agent is so near that the walls are where they are at the passage. */
  isWithin = false

  /** Through the middle of the next passage, if a crowd is expected to come the other way there. */
  findAtPassage(crowd: CrowdView, eid: number, { exits }: Patience, oncoming: Float32Array): boolean {
    const { x, y } = crowd.components.Position
    const exit = exits[NEAR_EXITS * eid + 1]
    const table = exit === NONE ? NONE : tollTableOf(crowd, eid)
    if (table === NONE || table + exit >= oncoming.length || oncoming[table + exit] < 1) return false
    if (distanceToExit(crowd, eid, exitsPassed(crowd, eid)) > APPROACH) return false
    this.x = mouth.load(crowd, exit).forwardX
    this.y = mouth.forwardY
    this.half = exitWidth(crowd, exit) / 2
    this.left = mouth.leftOf(x[eid], y[eid])
    this.isWithin = mouth.before(x[eid], y[eid]) < 3 * this.half
    return true
  }

  /** Along a heading, half way between the walls, if the agent sees one on either hand. */
  findBetweenWalls(crowd: CrowdView, eid: number, x: number, y: number): boolean {
    let toLeft = Infinity
    let toRight = Infinity
    for (wall.open(crowd, eid); wall.next();) {
      const { rightX, rightY, leftX, leftY } = wall
      const from = rightX * x + rightY * y
      const to = leftX * x + leftY * y
      if (from * to > 0 || from === to) continue
      const abreast = (from * (leftY * x - leftX * y) - to * (rightY * x - rightX * y)) / (from - to)
      if (abreast > 0) toLeft = Math.min(toLeft, abreast)
      else toRight = Math.min(toRight, -abreast)
    }
    this.x = x
    this.y = y
    this.half = (toLeft + toRight) / 2
    this.left = (toRight - toLeft) / 2
    return (this.isWithin = this.half < Infinity)
  }
}
