/**
 * In a crowd that goes its way, an agent keeps its lane: it hardly swerves, and at a door for one not at all. Round a
 * bend it keeps its place across the corridor, as far out as those on its inside need. Alone, it still cuts the corner.
 */
import {
  agentAlgorithm,
  Attraction,
  Bend,
  decisionRound,
  defineCache,
  defineSystem,
  distanceToExit,
  exitAt,
  exitCount,
  exitsPassed,
  exitWidth,
  f32,
  f64,
  findBend,
  findPointOnRoute,
  hasRoute,
  isTurnOf,
  norm,
  readOptions,
  requestRoute,
  sightRange,
  stepsIn,
  storeOf,
  touchRange,
  wallsInSight,
  type CrowdView,
  type Store,
  type System,
} from '../toolkit/index.js'
import { Turn } from './admission/turn.js'
import { COUNT_INTERVAL } from './expected.js'
import { Patience } from './patience.js'
import { SAME_WAY } from './precedence.js'

/** How `lanes()` takes a crowd round a bend. */
export interface LanesOptions {
  /** Metres along the route within which an agent minds a bend or a passage, from 0 to 1000. 25 by default. */
  foresight?: number
  /** The share of its breadth that a crowd keeps in a bend, from 0 to 1. 0.65 by default: wider lanes are longer. */
  spread?: number
}

type Options = Required<LanesOptions>

const Lane = defineCache('passerby.Lane', {
  /** The corner that the agent is to go round; 1 if it is on its left, -1 on its right, and 0 if there is none. */
  x: f64(),
  y: f64(),
  side: f32(),
  /** Metres between its body and the corner, if it kept its place across the width exactly. */
  place: f32(),
  /** Metres that it leaves there. It writes one in even rounds and one in odd, while its neighbours read the other. */
  offset: f32({ width: 2 }),
})
type Lane = Store<typeof Lane>

/** In the sum of two radii: another who is so near is company, and one who is so near needs room in a bend. */
const COMPANY = 2
const ABREAST = 3
/** So much company is a crowd. */
const CROWD = 2
/** In radii: a passage or a bend that is narrower has one file, from as far before it. A door needs twice that for lanes to be of use. */
const ONE_FILE = 5.5
/** The share of its speed below which an agent has joined a queue. */
const SLOWED = 0.7
/** Metres from its route at which an agent in a lane plans afresh, or it would swing back to the route after the bend. */
const ADRIFT = 1.5

/** The `lanes` slot, between `path-following` and `patience`. */
export function lanes(options: LanesOptions = {}): System {
  return defineSystem({
    name: 'lanes',
    skipsSleepers: true,
    reads: [
      'Agent',
      'Position',
      'Velocity',
      'Place',
      'Body',
      'Goal',
      'Algorithm',
      'RoutePreferences',
      'PreferredVelocity',
    ],
    optionalReads: ['Neighbours', 'Sight', 'Route', 'Progress', Patience, Turn],
    writes: ['PreferredVelocity', 'Route', Lane],
    options: readOptions('lanes', options, { foresight: [25, 0, 1000], spread: [0.65, 0, 1] }),
    parallel: true,
    run,
  })
}

function run(crowd: CrowdView, agents: Int32Array, options: Options): void {
  const { Goal, PreferredVelocity } = crowd.components
  const lane = storeOf(crowd, Lane)
  const patience = storeOf(crowd, Patience)
  const { waits } = storeOf(crowd, Turn)
  const round = decisionRound(crowd) & 1
  const interval = stepsIn(crowd, COUNT_INTERVAL)
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    const now = 2 * eid + round
    PreferredVelocity.isInLane[eid] = PreferredVelocity.isInFile[eid] = 0
    if (!Goal.active[eid] || waits[eid]) lane.side[eid] = 0
    lane.offset[now] = lane.side[eid] === 0 ? 0 : lane.offset[now ^ 1]
    const isInOpen = lane.side[eid] === 0 && wallsInSight(crowd, eid) === 0 && exitCount(crowd, eid) === 0
    if (!Goal.active[eid] || isInOpen) continue
    const company = lookRound(crowd, eid, patience, lane, options.spread)
    if (waits[eid]) PreferredVelocity.isInLane[eid] = PreferredVelocity.isInFile[eid] = +(company > 0)
    else if (company >= CROWD && !PreferredVelocity.isFinal[eid]) keepLane(crowd, eid, options.foresight)
    if (lane.offset[now] > 0 && !goRound(crowd, eid, lane, lane.offset[now]))
      lane.side[eid] = lane.offset[now] = 0
    if ((company >= CROWD || lane.side[eid] !== 0) && !waits[eid] && isTurnOf(crowd, eid, interval))
      mindBend(crowd, eid, lane, lane.offset[now], company >= CROWD ? options.foresight : 0)
  }
}

/** Returns how many go the agent's way close by. If those are a crowd, it moves its lane out beyond all on its inside. */
function lookRound(crowd: CrowdView, eid: number, patience: Patience, lane: Lane, spread: number): number {
  const { Neighbours, Position, Body } = crowd.components
  const { values, start, count } = Neighbours.agents
  const { headingX, headingY } = patience
  const { offset, side } = lane
  const now = decisionRound(crowd) & 1
  const range = (side[eid] === 0 ? COMPANY : ABREAST) * touchRange(crowd, eid)
  let company = 0
  let needed = 0
  for (let at = start[eid], end = at + count[eid]; at < end; at++) {
    const other = values[at]
    const x = Position.x[other] - Position.x[eid]
    const y = Position.y[other] - Position.y[eid]
    const squared = x * x + y * y
    if (squared > range * range || (company >= CROWD && side[eid] === 0)) break
    const bodies = Body.radius[eid] + Body.radius[other]
    const isClose = squared < COMPANY * COMPANY * bodies * bodies
    if (!isClose && (company < CROWD || squared > ABREAST * ABREAST * bodies * bodies)) continue
    if (headingX[eid] * headingX[other] + headingY[eid] * headingY[other] < SAME_WAY) continue
    company += +isClose
    const inwards = side[eid] * (y * headingX[eid] - x * headingY[eid])
    if (inwards <= 0) continue
    needed = Math.max(
      needed,
      (isSameCorner(lane, eid, other) ? offset[2 * other + 1 - now] : 0) + spread * inwards,
    )
  }
  if (company >= CROWD)
    offset[2 * eid + now] = Math.max(offset[2 * eid + now], Math.min(needed, lane.place[eid]))
  return company
}

const isSameCorner = ({ x, y }: Lane, eid: number, other: number): boolean =>
  x[eid] === x[other] && y[eid] === y[other]

/**
 * On open ground it is quicker to swerve. So is it for one who comes at a door for one and has not had to slow yet: its
 * avoidance may still find a better way, which the strategic level then takes.
 */
function keepLane(crowd: CrowdView, eid: number, foresight: number): void {
  const { PreferredVelocity, Velocity, Body } = crowd.components
  const next = exitsPassed(crowd, eid)
  const count = exitCount(crowd, eid)
  let toDoor = Infinity
  for (
    let i = next;
    i < count && distanceToExit(crowd, eid, i) < Math.min(toDoor, sightRange(crowd, eid));
    i++
  )
    if (exitWidth(crowd, exitAt(crowd, eid, i)) < ONE_FILE * Body.radius[eid])
      toDoor = distanceToExit(crowd, eid, i)
  const isKept =
    toDoor < Infinity
      ? norm(Velocity.x[eid], Velocity.y[eid]) < SLOWED * Body.speed[eid]
      : wallsInSight(crowd, eid) > 0 || (next < count && distanceToExit(crowd, eid, next) < foresight)
  PreferredVelocity.isInLane[eid] = +isKept
  PreferredVelocity.isInFile[eid] = +(isKept && toDoor < ONE_FILE * Body.radius[eid])
}

const bend = new Bend()
const onRoute = new Attraction()

/** Only a shortest route hugs its corners. Any other runs where it does on purpose. */
function mindBend(crowd: CrowdView, eid: number, lane: Lane, offset: number, foresight: number): void {
  const { Body, Progress } = crowd.components
  if (!hasRoute(crowd, eid) || agentAlgorithm(crowd, eid, 'route') !== 'shortest') return
  if (offset > 0) {
    findPointOnRoute(crowd, eid, Progress.reference[eid], onRoute)
    if (norm(onRoute.x, onRoute.y) > ADRIFT) requestRoute(crowd, eid)
    return
  }
  const radius = Body.radius[eid]
  const isWide =
    findBend(crowd, eid, foresight, bend) && bend.width > ONE_FILE * radius * (bend.isDoor ? 2 : 1)
  lane.side[eid] = isWide ? bend.side : 0
  lane.x[eid] = bend.x
  lane.y[eid] = bend.y
  lane.place[eid] = bend.across * (bend.width - 2 * radius)
}

/** Aims along the tangent to the lane round the corner. Returns false once the route leads outside that, or elsewhere. */
function goRound(crowd: CrowdView, eid: number, lane: Lane, offset: number): boolean {
  const { Position, Body, PreferredVelocity: wish } = crowd.components
  const side = lane.side[eid]
  const distance = norm(lane.x[eid] - Position.x[eid], lane.y[eid] - Position.y[eid])
  const x = (lane.x[eid] - Position.x[eid]) / distance
  const y = (lane.y[eid] - Position.y[eid]) / distance
  const sine = -side * Math.min(1, (Body.radius[eid] + offset) / distance)
  const cosine = Math.sqrt(1 - sine * sine)
  const tangentX = x * cosine - y * sine
  const tangentY = x * sine + y * cosine
  const speed = norm(wish.x[eid], wish.y[eid])
  const cutsIn = side * (tangentX * wish.y[eid] - tangentY * wish.x[eid]) > 0
  const leadsRound = side * (wish.x[eid] * y - wish.y[eid] * x) > -speed / 2
  if (!cutsIn || !leadsRound || tangentX * wish.x[eid] + tangentY * wish.y[eid] < -speed / 5) return false
  wish.x[eid] = tangentX * speed
  wish.y[eid] = tangentY * speed
  return true
}
