/** Carries riders along their links, in file, and sets each down where there is room. Nobody on foot sees them. */
import {
  AIMING,
  carryRider,
  defineSystem,
  findClearSpot,
  halt,
  hasEvent,
  hasLinks,
  IdList,
  isClear,
  leaveLink,
  loadLanding,
  NONE,
  norm,
  readOptions,
  rideDuration,
  Spot,
  type Crowd,
  type System,
} from '../toolkit/index.js'

/** How riders queue and get off. */
export interface LinksOptions {
  /** Seconds that a rider waits for the far end to be clear, before it takes a spot nearby. From 0 to 3600; 2 by default. */
  mostWait?: number
  /** Metres within which it then looks for one, from 0 to 100. 2 by default. */
  firstSpread?: number
  /** Metres more for each further second, from 0 to 100. 1 by default. */
  spreadRate?: number
  /** The share of their two radii that a rider keeps from those ahead, from 0 to 10. 0.85 by default, as walkers press. */
  headway?: number
}

type Options = Required<LinksOptions>

/** Of the riders ahead, so many are heeded. */
const HEEDED = 8

/** The `links` slot, which an environment with links needs. It comes after `arrival`, which puts agents on them. */
export function links(options: LinksOptions = {}): System {
  return defineSystem({
    name: 'links',
    reads: AIMING.reads,
    optionalReads: [...AIMING.optionalReads, 'Neighbours'],
    writes: [...AIMING.writes, 'Crossing', 'Position', 'Place', 'Velocity', 'Pose', 'LastPose', 'Neighbours'],
    offMesh: true,
    options: readOptions('links', options, {
      mostWait: [2, 0, 3600],
      firstSpread: [2, 0, 100],
      spreadRate: [1, 0, 100],
      headway: [0.85, 0, 10],
    }),
    run,
  })
}

const riders = new IdList()
/** Those who are still on the same link, and further along. */
const ahead = new IdList()
const landing = new Spot()
const next = new Spot()

function run(crowd: Crowd, agents: Int32Array, options: Options): void {
  if (!hasLinks(crowd)) return
  const { Body, Crossing } = crowd.components
  const { link, seconds } = Crossing
  const queue = ridersInOrder(crowd, agents)
  // Where one rider has found no spot, none as large behind it need look.
  let refused = Infinity
  for (let i = 0, last = NONE; i < queue.length; i++) {
    const eid = queue[i]
    if (link[eid] !== last) [last, refused, ahead.count] = [link[eid], Infinity, 0]
    const left = rideDuration(crowd, eid) - seconds[eid]
    seconds[eid] += crowd.timeStep
    loadLanding(crowd, eid, landing)
    const mayLand = left <= crowd.timeStep && Body.radius[eid] < refused
    const spot = mayLand ? findSpot(crowd, eid, -left, options) : undefined
    if (spot) {
      leaveLink(crowd, eid, spot)
      continue
    }
    if (mayLand && -left > options.mostWait) refused = Body.radius[eid]
    glide(crowd, eid, left, options)
    ahead.push(eid)
  }
}

/** By link, and on each the foremost first. Those who have only just got on stay for this step. */
function ridersInOrder(crowd: Crowd, agents: Int32Array): Int32Array {
  const { Agent, Crossing } = crowd.components
  const { link } = Crossing
  riders.count = 0
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    if (link[eid] === NONE) continue
    halt(crowd, eid)
    if (!hasEvent(crowd, eid, 'link')) riders.push(eid)
  }
  const toGo = (eid: number): number => {
    loadLanding(crowd, eid, landing)
    return distanceTo(crowd, eid, landing)
  }
  return riders
    .view()
    .sort((a, b) => link[a] - link[b] || toGo(a) - toGo(b) || Agent.serial[a] - Agent.serial[b])
}

function distanceTo({ components: { Position } }: Crowd, eid: number, { x, y, z }: Spot): number {
  return norm(norm(x - Position.x[eid], y - Position.y[eid]), z - Position.z[eid])
}

function gapBetween({ components: { Position } }: Crowd, eid: number, other: number): number {
  const { x, y, z } = Position
  return norm(norm(x[other] - x[eid], y[other] - y[eid]), z[other] - z[eid])
}

function findSpot(crowd: Crowd, eid: number, waited: number, options: Options): Spot | undefined {
  const { mostWait, firstSpread, spreadRate } = options
  if (!landing.isOnMesh || isClear(crowd, eid, landing)) return landing
  if (waited <= mostWait) return undefined
  return findClearSpot(crowd, eid, landing, firstSpread + spreadRate * (waited - mostWait))
}

/** A rider keeps behind those ahead, and short of whoever stands at the far end. If late, it closes up at a walk. */
function glide(crowd: Crowd, eid: number, left: number, { headway }: Options): void {
  const { Position, Body } = crowd.components
  const { x, y, z } = Position
  const { timeStep } = crowd
  const toGo = distanceTo(crowd, eid, landing)
  if (toGo === 0 || rideDuration(crowd, eid) === 0) return
  const share = left > timeStep ? timeStep / left : Math.min(1, (Body.speed[eid] * timeStep) / toGo)
  next.x = x[eid] + (landing.x - x[eid]) * share
  next.y = y[eid] + (landing.y - y[eid]) * share
  next.z = z[eid] + (landing.z - z[eid]) * share
  for (let i = ahead.count - 1; i >= Math.max(0, ahead.count - HEEDED); i--) {
    const other = ahead.ids[i]
    const gap = distanceTo(crowd, other, next)
    if (gap < headway * (Body.radius[eid] + Body.radius[other]) && gap < gapBetween(crowd, eid, other)) return
  }
  if (toGo * (1 - share) >= 4 * Body.radius[eid] || isClear(crowd, eid, next)) carryRider(crowd, eid, next)
}
