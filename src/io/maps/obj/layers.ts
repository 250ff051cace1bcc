/** Sorts a level's patches into layers, none of which lies over or against itself. */
import { DisjointSets } from '../../../storage/disjoint-sets.js'
import type { Contacts, Pair } from './contacts.js'
import type { Patch } from './stitch.js'

/** Metres of rise below which a patch counts as level ground. */
const LEVEL = 0.01

/**
 * Gives each layer's patches, from the lowest layer up. Every patch starts alone, and sets are merged unless that
 * would bring together two that must stay apart. A sound group so becomes one layer, and any other several.
 */
export function sortIntoLayers(
  patches: readonly Patch[],
  joined: readonly Pair[],
  contacts: Contacts,
): number[][] {
  const layers = new Layers(patches.length, contacts.apart)
  const heights = patches.map(({ triangle }) => triangle.map((corner) => corner[2]))
  const bottoms = heights.map((own) => Math.min(...own))
  const isSloped = (patch: number): boolean => Math.max(...heights[patch]) - bottoms[patch] > LEVEL
  for (const [a, b] of contacts.together) layers.merge(a, b)

  // Level ground goes first, so that storeys stay whole and the cuts fall on the ramps and stairs between them.
  const inGroups = joined
    .filter(([a, b]) => patches[a].group === patches[b].group)
    .map(([a, b]) => ({
      pair: [a, b],
      rank: Number(isSloped(a)) + Number(isSloped(b)),
      height: Math.max(bottoms[a], bottoms[b]),
    }))
    .sort((p, q) => Math.sign(p.rank) - Math.sign(q.rank) || q.rank - p.rank || p.height - q.height)
  for (const { pair } of inGroups) layers.merge(pair[0], pair[1])

  // What is left of a group is packed from the bottom up, each piece into the latest layer if it fits there.
  const upwards = patches.map((_, patch) => patch).sort((a, b) => bottoms[a] - bottoms[b])
  const latest = new Map<string, number>()
  for (const [patch] of layers.members(upwards)) {
    const below = latest.get(patches[patch].group)
    if (below === undefined || !layers.merge(below, patch)) latest.set(patches[patch].group, patch)
  }
  return layers.members(upwards)
}

class Layers {
  private readonly sets: DisjointSets
  /** By the patch that stands for a set: some patch of each set that it must stay apart from. */
  private readonly rivals: number[][]

  constructor(count: number, apart: readonly Pair[]) {
    this.sets = new DisjointSets(count)
    this.rivals = Array.from({ length: count }, () => [])
    for (const [a, b] of apart) {
      this.rivals[a].push(b)
      this.rivals[b].push(a)
    }
  }

  /** Whether the two are now in one layer. */
  merge(a: number, b: number): boolean {
    const { sets, rivals } = this
    const [fewer, more] = [sets.find(a), sets.find(b)].sort((p, q) => rivals[p].length - rivals[q].length)
    if (fewer === more) return true
    if (rivals[fewer].some((rival) => sets.find(rival) === more)) return false
    for (const rival of rivals[fewer]) rivals[more].push(rival)
    sets.join(fewer, more)
    rivals[sets.find(more)] = rivals[more]
    return true
  }

  members(patches: readonly number[]): number[][] {
    const bySet = new Map<number, number[]>()
    for (const patch of patches) {
      if (!bySet.get(this.sets.find(patch))?.push(patch)) bySet.set(this.sets.find(patch), [patch])
    }
    return [...bySet.values()]
  }
}
