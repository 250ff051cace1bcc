/**
 * Those who follow one agent surround it when it stands. Each takes the free place on a ring that is nearest to its own
 * side, and walks there round the outside of the others. Whoever finds none waits beyond that lane, until one is free.
 */
import {
  cross,
  cutAtWall,
  followingRange,
  Heading,
  norm,
  type CrowdView,
  type Vector,
} from '../../toolkit/index.js'
import { PLACED, type Chase } from './chase.js'

/** In a follower's radii: the width of the lane outside the ring. */
export const LANE = 2.4
/** Places are this many times two radii apart, and are looked for at steps of this share of a radius. */
const SPACING = 1.05
const STEP = 0.25
/** The sine of half the angle round the ring that an agent looks ahead. */
const AHEAD = 0.25

const bearing = new Heading()
const ray = new Heading()

/** Turns `bearing` counter-clockwise, by the angle whose half has this sine. */
function turn(sine: number): void {
  const along = 1 - 2 * sine * sine
  const aside = 2 * sine * Math.sqrt(1 - sine * sine)
  const { x, y } = bearing
  bearing.x = x * along - y * aside
  bearing.y = y * along + x * aside
}

/** Looks both ways round from the agent's own side, as far as a wall. `line` is the unit vector to the leader. */
export function takePlace(
  crowd: CrowdView,
  eid: number,
  chase: Chase,
  line: Vector,
  all: Int32Array,
): boolean {
  const { Body, Follow } = crowd.components
  const leader = Follow.leader[eid]
  const radius = Body.radius[eid]
  const ring = followingRange(crowd, eid)
  const holders = all.filter(
    (other) => Follow.leader[other] === leader && chase.place[other] === PLACED && other !== eid,
  )
  const isTakenBy = (other: number): boolean => {
    const range = followingRange(crowd, other)
    const x = chase.bearingX[other] * range - bearing.x * ring
    const y = chase.bearingY[other] * range - bearing.y * ring
    return norm(x, y) < SPACING * (radius + Body.radius[other])
  }
  const sine = (STEP * radius) / (2 * ring)
  const none = Math.PI / (2 * sine)
  let fewest = none
  for (const side of [-sine, sine]) {
    bearing.x = -line.x
    bearing.y = -line.y
    for (let steps = 0; steps < fewest; steps++, turn(side)) {
      ray.x = bearing.x * (ring + radius)
      ray.y = bearing.y * (ring + radius)
      if (steps > 0 && cutAtWall(crowd, leader, ray)) break
      if (holders.some(isTakenBy)) continue
      fewest = steps
      chase.bearingX[eid] = bearing.x
      chase.bearingY[eid] = bearing.y
    }
  }
  return fewest < none
}

/** Turns `line` from the leader to the next point of the spiral that ends at the agent's place. Returns the way left. */
export function goRound(crowd: CrowdView, eid: number, chase: Chase, line: Vector, distance: number): number {
  const ring = followingRange(crowd, eid)
  const placeX = chase.bearingX[eid]
  const placeY = chase.bearingY[eid]
  const chord = norm(placeX + line.x, placeY + line.y)
  const sine = Math.min(chord / 2, AHEAD)
  bearing.x = -line.x
  bearing.y = -line.y
  turn(cross(bearing.x, bearing.y, placeX, placeY) < 0 ? -sine : sine)
  const range = ring + Math.min(LANE * crowd.components.Body.radius[eid], (chord * ring) / 2)
  const x = line.x * distance + bearing.x * range
  const y = line.y * distance + bearing.y * range
  const length = norm(x, y)
  line.x = x / length
  line.y = y / length
  return length + (chord - 2 * sine) * ring
}
