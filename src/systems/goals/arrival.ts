/**
 * Notices who has reached their goal, a link, the end of a partial route, or the edge of those gathered there.
 * A waypoint that others cover is reached from beside them.
 */
import {
  arrive,
  canSeeSpot,
  CAUGHT_UP,
  defineSystem,
  exitCount,
  exitsPassed,
  findRouteEnd,
  followingRange,
  haveSameGoal,
  IdList,
  isBoundForWaypoint,
  mayArrive,
  NONE,
  norm,
  readOptions,
  Spot,
  type CrowdView,
  type System,
} from '../toolkit/index.js'
import { isWayTaken } from './taken-way.js'

/** When `arrival()` counts an agent as part of a gathering at its goal or waypoint. */
export interface ArrivalOptions {
  /** Metres between two bodies within which one has stopped against the other, from 0 to 100. 0.3 by default. */
  gap?: number
  /** The share of its preferred velocity below which an agent has stopped, from 0 to 1. 0.3 by default. */
  stopped?: number
  /**
   * Metres from a waypoint within which those who walk can cover it, from 0 to 100. 3 by default: further back, they
   * are a queue for it. Those who stand cover it at any distance.
   */
  throng?: number
}

type Options = Required<ArrivalOptions>

/** Metres. An arrival radius of 0 is taken as this, since no agent lands on a point exactly. */
const LEAST_RADIUS = 0.01

/** The `arrival` slot. It decides for everyone before it stops anyone, since one agent's arrival depends on another's. */
export function arrival(options: ArrivalOptions = {}): System {
  return defineSystem({
    name: 'arrival',
    skipsSleepers: true,
    reads: ['Position', 'Place', 'Velocity', 'Body', 'Follow', 'RoutePreferences', 'Waypoints'],
    optionalReads: ['Route', 'Progress', 'PreferredVelocity', 'Neighbours', 'SpatialIndex'],
    writes: ['Agent', 'Goal', 'Crossing'],
    options: readOptions('arrival', options, {
      gap: [0.3, 0, 100],
      stopped: [0.3, 0, 1],
      throng: [3, 0, 100],
    }),
    run,
  })
}

const arriving = new IdList()

function run(crowd: CrowdView, agents: Int32Array, options: Options): void {
  arriving.count = 0
  for (const eid of mayArrive(crowd, agents, options.stopped))
    if (hasArrived(crowd, eid, options)) arriving.push(eid)
  for (let i = 0; i < arriving.count; i++) arrive(crowd, arriving.ids[i])
}

const end = new Spot()

function hasArrived(crowd: CrowdView, eid: number, options: Options): boolean {
  const { Goal, Position, Body, Follow } = crowd.components
  const kind = findRouteEnd(crowd, eid, end)
  if (kind === undefined) return false
  // The route ends where the leader was.
  if (kind === 'stop' && Follow.isChasing[eid]) return false
  const isFollower = Follow.leader[eid] !== NONE || Follow.hasDistance[eid]
  const near = isFollower
    ? followingRange(crowd, eid) + CAUGHT_UP
    : Math.max(Goal.arrivalRadius[eid], LEAST_RADIUS)
  const radius = kind === 'link' ? 2 * Body.radius[eid] : near
  const dx = end.x - Position.x[eid]
  const dy = end.y - Position.y[eid]
  if (dx * dx + dy * dy <= radius * radius) return canSeeSpot(crowd, eid, end)
  if (kind === 'link' || !isHeldUp(crowd, eid, options)) return false
  return isAgainstGathering(crowd, eid, options) || isBesideCoveredWaypoint(crowd, eid, norm(dx, dy), options)
}

/** Those who walk do not count before the last passage, or the queue at a door would skip a waypoint beyond it. */
function isBesideCoveredWaypoint(
  crowd: CrowdView,
  eid: number,
  distance: number,
  { gap, throng }: Options,
): boolean {
  if (!isBoundForWaypoint(crowd, eid)) return false
  const countsWalkers = distance <= throng && exitsPassed(crowd, eid) >= exitCount(crowd, eid)
  return isWayTaken(crowd, eid, end, gap, countsWalkers) && canSeeSpot(crowd, eid, end)
}

/** Whether an agent is making little way towards its goal. */
function isHeldUp({ components }: CrowdView, eid: number, { stopped }: Options): boolean {
  const { x, y } = components.PreferredVelocity
  const progress = components.Velocity.x[eid] * x[eid] + components.Velocity.y[eid] * y[eid]
  return progress < stopped * (x[eid] * x[eid] + y[eid] * y[eid])
}

function isAgainstGathering(crowd: CrowdView, eid: number, { gap }: Options): boolean {
  const { Goal, Position, Body, Neighbours, PreferredVelocity } = crowd.components
  const { values, start, count } = Neighbours.agents
  for (let at = start[eid], last = at + count[eid]; at < last; at++) {
    const other = values[at]
    if (Goal.active[other] || !haveSameGoal(crowd, other, eid)) continue
    const dx = Position.x[other] - Position.x[eid]
    const dy = Position.y[other] - Position.y[eid]
    const isInTheWay = dx * PreferredVelocity.x[eid] + dy * PreferredVelocity.y[eid] > 0
    if (isInTheWay && norm(dx, dy) < Body.radius[eid] + Body.radius[other] + gap) return true
  }
  return false
}
