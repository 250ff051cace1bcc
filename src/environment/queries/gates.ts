/**
 * Gates are no part of the mesh, so that opening one rebuilds nothing. Each is a bare segment, and whatever moves or
 * plans for a body asks here whether one is in its way.
 */
import { clamp, cross, nearestFraction, norm, type Vector } from '../../geometry/point.js'
import { IdList } from '../../storage/scratch.js'
import type { Environment } from '../environment.js'
import { Disc, type Mesh } from '../mesh.js'
import type { Gate } from '../source.js'
import { wallsTouching } from './nearby.js'
import { walk } from './walk.js'

/** What one body may use. */
export interface Access {
  /** Indices of `keyNames`. */
  keys: readonly number[]
  /** The gates that are walls to it. */
  gates: readonly Gate[]
}

export const NO_GATES: readonly Gate[] = []
export const NO_ACCESS: Readonly<Access> = { keys: [], gates: NO_GATES }

/** A name that no gate or link has opens nothing, and is left out. */
export const keysNamed = ({ keyNames }: Environment, names: readonly string[]): number[] =>
  keyNames.flatMap((name, key) => (names.includes(name) ? key : []))

export const accessWith = ({ shutGates }: Environment, keys: readonly number[]): Access => ({
  keys,
  gates: shutGates.filter(({ key }) => !keys.includes(key!)),
})

/** Metres by which a body may be in a gate and not count as touching it. Sliding along one rounds by less. */
const LEEWAY = 1e-4
/** Metres round a point of a gate within which its layer must lie, so that a gate on a connection bars both sides. */
const ON_LAYER = 1e-3

/** Where a line comes nearest to a gate: the share of the line, and the place on the gate. */
export class Meeting {
  share = NaN
  readonly place = new Disc()
}

const unwanted = new Meeting()
const passing = new Disc()
const walls = new IdList()

/** Whether a body touches a gate as it goes straight to a point, on the floor that this walk leads over. */
export function meetsGate(
  { cells, isLayered }: Mesh,
  gate: Gate,
  from: Disc,
  to: Vector,
  radius: number,
  meeting = unwanted,
): boolean {
  const { box } = gate
  if (Math.min(from.x, to.x) > box.maxX + radius || Math.max(from.x, to.x) < box.minX - radius) return false
  if (Math.min(from.y, to.y) > box.maxY + radius || Math.max(from.y, to.y) < box.minY - radius) return false
  const { place } = meeting
  const [a, b] = gate.segment
  const dx = to.x - from.x
  const dy = to.y - from.y
  const spanX = b[0] - a[0]
  const spanY = b[1] - a[1]
  // From where the two lines cross, to the nearest point of the gate, and back to the nearest point of the walk.
  let share = clamp(
    cross(a[0] - from.x, a[1] - from.y, spanX, spanY) / cross(dx, dy, spanX, spanY) || 0,
    0,
    1,
  )
  const x = from.x + dx * share
  const y = from.y + dy * share
  const along = nearestFraction(a[0] - x, a[1] - y, b[0] - x, b[1] - y)
  place.x = a[0] + spanX * along
  place.y = a[1] + spanY * along
  meeting.share = share = nearestFraction(from.x - place.x, from.y - place.y, to.x - place.x, to.y - place.y)
  passing.x = from.x + dx * share
  passing.y = from.y + dy * share
  if (!(norm(place.x - passing.x, place.y - passing.y) < radius - LEEWAY)) return false
  walk(cells, from, passing)
  walk(cells, passing, place)
  if (!isLayered) return true
  place.radius = ON_LAYER
  const { ids, count } = wallsTouching(cells, place, walls)
  for (let i = 0; i < count; i++) if (cells.layer[ids[i]] === gate.layer) return true
  return false
}

/** The first of some gates that a body touches on such a walk. `meeting` then tells where. */
export function firstGate(
  mesh: Mesh,
  gates: readonly Gate[],
  from: Disc,
  to: Vector,
  radius: number,
  meeting = unwanted,
): Gate | undefined {
  let first: Gate | undefined
  let least = Infinity
  for (const gate of gates) {
    if (!meetsGate(mesh, gate, from, to, radius, meeting) || meeting.share >= least) continue
    least = meeting.share
    first = gate
  }
  if (first) meetsGate(mesh, first, from, to, radius, meeting)
  return first
}

/** Of the gates near a body's stride, finds the offset from `next` to the nearest. Returns the square of its length. */
export function footOnGates(
  mesh: Mesh,
  gates: readonly Gate[],
  body: Disc,
  next: Vector,
  foot: Vector,
): number {
  let least = Infinity
  for (let i = 0; i < gates.length; i++) {
    if (!meetsGate(mesh, gates[i], body, next, 2 * body.radius)) continue
    const [a, b] = gates[i].segment
    const fraction = nearestFraction(a[0] - next.x, a[1] - next.y, b[0] - next.x, b[1] - next.y)
    const x = a[0] + (b[0] - a[0]) * fraction - next.x
    const y = a[1] + (b[1] - a[1]) * fraction - next.y
    if (x * x + y * y >= least) continue
    least = x * x + y * y
    foot.x = x
    foot.y = y
  }
  return least
}
