// An esbuild plugin that takes the two triangulation libraries into the build, and spares a game 8 kB gzipped of them.
// The methods of d3-delaunay's class would keep Voronoi diagrams and drawing alive, so they are left out. Both get our
// predicates, which are far shorter than their own since they need only serve whole numbers.
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'

/** All that the constructor calls. */
const KEPT_METHOD = '_init'

/** Returns the library's source without the other methods of `Delaunay`. */
export function withoutMethods(code) {
  const file = ts.createSourceFile('d3-delaunay.js', code, ts.ScriptTarget.Latest)
  const { members } = file.statements.find(
    (node) => ts.isClassDeclaration(node) && node.name.text === 'Delaunay',
  )
  const unused = members.filter(
    (member) => ts.isMethodDeclaration(member) && member.name.text !== KEPT_METHOD,
  )
  return unused.reduceRight((rest, { pos, end }) => rest.slice(0, pos) + rest.slice(end), code)
}

const PREDICATES = fileURLToPath(new URL('../src/environment/build/predicates.ts', import.meta.url))

/** d3-delaunay holds a copy of robust-predicates, which is all that comes before its first own constant. */
const withOurPredicates = (code) =>
  `import { orient2d } from 'robust-predicates'\n${code.slice(code.indexOf('const EPSILON'))}`

const licensed = (name, path, code) =>
  `/*! ${name}\n\n${readFileSync(path.replace(/(dist|lib).[^/\\]*$/, 'LICENSE'), 'utf8')}*/\n${code}`

export const trimTriangulators = {
  name: 'trim-triangulators',
  setup(build) {
    build.onResolve({ filter: /^robust-predicates$/ }, () => ({ path: PREDICATES }))
    build.onLoad({ filter: /d3-delaunay\.mjs$/ }, ({ path }) => ({
      contents: licensed('d3-delaunay', path, withOurPredicates(withoutMethods(readFileSync(path, 'utf8')))),
    }))
    build.onLoad({ filter: /Constrainautor\.mjs$/ }, ({ path }) => ({
      contents: licensed('@kninnug/constrainautor', path, readFileSync(path, 'utf8')),
    }))
  },
}
