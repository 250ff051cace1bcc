// For `route-planning`: A* on a grid, for a map of one floor. It keeps nothing between searches, so it heeds every edit.
import { clearanceAt, raycast, type Environment, type Point } from 'passerby'
import { definePlanner, norm } from 'passerby/systems'

const WAYS = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => [x, y])).filter(([x, y]) => x !== 0 || y !== 0)

interface Node {
  column: number
  row: number
  /** Metres walked, and those plus the straight line to the goal. */
  cost: number
  estimate: number
  parent?: Node
}

/** The grid starts at `from`. Its cells are one radius wide, so that no move can step over a wall. */
function search(environment: Environment, from: Point, to: Point, radius: number, maxLength: number) {
  const pointOf = ({ column, row }: Node): Point => [from[0] + column * radius, from[1] + row * radius]
  const open: Node[] = [{ column: 0, row: 0, cost: 0, estimate: 0 }]
  const closed = new Set<string>()
  for (let node = open.pop(); node && node.estimate <= maxLength; node = open.pop()) {
    const [key, [x, y]] = [`${node.column} ${node.row}`, pointOf(node)]
    if (closed.has(key)) continue
    closed.add(key)
    if (node.parent && clearanceAt(environment, [x, y]) < radius) continue
    if (norm(to[0] - x, to[1] - y) < 2 * radius && !raycast(environment, [x, y], to))
      return turnsBefore(node).map(pointOf)
    for (const [dx, dy] of WAYS) {
      const [column, row] = [node.column + dx, node.row + dy]
      if (closed.has(`${column} ${row}`)) continue
      const cost = node.cost + radius * norm(dx, dy)
      const estimate = cost + norm(to[0] - x - radius * dx, to[1] - y - radius * dy)
      // The open list stays sorted, with the best node last.
      const at = open.findLastIndex((other) => other.estimate >= estimate) + 1
      open.splice(at, 0, { column, row, cost, estimate, parent: node })
    }
  }
  return undefined
}

function turnsBefore(last: Node): Node[] {
  const path: Node[] = []
  for (let node: Node | undefined = last; node; node = node.parent) path.unshift(node)
  return path.slice(1, -1).filter(({ column, row }, i) => {
    const [before, after] = [path[i], path[i + 2]]
    return before.column + after.column !== 2 * column || before.row + after.row !== 2 * row
  })
}

export const gridAStar = definePlanner({
  name: 'grid',
  plan: ({ environment, components }, eid, from, to, { maxLength }) =>
    search(environment, from, to, components.Body.radius[eid], maxLength),
})
