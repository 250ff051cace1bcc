/**
 * Bodies that are far larger than the rest. A search wide enough to touch one would be slow for everyone, so they are
 * kept apart, in order of x. Their centres are far even when they are close, so they are listed besides the nearest.
 */
import {
  canSee,
  defineTransient,
  f64,
  heeds,
  i32,
  isDeciding,
  isOnOtherFloor,
  largestRadius,
  lengthen,
  norm,
  perCrowd,
  reserve,
  sightRange,
  storeOf,
  touchRange,
  type CrowdView,
  type NearestRule,
} from '../toolkit/index.js'

export const LargeBodies = defineTransient('passerby.LargeBodies', {
  eids: perCrowd(i32()),
  count: perCrowd(i32()),
  /** The largest radius of all the others. */
  usualRadius: perCrowd(f64()),
})

/** A body is large if its radius is over so many metres, and over so many times the mean. */
const LEAST_RADIUS = 1
const TIMES_MEAN = 2

export function sortOutLarge(crowd: CrowdView, agents: Int32Array): void {
  const { Agent, Position, Body } = crowd.components
  const { radius } = Body
  const store = storeOf(crowd, LargeBodies)
  store.count[0] = 0
  let usual = largestRadius(crowd)
  if (usual > LEAST_RADIUS) {
    const mean = agents.reduce((sum, eid) => sum + radius[eid], 0) / agents.length
    const limit = Math.max(LEAST_RADIUS, TIMES_MEAN * mean)
    const large = agents.filter((eid) => radius[eid] > limit)
    large.sort((a, b) => Position.x[a] - Position.x[b] || Agent.serial[a] - Agent.serial[b])
    lengthen(crowd, store, 'eids', large.length).set(large)
    store.count[0] = large.length
    usual = agents.reduce((most, eid) => (radius[eid] > limit ? most : Math.max(most, radius[eid])), 0)
  }
  store.usualRadius[0] = usual
}

/** Adds to each agent's neighbours the large bodies that touch it, and those ahead whose edges it sees within range. */
export function addLarge(crowd: CrowdView, agents: Int32Array, rule: NearestRule): void {
  const { x } = crowd.components.Position
  const { eids, count } = storeOf(crowd, LargeBodies)
  for (let i = 0; i < agents.length && count[0] > 0; i++) {
    const eid = agents[i]
    const sight = rule.count > 0 && isDeciding(crowd, eid) ? Math.min(rule.range, sightRange(crowd, eid)) : 0
    const reach = touchRange(crowd, eid) + sight + rule.personalSpace
    let first = 0
    for (let end = count[0]; first < end;) {
      const middle = (first + end) >> 1
      if (x[eids[middle]] < x[eid] - reach) first = middle + 1
      else end = middle
    }
    for (let k = first; k < count[0] && x[eids[k]] <= x[eid] + reach; k++)
      if (
        eids[k] !== eid &&
        heeds(crowd, eid, eids[k]) &&
        isNoticed(crowd, eid, eids[k], sight, rule.personalSpace)
      )
        insert(crowd, eid, eids[k])
  }
}

function isNoticed(
  crowd: CrowdView,
  eid: number,
  other: number,
  sight: number,
  personalSpace: number,
): boolean {
  const { Position, Body, Gaze, Goal } = crowd.components
  const x = Position.x[other] - Position.x[eid]
  const y = Position.y[other] - Position.y[eid]
  const gap = norm(x, y) - Body.radius[eid] - Body.radius[other]
  if (gap < personalSpace) return !isOnOtherFloor(crowd, eid, other)
  return (
    gap < sight && (x * Gaze.x[eid] + y * Gaze.y[eid]) * Goal.active[eid] >= 0 && canSee(crowd, eid, other)
  )
}

function insert(crowd: CrowdView, eid: number, other: number): void {
  const { Position, Neighbours } = crowd.components
  const distanceTo = (body: number): number =>
    norm(Position.x[body] - Position.x[eid], Position.y[body] - Position.y[eid])
  const { values, start, count } = Neighbours.agents
  if (!reserve(crowd, Neighbours.agents, eid, count[eid] + 1)) return
  let at = start[eid] + count[eid]++
  for (; at > start[eid] && distanceTo(values[at - 1]) > distanceTo(other); at--) values[at] = values[at - 1]
  values[at] = other
}
