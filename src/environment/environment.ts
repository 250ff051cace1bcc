import type Flatbush from 'flatbush'
import { boxAround, type Box } from '../geometry/box.js'
import { PasserbyError, quote } from '../input/error.js'
import type { History } from './edits/history.js'
import type { Heights } from './heights.js'
import type { Mesh } from './mesh.js'
import type { Gate, Ground, Link, Shape, Source } from './source.js'

/** A built corridor map. One serves every radius, and any number of crowds. */
export interface Environment {
  /** The box round the free space. */
  readonly bounds: Readonly<Box>
  /** How many floors it has. */
  readonly layerCount: number
  /** Goes up with each edit, so that a renderer knows when to draw it again. */
  readonly revision: number
  /** @internal Names the present mesh. Unlike the revision, it goes back when a snapshot is restored. */
  readonly stamp: number
  /** @internal */
  readonly mesh: Mesh
  /** @internal */
  cellIndex: Flatbush
  /** @internal The cells that edits have made since the index was built. */
  recentCells: number[]
  /** @internal By the label that walls carry. */
  obstacleNames: string[][]
  /** @internal */
  readonly heights: Heights | undefined
  /** @internal */
  readonly links: readonly Link[]
  /** @internal The weighted regions. Where they overlap, the later one holds. */
  readonly terrain: readonly Ground[]
  /** @internal */
  readonly terrainTypes: readonly string[]
  /** @internal */
  readonly gates: readonly Gate[]
  /** @internal In the same order. */
  shutGates: readonly Gate[]
  /** @internal Of the gates and links. */
  readonly keyNames: readonly string[]
  /** @internal Only on workers. Read it with `addedShapes`. */
  readonly added?: readonly Shape[]
  /** @internal Workers have all of an environment but this. */
  readonly workshop: Workshop
}

/** As much of an environment as it takes to find a cell. */
export type IndexedMesh = Pick<Environment, 'mesh' | 'cellIndex' | 'recentCells'>

/** What editing needs. */
export interface Workshop {
  /** As described, and with the edits in it. */
  readonly original: Source
  source: Source
  history: History
  /** Whatever puts edits into `source` sets this, so that a game which makes none does not download it. */
  meshWithout:
    | ((environment: Environment, lifted: readonly Shape[], radius: number) => IndexedMesh | undefined)
    | undefined
  /** Obstacles ever named by number. */
  numbered: number
  posts: Shape[]
  wallSources: (string | undefined)[]
  /** Read it with `firstWallsOf`. */
  firstWalls: number | undefined
  /** There is none until a snapshot is taken, since nothing else can undo an edit. */
  journal: Journal | undefined
  /** The crowds that walk in it. Weak, so that an environment keeps none alive. */
  crowds: Set<WeakRef<object>>
  /** Changes that the crowds have yet to be told. */
  news: Change[]
}

/** What it takes to undo the latest edits. */
export interface Journal {
  /** Runs `change`, which makes the edit and gives whether it did. If it did not, or throws, the edit is undone. */
  record(environment: Environment, change: () => boolean): boolean
  /** The histories to which it can go back, latest first. */
  past(): History[]
  undo(environment: Environment): void
}

/** What an edit did. */
export interface Change {
  /** Round the polygon that was added or removed. There is none when anything may have changed. */
  box: Box | undefined
  layers: readonly number[]
  isAddition: boolean
  /** Ids that no longer mean what they did; all of them if there is no set. */
  deadCells: ReadonlySet<number> | undefined
  deadPassages: ReadonlySet<number> | undefined
}

export const EVERYTHING: Readonly<Change> = {
  box: undefined,
  layers: [],
  isAddition: false,
  deadCells: undefined,
  deadPassages: undefined,
}

export function boundsOf({ walls: { x, y, live, count } }: Mesh): Box {
  const box = boxAround([])
  for (let wall = 0; wall < count; wall++) {
    if (!live[wall]) continue
    box.minX = Math.min(box.minX, x[2 * wall])
    box.minY = Math.min(box.minY, y[2 * wall])
    box.maxX = Math.max(box.maxX, x[2 * wall])
    box.maxY = Math.max(box.maxY, y[2 * wall])
  }
  return box
}

/** Refuses a description, or anything else, where a built environment is needed. */
export function expectEnvironment(value: Environment, where: string): void {
  if (value?.cellIndex) return
  throw new PasserbyError(`${where}: expected an environment from createEnvironment, got ${quote(value)}.`)
}

export function obstacleIds({ workshop }: Environment): string[] {
  return [...new Set(workshop?.source.shapes.flatMap((shape) => shape.name ?? []))]
}

/** Has the crowd told of each edit. Returns the function that stops this. */
export function watch({ workshop: { crowds } }: Environment, crowd: object): () => void {
  for (const reference of crowds) if (!reference.deref()) crowds.delete(reference)
  const reference = new WeakRef(crowd)
  crowds.add(reference)
  return () => void crowds.delete(reference)
}
