import { readdirSync, readFileSync } from 'node:fs'
import { Delaunay } from 'd3-delaunay'
import { expect, it } from 'vitest'
import { withoutMethods } from '../../scripts/trim-delaunay.js'

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8')

it.each([
  ['scattered', (i) => [(i * 7919) % 101, (i * i) % 89]],
  ['collinear', (i) => [i, 2 * i]],
])('triangulates %s points as the whole library does', (_, pointOf) => {
  const source = withoutMethods(read('node_modules/d3-delaunay/dist/d3-delaunay.mjs'))
  const Trimmed = new Function(source.replace(/^export .*/m, 'return Delaunay'))()
  const coords = () => Float64Array.from(Array.from({ length: 60 }, (_, i) => pointOf(i)).flat())
  const [whole, trimmed] = [new Delaunay(coords()), new Trimmed(coords())]
  expect([trimmed.triangles, trimmed.halfedges]).toEqual([whole.triangles, whole.halfedges])
  expect(trimmed.voronoi).toBeUndefined()
})

it('ships the library with its licence', () => {
  const scripts = readdirSync(new URL('../../dist', import.meta.url)).filter((name) => name.endsWith('.js'))
  const holders = scripts
    .map((name) => read(`dist/${name}`))
    .filter((code) => /Delaunator = class/.test(code))
  expect(holders).toHaveLength(1)
  expect(holders[0]).toContain('Observable, Inc.')
})
