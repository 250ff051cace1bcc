/** A bundle has the code of gates exactly when it uses a function that brings it. */
import { fileURLToPath } from 'node:url'
import { build as esbuild } from 'esbuild'
import * as passerby from 'passerby'
import { build as vite } from 'vite'
import { describe, expect, it } from 'vitest'
import { times } from '../support/property.js'
import { box } from '../support/scenes.js'

const DIST = fileURLToPath(new URL('../../dist/', import.meta.url))
const BASICS = 'addAgent, agentStatus, createCrowd, createEnvironment, PasserbyError, step'

const BUNDLERS = {
  async esbuild(contents) {
    const options = { bundle: true, minify: true, write: false, format: 'esm' }
    return (await esbuild({ stdin: { contents, resolveDir: DIST }, ...options })).outputFiles[0].text
  },
  async vite(contents) {
    const input = `${DIST}game.js`
    const { output } = await vite({
      configFile: false,
      logLevel: 'error',
      plugins: [
        {
          name: 'game',
          resolveId: (id) => (id === input ? id : null),
          load: (id) => (id === input ? contents : null),
        },
      ],
      build: { write: false, rolldownOptions: { input, preserveEntrySignatures: 'strict' } },
    })
    return output[0].code
  },
}

/** The basics, and one more export, as a game's bundle has them. */
async function bundled(bundler, name = '', entry = 'index') {
  const code = await BUNDLERS[bundler](
    `export { ${BASICS} } from './index.js'; export { ${name} } from './${entry}.js'`,
  )
  return import(/* @vite-ignore */ `data:text/javascript;base64,${Buffer.from(code).toString('base64')}`)
}

const walkable = [box(0, 0, 20, 10)]
// prettier-ignore
const GATED = {
  walkable,
  obstacles: [box(10, 0, 10.4, 4), box(10, 6, 10.4, 10)],
  gates: [{ segment: [[10.2, 4], [10.2, 6]], key: 'brass' }, { segment: [[5, 2], [5, 8]] }],
}
const LINKED = {
  walkable,
  obstacles: [box(10, 0, 10.4, 10)],
  gates: [],
  links: [{ from: [9, 5], to: [11, 5], key: 'brass' }],
}

/** One agent has the key, and one has not. */
function play({ addAgent, agentStatus, createCrowd, createEnvironment, step }, description) {
  const crowd = createCrowd({ environment: createEnvironment(description) })
  const eids = [['brass'], []].map((keys, i) =>
    addAgent(crowd, { position: [2, 4 + 2 * i], goal: [18, 4 + 2 * i], keys }),
  )
  times(300, () => step(crowd))
  const { x, y } = crowd.components.Position
  return { statuses: eids.map((eid) => agentStatus(crowd, eid)), places: eids.map((eid) => [x[eid], y[eid]]) }
}

function expectAsUnbundled(game, description) {
  const outcome = play(game, description)
  expect(outcome.statuses).toEqual(['arrived', 'unreachable'])
  expect(outcome).toEqual(play(passerby, description))
}

describe.each(Object.keys(BUNDLERS))('bundled by %s', { timeout: 60_000 }, (bundler) => {
  it('a game without the code refuses gates, and has links with keys', async () => {
    const game = await bundled(bundler)
    for (const description of [GATED, { layers: [GATED] }]) {
      expect(() => game.createEnvironment(description)).toThrow(game.PasserbyError)
      expect(() => game.createEnvironment(description)).toThrow(/setGate or listGates/)
    }
    expectAsUnbundled(game, LINKED)
  })

  it.each(['setGate', 'listGates'])('%s brings the code without being called', async (name) => {
    expectAsUnbundled(await bundled(bundler, name), GATED)
  })
})

it.each([
  ...['findRoute', 'findWeightedRoute', 'setGroupGoal', 'loadEnvironment', 'restore'].map((name) => [
    name,
    'index',
  ]),
  ...['parseScenario', 'startScenario'].map((name) => [name, 'io']),
])('%s brings the code too', { timeout: 60_000 }, async (name, entry) => {
  expectAsUnbundled(await bundled('esbuild', name, entry), GATED)
})

it("a worker's bundle has the code", { timeout: 60_000 }, async () => {
  expect(await BUNDLERS.esbuild("import './web-worker.js'")).toContain('expected two different points')
})
