/**
 * An environment's edits, as plain data. They are facts, which snapshots and saved meshes hold. The mesh follows from
 * them to the last bit: build the source with the first `built` edits in it, and then patch in each of the rest.
 */
import type { Ring } from '../../geometry/point.js'
import { hashText } from '../../storage/checksum.js'
import { shapeOf, type Source } from '../source.js'

export interface Addition {
  add: string
  polygon: Ring
  layers: readonly number[]
}

export interface Removal {
  remove: string
}

export type Edit = Addition | Removal

export interface History {
  readonly edits: readonly Edit[]
  readonly built: number
  /** Equal for equal histories, and so for equal meshes of one source. */
  readonly stamp: number
}

export const UNEDITED: Readonly<History> = { edits: [], built: 0, stamp: 0 }

export const stampAfter = (stamp: number, edit: Edit): number => hashText(JSON.stringify([stamp, edit]))

/** The history of a mesh that is patched once more. */
export function patchedBy({ edits, built, stamp }: History, edit: Edit): History {
  return { edits: [...edits, edit], built, stamp: stampAfter(stamp, edit) }
}

/** The history of a mesh that is built with these edits in it. An addition and its removal cancel. */
export function builtWith(all: readonly Edit[]): History {
  const removals: Removal[] = []
  const additions = new Map<string, Addition>()
  for (const edit of all) {
    if ('add' in edit) additions.set(edit.add, edit)
    else if (!additions.delete(edit.remove)) removals.push(edit)
  }
  const edits = [...removals, ...additions.values()]
  return edits.length === 0
    ? UNEDITED
    : { edits, built: edits.length, stamp: hashText(JSON.stringify(edits)) }
}

export function editedBy(source: Source, edits: readonly Edit[]): Source {
  const net = edits.length > 1 ? builtWith(edits).edits : edits
  const removed = new Set<string | undefined>(net.flatMap((edit) => ('remove' in edit ? edit.remove : [])))
  const added = net.flatMap((edit) =>
    'add' in edit ? edit.layers.map((layer) => shapeOf('blocks', layer, edit.polygon, edit.add)) : [],
  )
  return { ...source, shapes: source.shapes.filter(({ name }) => !removed.has(name)).concat(added) }
}
