/**
 * The pyramid of density grids (section 3.1). Level i holds the crowd as it will be after Δt_i, on a grid c times
 * coarser than the level below. Only the nodes that hold someone are stored, in a hash table.
 *
 * A coarse cell may span a wall, or several floors. So a node is kept in sheets, each of agents of one kind who see one witness,
 * and an agent heeds only the sheets whose witness it sees.
 */
import {
  canSee,
  cutAtWall,
  defineComponent,
  f64,
  i32,
  lengthen,
  perCrowd,
  type CrowdView,
  type Store,
} from '../../toolkit/index.js'
import { Arrow } from './arrow.js'
import { areOfOneKind } from './kinds.js'
import { horizonOf, spreadOf, type Scales } from './scales.js'

/** A sheet's node, the agent who began it, and the next sheet of its bucket. */
export const LEVEL = 0
export const COLUMN = 1
export const ROW = 2
export const WITNESS = 3
export const NEXT = 4
/** A sheet's sums, weighted by bulk: of 1, of the velocity and of the squared speed. They start where its keys do. */
export const BULK = 0
export const FLOW_X = 1
export const FLOW_Y = 2
export const ENERGY = 3
const SHEET_WIDTH = 5
export const END = -1

// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types
export const definePyramid = (name: string) =>
  defineComponent(
    name,
    {
      /** Seconds for which the agent can keep its velocity before it meets a wall or its goal. */
      freeTime: f64(),
      /** Seconds after which it will have left the crowd. */
      lifetime: f64(),
      /** One less than the number of buckets, which is a power of two. */
      mask: perCrowd(i32()),
      buckets: perCrowd(i32()),
      keys: perCrowd(i32()),
      sums: perCrowd(f64()),
    },
    { transient: true },
  )

export type Pyramid = Store<ReturnType<typeof definePyramid>>

/** Metres. A body counts as so many people of this radius as cover its area. */
const PERSON_RADIUS = 0.25

const bulkOf = (radius: number): number => (radius * radius) / (PERSON_RADIUS * PERSON_RADIUS)

export function bucketOf({ mask }: Pyramid, level: number, column: number, row: number): number {
  const mixed = Math.imul(column, 0x9e3779b1) ^ Math.imul(row, 0x85ebca77) ^ Math.imul(level, 0xc2b2ae3d)
  return (mixed ^ (mixed >>> 15)) & mask[0]
}

/** Where an agent will be at some level: the node below and left of it, and how far beyond that, in cells. */
export class Footprint {
  level = 0
  cellSize = NaN
  seconds = NaN
  column = 0
  row = 0
  x = NaN
  y = NaN
  /** 0 for an agent that will be gone. */
  bulk = NaN

  atLevel(scales: Scales, level: number): this {
    this.level = level
    this.cellSize = scales.cellSize * spreadOf(scales, level)
    this.seconds = level === 0 ? 0 : horizonOf(level)
    return this
  }

  place({ components: { Position, Velocity, Body } }: CrowdView, pyramid: Pyramid, eid: number): void {
    const seconds = Math.min(this.seconds, pyramid.freeTime[eid])
    const x = (Position.x[eid] + Velocity.x[eid] * seconds) / this.cellSize
    const y = (Position.y[eid] + Velocity.y[eid] * seconds) / this.cellSize
    this.column = Math.floor(x) | 0
    this.row = Math.floor(y) | 0
    this.x = x - Math.floor(x)
    this.y = y - Math.floor(y)
    this.bulk = this.seconds > pyramid.lifetime[eid] ? 0 : bulkOf(Body.radius[eid])
  }
}

const footprint = /* @__PURE__ */ new Footprint()
const stride = /* @__PURE__ */ new Arrow()
/** The offset of the next new sheet. */
let used = 0

export function buildPyramid(crowd: CrowdView, pyramid: Pyramid, agents: Int32Array, scales: Scales): void {
  let buckets = 64
  while (buckets < 2 * agents.length * (scales.levels + 1)) buckets *= 2
  lengthen(crowd, pyramid, 'buckets', buckets).fill(END, 0, buckets)
  pyramid.mask[0] = buckets - 1
  used = 0
  if (scales.levels > 0) for (let i = 0; i < agents.length; i++) foresee(crowd, pyramid, agents[i], scales)
  for (let level = 0; level <= scales.levels; level++) {
    footprint.atLevel(scales, level)
    for (let i = 0; i < agents.length; i++) splat(crowd, pyramid, agents[i])
  }
}

function foresee(crowd: CrowdView, { freeTime, lifetime }: Pyramid, eid: number, { levels }: Scales): void {
  const { Position, Velocity, Goal } = crowd.components
  const speed = stride.set(Velocity.x[eid], Velocity.y[eid]).length
  freeTime[eid] = horizonOf(levels)
  lifetime[eid] = Infinity
  if (speed === 0) return
  const toGoal = stride.set(Goal.x[eid] - Position.x[eid], Goal.y[eid] - Position.y[eid]).length / speed
  if (Goal.active[eid] && toGoal < freeTime[eid]) {
    freeTime[eid] = toGoal
    if (Goal.removesAgent[eid]) lifetime[eid] = toGoal
  }
  stride.set(Velocity.x[eid] * freeTime[eid], Velocity.y[eid] * freeTime[eid])
  if (cutAtWall(crowd, eid, stride)) freeTime[eid] = stride.length / speed
}

/** Shares an agent among the four nodes round it. */
function splat(crowd: CrowdView, pyramid: Pyramid, eid: number): void {
  const { Velocity } = crowd.components
  footprint.place(crowd, pyramid, eid)
  const { column, row, x, y, bulk } = footprint
  if (bulk === 0) return
  for (let corner = 0; corner < 4; corner++) {
    const sheet = findSheet(crowd, pyramid, eid, (column + (corner & 1)) | 0, (row + (corner >> 1)) | 0)
    const share = bulk * (corner & 1 ? x : 1 - x) * (corner >> 1 ? y : 1 - y)
    const { sums } = pyramid
    sums[sheet + BULK] += share
    sums[sheet + FLOW_X] += share * Velocity.x[eid]
    sums[sheet + FLOW_Y] += share * Velocity.y[eid]
    sums[sheet + ENERGY] += share * (Velocity.x[eid] * Velocity.x[eid] + Velocity.y[eid] * Velocity.y[eid])
  }
}

/** The node's sheet that the agent belongs to, which may be a new one. */
function findSheet(crowd: CrowdView, pyramid: Pyramid, eid: number, column: number, row: number): number {
  const { level } = footprint
  const bucket = bucketOf(pyramid, level, column, row)
  let { keys } = pyramid
  for (let sheet = pyramid.buckets[bucket]; sheet !== END; sheet = keys[sheet + NEXT]) {
    const isOfNode =
      keys[sheet + COLUMN] === column && keys[sheet + ROW] === row && keys[sheet + LEVEL] === level
    const witness = keys[sheet + WITNESS]
    if (isOfNode && areOfOneKind(crowd, eid, witness) && canSee(crowd, eid, witness)) return sheet
  }
  const sheet = used
  used += SHEET_WIDTH
  if (used > keys.length) {
    lengthen(crowd, pyramid, 'keys', used)
    keys = pyramid.keys
    lengthen(crowd, pyramid, 'sums', keys.length)
  }
  for (let at = sheet; at < used; at++) pyramid.sums[at] = 0
  keys[sheet + LEVEL] = level
  keys[sheet + COLUMN] = column
  keys[sheet + ROW] = row
  keys[sheet + WITNESS] = eid
  keys[sheet + NEXT] = pyramid.buckets[bucket]
  return (pyramid.buckets[bucket] = sheet)
}
