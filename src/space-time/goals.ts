/** Gives each actor a goal that it can stand on and a route to it, and refuses what no plan could do. */
import { placeBody } from '../environment/queries/locate.js'
import { unitVector } from '../geometry/angle.js'
import { norm, polylineLength, type Point } from '../geometry/point.js'
import { NONE } from '../storage/columns.js'
import { PlanningError } from './error.js'
import { clearanceAmong } from './obstacles.js'
import { TOLERANCE, type Actor, type Problem } from './problem.js'
import { walkBetween } from './walks.js'

/** Radii left free round a goal where there is room, since a barrier cannot work at no distance. */
const ELBOW_ROOM = 0.04
/** Radii by which a goal may move to get clear of fixed agents and of those who stay: room for some 200. */
const FURTHEST_SHIFT = 40
/** A goal that is open to a smaller share of directions is in a lane, where latecomers queue along their routes. */
const LANE_SHARE = 0.2
const DIRECTIONS = Array.from({ length: 48 }, (_, i) => unitVector((i / 24 - 1) * Math.PI))

export function* settleGoals(problem: Problem): Generator<void> {
  expectSeparateStarts(problem)
  for (const actor of problem.actors) {
    actor.route = actor.goal ? routeOf(problem, actor, actor.goal) : [actor.start]
    yield
  }
  // Of those who share a goal the nearest gets it, so that a file need not change its order.
  const nearestFirst = problem.actors.toSorted((a, b) => polylineLength(a.route) - polylineLength(b.route))
  const staying: Actor[] = []
  for (const actor of nearestFirst) {
    if (!actor.goal) continue
    const stays = actor.linger === Infinity
    actor.goal = vacantPlace(problem, actor, actor.route.at(-1)!, stays ? staying : [])
    if (stays) staying.push(actor)
    const soonest = actor.startTime + polylineLength(actor.route) / actor.topSpeed
    if (soonest >= actor.latestArrival)
      refuse(
        problem,
        actor,
        `needs until ${soonest.toFixed(2)} s at top speed, but must arrive by ${actor.latestArrival} s`,
      )
    yield
  }
}

function refuse({ bodies }: Problem, { index }: Actor, reason: string): never {
  throw new PlanningError(`no plan: ${bodies[index].name} ${reason}.`, [index])
}

function expectSeparateStarts({ bodies, actors }: Problem): void {
  for (const { index, start, radius } of actors) {
    bodies.forEach((other, i) => {
      const overlap = radius + other.radius - norm(start[0] - other.start[0], start[1] - other.start[1])
      if (i === index || overlap < TOLERANCE / 4) return
      const names = `${bodies[index].name} and ${other.name}`
      throw new PlanningError(`no plan: ${names} overlap by ${overlap.toPrecision(2)} m at the start.`, [
        index,
        i,
      ])
    })
  }
}

function routeOf(problem: Problem, actor: Actor, goal: Point): Point[] {
  const { environment, origin, layer } = problem
  const place = placeBody(environment, goal, actor.radius)
  if (place.cell === NONE) refuse(problem, actor, 'has no way to its goal')
  if (environment.mesh.cells.layer[place.cell] !== layer)
    refuse(problem, actor, 'has its goal on another floor, and a plan covers one')
  const start = [actor.start[0] + origin[0], actor.start[1] + origin[1], place.z]
  const { status, points } = walkBetween(environment, start, goal, actor.radius)
  if (status === 'partial') refuse(problem, actor, 'has no way to its goal')
  return points.map(([x, y]) => [x - origin[0], y - origin[1]])
}

/** The nearest place with elbow room or, in a slot no wider than the agent, the goal itself. */
function vacantPlace(problem: Problem, actor: Actor, goal: Point, staying: readonly Actor[]): Point {
  const { radius } = actor
  const near = problem.obstacles.near(goal[0], goal[1], goal[0], goal[1], (FURTHEST_SHIFT + 2) * radius)
  const walls = near.filter((obstacle) => obstacle.radius === 0)
  const isUntaken = ([x, y]: Point, room: number): boolean =>
    staying.every((other) => norm(x - other.goal![0], y - other.goal![1]) >= room + other.radius)
  const isOpen = ([x, y]: Point, room: number): boolean =>
    clearanceAmong(near, x, y, x, y, room) >= room &&
    clearanceAmong(walls, goal[0], goal[1], x, y, radius) > radius / 2
  const isVacant = (place: Point, room: number): boolean => isUntaken(place, room) && isOpen(place, room)
  const ringAt = (shift: number): Point[] =>
    DIRECTIONS.map(([x, y]) => [goal[0] + x * shift, goal[1] + y * shift])
  const roomy = radius * (1 + ELBOW_ROOM)
  if (isVacant(goal, roomy)) return goal
  const fits = isVacant(goal, radius - TOLERANCE / 4)
  if (
    !fits &&
    ringAt(4 * radius).filter((place) => isOpen(place, radius)).length < LANE_SHARE * DIRECTIONS.length
  ) {
    const queued = backAlong(actor.route, radius / 8).find(
      ([x, y]) => isUntaken([x, y], roomy) && problem.obstacles.clearance(x, y, x, y, radius) >= radius,
    )
    if (queued) return queued
  }
  const furthest = radius * (fits ? 4 * ELBOW_ROOM : FURTHEST_SHIFT)
  for (let shift = 1.1 * ELBOW_ROOM * radius; shift < furthest; shift += Math.min(shift, radius) / 4) {
    const found = ringAt(shift).filter((place) => isVacant(place, roomy))
    const fromStart = ([x, y]: Point): number => norm(x - actor.start[0], y - actor.start[1])
    if (found.length > 0) return found.reduce((a, b) => (fromStart(b) < fromStart(a) ? b : a))
  }
  return fits ? goal : refuse(problem, actor, 'has no room to stand near its goal')
}

/** Places about a stride apart, from a route's end to its start. */
function backAlong(route: readonly Point[], stride: number): Point[] {
  return route.toReversed().flatMap(([x, y], i, points) => {
    const [toX, toY] = points[i + 1] ?? [x, y]
    const parts = Math.max(1, Math.ceil(norm(toX - x, toY - y) / stride))
    return Array.from({ length: parts }, (_, part) => [
      x + ((toX - x) * part) / parts,
      y + ((toY - y) * part) / parts,
    ])
  })
}
