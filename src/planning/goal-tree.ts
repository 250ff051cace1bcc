/** One search outwards from a goal, which serves every agent who is sent there. */
import type { Mesh } from '../environment/mesh.js'
import { NONE } from '../storage/columns.js'
import type { IdList } from '../storage/scratch.js'
import { searchAll, type Label, type SearchEnd, type SearchQuery } from './search.js'
import { Knot } from './strings.js'
import type { Tail } from './tail.js'

const start = new Knot()

export class GoalTree {
  /** The way that the last search found, and what the planner has worked out for each way. */
  way: Label | undefined
  readonly tails = new Map<Label | undefined, Tail | undefined>()
  /** By region: the ways into it from the goal. */
  private readonly ways: Label[][] = []

  constructor(mesh: Mesh, query: SearchQuery) {
    for (const label of searchAll(mesh, query)) {
      const region = label.exit === NONE ? query.last.region : mesh.passages.region[label.exit ^ 1]
      ;(this.ways[region] ??= []).push(label)
    }
  }

  /** As `search`, from anywhere. */
  search({ region, entry }: SearchEnd, exits: IdList): number {
    let best: Label | undefined
    let least = Infinity
    start.x = entry.x
    start.y = entry.y
    for (const label of this.ways[region] ?? []) {
      label.funnel.reach(start)
      if (start.length + label.extras >= least) continue
      least = start.length + label.extras
      best = label
    }
    this.way = best
    for (exits.count = 0; best && best.exit !== NONE; best = best.parent) exits.push(best.exit ^ 1)
    return least
  }
}
