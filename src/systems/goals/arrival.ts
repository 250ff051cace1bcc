/** Notices who has reached their goal, a link, the end of a partial route, or the edge of those gathered there. */
import {
  arrive,
  canSeeSpot,
  defineSystem,
  findRouteEnd,
  haveSameGoal,
  IdList,
  mayArrive,
  NONE,
  norm,
  readOptions,
  Spot,
  type CrowdView,
  type System,
} from '../toolkit/index.js'

/** When `arrival()` counts an agent as part of a gathering at its goal. */
export interface ArrivalOptions {
  /** Metres between two bodies within which one has stopped against the other, from 0 to 100. 0.3 by default. */
  gap?: number
  /** The share of its preferred velocity below which an agent has stopped, from 0 to 1. 0.3 by default. */
  stopped?: number
}

type Options = Required<ArrivalOptions>

/** Metres. An arrival radius of 0 is taken as this, since no agent lands on a point exactly. */
const LEAST_RADIUS = 0.01

/** The `arrival` slot. It decides for everyone before it stops anyone, since one agent's arrival depends on another's. */
export function arrival(options: ArrivalOptions = {}): System {
  return defineSystem({
    name: 'arrival',
    skipsSleepers: true,
    reads: ['Position', 'Place', 'Velocity', 'Body', 'Follow', 'RoutePreferences'],
    optionalReads: ['Route', 'PreferredVelocity', 'Neighbours'],
    writes: ['Agent', 'Goal', 'Crossing'],
    options: readOptions('arrival', options, { gap: [0.3, 0, 100], stopped: [0.3, 0, 1] }),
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
  const leader = Follow.leader[eid]
  const bodies = leader === NONE ? 0 : Body.radius[eid] + Body.radius[leader]
  const radius =
    kind === 'link' ? 2 * Body.radius[eid] : Math.max(Goal.arrivalRadius[eid], LEAST_RADIUS) + bodies
  const dx = end.x - Position.x[eid]
  const dy = end.y - Position.y[eid]
  if (dx * dx + dy * dy <= radius * radius) return canSeeSpot(crowd, eid, end)
  return kind === 'stop' && isHeldUp(crowd, eid, options) && isAgainstGathering(crowd, eid, options)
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
