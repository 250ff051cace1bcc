// An esbuild plugin that takes four libraries into the build, without the parts of them that Passerby never calls. A
// game's bundler could not drop those, since they are methods. The triangulators also get our predicates, which are far
// shorter than their own since they need only serve whole numbers.
import { readdirSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { applyEdits, findAll } from './edit-chunk.js'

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

/** Replaces each text, wherever it stands. It throws if a new version of the library lacks one. */
const withTexts = (code, replacements) =>
  Object.entries(replacements).reduce((rest, [old, text]) => {
    if (!rest.includes(old)) throw new Error(`trim-libraries: expected to find ${old}`)
    return rest.replaceAll(old, text)
  }, code)

/** Flatbush's curve, a bit at a time. The library works on all bits at once, which takes four times the code. */
const HILBERT = `function hilbert(x, y) {
  let place = 0
  for (let bit = 15; bit >= 0; bit--) {
    const right = (x >> bit) & 1, up = (y >> bit) & 1
    const turn = (x ^ y) & (up - 1), mirror = -right & (up - 1)
    place = (place << 2) | ((3 * right) ^ up)
    x ^= turn ^ mirror
    y ^= turn ^ mirror
  }
  return place ^ (1 << 31)
}`

const SWAP_ITEMS = `function exchange(values, i, j) {
  const value = values[i]
  values[i] = values[j]
  values[j] = value
}
function swap(values, boxes, indices, i, j) {
  exchange(values, i, j)
  exchange(indices, i, j)
  for (let k = 0; k < 4; k++) exchange(boxes, 4 * i + k, 4 * j + k)
}`

/** Constrainautor's set of edges, with a byte for each. */
const BYTE_SET = `class BitSet8 extends Uint8Array {
  add(edge) { this[edge] = 1 }
  delete(edge) { this[edge] = 0 }
  set(edge, isMember) { this[edge] = isMember }
  has(edge) { return this[edge] }
}`

const MESH = fileURLToPath(new URL('../src/environment/mesh.ts', import.meta.url))

/** The mesh numbers the edges of its cells as Constrainautor does. */
const EDGE_IMPORT = `import { nextEdge, previousEdge as prevEdge } from ${JSON.stringify(MESH)}`

export const TRIMS = {
  // It opens with a copy of robust-predicates, and then has Delaunator. Its own class adds Voronoi diagrams and drawing.
  'd3-delaunay': (code) => {
    const delaunator = code.slice(code.indexOf('const EPSILON'), code.indexOf('const epsilon ='))
    const trimmed = withoutStatements(withoutMethods(delaunator, 'Delaunator', ['from']), [
      "if (n > 0 && typeof coords[0] !== 'number')",
      // Our points have a frame, so they never all lie on one line, and their hull is known.
      'if (minRadius === Infinity)',
      ...['this.hull =', 'let hullSize', 'hullSize', 'for (let i = 0, e = this._hullStart'],
      // The frame's centre is the origin.
      ...['let minX', 'let minY', 'let maxX', 'let maxY'],
      ...['if (x < minX)', 'if (y < minY)', 'if (x > maxX)', 'if (y > maxY)'],
      // `update` sets these.
      ...['this._cx = 0', 'this._cy = 0', 'this._hullStart = 0'],
      ...['this.triangles = this._triangles;', 'this.halfedges = this._halfedges;'],
    ])
    const centred = withTexts(trimmed, {
      '(minX + maxX) / 2': '0',
      '(minY + maxY) / 2': '0',
      'const x = coords[2 * i];\n            const y = coords[2 * i + 1];\n            \n': '',
    })
    return `import { orient2d } from 'robust-predicates'\n${centred}\nexport { Delaunator as Delaunay }`
  },
  '@kninnug/constrainautor': (code) =>
    withoutStatements(withoutMethods(code, 'Constrainautor', LEFT_OUT.Constrainautor), [
      ...['if (edges)', 'Constrainautor.intersectSegments =', 'return this.findEdge(segP1, segP2)'],
      // `triangulate` has checked the triangles, and brings its own set of flips.
      ...['if (!del ||', 'if (del.triangles.length', 'this.flips ='],
      // Every point is in a triangle, and no edge between two of them can leave the frame.
      ...['if (start === U32NIL', 'if (adj === -1) {\n                throw'],
      ...['class BitSet', 'function nextEdge(', 'function prevEdge('],
    ]).replace('class Constrainautor', `${EDGE_IMPORT}\n${BYTE_SET}\n$&`),
  flatbush: (code) => {
    const trimmed = withoutStatements(withoutMethods(code, 'Flatbush', [...LEFT_OUT.Flatbush, 'from']), [
      // Only `neighbors` uses the queue.
      ...['import FlatQueue', 'this._queue ='],
      // Only `from` reads the header of the data.
      ...['new Uint8Array(data', 'new Uint16Array(data', 'new Uint32Array(data'],
      ...['const arrayTypeIndex', 'if (arrayTypeIndex', 'if (numItems === undefined)'],
      // Nothing reads these once the index is finished.
      ...['this.byteOffset =', 'this.ArrayType ='],
      ...['minX', 'minY', 'maxX', 'maxY'].map((limit) => `this.${limit} = this._boxes`),
      // Each index is filled and finished where it is made.
      ...['if (this._pos >> 2 !== this.numItems)', 'if (this._pos !== this._boxes.length)'],
      ...['this._pos = numNodes * 4', 'this._pos = pos;'],
      // The general case gives the same tree.
      'if (this.numItems <= this.nodeSize)',
      ...['function hilbert(', 'function swap('],
    ])
    const plain = withTexts(trimmed, {
      'Math.min(Math.max(+nodeSize, 2), 65535)': 'nodeSize',
      'this.IndexArrayType = numNodes < 16384 ? Uint16Array : Uint32Array;': '',
      'this.IndexArrayType.BYTES_PER_ELEMENT': '4',
      'this.IndexArrayType': 'Uint32Array',
      // The data needs no room for a header.
      ', byteOffset = 0) {': ') {',
      'byteOffset + 8 + nodesByteSize': 'nodesByteSize',
      'byteOffset + 8': '0',
      '8 + nodesByteSize': 'nodesByteSize',
      '(data, 8,': '(data, 0,',
      // One loop serves, with a filter or without.
      'if (filterFn === undefined) {': 'if (false) {',
      'if (filterFn(index, boxes[pos], boxes[pos + 1], boxes[pos + 2], boxes[pos + 3]))':
        'if (filterFn === undefined || filterFn(index))',
      'filterFn(index, x0, y0, x1, y1)': 'filterFn(index)',
    })
    return [plain, HILBERT, SWAP_ITEMS].join('\n')
  },
  valibot: () => readFileSync(new URL('short-valibot.js', import.meta.url), 'utf8'),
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
