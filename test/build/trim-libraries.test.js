import { readdirSync, readFileSync } from 'node:fs'
import Constrainautor from '@kninnug/constrainautor'
import { Delaunay } from 'd3-delaunay'
import Flatbush from 'flatbush'
import * as robust from 'robust-predicates'
import { expect, it } from 'vitest'
import { LEFT_OUT, TRIMS } from '../../scripts/trim-libraries.js'
import * as ours from '../../src/environment/build/predicates.js'
import { nextEdge, previousEdge } from '../../src/environment/mesh.js'
import { forSeeds, times } from '../support/property.js'

const FRAME = [-500, -500, 500, -500, 500, 500, -500, 500]

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8')

const readAll = (folder, ending) =>
  readdirSync(new URL(`../../${folder}`, import.meta.url), { recursive: true })
    .filter((file) => file.endsWith(ending))
    .map((file) => read(`${folder}/${file}`))
const sources = () => readAll('src', '.ts')
const holdersOf = (text) => readAll('dist', '.js').filter((code) => code.includes(text))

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
  const coords = () =>
    Float64Array.from([...Array.from({ length: 60 }, (_, i) => pointOf(i)).flat(), ...FRAME])
  const [whole, trimmed] = [new Delaunay(coords()), new Trimmed(coords())]
  expect([trimmed.triangles, trimmed.halfedges]).toEqual([whole.triangles, whole.halfedges])
  expect(trimmed.voronoi).toBeUndefined()
})

it.each([1, 2, 16, 17, 500, 20_000])(
  'finds what the whole of flatbush does, in order, among %i boxes',
  (count) => {
    const Trimmed = load('flatbush', 'index.js', 'Flatbush')
    forSeeds(5, (random) => {
      const box = (size) => {
        const [x, y] = times(2, () => Math.floor(random() * 300))
        return [x, y, x + size * random(), y + size * random()]
      }
      const boxes = times(count, () => box(9))
      const [whole, trimmed] = [Flatbush, Trimmed].map((Index) => {
        const index = new Index(count)
        for (const each of boxes) index.add(...each)
        index.finish()
        return new Index(count, 16, Float64Array, undefined, index.data)
      })
      expect(trimmed.search(0, 0, 400, 400)).toHaveLength(count)
      for (const query of [[0, 0, 400, 400], ...times(5, () => box(100))])
        for (const filter of [undefined, (i) => i % 3 === 0])
          expect(trimmed.search(...query, filter).join()).toBe(whole.search(...query, filter).join())
      expect(trimmed.neighbors).toBeUndefined()
    })
  },
)

it('constrains edges as the whole of Constrainautor does', () => {
  const Trimmed = load('@kninnug/constrainautor', 'lib/Constrainautor.mjs', 'Constrainautor', {
    ...ours,
    nextEdge,
    prevEdge: previousEdge,
  })
  const outcomes = new Set()
  forSeeds(200, (random) => {
    const points = [...times(80, () => Math.floor(random() * 1e5) - 5e4), ...FRAME.map((at) => 200 * at)]
    const [whole, trimmed] = [Constrainautor, Trimmed].map((Constrainer) => {
      const { triangles, halfedges, points: coords } = new Delaunay(Float64Array.from(points))
      const constrainer = new Constrainer({ coords, triangles, halfedges })
      constrainer.flips = Object.assign(new Set(), {
        set: (edge, isMember) => (constrainer.flips[isMember ? 'add' : 'delete'](edge), isMember),
      })
      try {
        for (let from = 0; from < 4; from++) constrainer.constrainOne(from, from + 1)
      } catch (error) {
        return error.message
      }
      return [triangles, halfedges, constrainer.findEdge(0, 1)]
    })
    expect(trimmed).toEqual(whole)
    outcomes.add(typeof whole)
  })
  expect(outcomes.size).toBe(2)
})

it.each([
  ['flatbush', 'index.js', 'function hilbert('],
  ['flatbush', 'index.js', 'byteOffset + 8 + nodesByteSize'],
  ['d3-delaunay', 'dist/d3-delaunay.mjs', '(minX + maxX) / 2'],
  ['@kninnug/constrainautor', 'lib/Constrainautor.mjs', 'if (start === U32NIL'],
])('refuses a version of %s whose %s lacks "%s"', (name, path, text) => {
  const changed = read(`node_modules/${name}/${path}`).replaceAll(text, text.replace(' ', '  '))
  expect(() => TRIMS[name](changed)).toThrow('expected to find')
})

it('ships valibot with its licence', () => expect(holdersOf('isSafeKey =')[0]).toContain('Fabian Hiller'))

it('leaves out no method that the source calls', () => {
  const call = new RegExp(`\\.(${Object.values(LEFT_OUT).flat().join('|')})\\(`)
  expect(sources().filter((code) => call.test(code) || code.includes('Flatbush.from('))).toEqual([])
})

it.each([
  ['Delaunator', 'Observable, Inc.'],
  ['Constrainautor', 'Marco Gunnink'],
  ['Flatbush', 'Agafonkin'],
])('ships %s with its licence', (name, owner) => {
  const holders = holdersOf(`${name} = class`)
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
