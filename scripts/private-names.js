// Finds the properties that only Passerby's own code names, so that the build can shorten them. A game's minifier
// cannot, since it does not know who else reads them. Names are compared without regard to whose property they are, so
// one outside use keeps a name everywhere.
import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { findAll } from './edit-chunk.js'

const ROOT = fileURLToPath(new URL('..', import.meta.url)).replaceAll('\\', '/')

/** The files under `src/` whose plain objects are stored, read from a file, or passed to WebAssembly by name. */
const FORMATS =
  /^(cli|io|space-time|components|kernels|crowd\/snapshot)\/|^storage\/archive|^environment\/(saved|source|edits\/history)/

/** The functions that take an object whose keys users write or see. */
const UNSTORED = ['defineCache', 'defineTransient']
const COMPONENTS = ['defineComponent', 'declareComponent', ...UNSTORED]
const DECLARERS = [...COMPONENTS, 'fields', 'readOptions']

/** The trimmed libraries are built with our code, so their names can be shortened too. */
const OF_LIBRARIES = [
  ...['trianglesLen', 'coords', 'numItems', 'typed', 'isCheck', 'isOptional', 'byDefault'],
  ...['issue', 'issues', 'success', 'output'],
  ...['del', 'vertMap', 'consd', 'updateVert', 'protect', 'markFlip', 'flipDiagonal', 'intersectSegments'],
  ...['isCollinear', 'isDelaunay', 'inCircle', 'constrainOne', 'findEdge', 'delaunify', 'flips', 'halfedges'],
]

/** The DOM, Node or a library has these names too, but we use them only on our own objects. A test checks that. */
export const NAMESAKES = [
  ...[
    'above',
    'access',
    'age',
    'arc',
    'build',
    'cellIndex',
    'closed',
    'constraints',
    'copy',
    'cut',
    'depth',
    'edge',
  ],
  ...['entry', 'estimate', 'extend', 'history', 'inset', 'isEmpty', 'labels', 'listeners', 'mask', 'measure'],
  ...['pressed', 'pull', 'question', 'share', 'shared', 'slot', 'splits', 'system', 'target', 'warning'],
  ...['coords', 'issue', 'output', 'success'],
]

/** Its objects name the columns of tables, which a saved mesh stores by their long names. */
const MESH = 'environment/mesh.ts'

const TRIMMED = /\/(flatbush|valibot|d3-delaunay)\/|constrainautor/

const isOfClass = (node) => ts.isClassElement(node) || ts.isParameterPropertyDeclaration(node, node.parent)
const isOfType = (node) => ts.isTypeElement(node)
const isOfObject = (node) => ts.isObjectLiteralElement(node) && ts.isObjectLiteralExpression(node.parent)
const isMember = (node) => isOfClass(node) || isOfType(node) || isOfObject(node)
const namesProperty = (node) =>
  ts.isStringLiteralLike(node) ||
  (ts.isIdentifier(node) &&
    (node.parent.propertyName ?? node.parent.name) === node &&
    (isMember(node.parent) ||
      ts.isPropertyAccessExpression(node.parent) ||
      ts.isObjectBindingPattern(node.parent.parent)))
const namesIn = (roots, test) =>
  roots.flatMap((root) => findAll(root, test)).flatMap(({ name }) => name?.text ?? [])

export function sourceProgram() {
  const { config } = ts.readConfigFile(`${ROOT}tsconfig.json`, ts.sys.readFile)
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT)
  const declarations = { declaration: true, emitDeclarationOnly: true, stripInternal: true, noCheck: true }
  return ts.createProgram(fileNames, { ...options, ...declarations })
}

/** The source's declaration files as they are published, made in memory. */
function declarationProgram(source) {
  const texts = new Map()
  source.emit(undefined, (path, text) => texts.set(path, text))
  const options = { noLib: true, types: [], moduleResolution: ts.ModuleResolutionKind.Bundler }
  const host = Object.assign(ts.createCompilerHost(options, true), {
    fileExists: (path) => texts.has(path),
    readFile: (path) => texts.get(path),
  })
  return ts.createProgram([...texts.keys()], options, host)
}

/** The declarations that some entry points export, and all that those mention. */
function publishedBy(program, entries) {
  const checker = program.getTypeChecker()
  const declarationsOf = (symbol) =>
    (symbol?.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)?.declarations ?? []
  const files = entries.map((entry) => program.getSourceFile(ROOT + entry.replace(/ts$/, 'd.ts')))
  const exported = files.flatMap((file) => checker.getExportsOfModule(checker.getSymbolAtLocation(file)))
  const reached = new Set(exported.flatMap(declarationsOf))
  for (const declaration of reached)
    for (const name of findAll(declaration, ts.isIdentifier))
      for (const mentioned of declarationsOf(checker.getSymbolAtLocation(name))) reached.add(mentioned)
  return [...reached]
}

/** Such as `v.custom`. To shorten one would make the bundler keep the whole module. */
function namespaceMembersIn(file) {
  const namespaces = namesIn([file], ts.isNamespaceImport)
  return namesIn(
    [file],
    (node) => ts.isPropertyAccessExpression(node) && namespaces.includes(node.expression.text),
  )
}

/** A field of a component that is built in, a cache or transient. A snapshot stores it as a fact, or by its long name. */
function isPrivateField(node) {
  const call = node.parent?.parent
  const isField = isOfObject(node) && ts.isCallExpression(call) && COMPONENTS.includes(call.expression.text)
  if (!isField || call.arguments[1] !== node.parent) return false
  return (
    UNSTORED.includes(call.expression.text) ||
    call.arguments.length > 2 ||
    node.getSourceFile().fileName.startsWith(`${ROOT}src/components/`)
  )
}

/** `entries` are the published entry points, such as `src/index.ts`. */
export function privateNames(entries) {
  const program = sourceProgram()
  const published = publishedBy(declarationProgram(program), entries)
  const pathOf = ({ fileName }) =>
    fileName.startsWith(`${ROOT}src/`) ? fileName.slice(`${ROOT}src/`.length) : undefined
  const own = program.getSourceFiles().filter((file) => pathOf(file) && !file.isDeclarationFile)
  const foreign = program.getSourceFiles().filter((file) => !own.includes(file))
  const formats = own.filter((file) => FORMATS.test(pathOf(file)))
  const isDeclarer = (node) => ts.isCallExpression(node) && DECLARERS.includes(node.expression.text)
  const declarers = own.flatMap((file) => findAll(file, isDeclarer))
  const strings = [
    ...own.flatMap((file) => findAll(file, ts.isStringLiteralLike, ts.isLiteralTypeNode)),
    ...[...published, ...formats].flatMap((root) => findAll(root, ts.isStringLiteralLike)),
  ]
  const kept = new Set([
    ...namesIn([...published, ...declarers], (node) => isMember(node) && !isPrivateField(node)),
    ...namesIn(formats, (node) => isOfType(node) || (isOfObject(node) && !isPrivateField(node))),
    ...own.flatMap(namespaceMembersIn),
    ...strings.map(({ text }) => text),
  ])
  const isTrimmed = ({ fileName }) => TRIMMED.test(fileName)
  const ofTrimmed = new Set(namesIn(foreign.filter(isTrimmed), isMember))
  const ofOthers = new Set(
    namesIn(
      foreign.filter((file) => !isTrimmed(file)),
      isMember,
    ),
  )
  for (const name of NAMESAKES) ofOthers.delete(name)
  const columns = namesIn([program.getSourceFile(`${ROOT}src/${MESH}`)], isOfObject)
  const ours = namesIn(own, (node) => isOfClass(node) || isOfType(node) || isPrivateField(node)).filter(
    (name) => !ofTrimmed.has(name),
  )
  return [...new Set([...ours, ...columns, ...OF_LIBRARIES])].filter(
    (name) => name.length > 2 && !kept.has(name) && !ofOthers.has(name),
  )
}

/** For esbuild's `mangleProps`. Only the trimmed libraries have names that begin with one underscore. */
export const privatePattern = (names) => new RegExp(`^(_[a-z]\\w*|${names.join('|')})$`)

/** The letters that a minifier gives to variables, commonest first. Gzip has short codes for them. */
const LETTERS = [...'etnriaoscludfpmhgvbSCwTEDOkAjMNPFILRBVHUWGKqJYXZQ']

/** The folders under `src/` that a game seldom downloads. */
const TOOLS = /^(cli|io|space-time|threads)\//

/** For esbuild's `mangleCache`. The names that a game's code uses most get the fewest and the commonest letters. */
export function shortNames(names) {
  const uses = new Map()
  for (const path of ts.sys.readDirectory(`${ROOT}src`, ['.ts'])) {
    const file = ts.createSourceFile(path, ts.sys.readFile(path), ts.ScriptTarget.Latest, true)
    const weight = TOOLS.test(path.slice(`${ROOT}src/`.length)) ? 0 : 1
    for (const { text } of findAll(file, namesProperty)) uses.set(text, (uses.get(text) ?? 0) + weight)
  }
  const pairs = LETTERS.flatMap((first, i) =>
    LETTERS.map((second, k) => ({ text: first + second, rank: i + k })),
  )
  const free = [...LETTERS, ...pairs.sort((a, b) => a.rank - b.rank).map(({ text }) => text)].filter(
    (name) => !uses.has(name) && !['do', 'if', 'in'].includes(name),
  )
  const commonestFirst = names.toSorted((a, b) => (uses.get(b) ?? 0) - (uses.get(a) ?? 0))
  return Object.fromEntries(commonestFirst.map((name, i) => [name, free[i]]))
}

/** An esbuild plugin that fills in `LONG_NAMES`. Its keys are then shortened like any others, and its values are not. */
export const longNames = (names) => ({
  name: 'long-names',
  setup(build) {
    build.onLoad({ filter: /storage.long-names\.ts$/ }, () => ({
      contents: `export const LONG_NAMES = { ${names.map((name) => `${name}: '${name}'`).join(', ')} }`,
    }))
  },
})
