/** The strategy of a route, or of any curve (section 4.1). */
import * as v from 'valibot'
import { AxisPoint, retract } from '../environment/arcs.js'
import { pointSchema } from '../environment/description.js'
import { expectEnvironment, type Environment } from '../environment/environment.js'
import { placePoint } from '../environment/queries/locate.js'
import { Disc, wallOf, type Mesh } from '../environment/mesh.js'
import { walk } from '../environment/queries/walk.js'
import { cross, type Point, type Vector } from '../geometry/point.js'
import { PasserbyError, quote } from '../input/error.js'
import { parseInput } from '../input/parse.js'
import { NONE, withRoom } from '../storage/columns.js'
import { IdList, Marks } from '../storage/scratch.js'
import { LEFT, RIGHT, UNDECIDED } from './decision.js'
import { Decisions, toStrategy } from './names.js'
import type { Strategy } from './strategy.js'

/** The labels of the obstacles that a route passes, and the decision on each. */
const passed = new IdList()
const isPassed = new Marks()
let decisions = new Uint8Array(0)

/** The strategy of whatever goes through these exits in turn. Those that an edit has removed decide nothing. */
export function strategyFromExits(environment: Environment, exits: ArrayLike<number>): Strategy {
  const { passages, walls } = environment.mesh
  isPassed.clear(environment.obstacleNames.length)
  decisions = withRoom(decisions, environment.obstacleNames.length)
  passed.count = 0
  const keep = (end: number, decision: number): void => {
    const label = walls.obstacle[wallOf(passages.site[end])]
    if (!isPassed.has(label)) {
      isPassed.add(label)
      passed.push(label)
      decisions[label] = UNDECIDED
    }
    decisions[label] |= decision
  }
  for (let i = 0, last = NONE; i < exits.length; i++) {
    const exit = exits[i]
    if (!passages.live[exit >> 1]) continue
    const entrance = last === NONE ? NONE : last ^ 1
    last = exit
    keep(exit ^ 1, RIGHT)
    keep(exit, LEFT)
    if (entrance === NONE) continue
    // Counter-clockwise from the way in, a region's other exits lie on the right until the way out is reached.
    let decision = LEFT
    for (let other = passages.nextExit[entrance]; other !== entrance; other = passages.nextExit[other]) {
      if (other === exit) decision = RIGHT
      else keep(decision === LEFT ? other : other ^ 1, decision)
    }
  }
  const byName = new Decisions<string>()
  for (let i = 0; i < passed.count; i++) {
    const label = passed.ids[i]
    for (const name of environment.obstacleNames[label]) byName.tryToSet(name, decisions[label])
  }
  return toStrategy(byName)
}

const curveSchema = v.pipe(v.array(pointSchema, 'a list of points'), v.minLength(1, 'at least one point'))

/** The strategy of a polyline through the free space. Where it doubles back, the two ways cancel. */
export function strategyFromCurve(environment: Environment, points: readonly Point[]): Strategy {
  expectEnvironment(environment, 'strategyFromCurve')
  const curve = parseInput(curveSchema, points, 'strategyFromCurve: points')
  return strategyFromExits(environment, exitsAlong(environment, curve, 'strategyFromCurve: points'))
}

function exitsAlong(environment: Environment, curve: readonly Point[], where: string): number[] {
  const { mesh } = environment
  const exits: number[] = []
  let from = placePoint(environment, curve[0], `${where}[0]`)
  const start = new AxisPoint()
  retract(mesh, from, start)
  let region = mesh.arcs.region[start.arc]
  for (let i = 1; i < curve.length; i++) {
    const to = Disc.at(curve[i])
    if (walk(mesh.cells, from, to) !== NONE) {
      throw new PasserbyError(
        `${where}[${i}]: expected a point with no wall on the way to it, got ${quote(curve[i])}.`,
      )
    }
    for (const { exit } of crossings(mesh, region, from, to)) {
      exits.push(exit)
      region = mesh.passages.region[exit ^ 1]
    }
    from = to
  }
  return withoutReturns(exits)
}

/** Going through a passage and straight back decides nothing. */
export function withoutReturns(exits: Iterable<number>): number[] {
  const kept: number[] = []
  for (const exit of exits) {
    if (kept.at(-1) === (exit ^ 1)) kept.pop()
    else kept.push(exit)
  }
  return kept
}

/** Metres. A point this near a passage may be in either region, so a crossing just behind it still counts. */
const ON_PASSAGE = 1e-7

/** The exits that a straight line takes from a region on, each with the fraction of the way at which it does. */
export function* crossings(
  { passages, regions }: Mesh,
  region: number,
  from: Vector,
  to: Vector,
): Generator<{ exit: number; fraction: number }> {
  const { x, y } = passages
  // Round a lone island, an exit may lead back into the region that it leaves.
  let taken = NONE
  const [dx, dy] = [to.x - from.x, to.y - from.y]
  if ((dx === 0 && dy === 0) || !regions.live[region] || regions.firstExit[region] === NONE) return
  const margin = ON_PASSAGE / Math.max(Math.abs(dx), Math.abs(dy))
  // A line crosses no passage twice.
  for (let crossed = 0, reached = 0; crossed < passages.count; crossed++) {
    let [first, soonest] = [NONE, 1]
    let exit = regions.firstExit[region]
    do {
      const [rightX, rightY, leftX, leftY] = [
        x[exit] - from.x,
        y[exit] - from.y,
        x[exit ^ 1] - from.x,
        y[exit ^ 1] - from.y,
      ]
      const [right, left] = [cross(dx, dy, rightX, rightY), cross(dx, dy, leftX, leftY)]
      const when = cross(rightX, rightY, leftX, leftY) / (left - right)
      if (exit !== taken && right <= 0 && left >= 0 && when >= reached - margin && when < soonest)
        [first, soonest] = [exit, when]
      exit = passages.nextExit[exit]
    } while (exit !== regions.firstExit[region])
    if (first === NONE) return
    yield { exit: first, fraction: Math.max(0, soonest) }
    reached = soonest
    taken = first
    region = passages.region[first ^ 1]
  }
}
