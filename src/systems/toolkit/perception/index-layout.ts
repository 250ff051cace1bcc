/** How the built-in kinds of `SpatialIndex` are laid out, and the one query that both answer. */
import type { Store } from '../../../components/component.js'
import type { SpatialIndex } from '../../../components/perception.js'
import type { Box } from '../../../geometry/box.js'
import type { CrowdView } from '../../../schedule/types.js'
import { lengthen } from '../../../schedule/view.js'
import type { IdList } from '../../../storage/scratch.js'

type Index = Store<typeof SpatialIndex>

/** Offsets in `layout`. */
export const KIND = 0
export const COUNT = 1
/** The most agents in a leaf of the kd-tree. */
export const LEAF_SIZE = 2
/** A grid's corner, its columns and rows to the metre, and how many it has: in the order of the kernel's frame. */
export const ORIGIN_X = 3
export const ORIGIN_Y = 4
export const COLUMN_DENSITY = 5
export const ROW_DENSITY = 6
export const COLUMNS = 7
export const ROWS = 8
/** Differs for every index ever built, so that a thread can tell whether its copy is stale. */
export const STAMP = 9

/** The kinds. A user's index is a list for each agent. */
export const LISTS = 0
export const GRID = 1
export const KD_TREE = 2

let built = 0

export function beginIndex(crowd: CrowdView, agents: Int32Array, kind: number): Index {
  const { SpatialIndex: index } = crowd.components
  lengthen(crowd, index, 'eid', agents.length)
  lengthen(crowd, index, 'x', agents.length)
  lengthen(crowd, index, 'y', agents.length)
  index.layout[KIND] = kind
  index.layout[STAMP] = ++built
  index.layout[COUNT] = agents.length
  return index
}

/** Lists runs of an index, each as a start and an end, that between them hold every agent in the box once. */
export type RunFinder = (index: Index, box: Box, runs: IdList) => void

/** The grid wraps round, so that its size depends on the number of agents and not on how far apart they are. */
export function findGridRuns({ layout, cellStart }: Index, box: Box, runs: IdList): void {
  const columns = layout[COLUMNS] | 0
  const rows = layout[ROWS] | 0
  const west = Math.max(0, ((box.minX - layout[ORIGIN_X]) * layout[COLUMN_DENSITY]) | 0)
  const south = Math.max(0, ((box.minY - layout[ORIGIN_Y]) * layout[ROW_DENSITY]) | 0)
  const east = ((box.maxX - layout[ORIGIN_X]) * layout[COLUMN_DENSITY]) | 0
  const first = west & (columns - 1)
  const end = first + Math.min(columns, east - west + 1)
  const north = Math.min(south + rows - 1, ((box.maxY - layout[ORIGIN_Y]) * layout[ROW_DENSITY]) | 0)
  for (let row = south; row <= north; row++) {
    const offset = (row & (rows - 1)) * columns
    addRun(runs, cellStart[offset + first], cellStart[offset + Math.min(end, columns)])
    if (end > columns) addRun(runs, cellStart[offset], cellStart[offset + end - columns])
  }
}

export const findTreeRuns: RunFinder = (index, box, runs) =>
  descend(index, box, 0, index.layout[COUNT] - 1, true, runs)

function descend(index: Index, box: Box, first: number, last: number, splitsX: boolean, runs: IdList): void {
  if (last - first <= index.layout[LEAF_SIZE]) return addRun(runs, first, last + 1)
  const middle = (first + last) >> 1
  const reachesBelow = splitsX ? box.minX <= index.x[middle] : box.minY <= index.y[middle]
  const reachesAbove = splitsX ? box.maxX >= index.x[middle] : box.maxY >= index.y[middle]
  if (reachesBelow) descend(index, box, first, middle - 1, !splitsX, runs)
  if (reachesBelow && reachesAbove) addRun(runs, middle, middle + 1)
  if (reachesAbove) descend(index, box, middle + 1, last, !splitsX, runs)
}

function addRun(runs: IdList, start: number, end: number): void {
  if (start >= end) return
  runs.push(start)
  runs.push(end)
}
