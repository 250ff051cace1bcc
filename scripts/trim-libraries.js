// An esbuild plugin that takes three libraries into the build, without the parts of them that Passerby never calls. A
// game's bundler could not drop those, since they are methods. The triangulators also get our predicates, which are far
// shorter than their own since they need only serve whole numbers.
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'

/** By class: the methods that are left out. */
export const LEFT_OUT = {
  Constrainautor: ['constrainAll', 'isConstrained', 'untriangulatedPoints'],
  Flatbush: ['collides', 'neighbors'],
}

function withoutMethods(code, className, names) {
  const { statements } = ts.createSourceFile('library.js', code, ts.ScriptTarget.Latest)
  const { members } = statements.find((node) => ts.isClassDeclaration(node) && node.name.text === className)
  return members
    .filter((member) => names.includes(member.name?.text))
    .reduceRight((rest, { pos, end }) => rest.slice(0, pos) + rest.slice(end), code)
}

/** Throws if a new version of the library has no such text. */
function without(code, text) {
  if (!code.includes(text)) throw new Error(`trim-libraries: expected to find ${text}`)
  return code.replace(text, '')
}

export const TRIMS = {
  // It opens with a copy of robust-predicates, and then has Delaunator. Its own class adds Voronoi diagrams, drawing,
  // and care for points that all lie on one line, which ours never do since they have a frame.
  'd3-delaunay': (code) =>
    [
      "import { orient2d } from 'robust-predicates'",
      withoutMethods(
        code.slice(code.indexOf('const EPSILON'), code.indexOf('const epsilon =')),
        'Delaunator',
        ['from'],
      ),
      'export { Delaunator as Delaunay }',
    ].join('\n'),
  '@kninnug/constrainautor': (code) =>
    withoutMethods(without(code, 'this.constrainAll(edges);'), 'Constrainautor', LEFT_OUT.Constrainautor),
  // Only `neighbors` uses the queue.
  flatbush: (code) =>
    ["import FlatQueue from 'flatqueue';", 'this._queue = new FlatQueue();'].reduce(
      without,
      withoutMethods(code, 'Flatbush', LEFT_OUT.Flatbush),
    ),
}

const FILES = {
  'd3-delaunay': /d3-delaunay\.mjs$/,
  '@kninnug/constrainautor': /Constrainautor\.mjs$/,
  flatbush: /flatbush.index\.js$/,
}

const PREDICATES = fileURLToPath(new URL('../src/environment/build/predicates.ts', import.meta.url))

const licenceBeside = (path) => readFileSync(path.replace(/((dist|lib)[/\\])?[^/\\]*$/, 'LICENSE'), 'utf8')

export const trimLibraries = {
  name: 'trim-libraries',
  setup(build) {
    build.onResolve({ filter: /^robust-predicates$/ }, () => ({ path: PREDICATES }))
    for (const [name, filter] of Object.entries(FILES)) {
      build.onLoad({ filter }, ({ path }) => ({
        contents: `/*! ${name}\n\n${licenceBeside(path)}*/\n${TRIMS[name](readFileSync(path, 'utf8'))}`,
      }))
    }
  },
}
