// For `path-following`, with `route-planning` removed: all who share a goal walk down one field of distances to it.
// It is for a map of one floor that nobody edits, and for a few goals.
import { clearanceAt, type Environment } from 'passerby'
import {
  Attraction,
  cutAtWall,
  defineSystem,
  giveWay,
  headFor,
  norm,
  STEERING,
  type CrowdView,
  type System,
} from 'passerby/systems'

/** Metres: a cell's side, and the room that its centre needs. */
const CELL = 0.25
const CLEARANCE = 0.3
/** How many cells down the field an agent aims, if it sees so far. */
const LEAD = 12
const WAYS = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => [x, y]))

/** The field covers the map from the origin to this width and height, in metres. */
export function flowField(width: number, height: number): System {
  const [columns, rows] = [Math.ceil(width / CELL), Math.ceil(height / CELL)]
  const cellAt = (x: number, y: number): number => Math.floor(y / CELL) * columns + Math.floor(x / CELL)
  const centreOf = (cell: number): number[] => [
    ((cell % columns) + 0.5) * CELL,
    (Math.floor(cell / columns) + 0.5) * CELL,
  ]
  const fields = new WeakMap<Environment, Map<number, Int32Array>>()

  /** For each cell, the next one on the way to the goal. A cell that is too near a wall is left, but never entered. */
  function spreadFrom(environment: Environment, goal: number): Int32Array {
    const next = new Int32Array(columns * rows).fill(-1)
    const distance = new Float64Array(next.length).fill(Infinity)
    distance[goal] = 0
    const queue = [goal]
    for (const cell of queue) {
      if (cell !== goal && clearanceAt(environment, centreOf(cell)) < CLEARANCE) continue
      for (const [x, y] of WAYS) {
        const [column, other] = [(cell % columns) + x, cell + y * columns + x]
        if (column < 0 || column >= columns || !(distance[cell] + norm(x, y) < distance[other] - 1e-9))
          continue
        distance[other] = distance[cell] + norm(x, y)
        next[other] = cell
        queue.push(other)
      }
    }
    return next
  }

  function fieldTo(environment: Environment, goal: number): Int32Array {
    const known = fields.get(environment) ?? new Map<number, Int32Array>()
    if (!known.has(goal)) fields.set(environment, known.set(goal, spreadFrom(environment, goal)))
    return known.get(goal)!
  }

  function descend(crowd: CrowdView, eid: number): void {
    const { Position, Goal } = crowd.components
    const next = fieldTo(crowd.environment, cellAt(Goal.x[eid], Goal.y[eid]))
    const aim = new Attraction()
    for (let i = 0, cell = cellAt(Position.x[eid], Position.y[eid]); i < LEAD && !aim.isFinal; i++) {
      cell = next[cell] ?? -1
      const [x, y] = cell < 0 ? [Goal.x[eid], Goal.y[eid]] : centreOf(cell)
      const offset = { x: x - Position.x[eid], y: y - Position.y[eid] }
      if (i > 0 && cutAtWall(crowd, eid, offset)) break
      Object.assign(aim, offset, { isFinal: cell < 0 })
    }
    headFor(crowd, eid, aim)
  }

  return defineSystem({
    name: 'flow-field',
    ...STEERING,
    reads: [...STEERING.reads, 'Place'],
    run(crowd, agents) {
      for (const eid of agents) {
        if (crowd.components.Goal.active[eid]) descend(crowd, eid)
        else giveWay(crowd, eid)
      }
    },
  })
}
