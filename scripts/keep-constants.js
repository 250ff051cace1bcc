// A tsup plugin. esbuild turns every module-level `const` into `var`, which V8 must then load and check on each use.
// Turning them back lets it compile scratch objects and kernel memory in as constants. A variable stays as it is if it
// may be assigned, declared again, or read before it has its value. Names are compared without regard to scope.
// On the same terms, a module-level function becomes a constant arrow function, which is shorter once minified.
import ts from 'typescript'
import { chunkEditor, findAll, runsWithClass } from './edit-chunk.js'

const textOf = ({ text }) => text
const isUse = (node) =>
  ts.isIdentifier(node) &&
  node.parent.propertyName !== node &&
  (node.parent.name !== node || ts.isShorthandPropertyAssignment(node.parent))
const isBinding = (node) =>
  ts.isIdentifier(node) &&
  node.parent.name === node &&
  (ts.isVariableDeclaration(node.parent) || ts.isBindingElement(node.parent))

const usedIn = (node) => findAll(node, isUse).map(textOf)
const boundIn = (node) => findAll(node, isBinding, ts.isFunctionLike).map(textOf)

function changingNames(file) {
  const assigned = findAll(file, (node) => ts.isIdentifier(node) && ts.isAssignmentTarget(node))
  const redeclared = boundIn(file).filter((name, i, names) => names.indexOf(name) < i)
  return new Set([...assigned.map(textOf), ...redeclared])
}

/** The names that a statement or declaration may use at once. To define a function or a method uses none. */
function usedAtOnce(part) {
  const value = part.initializer ?? part
  if (ts.isFunctionLike(value) || ts.isExportDeclaration(value)) return []
  if (ts.isClassLike(value) && !value.members.some(runsWithClass))
    return (value.heritageClauses ?? []).flatMap(usedIn)
  return usedIn(part)
}

/** The names that may be read before their declaration has run, directly or through the functions that are called. */
function earlyNames(file) {
  const parts = file.statements.flatMap((node) => node.declarationList?.declarations ?? node)
  const namesOf = (part) => (ts.isVariableDeclaration(part) ? boundIn(part) : [part.name?.text])
  const definitions = new Map(parts.flatMap((part) => namesOf(part).map((name) => [name, part])))
  const reached = new Set()
  const reach = (name) => {
    if (reached.has(name) || !definitions.has(name)) return
    reached.add(name)
    usedIn(definitions.get(name)).forEach(reach)
  }
  return parts.flatMap((part) => {
    usedAtOnce(part).forEach(reach)
    return namesOf(part).filter((name) => reached.has(name))
  })
}

const needsOwnScope = (node) =>
  node.kind === ts.SyntaxKind.ThisKeyword ||
  node.text === 'arguments' ||
  node.keywordToken === ts.SyntaxKind.NewKeyword
const hasOwnScope = (node) => ts.isFunctionLike(node) && !ts.isArrowFunction(node)

/** Whether a statement is a function that does nothing which an arrow function cannot. */
const couldBeArrow = (node) =>
  ts.isFunctionDeclaration(node) &&
  !node.asteriskToken &&
  !node.modifiers &&
  [...node.parameters, node.body].every((part) => findAll(part, needsOwnScope, hasOwnScope).length === 0)

const insertion = (at, text) => ({ start: at, end: at, text })

const arrowEdits = (node) => [
  { start: node.getStart(), end: node.getStart() + 'function'.length, text: 'const' },
  insertion(node.name.end, ' = '),
  insertion(node.body.pos, ' =>'),
  insertion(node.end, ';'),
]

export const keepConstants = chunkEditor('keep-constants', (file) => {
  const variables = new Set([...changingNames(file), ...earlyNames(file)])
  const keywordOf = (declaration) =>
    declaration.initializer && !boundIn(declaration).some((name) => variables.has(name)) ? 'const' : 'var'
  const editsOf = ({ declarationList: { declarations } }) =>
    // Each declaration begins just after the keyword or a comma.
    declarations.map((declaration, i) => {
      const [before, text] = i === 0 ? ['var', keywordOf(declaration)] : [',', `; ${keywordOf(declaration)}`]
      const gap = declaration.getStart() === declaration.pos ? ' ' : ''
      return { start: declaration.pos - before.length, end: declaration.pos, text: text + gap }
    })
  const constructed = findAll(file, ts.isNewExpression).map(({ expression }) => expression.text)
  return file.statements.flatMap((node) => {
    if (ts.isVariableStatement(node) && node.getText().startsWith('var ')) return editsOf(node)
    const isConstant =
      couldBeArrow(node) && !variables.has(node.name.text) && !constructed.includes(node.name.text)
    return isConstant ? arrowEdits(node) : []
  })
})
