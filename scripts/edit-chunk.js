// What the rewrites of the build share: they edit a chunk within its lines, and keep its source map right.
import { decode, encode } from '@jridgewell/sourcemap-codec'
import ts from 'typescript'

/** The nodes that pass a test, from `root` down. It does not look inside those for which `isClosed` holds. */
export function findAll(root, test, isClosed = () => false) {
  const found = []
  const visit = (node) => {
    if (test(node)) found.push(node)
    if (!isClosed(node)) ts.forEachChild(node, visit)
  }
  visit(root)
  return found
}

/** Whether a member has code that runs when its class is defined. */
export const runsWithClass = (member) =>
  ts.isClassStaticBlockDeclaration(member) ||
  (member.name && ts.isComputedPropertyName(member.name)) ||
  (ts.isPropertyDeclaration(member) && ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static)

/** Replaces each `{ start, end, text }`. The edits are in order, and do not overlap. */
export function applyEdits(code, edits) {
  const pieces = edits.map(({ start, text }, i) => code.slice(edits[i - 1]?.end ?? 0, start) + text)
  return pieces.join('') + code.slice(edits.at(-1)?.end ?? 0)
}

/** Moves the map's columns past edits. The last edit comes first, so that the others' columns still hold. */
function shiftColumns(map, file, lastFirst) {
  const lines = decode(map.mappings)
  for (const { start, end, text } of lastFirst) {
    const { line, character } = file.getLineAndCharacterOfPosition(end)
    for (const segment of lines[line] ?? [])
      if (segment[0] >= character) segment[0] += text.length - (end - start)
  }
  return { ...map, mappings: encode(lines) }
}

/**
 * A tsup plugin. `editsOf(file)` returns `{ start, end, text }` for each part of a parsed chunk to replace, in order.
 * No edit may add or remove a line break.
 */
export const chunkEditor = (name, editsOf) => ({
  name,
  renderChunk(code, chunk) {
    const file = ts.createSourceFile(chunk.path, code, ts.ScriptTarget.Latest, true)
    const edits = editsOf(file)
    // Given a second map, tsup would join the two, and name the chunk's absolute path as the source of unmapped code.
    if (chunk.map) chunk.map = JSON.stringify(shiftColumns(JSON.parse(chunk.map), file, edits.toReversed()))
    return { code: applyEdits(code, edits) }
  },
})
