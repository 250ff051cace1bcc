// An esbuild plugin. The mesh needs only the triangles of d3-delaunay, but the methods of its class keep Voronoi diagrams
// and drawing alive in a game's bundle, 4 kB gzipped. So the build takes the library in, without those methods.
import { readFileSync } from 'node:fs'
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

export const trimDelaunay = {
  name: 'trim-delaunay',
  setup(build) {
    build.onLoad({ filter: /d3-delaunay\.mjs$/ }, ({ path }) => {
      const licence = readFileSync(path.replace(/dist.d3-delaunay\.mjs$/, 'LICENSE'), 'utf8')
      return { contents: `/*! d3-delaunay\n\n${licence}*/\n${withoutMethods(readFileSync(path, 'utf8'))}` }
    })
  },
}
