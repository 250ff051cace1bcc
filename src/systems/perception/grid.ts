/** Substep 1, by a counting sort into grid cells. */
import {
  buildGrid,
  defineSystem,
  INDEXING,
  readOptions,
  type GridShape,
  type System,
} from '../toolkit/index.js'

/** The cells of `grid()`. */
export type GridOptions = Partial<GridShape>

/** The default spatial index. It finds the same neighbours as `kdTree()`, sooner. */
export function grid(options: GridOptions = {}): System {
  return defineSystem({
    name: 'grid',
    ...INDEXING,
    options: readOptions('grid', options, {
      cellsPerAgent: [4, 1, 1000],
      cellWidth: [0.4, 0.01, 100],
      cellHeight: [1, 0.01, 100],
    }),
    run: buildGrid,
  })
}
