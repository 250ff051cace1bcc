import { defineConfig } from 'tsup'
import { dropIdleCode } from './scripts/drop-idle-code.js'
import { groupStatements } from './scripts/group-statements.js'
import { inlineNumbers } from './scripts/inline-numbers.js'
import { keepConstants } from './scripts/keep-constants.js'
import { markPure } from './scripts/mark-pure.js'
import { longNames, privateNames, privatePattern, shortNames } from './scripts/private-names.js'
import { trimLibraries } from './scripts/trim-libraries.js'

const published = {
  index: 'src/index.ts',
  systems: 'src/systems/index.ts',
  io: 'src/io/index.ts',
  threads: 'src/threads/node.ts',
  'space-time': 'src/space-time/index.ts',
}

const shortened = privateNames(Object.values(published))

export default defineConfig({
  entry: {
    ...published,
    'threads-web': 'src/threads/web.ts',
    'node-worker': 'src/threads/node-worker.ts',
    'web-worker': 'src/threads/web-worker.ts',
    'sweep-worker': 'src/cli/sweep/sweep-worker.ts',
    cli: 'src/cli/main.ts',
  },
  format: 'esm',
  target: 'es2022',
  // `npm run typecheck` checks the types. Doing so here too would double the build.
  dts: { entry: published, compilerOptions: { stripInternal: true, noCheck: true } },
  // This inlines the offsets of packed arrays across modules.
  minifySyntax: true,
  sourcemap: true,
  noExternal: ['d3-delaunay', '@kninnug/constrainautor', 'robust-predicates', 'flatbush', 'valibot'],
  esbuildPlugins: [trimLibraries, longNames(shortened)],
  esbuildOptions(options) {
    options.inject = ['scripts/short-globals.js']
    options.mangleProps = privatePattern(shortened)
    options.mangleCache = shortNames(shortened)
    // Such as a function that `scripts/short-valibot.js` lacks.
    options.logOverride = { 'import-is-undefined': 'error' }
  },
  plugins: [keepConstants, inlineNumbers, dropIdleCode, markPure, groupStatements],
  removeNodeProtocol: false,
  clean: true,
  silent: true,
})
