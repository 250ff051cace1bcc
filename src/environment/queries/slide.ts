/** Moves a body without letting it into a wall or a gate, however fast it goes. */
import { nearestFraction, norm } from '../../geometry/point.js'
import { NONE } from '../../storage/columns.js'
import { IdList } from '../../storage/scratch.js'
import { gateQueries } from '../gate-code.js'
import { Disc, FIT_TOLERANCE, type Mesh } from '../mesh.js'
import type { Gate } from '../source.js'
import { firstGate, Meeting, meetsGate, NO_GATES } from './gates.js'
import { wallsTouching } from './nearby.js'
import { walk } from './walk.js'

/** Radii moved between checks. Below 1, the centre cannot reach a wall before it is pushed back. */
const STRIDE = 0.5
/** Pushes before a body counts as wedged. A right-angled corner takes two. */
const MOST_PUSHES = 8
/** A wedged stride is tried again at half the length, this often. */
const MOST_HALVINGS = 3
/** A move ends after this many strides: 8 km for a person, and 32 m for the smallest body. */
const MOST_STRIDES = 2 ** 16

const next = new Disc()
const near = new IdList()
const onGate = new Disc()

/** Moves the body by the offset from its centre to `target`, sliding along whatever it meets. */
export function slide(mesh: Mesh, body: Disc, target: Disc, gates = NO_GATES): void {
  const { cells, isLayered } = mesh
  const length = norm(target.x - body.x, target.y - body.y)
  let strides = Math.ceil(length / (STRIDE * body.radius))
  let dx = (target.x - body.x) / strides
  let dy = (target.y - body.y) / strides
  strides = Math.min(strides, MOST_STRIDES)
  for (let halvings = 0; strides > 0 && halvings <= MOST_HALVINGS;) {
    next.copy(body).radius = body.radius + 2 * norm(dx, dy)
    wallsTouching(cells, next, near, isLayered)
    next.x += dx
    next.y += dy
    next.radius = body.radius
    const isNear = pushOut(mesh, body, gates) && norm(next.x - body.x, next.y - body.y) <= 2 * norm(dx, dy)
    if (isNear && walk(cells, body, next) === NONE) {
      if (next.x === body.x && next.y === body.y) return
      body.copy(next)
      strides--
    } else {
      halvings++
      dx /= 2
      dy /= 2
    }
  }
}

/** Pushes `next` out of the deepest of the near walls and the gates until it is out of them all. */
function pushOut(mesh: Mesh, body: Disc, gates: readonly Gate[]): boolean {
  const { x, y } = mesh.walls
  for (let push = 0; push <= MOST_PUSHES; push++) {
    let least = Infinity
    let footX = 0
    let footY = 0
    for (let i = 0; i < near.count; i++) {
      const start = 2 * near.ids[i]
      const ax = x[start] - next.x
      const ay = y[start] - next.y
      const bx = x[start + 1] - next.x
      const by = y[start + 1] - next.y
      const fraction = nearestFraction(ax, ay, bx, by)
      const nearX = ax + (bx - ax) * fraction
      const nearY = ay + (by - ay) * fraction
      if (nearX * nearX + nearY * nearY >= least) continue
      least = nearX * nearX + nearY * nearY
      footX = nearX
      footY = nearY
    }
    if (gateQueries && gates.length > 0 && gateQueries.footOnGates(mesh, gates, body, next, onGate) < least) {
      footX = onGate.x
      footY = onGate.y
      least = footX * footX + footY * footY
    }
    const distance = Math.sqrt(least)
    if (distance >= next.radius - 2 * FIT_TOLERANCE) return true
    next.x -= footX * (next.radius / distance - 1)
    next.y -= footY * (next.radius / distance - 1)
  }
  return false
}

/** Pushes out of gates before a body counts as wedged. Between a gate and a wall at a sharp angle, each gains little. */
const MOST_EVICTIONS = 64

const outside = new Disc()
const meeting = new Meeting()

/** Moves a body out of any gates that it is in, on the side where its centre is. Returns whether it was in one. */
export function leaveGates(mesh: Mesh, body: Disc, gates: readonly Gate[]): boolean {
  const { radius } = body
  let round = 0
  for (; round < MOST_EVICTIONS && body.cell !== NONE; round++) {
    const gate = firstGate(mesh, gates, body, body, radius, meeting)
    if (!gate) break
    const [a, b] = gate.segment
    let x = body.x - meeting.place.x
    let y = body.y - meeting.place.y
    const depth = radius - norm(x, y)
    // From right on the gate, the way out is to its left.
    if (depth > radius - FIT_TOLERANCE) [x, y] = [a[1] - b[1], b[0] - a[0]]
    outside.x = body.x + (x * depth) / norm(x, y)
    outside.y = body.y + (y * depth) / norm(x, y)
    slide(
      mesh,
      body,
      outside,
      gates.filter((other) => !meetsGate(mesh, other, body, body, radius)),
    )
  }
  return round > 0
}
