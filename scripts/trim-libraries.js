// An esbuild plugin that takes four libraries into the build, without the parts of them that Passerby never calls. A
// game's bundler could not drop those, since they are methods. The triangulators also get our predicates, which are far
// shorter than their own since they need only serve whole numbers.
import { readdirSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { applyEdits, findAll } from './edit-chunk.js'
import { trimValibot } from './trim-valibot.js'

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

/** Leaves out the statements that begin with these texts. It throws if a new version of the library lacks one. */
function withoutStatements(code, starts) {
  const startOf = (node) =>
    ts.isStatement(node) && starts.find((start) => code.startsWith(start, node.getStart()))
  const found = findAll(
    ts.createSourceFile('library.js', code, ts.ScriptTarget.Latest, true),
    startOf,
    startOf,
  )
  const lacking = starts.find((start) => !found.some((node) => startOf(node) === start))
  if (lacking) throw new Error(`trim-libraries: expected to find ${lacking}`)
  return applyEdits(
    code,
    found.map((node) => ({ start: node.getStart(), end: node.end, text: '' })),
  )
}

export const TRIMS = {
  // It opens with a copy of robust-predicates, and then has Delaunator. Its own class adds Voronoi diagrams and drawing.
  'd3-delaunay': (code) => {
    const delaunator = code.slice(code.indexOf('const EPSILON'), code.indexOf('const epsilon ='))
    const trimmed = withoutStatements(withoutMethods(delaunator, 'Delaunator', ['from']), [
      "if (n > 0 && typeof coords[0] !== 'number')",
      // Our points have a frame, so they never all lie on one line, and their hull is known.
      'if (minRadius === Infinity)',
      ...['this.hull =', 'let hullSize', 'hullSize', 'for (let i = 0, e = this._hullStart'],
    ])
    return `import { orient2d } from 'robust-predicates'\n${trimmed}\nexport { Delaunator as Delaunay }`
  },
  '@kninnug/constrainautor': (code) => {
    const unused = LEFT_OUT.Constrainautor
    return withoutStatements(
      withoutMethods(withoutMethods(code, 'Constrainautor', unused), 'BitSet', ['forEach']),
      [
        'if (edges)',
        'Constrainautor.intersectSegments =',
        // `triangulate` has checked the triangles, and brings its own set of flips.
        ...['if (!del ||', 'if (del.triangles.length', 'this.flips ='],
      ],
    )
  },
  flatbush: (code) =>
    withoutStatements(withoutMethods(code, 'Flatbush', [...LEFT_OUT.Flatbush, 'from']), [
      // Only `neighbors` uses the queue.
      ...['import FlatQueue', 'this._queue ='],
      // Only `from` reads the header of the data.
      ...['new Uint8Array(data', 'new Uint16Array(data', 'new Uint32Array(data'],
      ...['const arrayTypeIndex', 'if (arrayTypeIndex', 'if (numItems === undefined)'],
      // Nothing reads these once the index is finished.
      ...['this.byteOffset =', 'this.ArrayType ='],
      ...['minX', 'minY', 'maxX', 'maxY'].map((limit) => `this.${limit} = this._boxes`),
    ]),
  valibot: trimValibot,
}

const FILES = {
  'd3-delaunay': /d3-delaunay\.mjs$/,
  '@kninnug/constrainautor': /Constrainautor\.mjs$/,
  flatbush: /flatbush.index\.js$/,
  valibot: /valibot.dist.index\.mjs$/,
}

const PREDICATES = fileURLToPath(new URL('../src/environment/build/predicates.ts', import.meta.url))

function licenceBeside(path) {
  const folder = path.replace(/((dist|lib)[/\\])?[^/\\]*$/, '')
  return readFileSync(folder + readdirSync(folder).find((name) => name.startsWith('LICENSE')), 'utf8')
}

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
