/**
 * Agents take turns before they meet. A lane, door or link that is too narrow for two has one direction at a time, and so
 * has a junction where crowds cross. The nearest gets the turn, and those behind it share it. The others wait clear of
 * the mouth, and once they are overdue nobody further is let in against them.
 */
import {
  defineSystem,
  IdList,
  NONE,
  readOptions,
  rideDuration,
  stepsIn,
  storeOf,
  type Crowd,
  type CrowdView,
  type System,
} from '../../toolkit/index.js'
import { COUNT_INTERVAL } from '../expected.js'
import { findRivals } from './junctions.js'
import {
  addRequests,
  hasLessRoom,
  INSIDE,
  isAhead,
  isTooNarrow,
  linkWay,
  oppositeWay,
  type Request,
} from './requests.js'
import { Turn } from './turn.js'
import { chooseSpot, goToSpot } from './waiting.js'

/** When `admission()` gives the turn to the other side. */
export interface AdmissionOptions {
  /** Metres before a narrow place at which an agent asks for its turn, from 0 to 1000. 8 by default. */
  reach?: number
  /**
   * Seconds of waiting after which an agent is overdue, besides the time that it takes to walk through, from 0 to 3600.
   * 25 by default: each change of direction leaves the place empty for a while.
   */
  longestWait?: number
  /** Whether those who wait at a junction stand on the left. False by default. */
  keepsLeft?: boolean
}

type Options = Required<AdmissionOptions>

/** Metres within which one who has the turn can no longer stop. It also counts as so much nearer than it is. */
const STOPPING = 1.2
/** One who has waited this many times too long goes in regardless, since whoever has the turn must be stuck. */
const GIVING_UP = 4

/** The `admission` slot, after `path-following`. */
export function admission(options: AdmissionOptions = {}): System {
  return defineSystem({
    name: 'admission',
    skipsSleepers: true,
    reads: ['Agent', 'Position', 'Place', 'Body', 'Goal', 'Crossing', 'PreferredVelocity'],
    optionalReads: ['Route', 'Progress'],
    writes: ['PreferredVelocity', Turn],
    options: readOptions('admission', options, {
      reach: [8, 0, 1000],
      longestWait: [25, 0, 3600],
      keepsLeft: false,
    }),
    parallel: true,
    select,
    run,
  })
}

const waiting = new IdList()

function select(crowd: Crowd, agents: Int32Array, options?: Options): Int32Array {
  if (crowd.steps % stepsIn(crowd, COUNT_INTERVAL) === 0) admit(crowd, options!)
  const { waits } = storeOf(crowd, Turn)
  waiting.count = 0
  for (let i = 0; i < agents.length; i++) if (waits[agents[i]]) waiting.push(agents[i])
  return waiting.view()
}

function run(crowd: CrowdView, agents: Int32Array): void {
  const turn = storeOf(crowd, Turn)
  for (const eid of agents) {
    if (crowd.components.Goal.active[eid] && isAhead(crowd, eid, turn.way[eid])) goToSpot(crowd, eid, turn)
    else turn.waits[eid] = 0
  }
}

const walking = new IdList()

function admit(crowd: Crowd, options: Options): void {
  const { Goal, Body, Crossing } = crowd.components
  const turn = storeOf(crowd, Turn)
  walking.count = 0
  for (const eid of crowd.agents)
    if (Goal.active[eid] && !Body.fixed[eid] && Body.speed[eid] > 0) walking.push(eid)
  const walkers = walking.view()
  const rivals = findRivals(crowd, walkers, options.reach)
  const requests: Request[] = []
  for (const eid of walkers) {
    const link = Crossing.link[eid]
    if (link === NONE) addRequests(crowd, eid, options.reach, rivals, requests)
    else if (rideDuration(crowd, eid) < Infinity)
      requests.push({ eid, ways: [linkWay(link)], distance: INSIDE, length: 0 })
    const last = requests.length > 0 ? requests[requests.length - 1] : undefined
    const way = last?.eid === eid && last.distance !== INSIDE ? last.ways[0] : NONE
    if (way === turn.way[eid]) continue
    turn.way[eid] = way
    turn.since[eid] = NONE
    turn.waits[eid] = +(way !== NONE)
  }

  const held = new Map<number, Hold[]>()
  for (const { eid, ways, distance, isUrgent, lateness } of inOrder(crowd, requests, rivals, options)) {
    const bars = ({ layers, below }: Hold): boolean =>
      (layers & Body.avoidanceMask[eid]) !== 0 && Body.priority[eid] < below
    const isOpposed = ways.some((way) =>
      held
        .get(oppositeWay(crowd, way))
        ?.some((other) => bars(other) && isTooNarrow(crowd, way, Body.radius[eid] + other.radius)),
    )
    const isCrossed = rivals.get(ways[0])?.some((other) => held.get(other)?.some(bars))
    const waits = distance !== INSIDE && (isOpposed || isCrossed) && lateness < GIVING_UP
    for (const way of ways) hold(crowd, eid, held, way, !waits || isUrgent ? Infinity : Body.priority[eid])
    if (distance !== INSIDE) turn.waits[eid] = waits ? 1 : 0
    if (!waits) continue
    if (turn.since[eid] === NONE) turn.since[eid] = crowd.steps
    if (ways[0] < 0) continue
    const side = options.keepsLeft ? -1 : 1
    const spot = chooseSpot(crowd, eid, ways[0], isOpposed ? undefined : side)
    turn.x[eid] = spot.x
    turn.y[eid] = spot.y
  }
}

/** What those of one kind ask of all who would come against them in a way. */
interface Hold {
  /** Their `avoidanceLayers`, and their largest radius. */
  layers: number
  radius: number
  /** It bars those of a lower priority than this. Those who have the turn, or are overdue for it, bar everyone. */
  below: number
}

function hold(crowd: CrowdView, eid: number, held: Map<number, Hold[]>, way: number, below: number): void {
  const { radius, avoidanceLayers } = crowd.components.Body
  const layers = avoidanceLayers[eid]
  const holds = held.get(way) ?? []
  const alike = holds.find((other) => other.layers === layers && other.below === below)
  if (alike) alike.radius = Math.max(alike.radius, radius[eid])
  else held.set(way, [...holds, { layers, radius: radius[eid], below }])
}

interface Ranked extends Request {
  /** The time since it was first refused, as a share of the longest wait. */
  lateness: number
  isUrgent: boolean
}

/**
 * First those who cannot stop. Then the overdue, oldest first, with all who stand before them. Then the rest by `priority`,
 * and among equals those who would wait in a corridor, and last the nearest.
 */
function inOrder(
  crowd: CrowdView,
  requests: Request[],
  rivals: ReadonlyMap<number, unknown>,
  { longestWait }: Options,
): Ranked[] {
  const { Agent, Body } = crowd.components
  const { since, waits } = storeOf(crowd, Turn)
  const latenessOf = ({ eid, distance, length }: Request): number =>
    since[eid] === NONE || distance === INSIDE
      ? 0
      : ((crowd.steps - since[eid]) * crowd.timeStep) / (longestWait + length / Body.speed[eid])
  const overdue = new Map<number, { oldest: number; furthest: number }>()
  for (const { eid, ways, distance } of requests.filter((request) => latenessOf(request) > 1)) {
    const { oldest = Infinity, furthest = 0 } = overdue.get(ways[0]) ?? {}
    overdue.set(ways[0], { oldest: Math.min(oldest, since[eid]), furthest: Math.max(furthest, distance) })
  }
  const ranked = requests.map((request) => {
    const { eid, ways, distance } = request
    const nearness = distance - (waits[eid] ? 0 : STOPPING)
    const queue = overdue.get(ways[0])
    const isOverdue = queue !== undefined && distance <= queue.furthest
    const isCramped = !rivals.has(ways[0]) && hasLessRoom(crowd, request)
    const isUrgent = isOverdue || isCramped
    const age =
      distance === INSIDE ? -2 : nearness < 0 ? -1 : isOverdue ? queue.oldest : crowd.steps - +isCramped
    const rank = age < 0 || isOverdue ? Number.MAX_VALUE : Body.priority[eid]
    return { ...request, lateness: latenessOf(request), isUrgent, rank, age, nearness }
  })
  return ranked.sort(
    (a, b) =>
      b.rank - a.rank ||
      a.age - b.age ||
      a.nearness - b.nearness ||
      Agent.serial[a.eid] - Agent.serial[b.eid],
  )
}
