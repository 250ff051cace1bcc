/** Takes the graph's grain out of a line: drops the bends that save nothing, and moves the rest to where they save most. */
import { Disc } from '../../environment/mesh.js'
import { walk } from '../../environment/queries/walk.js'
import type { Vector } from '../../geometry/point.js'
import { distanceBetween, type Footing } from '../footing.js'
import { bordersCrossed } from './borders.js'
import type { Graph } from './graph.js'
import type { Node } from './nodes.js'

/** Metres. Bends move by half the border spacing at first, and by half as much each round, down to this. */
const FINEST_MOVE = 0.05
/** A bend must save this share of its two segments' cost, or rounding would keep those on a straight line. */
const LEAST_SAVING = 1e-6

export function relax(graph: Graph, footing: Footing, rough: readonly Node[]): Node[] {
  let line = straighten(graph, footing, rough)
  for (let move = graph.spacing.border / 2; move >= FINEST_MOVE; move /= 2) {
    line = bendAtBorders(graph, footing, line)
    for (let i = 1; i < line.length - 1; i++)
      line[i] = moveBend(graph, footing, line[i - 1], line[i], line[i + 1], move)
    line = straighten(graph, footing, line)
  }
  return line
}

/** A line refracts at a border as light does, so it needs a bend there. */
function bendAtBorders({ environment }: Graph, footing: Footing, line: readonly Node[]): Node[] {
  const { cells } = environment.mesh
  return line.flatMap((from, i) => {
    const to = line[i + 1]
    const crossed = to ? bordersCrossed(environment, cells.layer[from.cell], from, to) : []
    const bends = crossed.map(({ x, y, along }) => {
      const place = Disc.at([x, y])
      walk(cells, from, place)
      return Object.assign(footing.at(place), { along, radius: Math.min(from.radius, to.radius) })
    })
    return [from, ...bends]
  })
}

function straighten(graph: Graph, footing: Footing, line: readonly Node[]): Node[] {
  const kept: Node[] = []
  for (const next of line) {
    while (kept.length >= 2) {
      const [before, bend] = kept.slice(-2)
      const bent = graph.costOf(before, bend) + graph.costOf(bend, next)
      if (graph.costOf(before, next) > bent * (1 + LEAST_SAVING) || !footing.canGo(before, next)) break
      kept.pop()
    }
    kept.push(next)
  }
  return kept
}

/** Tries a move each way across the line and along the bend's border. */
function moveBend(graph: Graph, footing: Footing, before: Node, bend: Node, after: Node, move: number): Node {
  const chord = distanceBetween(before, after) || 1
  const across: Vector = { x: (before.y - after.y) / chord, y: (after.x - before.x) / chord }
  const { along } = bend
  let least = graph.costOf(before, bend) + graph.costOf(bend, after)
  for (const way of along ? [along, across] : [across]) {
    for (const offset of [move, -move]) {
      const moved = footing.nearPoint(
        bend,
        { x: bend.x + way.x * offset, y: bend.y + way.y * offset },
        bend.radius,
      )
      if (!moved || moved.radius < bend.radius) continue
      const cost = graph.costOf(before, moved) + graph.costOf(moved, after)
      if (cost >= least || !footing.canGo(before, moved) || !footing.canGo(moved, after)) continue
      least = cost
      bend = Object.assign(moved, { along })
    }
  }
  return bend
}
