// A tsup plugin. Gzip finds repeats only within 32 kB, and codes each stretch of a file by the letters that are common
// there. So a game's download is smaller if code of one kind lies together. To define a class or a function does
// nothing, so those go to the top of a chunk, by kind. All else follows in its own order. The source map moves too.
import { decode, encode } from '@jridgewell/sourcemap-codec'
import ts from 'typescript'
import { findAll, runsWithClass } from './edit-chunk.js'

const [IMPORT, UNSET, CLASS, ARITHMETIC, CHECK, SYSTEM, REST] = [0, 1, 2, 3, 4, 5, 6]

const holds = (root, test) => findAll(root, test).length > 0
const definesSystem = (node) => ts.isCallExpression(node) && node.expression.text === 'defineSystem'

function kindOf(statement) {
  if (ts.isImportDeclaration(statement)) return IMPORT
  const list = statement.declarationList
  // A minifier drops what depends on a variable that is never set, but only below its declaration.
  if (list?.declarations.every(({ initializer }) => !initializer)) return UNSET
  const isConstant = list?.flags & ts.NodeFlags.Const && list.declarations.length === 1
  const value = isConstant ? list.declarations[0].initializer : statement
  if (ts.isClassExpression(value))
    return value.heritageClauses || value.members.some(runsWithClass) ? REST : CLASS
  if (!ts.isFunctionLike(value)) return REST
  return holds(value, definesSystem) ? SYSTEM : holds(value, ts.isThrowStatement) ? CHECK : ARITHMETIC
}

/** Moves a map's segments with the pieces `{ start, end }` of a file, which are in their new order. */
function moveSegments(map, file, pieces) {
  const oldLines = decode(map.mappings)
  const lines = []
  for (const { start, end } of pieces) {
    const [from, to] = [start, end].map((at) => file.getLineAndCharacterOfPosition(at))
    for (let line = from.line; line <= to.line; line++) {
      const [first, last] = [
        line === from.line ? from.character : 0,
        line === to.line ? to.character : Infinity,
      ]
      const within = (oldLines[line] ?? []).filter(([column]) => column >= first && column < last)
      lines.push(within.map(([column, ...origin]) => [column - first, ...origin]))
    }
  }
  return { ...map, mappings: encode(lines) }
}

export const groupStatements = {
  name: 'group-statements',
  renderChunk(code, chunk) {
    // A program's first line must stay first.
    if (code.startsWith('#!')) return { code }
    const file = ts.createSourceFile(chunk.path, code, ts.ScriptTarget.Latest, true)
    // This leaves out the comments that name each module, which would no longer be true. The licences are at the end.
    const pieces = file.statements
      .map((node) => ({ start: node.getStart(), end: node.end, kind: kindOf(node) }))
      .sort((a, b) => a.kind - b.kind)
      .concat({ start: file.endOfFileToken.pos, end: code.length })
    if (chunk.map) chunk.map = JSON.stringify(moveSegments(JSON.parse(chunk.map), file, pieces))
    return { code: pieces.map(({ start, end }) => code.slice(start, end)).join('\n') }
  },
}
