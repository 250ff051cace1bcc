/**
 * What it takes to undo the latest edits to the last bit, for rollback. It keeps a copy of the mesh's tables, and
 * after each edit notes the words that differ from that copy. So it knows nothing of how a mesh is patched.
 */
import { mapValues, withRoom, type NumberArray } from '../../storage/columns.js'
import { columnsOf, type Rows } from '../../storage/table.js'
import type { Environment, Journal, Workshop } from '../environment.js'
import { TABLES, type Mesh } from '../mesh.js'
import type { History } from './history.js'

type Words = Int32Array | Uint8Array

interface TableEntry {
  count: number
  freed: number[]
  /** By column: pairs of an offset and the word that was there. */
  overwritten: Record<string, number[]>
}

/** The environment before an edit. */
interface Entry {
  /** A rebuild leaves these tables behind, and a patch changes them. */
  mesh: Mesh
  tables: TableEntry[]
  indices: Pick<Environment, 'cellIndex' | 'recentCells' | 'obstacleNames'>
  workshop: Pick<Workshop, 'source' | 'history' | 'posts' | 'wallSources'>
}

/** Rollback goes back a few frames. An older state is reached by building the mesh again, to the same result. */
const MOST_EDITS = 128
/** Each rebuild that can be undone keeps a whole mesh alive. */
const MOST_MESHES = 4

const wordsOf = (values: NumberArray): Words =>
  values.BYTES_PER_ELEMENT === 1 ? new Uint8Array(values.buffer) : new Int32Array(values.buffer)

export class MeshJournal implements Journal {
  /** Oldest first. */
  private readonly entries: Entry[] = []
  private readonly copies = new Map<Rows, Record<string, Words>>()

  /** Runs `change`, which makes the edit and gives whether it did. If it did not, or throws, the edit is undone. */
  record(environment: Environment, change: () => boolean): boolean {
    const { mesh, cellIndex, recentCells, obstacleNames } = environment
    const { source, history, posts, wallSources } = environment.workshop
    const before = { ...mesh }
    const tables = TABLES.map((name) => this.open(mesh[name]))
    const entry: Entry = {
      mesh: before,
      tables,
      indices: { cellIndex, recentCells: [...recentCells], obstacleNames: [...obstacleNames] },
      workshop: { source, history, posts, wallSources: [...wallSources] },
    }
    let isMade = false
    try {
      return (isMade = change())
    } finally {
      TABLES.forEach((name, i) => (tables[i].overwritten = this.compare(before[name])))
      this.entries.push(entry)
      if (!isMade) this.undo(environment)
      if (before.cells !== mesh.cells) this.copies.clear()
      while (this.isTooLong()) this.entries.shift()
    }
  }

  past(): History[] {
    return this.entries.map((entry) => entry.workshop.history).reverse()
  }

  undo(environment: Environment): void {
    const { mesh, tables, indices, workshop } = this.entries.pop()!
    if (mesh.cells !== environment.mesh.cells) this.copies.clear()
    TABLES.forEach((name, i) => {
      const { count, freed, overwritten } = tables[i]
      for (const [column, values] of Object.entries(columnsOf(mesh[name]))) {
        const [words, copy, pairs] = [
          wordsOf(values),
          this.copies.get(mesh[name])?.[column],
          overwritten[column],
        ]
        for (let at = 0; at < pairs.length; at += 2) {
          words[pairs[at]] = pairs[at + 1]
          if (copy) copy[pairs[at]] = pairs[at + 1]
        }
      }
      Object.assign(mesh[name], { count, freed })
    })
    Object.assign(environment.mesh, mesh)
    Object.assign(environment, indices)
    Object.assign(environment.workshop, workshop)
  }

  private open(table: Rows): TableEntry {
    if (!this.copies.has(table)) {
      const copy = mapValues(columnsOf(table), (values) => wordsOf(values).slice())
      this.copies.set(table, copy)
    }
    return { count: table.count, freed: [...table.freed], overwritten: {} }
  }

  /** Brings a table's copy up to date, and gives what it held where that changed it. */
  private compare(table: Rows): TableEntry['overwritten'] {
    const copies = this.copies.get(table)!
    return mapValues(columnsOf(table), (values, column) => {
      const words = wordsOf(values)
      const copy = (copies[column] = withRoom(copies[column], words.length))
      return takeDifferences(words, copy, (words.length / table.capacity) * table.count)
    })
  }

  private isTooLong(): boolean {
    const meshes = new Set(this.entries.map(({ mesh }) => mesh.cells))
    return this.entries.length > MOST_EDITS || meshes.size > MOST_MESHES
  }
}

function takeDifferences(words: Words, copy: Words, length: number): number[] {
  const pairs: number[] = []
  for (let at = 0; at < length; at++) {
    if (words[at] === copy[at]) continue
    pairs.push(at, copy[at])
    copy[at] = words[at]
  }
  return pairs
}
