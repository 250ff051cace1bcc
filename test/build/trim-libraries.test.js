import { readdirSync, readFileSync } from 'node:fs'
import { Delaunay } from 'd3-delaunay'
import Flatbush from 'flatbush'
import * as robust from 'robust-predicates'
import * as valibot from 'valibot'
import { expect, it } from 'vitest'
import { LEFT_OUT, TRIMS } from '../../scripts/trim-libraries.js'
import * as ours from '../../src/environment/build/predicates.js'
import { forSeeds, times } from '../support/property.js'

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
    return new Index(500, 16, Float64Array, undefined, index.data)
  })
  expect(trimmed.search(20, 20, 70, 60)).toEqual(whole.search(20, 20, 70, 60))
  expect(trimmed.search(20, 20, 70, 60).length).toBeGreaterThan(50)
  expect(trimmed.neighbors).toBeUndefined()
})

it('accepts what the whole of valibot does, and finds the same first issue', () => {
  const names = [
    ...new Set(
      sources()
        .join()
        .match(/(?<=\bv\.)[a-z]\w*(?=[(<])/g),
    ),
  ]
  const trimmed = load(
    'valibot',
    'dist/index.mjs',
    `{ ${names.map((name) => (name === 'function' ? 'function: function_' : name))} }`,
  )
  const schemaIn = (v) => {
    const number = v.pipe(v.number('n'), v.integer('whole'), v.minValue(0, 'least'), v.maxValue(2, 'most'))
    const pair = v.pipe(
      v.array(number, 'list'),
      v.length(2, 'two'),
      v.check(([a, b]) => a <= b, 'order'),
    )
    const b = v.union(
      [pair, v.strictObject({ a: v.picklist(['a'], 'word') }, 'inner'), v.boolean('flag')],
      'either',
    )
    const c = v.record(v.string('key'), v.nullable(v.array(number, 'numbers')), 'record')
    return v.strictObject({ a: v.optional(number, 1), b: v.optional(b), c: v.nullish(c) }, 'outer')
  }
  const gist = ({ type, input, message, path, issues }) => [
    type,
    input,
    message,
    path?.map(({ origin, input, key }) => [origin, input, key]),
    issues?.map(gist),
  ]
  const outcomes = new Set()
  forSeeds(2000, (random) => {
    const pick = (list) => list[Math.floor(random() * list.length)]
    const object = (depth) =>
      Object.fromEntries(times(pick([0, 1, 2]), () => [pick([...'abbccd']), value(depth)]))
    const value = (depth) =>
      depth === 0 || random() < 0.3
        ? pick([-1, 0, 1, 2, 3, 0.5, NaN, 'a', true, null, undefined])
        : pick([object, (below) => times(pick([1, 2, 2]), () => value(below))])(depth - 1)
    const input = object(pick([0, 1, 2]))
    const [whole, ours] = [valibot, trimmed].map((v) => {
      const { success, output, issues } = v.safeParse(schemaIn(v), input, { abortEarly: true })
      outcomes.add(issues?.[0].message)
      return success ? output : gist(issues[0])
    })
    expect(ours).toEqual(whole)
  })
  expect(outcomes.size).toBeGreaterThan(9)
})

it('ships valibot with its licence', () => expect(holdersOf('_addIssue')[0]).toContain('Fabian Hiller'))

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
