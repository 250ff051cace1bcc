import { fileURLToPath } from 'node:url'
import { build } from 'vite'
import { expect, it } from 'vitest'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))

/** The code of a game that imports some names from the built package. */
async function bundle(names) {
  const game = {
    name: 'game',
    resolveId: (id) => (id === 'game' ? '\0game' : null),
    load: (id) =>
      id === '\0game'
        ? `import { ${names} } from ${JSON.stringify(`${ROOT}dist/index.js`)}; console.log(${names})`
        : null,
  }
  const options = { write: false, minify: false, rolldownOptions: { input: 'game' } }
  const { output } = await build({
    root: ROOT,
    configFile: false,
    logLevel: 'error',
    plugins: [game],
    build: options,
  })
  return output[0].code
}

it('stays out of the bundle of a game that does not import it', async () => {
  const parts = [
    'DensityPyramid',
    'Clusters',
    'Arrow',
    'Probe',
    'Ascent',
    'Blocker',
    'Footprint',
    'sineOf',
    'Course',
  ]
  const partsIn = (code) => parts.filter((part) => new RegExp(`\\b${part}\\b`).test(code))
  expect(partsIn(await bundle('createCrowd, addAgent, step'))).toEqual([])
  expect(partsIn(await bundle('createCrowd, lookahead'))).toEqual(parts)
})
