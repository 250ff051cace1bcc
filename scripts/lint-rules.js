/** ESLint rules that hold src/ to the layout in docs/architecture.md. */
import { readFileSync, statSync } from 'node:fs'
import { posix, relative, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'

const SOURCE = fileURLToPath(new URL('../src/', import.meta.url))

/** A folder of src/ imports only from those before it. The main entry point has a place among them. */
export const FOLDERS = [
  'input',
  'geometry',
  'storage',
  'kernels',
  'environment',
  'strategy',
  'planning',
  'components',
  'schedule',
  'systems',
  'pipelines',
  'crowd',
  'index.ts',
  'threads',
  'space-time',
  'io',
  'cli',
]

// Files are named by their path from src/.
const folderOf = (file) => file.split('/')[0]
const isToolkit = (file) => file.startsWith('systems/toolkit/')
const isSystem = (file) => folderOf(file) === 'systems' && !isToolkit(file)

/** The files that a text imports or exports from, for values or for types. Packages and JSON are left out. */
function importsIn(file, text) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.') && !fileName.endsWith('.json'))
    .map(({ fileName, pos }) => ({
      target: posix.join(posix.dirname(file), fileName).replace(/\.js$/, '.ts'),
      offset: pos,
    }))
}

/** Reads files of src/ through `parse`, again only once they have changed. A missing file counts as empty. */
function reader(parse) {
  const known = new Map()
  return (file) => {
    const changed = statSync(SOURCE + file, { throwIfNoEntry: false })?.mtimeMs
    if (changed === undefined) return parse(file, '')
    if (known.get(file)?.changed !== changed)
      known.set(file, { changed, value: parse(file, readFileSync(SOURCE + file, 'utf8')) })
    return known.get(file).value
  }
}

/** A rule about each import. `faultOf(file, target)` returns a message, or nothing. */
const importRule = (faultOf) => ({
  create: (context) => ({
    Program() {
      const file = relative(SOURCE, context.filename).replaceAll(sep, '/')
      for (const { target, offset } of importsIn(file, context.sourceCode.text)) {
        const message = faultOf(file, target)
        if (message) context.report({ loc: context.sourceCode.getLocFromIndex(offset), message })
      }
    },
  }),
})

const folderOrder = importRule((file, target) => {
  const [own, other] = [folderOf(file), folderOf(target)]
  const unknown = [own, other].find((folder) => !FOLDERS.includes(folder))
  if (unknown) return `${unknown} has no place in the order of folders.`
  if (FOLDERS.indexOf(other) > FOLDERS.indexOf(own))
    return `${own} imports only from folders above it, and ${other} is below.`
})

const toolkitOnly = importRule((file, target) => {
  if (isToolkit(file) && isSystem(target)) return `The toolkit imports no system, and ${target} is one.`
  if (isSystem(file) && !isSystem(target) && target !== 'systems/toolkit/index.ts')
    return `Systems import only toolkit/index.js and each other, not ${target}.`
})

const importsOf = reader(importsIn)

const noCircle = importRule((file, target) => {
  // A breadth-first search, so that the message shows the shortest circle.
  const chains = new Map([[target, `${file} → ${target}`]])
  for (const [reached, chain] of chains) {
    if (reached === file) return `These import each other in a circle: ${chain}.`
    for (const { target: next } of importsOf(reached))
      if (!chains.has(next)) chains.set(next, `${chain} → ${next}`)
  }
})

const CROWD_TYPE = /^Crowd(View)?$/

const internalMembersOf = reader((file, text) =>
  ts
    .createSourceFile(file, text, ts.ScriptTarget.Latest, true)
    .statements.filter((node) => ts.isInterfaceDeclaration(node) && CROWD_TYPE.test(node.name.text))
    .flatMap(({ members }) => members)
    .filter((member) => ts.getJSDocTags(member).some(({ tagName }) => tagName.text === 'internal'))
    .map(({ name }) => name.text),
)

/** It knows a crowd by its name or its annotation. A test compiles the systems, and so finds the rest. */
const noInternalMembers = {
  create(context) {
    const internal = internalMembersOf('schedule/types.ts')
    const isCrowd = (node) => (node?.property ?? node)?.name === 'crowd'
    const unpacksCrowd = (pattern) =>
      isCrowd(pattern.parent.init) ||
      CROWD_TYPE.test(pattern.typeAnnotation?.typeAnnotation.typeName?.name) ||
      (pattern.parent.params?.[0] === pattern && pattern.parent.parent.key?.name === 'run')
    const check = (node) => {
      if (internal.includes(node.name))
        context.report({ node, message: `A user's system cannot see crowd.${node.name}. Use the toolkit.` })
    }
    return {
      'MemberExpression[computed=false]': ({ object, property }) => isCrowd(object) && check(property),
      'ObjectPattern > Property[computed=false]': ({ parent, key }) => unpacksCrowd(parent) && check(key),
    }
  },
}

/** Whether an expression makes something to be filled: an instance, an empty literal, or a literal with one. */
function makesScratch(node) {
  const parts = node?.elements ?? node?.properties?.map(({ value }) => value)
  if (parts) return parts.length === 0 || parts.some(makesScratch)
  if (node?.type === 'TSAsExpression' || node?.type === 'TSSatisfiesExpression')
    return makesScratch(node.expression)
  return node?.type === 'NewExpression'
}

/** A constant is excused by stating that it is read-only: with a `Readonly…` type, or with `Object.freeze`. */
const noExportedScratch = {
  create(context) {
    const { sourceCode } = context
    const isReadonly = ({ typeAnnotation }) =>
      typeAnnotation && /^readonly/i.test(sourceCode.getText(typeAnnotation.typeAnnotation))
    const check = ({ id, init, parent }) => {
      if (parent.kind !== 'const' || (makesScratch(init) && !isReadonly(id)))
        context.report({
          node: id,
          message: 'Keep mutable state in its module. If this is never changed, give it a Readonly type.',
        })
    }
    return {
      'ExportNamedDeclaration > VariableDeclaration > VariableDeclarator': check,
      'ExportNamedDeclaration[source=null] > ExportSpecifier'(node) {
        const definitions = sourceCode.getScope(node).set.get(node.local.name)?.defs ?? []
        for (const definition of definitions) if (definition.type === 'Variable') check(definition.node)
      },
    }
  },
}

export const layout = {
  rules: {
    'folder-order': folderOrder,
    'toolkit-only': toolkitOnly,
    'no-circle': noCircle,
    'no-internal-members': noInternalMembers,
    'no-exported-scratch': noExportedScratch,
  },
}
