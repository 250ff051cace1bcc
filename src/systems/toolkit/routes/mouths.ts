/** What lies either side of a passage or a link, for systems that decide who may go through and where the others wait. */
import { AxisPoint, discOnAxis } from '../../../environment/arcs.js'
import { Disc } from '../../../environment/mesh.js'
import { slide } from '../../../environment/queries/slide.js'
import type { CrowdView } from '../../../schedule/types.js'
import { NONE } from '../../../storage/columns.js'
import { remainingLength } from './replanning.js'

/** A number that is the same for all exits that lead into one region: a part of the map that passages bound. */
export const regionBeyond = (crowd: CrowdView, exit: number): number => crowd.mesh.passages.region[exit ^ 1]

/** The radius of the largest disc that fits into the region beyond an exit. */
export function roomBeyond(crowd: CrowdView, exit: number): number {
  const { passages, arcs } = crowd.mesh
  let top = passages.arc[exit ^ 1]
  while (arcs.above[top] !== NONE) top = arcs.above[top]
  return arcs.clearance[2 * top + 1]
}

/** A frame at the middle of an exit. Keep one, and `load` it. */
export class Mouth {
  x = NaN
  y = NaN
  /** The unit vector that leads through. */
  forwardX = NaN
  forwardY = NaN

  load(crowd: CrowdView, exit: number): this {
    const { x, y, clearance } = crowd.mesh.passages
    this.x = (x[exit] + x[exit ^ 1]) / 2
    this.y = (y[exit] + y[exit ^ 1]) / 2
    this.forwardX = (y[exit ^ 1] - y[exit]) / (2 * clearance[exit >> 1])
    this.forwardY = (x[exit] - x[exit ^ 1]) / (2 * clearance[exit >> 1])
    return this
  }

  /** Metres that a point lies to the left of the line through the middle. */
  leftOf(x: number, y: number): number {
    return (y - this.y) * this.forwardX - (x - this.x) * this.forwardY
  }

  /** Metres that a point lies before the exit. */
  before(x: number, y: number): number {
    return (this.x - x) * this.forwardX + (this.y - y) * this.forwardY
  }
}

const mouth = new Mouth()
const middle = new AxisPoint()
const target = new Disc()

/** Where a body gets to that steps back from the middle of an exit and then to the left, sliding along any wall. */
export function spotBeside(crowd: CrowdView, exit: number, radius: number, back: number, left: number): Disc {
  const { mesh } = crowd
  const { forwardX, forwardY } = mouth.load(crowd, exit)
  const body = discOnAxis(mesh, middle.atEnd(mesh.arcs, 2 * mesh.passages.arc[exit]))
  const move = (x: number, y: number): void => {
    target.x = body.x + x
    target.y = body.y + y
    slide(mesh, body, target)
  }
  body.radius = radius
  move(-forwardX * back, -forwardY * back)
  move(-forwardY * left, forwardX * left)
  return body
}

/** The link at the end of the agent's route, or NONE. */
export const linkAhead = (crowd: CrowdView, eid: number): number => crowd.components.Route.link[eid]

/** Metres that an agent with a route has yet to walk to its end, which may be at a link. */
export function distanceToEnd(crowd: CrowdView, eid: number): number {
  return remainingLength(crowd, eid) - crowd.components.Route.costBeyond[eid]
}

/** The other way along a `twoWay` link, or NONE. */
export function oppositeLink(crowd: CrowdView, link: number): number {
  const { links } = crowd.environment
  const isOpposite = (other: number): boolean => links[other]?.id === links[link].id
  return isOpposite(link - 1) ? link - 1 : isOpposite(link + 1) ? link + 1 : NONE
}
