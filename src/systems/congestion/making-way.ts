/**
 * The lower `priority` makes way for the higher. A walker gives notice to all whom it outranks and is about to meet,
 * whichever way they face. Each then keeps up enough speed sideways to be clear in time, and passes the notice on to
 * whoever stands there, so that a packed crowd parts too:
 *
 *                  ^ passed on
 *                  ^ notice
 *     ( walker ) - - - - - - ->
 *                  v
 */
import {
  canSee,
  clamp,
  cutAtWall,
  defineCache,
  defineSystem,
  f32,
  findChosenVelocity,
  findNearby,
  Heading,
  i32,
  IdList,
  knownClearance,
  NearbySearch,
  norm,
  outranks,
  readOptions,
  stepsIn,
  storeOf,
  touchRange,
  type Crowd,
  type CrowdView,
  type System,
} from '../toolkit/index.js'

/** How early, and how far, `makingWay()` has agents step aside. */
export interface MakingWayOptions {
  /** Seconds of warning, from 0 to 60. 2 by default: time for a walker to clear the way of a body 3 m wide. */
  notice?: number
  /** Metres of room left for the one who passes, from 0 to 10. 0.2 by default. */
  berth?: number
}

type Options = Required<MakingWayOptions>

const Notice = defineCache('passerby.Notice', {
  /** The least speed that the agent must have along a unit vector. Below 0, it only limits how fast it comes nearer. */
  speed: f32(),
  x: f32(),
  y: f32(),
  /** The step in which that lapses, which is when the walker decides again. */
  lapsesAt: i32(),
})

/** Seconds in which an agent means to be clear, once it is late. It also passes the notice on to those so near. */
const HASTE = 0.3
/** Seconds that it takes an agent to get going. */
const LAG = 0.5
/** The share of its speed that a notice keeps from one body to the next, so that it dies out. */
const PASSED_ON = 0.9

/** The `making-way` slot, after all else that writes `NewVelocity`. */
export function makingWay(options: MakingWayOptions = {}): System {
  return defineSystem({
    name: 'making-way',
    skipsSleepers: true,
    reads: ['Agent', 'Position', 'Place', 'Crossing', 'Velocity', 'Body', 'Goal', 'Drive', 'Follow'],
    optionalReads: ['SpatialIndex', 'PreferredVelocity', 'NewVelocity'],
    writes: ['NewVelocity', Notice],
    options: readOptions('makingWay', options, { notice: [2, 0, 60], berth: [0.2, 0, 10] }),
    run,
  })
}

function run(crowd: Crowd, agents: Int32Array, options: Options): void {
  const { priority } = crowd.components.Body
  const { lapsesAt } = storeOf(crowd, Notice)
  const everyone = crowd.agents
  let lowest = Infinity
  for (let i = 0; i < everyone.length; i++) if (priority[everyone[i]] < lowest) lowest = priority[everyone[i]]
  for (let i = 0; i < agents.length; i++)
    if (priority[agents[i]] > lowest) giveNotice(crowd, agents[i], options)
  for (let i = 0; i < agents.length; i++) if (lapsesAt[agents[i]] > crowd.steps) stepAside(crowd, agents[i])
}

const search = new NearbySearch()
const forward = new Heading()
const aside = new Heading()

function giveNotice(crowd: CrowdView, eid: number, { notice, berth }: Options): void {
  const { Position, Velocity, Body, Goal, Drive, Follow, PreferredVelocity } = crowd.components
  findChosenVelocity(crowd, eid, forward)
  const pace = norm(forward.x, forward.y)
  if (pace === 0 || Body.fixed[eid] || !(Goal.active[eid] || Drive.active[eid])) return
  search.aheadX = forward.x /= pace
  search.aheadY = forward.y /= pace
  const toStop = Goal.active[eid] && PreferredVelocity.isFinal[eid] ? PreferredVelocity.reach[eid] : Infinity
  search.range = touchRange(crowd, eid) + berth + Math.min(toStop, (pace + Body.speed[eid] / 2) * notice)
  search.findsIgnored = true
  findNearby(crowd, eid, search)
  for (let i = 0; i < search.count; i++) {
    const other = search.ids[i]
    if (!outranks(crowd, eid, other) || Follow.leader[eid] === other) continue
    const x = Position.x[other] - Position.x[eid]
    const y = Position.y[other] - Position.y[eid]
    const room = Body.radius[eid] + Body.radius[other] + berth
    const left = y * forward.x - x * forward.y
    const gap = x * forward.x + y * forward.y - Math.sqrt(Math.max(0, room * room - left * left))
    const closing = pace - Velocity.x[other] * forward.x - Velocity.y[other] * forward.y
    if (gap > Math.max(0, Math.min(toStop, closing * notice))) continue
    const seconds = gap > 0 ? gap / closing : 0
    const drift = Velocity.y[other] * forward.x - Velocity.x[other] * forward.y
    // One who is clear of the way stays on its side, however it drifts.
    let side = left + (Math.abs(left) < room ? drift * seconds : 0) < 0 ? -1 : 1
    const time = Math.max(HASTE, seconds - LAG)
    if (side * left - room > Body.speed[other] * time || !canSee(crowd, eid, other)) continue
    if (!hasRoom(crowd, other, side, room - side * left)) side = -side
    // Between two walls it can only go on before the walker, until the way widens.
    if (!hasRoom(crowd, other, side, room - side * left - berth))
      post(crowd, eid, other, forward.x, forward.y, pace - gap / notice)
    else post(crowd, eid, other, -forward.y * side, forward.x * side, (room - side * left) / time)
  }
}

/** Whether the walls let an agent go so many metres to one side of the walker's way: 1 for its left. */
function hasRoom(crowd: CrowdView, eid: number, side: number, metres: number): boolean {
  const reach = metres + crowd.components.Body.radius[eid]
  aside.x = -forward.y * side * reach
  aside.y = forward.x * side * reach
  return metres <= 0 || knownClearance(crowd, eid) > reach || !cutAtWall(crowd, eid, aside)
}

const told = new IdList()
const beyond = new NearbySearch()

/** Gives an agent notice, and then all in its way whom the walker outranks too. Each keeps the most pressing one. */
function post(crowd: CrowdView, walker: number, first: number, x: number, y: number, speed: number): void {
  const { Position, Body } = crowd.components
  const notice = storeOf(crowd, Notice)
  const tell = (eid: number, least: number): void => {
    if (notice.lapsesAt[eid] > crowd.steps && notice.speed[eid] >= Math.fround(least)) return
    notice.lapsesAt[eid] = crowd.steps + stepsIn(crowd, crowd.decisionInterval)
    notice.speed[eid] = least
    notice.x[eid] = x
    notice.y[eid] = y
    told.push(eid)
  }
  told.count = 0
  tell(first, speed)
  for (let i = 0; i < told.count; i++) {
    const eid = told.ids[i]
    if (notice.speed[eid] <= 0) continue
    beyond.aheadX = x
    beyond.aheadY = y
    beyond.range = touchRange(crowd, eid) + Math.min(Body.speed[eid], notice.speed[eid]) * LAG
    findNearby(crowd, eid, beyond)
    for (let k = 0; k < beyond.count; k++) {
      const other = beyond.ids[k]
      const dx = Position.x[other] - Position.x[eid]
      const dy = Position.y[other] - Position.y[eid]
      const bodies = Body.radius[eid] + Body.radius[other]
      const least = notice.speed[eid] * PASSED_ON - Math.max(0, norm(dx, dy) - bodies) / LAG
      const isInWay = least > 0 && Math.abs(dx * y - dy * x) < bodies
      if (isInWay && outranks(crowd, walker, other) && canSee(crowd, eid, other)) tell(other, least)
    }
  }
}

/** Adds what the chosen velocity lacks along the notice. The agent gives up the rest of its speed for that, if it must. */
function stepAside(crowd: CrowdView, eid: number): void {
  const { Body, NewVelocity } = crowd.components
  const notice = storeOf(crowd, Notice)
  const x = notice.x[eid]
  const y = notice.y[eid]
  const most = Body.speed[eid]
  const speed = Math.min(most, notice.speed[eid])
  if (NewVelocity.x[eid] * x + NewVelocity.y[eid] * y >= speed) return
  const spare = Math.sqrt(Math.max(0, most * most - speed * speed))
  const across = clamp(NewVelocity.y[eid] * x - NewVelocity.x[eid] * y, -spare, spare)
  NewVelocity.x[eid] = x * speed - y * across
  NewVelocity.y[eid] = y * speed + x * across
}
