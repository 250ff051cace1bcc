// A tsup plugin. esbuild turns every module-level `const` into `var`, which V8 must then load and check on each use.
// Turning them back lets it compile scratch objects and kernel memory in as constants. A variable stays as it is if it
// may be assigned, declared again, or read before it has its value. Names are compared without regard to scope.
import ts from 'typescript'
import { chunkEditor, findAll } from './edit-chunk.js'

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

const runsWithClass = (member) =>
  ts.isClassStaticBlockDeclaration(member) ||
  (member.name && ts.isComputedPropertyName(member.name)) ||
  (ts.isPropertyDeclaration(member) && ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static)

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
  return file.statements
    .filter((node) => ts.isVariableStatement(node) && node.getText().startsWith('var '))
    .flatMap(editsOf)
})
