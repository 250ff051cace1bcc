// A tsup plugin. It leaves out two things that do nothing, and that a game's minifier must keep: the `+ 0` that the
// first offset of a packed array leaves in an index, and the declaration of a field that the constructor sets at once.
import ts from 'typescript'
import { chunkEditor, findAll } from './edit-chunk.js'

/** We index only by numbers. For those, `a[i + 0]` is `a[i]`, even at minus zero. */
const addsZeroToIndex = (node) =>
  ts.isBinaryExpression(node) &&
  node.parent.argumentExpression === node &&
  node.operatorToken.kind === ts.SyntaxKind.PlusToken &&
  node.right.getText() === '0'

/** The field that a statement such as `this.width = width` sets. */
const fieldSetBy = ({ expression: assignment }) =>
  assignment?.operatorToken?.kind === ts.SyntaxKind.EqualsToken &&
  assignment.left.expression?.kind === ts.SyntaxKind.ThisKeyword &&
  ts.isIdentifier(assignment.right) &&
  assignment.left.name?.text

function isSetAtOnce(node) {
  if (!ts.isPropertyDeclaration(node) || node.initializer || node.modifiers || !ts.isIdentifier(node.name))
    return false
  const statements = node.parent.members.find(ts.isConstructorDeclaration)?.body.statements ?? []
  const fields = [...statements.map(fieldSetBy), false]
  return fields
    .slice(
      0,
      fields.findIndex((name) => !name),
    )
    .includes(node.name.text)
}

export const dropIdleCode = chunkEditor('drop-idle-code', (file) =>
  findAll(file, (node) => addsZeroToIndex(node) || isSetAtOnce(node))
    .map((node) => ({ start: node.left?.end ?? node.getStart(), end: node.end, text: '' }))
    .sort((a, b) => a.start - b.start),
)
