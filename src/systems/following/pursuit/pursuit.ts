/**
 * Steers those who `follow`, once nothing stands between them and their leader. A follower takes on its leader's velocity
 * and adds what closes the gap. So it cuts off one who crosses its path, and keeps pace once it has caught up.
 */
import {
  agentStatus,
  aimAt,
  AIMING,
  arrive,
  CAUGHT_UP,
  clamp,
  cutAtWall,
  defineSystem,
  followingRange,
  hasLeader,
  hasRoute,
  hasTerrainCosts,
  Heading,
  isOnFoot,
  isTurnOf,
  linkAhead,
  locateLeader,
  NONE,
  norm,
  relaxationTimeOf,
  remainingLength,
  SAME_FLOOR,
  stepsIn,
  stoppingSpeed,
  storeOf,
  usesRoutes,
  type Crowd,
  type Point,
  type System,
} from '../../toolkit/index.js'
import { Chase, LEFT_OUT, NEEDS_NONE, PLACED, watchLeader } from './chase.js'
import { goRound, LANE, takePlace } from './surround.js'

/** Metres a second below which a leader stands. */
const STILL = 0.1
/** Metres by which a follower may fall behind, and still keep pace without a route. */
const SLACK = 0.5
/** Seconds in which a follower makes good the last of the gap. */
const CLOSING_TIME = 0.25
/** The most of its speed that it spends across the line to its leader. */
const WIDEST = 0.8
/** Seconds of its own way in which there must be no wall, or it keeps to its route. */
const FORESIGHT = 0.5
/** A route that is at most this many times the straight line, and the slack, is straight. */
const STRAIGHT = 1.02
/** A leader who goes at this share of a follower's speed is followed, and not surrounded. */
const FLEEING = 0.25
/** A follower asks for a place round its leader within so many of its radii of the ring, once in so many seconds. */
const NEAR = 12
const ASKING_INTERVAL = 0.3

/** The `pursuit` slot, after `path-following`. Without it, followers only walk to where their leaders were. */
export function pursuit(): System {
  return defineSystem({
    name: 'pursuit',
    reads: [...AIMING.reads, 'Follow', 'PreferredVelocity', 'Velocity', 'RoutePreferences'],
    optionalReads: AIMING.optionalReads,
    writes: [...AIMING.writes, 'Follow', 'Crossing', 'PreferredVelocity', Chase],
    run,
  })
}

const started = new WeakMap<Crowd, typeof pursueAll>()

/** The slot does nothing until `follow` or `restore` calls this. A game that uses neither then downloads none of it. */
export function startPursuit(crowd: Crowd): void {
  started.set(crowd, pursueAll)
}

const run = (crowd: Crowd, agents: Int32Array): void => started.get(crowd)?.(crowd, agents)

function pursueAll(crowd: Crowd, agents: Int32Array): void {
  const chase = storeOf(crowd, Chase)
  for (let i = 0; i < agents.length; i++) if (hasLeader(crowd, agents[i])) pursue(crowd, agents[i], chase)
}

/** The unit vector along which the follower closes in. */
const line = new Heading()
const stride = new Heading()

function pursue(crowd: Crowd, eid: number, chase: Chase): void {
  const { Position, Body, Goal, Follow, PreferredVelocity } = crowd.components
  const { velocityX, velocityY, place } = chase
  const leader = locateLeader(crowd, eid)
  watchLeader(crowd, eid, leader, chase)
  const pace = norm(velocityX[eid], velocityY[eid])
  line.x = leader[0] - Position.x[eid]
  line.y = leader[1] - Position.y[eid]
  const distance = norm(line.x, line.y)
  let gap = distance - followingRange(crowd, eid)
  const isClear = distance > 0 && isStraightRun(crowd, eid, leader)
  const isNear = isClear && gap < NEAR * Body.radius[eid]
  Follow.keepsPace[eid] = 0
  Follow.isChasing[eid] = +(isClear && pace > FLEEING * Body.speed[eid])
  line.x /= distance
  line.y /= distance
  if (isNear && pace < FLEEING * Body.speed[eid]) findPlace(crowd, eid, chase, gap)
  else place[eid] = NEEDS_NONE
  if (!isClear || !(isNear || pace > STILL || PreferredVelocity.isFinal[eid])) return

  if (place[eid] === LEFT_OUT) gap -= 2 * LANE * Body.radius[eid]
  if (Goal.active[eid] && gap < CAUGHT_UP) arrive(crowd, eid)
  Follow.keepsPace[eid] = +(pace > STILL && gap < SLACK)
  if (!Goal.active[eid]) {
    if (!Follow.keepsPace[eid] || velocityX[eid] * line.x + velocityY[eid] * line.y < 0) return
  } else if (place[eid] === PLACED) gap = goRound(crowd, eid, chase, line, distance)
  closeIn(crowd, eid, chase, gap)
}

/** Whether the way to the leader is straight. One who has caught up has no route to tell by. */
function isStraightRun(crowd: Crowd, eid: number, leader: Point): boolean {
  const { Goal, Position, PreferredVelocity } = crowd.components
  if (agentStatus(crowd, eid) === 'unreachable') return false
  if (!Goal.active[eid])
    return !(Math.abs(leader[2] - Position.z[eid]) >= SAME_FLOOR || cutAtWall(crowd, eid, line))
  if (!usesRoutes(crowd, eid)) return true
  if (!hasRoute(crowd, eid) || linkAhead(crowd, eid) !== NONE) return false
  if (hasTerrainCosts(crowd, eid) && !PreferredVelocity.isFinal[eid]) return false
  const straight = norm(Goal.x[eid] - Position.x[eid], Goal.y[eid] - Position.y[eid])
  const isShort = remainingLength(crowd, eid) < STRAIGHT * straight + SLACK
  return (isShort || PreferredVelocity.isFinal[eid] === 1) && !cutAtWall(crowd, eid, line)
}

/** One who has stopped on the ring holds the place where it stands. One who was stopped short of it gives its place up. */
function findPlace(crowd: Crowd, eid: number, chase: Chase, gap: number): void {
  const { Goal, Follow } = crowd.components
  const { place, bearingX, bearingY } = chase
  const leader = Follow.leader[eid]
  if (leader === NONE || !isOnFoot(crowd, leader)) return
  if (!Goal.active[eid] && gap < SLACK) {
    place[eid] = PLACED
    bearingX[eid] = -line.x
    bearingY[eid] = -line.y
  } else if (place[eid] === PLACED) {
    if (!Goal.active[eid]) place[eid] = LEFT_OUT
  } else if (place[eid] === NEEDS_NONE || isTurnOf(crowd, eid, stepsIn(crowd, ASKING_INTERVAL))) {
    place[eid] = takePlace(crowd, eid, chase, line, crowd.agents) ? PLACED : LEFT_OUT
    if (place[eid] === PLACED && !Goal.active[eid]) aimAt(crowd, eid, [locateLeader(crowd, eid)])
  }
}

/** Matches the leader's velocity across the line, and spends the rest of the agent's speed along it. */
function closeIn(crowd: Crowd, eid: number, { velocityX, velocityY }: Chase, gap: number): void {
  const { Velocity, Body, Follow, PreferredVelocity } = crowd.components
  const speed = Body.speed[eid]
  const away = velocityX[eid] * line.x + velocityY[eid] * line.y
  const across = velocityY[eid] * line.x - velocityX[eid] * line.y
  // Two who matched each other's drift would never end it.
  const isMutual = Follow.leader[eid] !== NONE && Follow.leader[Follow.leader[eid]] === eid
  const sideways = isMutual ? 0 : clamp(across, -WIDEST * speed, WIDEST * speed)
  const closing = Velocity.x[eid] * line.x + Velocity.y[eid] * line.y - away
  const forwards = Math.min(
    Math.max(0, away + closingSpeed(crowd, eid, gap, closing)),
    Math.sqrt(speed * speed - sideways * sideways),
  )
  const x = line.x * forwards - line.y * sideways
  const y = line.y * forwards + line.x * sideways
  const isMoving = norm(away, across) > STILL
  stride.x = x * FORESIGHT
  stride.y = y * FORESIGHT
  if (isMoving && cutAtWall(crowd, eid, stride)) return void (Follow.keepsPace[eid] = 0)
  PreferredVelocity.x[eid] = x
  PreferredVelocity.y[eid] = y
  // It need not stop where the leader is now, but only where the leader could.
  const lag = Body.acceleration[eid] > 0 ? speed / Body.acceleration[eid] / 2 : relaxationTimeOf(crowd)
  const onwards = isMoving ? norm(x, y) * (lag + 2 * crowd.decisionInterval) : 0
  PreferredVelocity.reach[eid] = Math.max(gap, CAUGHT_UP) + onwards
}

/** How much faster than its leader an agent may go. One who relaxes counts the way that it would still coast. */
function closingSpeed(crowd: Crowd, eid: number, gap: number, closing: number): number {
  const gentle = (gap - closing * relaxationTimeOf(crowd, eid)) / (CLOSING_TIME + crowd.decisionInterval)
  const brakes = gap > 0 && crowd.components.Body.acceleration[eid] > 0
  return brakes ? Math.min(gentle, stoppingSpeed(crowd, eid, gap, crowd.decisionInterval)) : gentle
}
