import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const shared = {
  testTimeout: 120_000,
  // No test mocks a module, so files share one copy of the source, which is then loaded and optimised once.
  isolate: false,
  // Node loads the build itself. Through Vite, every use of an import is a getter, which slows long runs.
  server: { deps: { external: [/\/dist\//] } },
}
const project = (name, include, exclude = []) => ({ test: { name, include, exclude, ...shared } })

/** Points the tests, and the helpers that they share with the unit tests, at the build. */
const built = (find, entry) => ({
  find,
  replacement: fileURLToPath(new URL(`dist/${entry}.js`, import.meta.url)),
})
const alias = [built(/^.*\/src\/index\.js$/, 'index'), built(/^.*\/src\/io\/index\.js$/, 'io')]

/** Points the examples that the unit tests import at the source, so that both share one copy of the library. */
const source = (find, path) => ({
  find,
  replacement: fileURLToPath(new URL(`src/${path}.ts`, import.meta.url)),
})
const examples = {
  name: 'examples-on-source',
  enforce: 'pre',
  resolveId(id, importer) {
    if (!importer?.includes('/examples/slots/')) return
    return [source('passerby', 'index'), source('passerby/systems', 'systems/index')].find(
      ({ find }) => find === id,
    )?.replacement
  },
}

export default defineConfig({
  test: {
    maxWorkers: '100%',
    projects: [
      {
        ...project('unit', ['test/**/*.test.js'], ['test/data/**', 'test/browser/**', 'test/package/**']),
        plugins: [examples],
      },
      project('package', ['test/package/**/*.test.js']),
      { ...project('data', ['test/data/**/*.test.js']), resolve: { alias } },
      project('browser', ['test/browser/**/*.test.js']),
    ],
  },
})
