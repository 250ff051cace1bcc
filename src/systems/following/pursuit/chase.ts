/** What a follower knows of its leader. */
import {
  defineCache,
  f32,
  f64,
  i32,
  norm,
  u8,
  type CrowdView,
  type Point,
  type Store,
} from '../../toolkit/index.js'

export const NEEDS_NONE = 0
export const PLACED = 1
export const LEFT_OUT = 2

export const Chase = defineCache('passerby.Chase', {
  /** Where the leader was last seen, and one more than the step in which it was. */
  x: f64(),
  y: f64(),
  seenAt: i32(),
  velocityX: f32(),
  velocityY: f32(),
  /** Whether it has a place round its leader. */
  place: u8(),
  /** The unit vector from the leader to that place. */
  bearingX: f32(),
  bearingY: f32(),
})
export type Chase = Store<typeof Chase>

/** Seconds over which a leader's velocity is averaged, since a game may move it in uneven frames. */
const SMOOTHING = 0.1
/** Or this share of the time that the follower needs to get there, if that is longer: from afar, a dodge means little. */
const HINDSIGHT = 0.1
/** Metres a second above which a leader has jumped rather than run. */
const JUMP = 100

/** Tells the velocity from the leader's positions, so that a leader may be a function, or be moved by the game. */
export function watchLeader(crowd: CrowdView, eid: number, [x, y]: Point, chase: Chase): void {
  const { Position, Body, Follow } = crowd.components
  const seconds = (crowd.steps + 1 - chase.seenAt[eid]) * crowd.timeStep
  const velocityX = (x - chase.x[eid]) / seconds
  const velocityY = (y - chase.y[eid]) / seconds
  if (Follow.isNew[eid] || !(norm(velocityX, velocityY) < JUMP)) {
    chase.velocityX[eid] = chase.velocityY[eid] = chase.place[eid] = Follow.isNew[eid] = 0
  } else {
    const toGo = norm(x - Position.x[eid], y - Position.y[eid]) / (Body.speed[eid] || 1)
    const share = Math.min(1, seconds / Math.max(SMOOTHING, HINDSIGHT * toGo))
    chase.velocityX[eid] += (velocityX - chase.velocityX[eid]) * share
    chase.velocityY[eid] += (velocityY - chase.velocityY[eid]) * share
  }
  chase.x[eid] = x
  chase.y[eid] = y
  chase.seenAt[eid] = crowd.steps + 1
}
