import { readdirSync, readFileSync } from 'node:fs'
import { Delaunay } from 'd3-delaunay'
import * as robust from 'robust-predicates'
import { expect, it } from 'vitest'
import { withoutMethods } from '../../scripts/trim-triangulators.js'
import * as ours from '../../src/environment/build/predicates.js'
import { forSeeds, times } from '../support/property.js'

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

it('ships the libraries with their licences', () => {
  const scripts = readdirSync(new URL('../../dist', import.meta.url)).filter((name) => name.endsWith('.js'))
  const holders = scripts
    .map((name) => read(`dist/${name}`))
    .filter((code) => /Delaunator = class/.test(code))
  expect(holders).toHaveLength(1)
  expect(holders[0]).toContain('Observable, Inc.')
  expect(holders[0]).toContain('Marco Gunnink')
})

it.each(['orient2d', 'incircle'])(
  '%s has the sign of the one that it replaces, also at and near zero',
  (name) => {
    const signs = new Set()
    forSeeds(3000, (random) => {
      const pick = (count) => Math.floor(random() * count)
      const scale = 1 + pick(10 ** pick(14))
      const nudges = pick(2)
      const coordinates = times(8, () => pick(4) * scale + nudges * pick(2))
      const sign = Math.sign(robust[name](...coordinates)) + 0
      expect(Math.sign(ours[name](...coordinates)) + 0).toBe(sign)
      signs.add(sign)
    })
    expect(signs.size).toBe(3)
  },
)
