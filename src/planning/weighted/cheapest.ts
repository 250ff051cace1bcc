/** A* on the graph of weighted routes. */
import TinyQueue from 'tinyqueue'
import { NONE } from '../../storage/columns.js'
import { distanceBetween, type Footing, type Spot } from '../footing.js'
import type { Graph } from './graph.js'
import type { Node } from './nodes.js'

/** Border spacings. From further off, some node of a border is nearly straight ahead. */
const NEAR_BORDER = 2

/** The cheapest line from start to goal, if there is one that costs less than `ceiling`. */
export function findCheapest(
  graph: Graph,
  footing: Footing,
  start: Spot,
  goal: Spot,
  ceiling: number,
): Node[] | undefined {
  const feet = [start, goal].flatMap((end) => feetOnBorders(graph, footing, end))
  const nodes = graph.nodes.concat(feet)
  const footIds = feet.map((_, i) => graph.nodes.length + i)
  const leastRate = Math.min(1, ...graph.costs)
  const costs = new Float64Array(nodes.length).fill(Infinity)
  const parents = new Int32Array(nodes.length)
  const open = new TinyQueue<{ node: number; cost: number; estimate: number }>([], (a, b) =>
    a.estimate < b.estimate ? -1 : 1,
  )
  const offer = (node: number, parent: number, cost: number): void => {
    const estimate = cost + leastRate * distanceBetween(nodes[node], goal)
    if (estimate >= ceiling || !footing.isAllowed(parent === NONE ? start : nodes[parent], nodes[node]))
      return
    costs[node] = cost
    parents[node] = parent
    open.push({ node, cost, estimate })
  }

  const offerIfNear = (node: number, parent: number): void => {
    const [from, to] = [nodes[parent], nodes[node]]
    if (distanceBetween(from, to) > NEAR_BORDER * graph.spacing.border || !footing.isClear(from, to)) return
    const cost = costs[parent] + graph.costOf(from, to)
    if (cost < costs[node]) offer(node, parent, cost)
  }

  for (const node of [...graph.around(start), ...footIds]) {
    if (footing.isClear(start, nodes[node])) offer(node, NONE, graph.costOf(start, nodes[node]))
  }
  const nearGoal = new Set([...graph.around(goal), ...footIds])
  let last = NONE
  while (open.length > 0 && open.peek()!.estimate < ceiling) {
    const { node, cost } = open.pop()!
    if (cost > costs[node]) continue
    const total = nearGoal.has(node) ? cost + graph.costOf(nodes[node], goal) : Infinity
    if (total < ceiling && footing.canGo(nodes[node], goal)) [ceiling, last] = [total, node]
    for (const foot of footIds) offerIfNear(foot, node)
    if (node >= graph.nodes.length) {
      for (const next of graph.around(nodes[node])) offerIfNear(next, node)
      continue
    }
    const edges = graph.edgesOf(node)
    for (let i = 0; i < edges.targets.length; i++) {
      if (cost + edges.costs[i] < costs[edges.targets[i]])
        offer(edges.targets[i], node, cost + edges.costs[i])
    }
  }
  if (last === NONE) return undefined

  const line: Node[] = [goal]
  for (let node = last; node !== NONE; node = parents[node]) line.push(nodes[node])
  return [...line, start].reverse()
}

/** The nearest point of each border close to a route's end. From dear ground, the way out is straight to it. */
function feetOnBorders(graph: Graph, footing: Footing, end: Spot): Node[] {
  const { border } = graph.spacing
  return graph.around(end).flatMap((id) => {
    const node = graph.nodes[id]
    const { along } = node
    if (!along || distanceBetween(node, end) > NEAR_BORDER * border) return []
    const slide = (end.x - node.x) * along.x + (end.y - node.y) * along.y
    if (Math.abs(slide) > border / 2) return []
    const foot = footing.nearPoint(node, { x: node.x + along.x * slide, y: node.y + along.y * slide })
    return foot ? Object.assign(foot, { along }) : []
  })
}
