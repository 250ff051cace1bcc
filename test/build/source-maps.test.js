import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { SourceMap } from 'node:module'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, it } from 'vitest'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
const DIST = join(ROOT, 'dist')
const read = (...path) => readFileSync(join(...path), 'utf8')

const chunks = readdirSync(DIST)
  .filter((name) => name.endsWith('.js'))
  .map((name) => ({ name, code: read(DIST, name), map: JSON.parse(read(DIST, `${name}.map`)) }))

/** The line and column of each match, counted from 0. */
const placesOf = (pattern, text) =>
  text.split('\n').flatMap((line, row) => [...line.matchAll(pattern)].map(({ index }) => [row, index]))

it('leads a stack trace through the build to the lines of the source', () => {
  const program = `
    import { createEnvironment } from './dist/index.js'
    const ring = [[0, 0], [1, 0], [1, 1]]
    try { createEnvironment({ walkable: [ring], obstacles: [ring] }) } catch ({ stack }) { console.log(stack) }`
  const flags = ['--enable-source-maps', '--input-type=module', '--eval', program]
  const { stdout } = spawnSync(process.execPath, flags, { cwd: ROOT, encoding: 'utf8' })
  const file = join(ROOT, 'src/environment/create-environment.ts')
  const [[row, column]] = placesOf(/(?<=throw )new PasserbyError/g, read(file))
  expect(stdout.split('\n')[1]).toContain(`${file}:${row + 1}:${column + 1}`)
})

it('maps the calls on rewritten lines to their columns', () => {
  const found = chunks.flatMap(({ code, map }) => {
    const lookUp = new SourceMap(map)
    return placesOf(/(?<=__PURE__ \*\/ )declareComponent\(/g, code).map((place) => {
      const { originalSource, originalLine, originalColumn } = lookUp.findEntry(...place)
      return read(DIST, originalSource).split('\n')[originalLine].slice(originalColumn).split(/\W/)[0]
    })
  })
  expect(found.length).toBeGreaterThan(10)
  expect(new Set(found)).toEqual(new Set(['declareComponent']))
})

it('ships each source in its map, and no path of the machine that built it', () => {
  for (const { name, code, map } of chunks) {
    expect(code.endsWith(`//# sourceMappingURL=${name}.map`), name).toBe(true)
    expect(
      map.sources.filter(
        (source) =>
          !/^\.\.\/(src\/|scripts\/short-globals|node_modules\/(d3-delaunay|@kninnug|flatbush|valibot)\/|package\.json$)/.test(
            source,
          ),
      ),
    ).toEqual([])
    // The libraries that the build trims are shipped as they were trimmed, and the table of long names as it was filled in.
    for (const [i, source] of map.sources.entries())
      if (!/node_modules|long-names/.test(source)) expect(map.sourcesContent[i]).toBe(read(DIST, source))
    expect(JSON.stringify({ ...map, sourcesContent: [] })).not.toContain(ROOT)
  }
})
