// Every stored sample must open in this release, and in releases that differ from it as later ones will.
import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { laterRelease } from './later-release.js'
import { observeCrowd, observeEnding, observeMesh } from './observe.js'
import { SNAPSHOTS } from './scenes.js'

const samples = ['v1', 'v2'].flatMap((version) =>
  readdirSync(new URL(version, import.meta.url))
    .filter((file) => /\.(mesh|snapshot)\.json$/.test(file))
    .map((file) => `${version}/${file.slice(0, -'.json'.length)}`),
)
const read = (name) => readFileSync(new URL(name, import.meta.url))

/** The grid point under the crate on the ground floor. The first release gave the clearance of the floor above there. */
const UNDER_CRATE = 25

function contentsOf(name) {
  const contents = JSON.parse(read(`${name}.json`))
  const mesh = contents.now?.mesh ?? contents
  if (mesh.obstacles.includes('crate')) mesh.clearances[UNDER_CRATE] = 0
  return contents
}

/** Each change is a file, a text in it, and what takes that text's place. */
// prettier-ignore
const RELEASES = {
  'as it is': [],
  'with slots added, renamed and removed': [
    ['pipelines/adaptive.ts', 'pacing: pacing(),', 'gait: pacing(),'],
    ['pipelines/adaptive.ts', 'deliberation: deliberation(),', ''],
    [/pipelines/, 'arrival: arrival(),', "arrival: arrival(), rest: { name: 'rest', run() {} },"],
  ],
  'with private fields added, renamed, reshaped and removed': [
    [/./, /\bwaited\b/g, 'heldUpFor'],
    [/./, /\bsearchedAt\b/g, 'plannedAt'],
    ['components/algorithms.ts', 'crowdAversion: f32(', 'shyness: f64('],
    [/./, /(?<!')RoutePreferences(\.fields)?\.crowdAversion/g, 'RoutePreferences$1.shyness'],
    ['components/route.ts', 'keepsTail: u8(),', 'keepsTail: i32(), mood: f64({ width: 2 }),'],
    ['systems/congestion/deliberation.ts', "'passerby.PendingConflict'", "'passerby.Hesitation'"],
    ['systems/congestion/keep-right.ts', /defineCache/g, 'defineTransient'],
  ],
  'with mesh tables and columns added, renamed and removed': [
    [/./, /\bjuts\b/g, 'isConvex'],
    ['environment/mesh.ts', "'arcs', 'regions']", "'arcs', 'regions', 'tiles']"],
    ['environment/mesh.ts', '    isLayered,\n', '    isLayered, tiles: createTable({ area: f64() }, 1),\n'],
    ['environment/mesh.ts', 'const REGIONS = {', 'const REGIONS = { area: f64(),'],
  ],
  'with a mesher that draws other walls and numbers them otherwise': [
    ['environment/build/outline.ts', 'LATTICE = 2 ** 20', 'LATTICE = 2 ** 21'],
    ['environment/build/free-space.ts', 'x: welded.x, y: welded.y, edges }', 'x: welded.x, y: welded.y, edges: edges.reverse() }'],
  ],
}

/** Numbers may differ by what another mesher moves a wall. */
function nearly(value) {
  if (typeof value === 'number') return expect.closeTo(value, 3)
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map(nearly)
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, nearly(each)]))
}

/** Metres. Agents steer otherwise in another release, and those who have arrived give way to others. */
const LEEWAY = 1.5

describe.each(Object.entries(RELEASES))('a release %s', (_, changes) => {
  const release = laterRelease(changes)

  test.each(samples.filter((name) => name.endsWith('.mesh')))('opens %s', async (name) => {
    const api = await release()
    expect(observeMesh(api, api.loadEnvironment(read(name)))).toEqual(nearly(contentsOf(name)))
  })

  test.each(samples.filter((name) => name.endsWith('.snapshot')))(
    'restores %s, and plays it out',
    async (name) => {
      const api = await release()
      const { now, ending } = contentsOf(name)
      const crowd = SNAPSHOTS[name.slice('v1/'.length, -'.snapshot'.length)].create(api)
      api.restore(crowd, read(name))
      const seen = observeCrowd(api, crowd)
      // One who is cut off tries its goal again when its route is lost.
      for (const agent of [...seen.agents, ...now.agents])
        if (agent.status === 'unreachable') agent.goal = null
      expect(seen).toEqual(nearly(now))
      expect(seen.agents.map(({ diary }) => diary)).toEqual(now.agents.map(({ diary }) => diary))

      observeEnding(api, crowd).forEach(({ place, ...outcome }, i) => {
        const { place: expected, ...expectedOutcome } = ending[i]
        expect(outcome).toEqual(expectedOutcome)
        if (place)
          expect(Math.hypot(...place.map((at, axis) => at - expected[axis])), `agent ${i}`).toBeLessThan(
            LEEWAY,
          )
      })
    },
  )

  test.each(['v1', 'v2'])('refuses a %s snapshot of another place', async (version) => {
    const api = await release()
    const environment = api.createEnvironment({ walkable: [[[0, 0], [30, 0], [0, 16]]] }) // prettier-ignore
    const restore = () => api.restore(api.createCrowd({ environment }), read(`${version}/signs.snapshot`))
    expect(restore).toThrow(/another environment/)
  })
})
