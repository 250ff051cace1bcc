import { readdirSync, readFileSync } from 'node:fs'
import { Delaunay } from 'd3-delaunay'
import Flatbush from 'flatbush'
import * as robust from 'robust-predicates'
import { expect, it } from 'vitest'
import { LEFT_OUT, TRIMS } from '../../scripts/trim-libraries.js'
import * as ours from '../../src/environment/build/predicates.js'
import { forSeeds, times } from '../support/property.js'

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8')

/** What a trimmed library exports. Its imports are given by name. */
function load(name, path, exported, imports = {}) {
  const body = TRIMS[name](read(`node_modules/${name}/${path}`)).replace(
    /^(import .*|export \{.*|export default )/gm,
    '',
  )
  return new Function(...Object.keys(imports), `${body}\nreturn ${exported}`)(...Object.values(imports))
}

it.each([
  ['scattered', (i) => [(i * 7919) % 101, (i * i) % 89]],
  ['collinear', (i) => [i, 2 * i]],
])('triangulates %s points in a frame as the whole library does', (_, pointOf) => {
  const Trimmed = load('d3-delaunay', 'dist/d3-delaunay.mjs', 'Delaunator', ours)
  const frame = [-500, -500, 500, -500, 500, 500, -500, 500]
  const coords = () =>
    Float64Array.from([...Array.from({ length: 60 }, (_, i) => pointOf(i)).flat(), ...frame])
  const [whole, trimmed] = [new Delaunay(coords()), new Trimmed(coords())]
  expect([trimmed.triangles, trimmed.halfedges]).toEqual([whole.triangles, whole.halfedges])
  expect(trimmed.voronoi).toBeUndefined()
})

it('finds the boxes that the whole of flatbush does', () => {
  const [whole, trimmed] = [Flatbush, load('flatbush', 'index.js', 'Flatbush')].map((Index) => {
    const index = new Index(500)
    for (let i = 0; i < 500; i++) index.add((i * 7919) % 101, (i * i) % 89)
    index.finish()
    return Index.from(index.data)
  })
  expect(trimmed.search(20, 20, 70, 60)).toEqual(whole.search(20, 20, 70, 60))
  expect(trimmed.search(20, 20, 70, 60).length).toBeGreaterThan(50)
  expect(trimmed.neighbors).toBeUndefined()
})

it('leaves out no method that the source calls', () => {
  const call = new RegExp(`\\.(${Object.values(LEFT_OUT).flat().join('|')})\\(`)
  const files = readdirSync(new URL('../../src', import.meta.url), { recursive: true })
  expect(files.filter((file) => file.endsWith('.ts') && call.test(read(`src/${file}`)))).toEqual([])
})

it.each([
  ['Delaunator', 'Observable, Inc.'],
  ['Constrainautor', 'Marco Gunnink'],
  ['Flatbush', 'Agafonkin'],
])('ships %s with its licence', (name, owner) => {
  const scripts = readdirSync(new URL('../../dist', import.meta.url)).filter((file) => file.endsWith('.js'))
  const holders = scripts
    .map((file) => read(`dist/${file}`))
    .filter((code) => code.includes(`${name} = class`))
  expect(holders).toHaveLength(1)
  expect(holders[0]).toContain(owner)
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
