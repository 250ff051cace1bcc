// A tsup plugin. esbuild writes a named number in place only in modules that import nothing, and a user's bundler does
// little better. This writes the rest in place, so that a game pays nothing for a name. The source map keeps the name.
import ts from 'typescript'
import { chunkEditor, findAll } from './edit-chunk.js'

const isNumber = (node) =>
  ts.isNumericLiteral(node) ||
  (ts.isPrefixUnaryExpression(node) &&
    node.operator === ts.SyntaxKind.MinusToken &&
    ts.isNumericLiteral(node.operand))

/** Whether an identifier gives a variable, parameter, function or class its name. */
const declares = (node) =>
  node.parent.name === node &&
  (ts.isVariableDeclaration(node.parent) ||
    ts.isBindingElement(node.parent) ||
    ts.isParameter(node.parent) ||
    ts.isFunctionDeclaration(node.parent) ||
    ts.isFunctionExpression(node.parent) ||
    ts.isClassLike(node.parent))

/** Module-level constants that are plain numbers. A name that is declared twice is left alone, whatever its scope. */
function numbersOf(file, identifiers) {
  const counts = new Map()
  for (const { text } of identifiers.filter(declares)) counts.set(text, (counts.get(text) ?? 0) + 1)
  return new Map(
    file.statements
      .filter((node) => ts.isVariableStatement(node) && node.declarationList.flags & ts.NodeFlags.Const)
      .flatMap((node) => node.declarationList.declarations)
      .filter(({ name, initializer }) => counts.get(name.text) === 1 && isNumber(initializer))
      .map(({ name, initializer }) => [name.text, initializer.getText()]),
  )
}

const isRead = (node) =>
  node.parent.name !== node && node.parent.propertyName !== node && node.parent.label !== node

export const inlineNumbers = chunkEditor('inline-numbers', (file) => {
  const identifiers = findAll(file, ts.isIdentifier)
  const numbers = numbersOf(file, identifiers)
  return identifiers
    .filter((node) => numbers.has(node.text) && isRead(node))
    .map((node) => {
      const number = numbers.get(node.text)
      const needsBrackets = number.startsWith('-') || ts.isPropertyAccessExpression(node.parent)
      return { start: node.getStart(), end: node.end, text: needsBrackets ? `(${number})` : number }
    })
})
