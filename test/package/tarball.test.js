import { cpSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { build, createServer, preview } from 'vite'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { launchChromium } from '../browser/support.js'
import {
  exec,
  expectWorkingInstall,
  install,
  INSTALL_TIMEOUT,
  ISOLATED,
  newProject,
  pack,
  ROOT,
  tool,
  visit,
} from './support.js'

let folder, tarball

beforeAll(() => {
  folder = newProject()
  tarball = pack(folder)
  install(folder, tarball)
  cpSync(join(ROOT, 'examples'), join(folder, 'examples'), { recursive: true })
  rmSync(join(folder, 'examples/tsconfig.json'))
  symlinkSync(join(ROOT, 'node_modules/pixi.js'), join(folder, 'node_modules/pixi.js'))
}, INSTALL_TIMEOUT)

afterAll(() => rmSync(folder, { recursive: true }))

test('the library, threads and command work', () => expectWorkingInstall(folder))

test('publint has no complaint', () => {
  expect(tool(folder, 'publint', 'run', tarball, '--strict')).toContain('All good')
})

test('attw finds the types of every entry point', () => {
  const report = tool(folder, 'attw', tarball, '--profile', 'esm-only')
  for (const entry of ['systems', 'io', 'threads', 'space-time'])
    expect(report).toContain(`passerby/${entry}`)
})

test.each([
  ['NodeNext', 'NodeNext'],
  ['ESNext', 'Bundler'],
])('the examples compile strictly against the published types, as %s with %s', (module, moduleResolution) => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: 'ES2022',
    types: [],
    module,
    moduleResolution,
  }
  const include = [
    'io.ts',
    'systems.ts',
    'examples/*.ts',
    'examples/own-level/main.ts',
    'examples/recipes',
    'examples/game/battle.ts',
    'examples/game/orders.ts',
  ]
  writeFileSync(join(folder, 'io.ts'), "export * from 'passerby/io'")
  writeFileSync(join(folder, 'systems.ts'), "export * from 'passerby/systems'")
  writeFileSync(join(folder, 'strict.json'), JSON.stringify({ compilerOptions, include }))
  expect(tool(folder, 'tsc', '-p', 'strict.json')).toBe('')
})

test('a game pays at most 90 kB gzipped, bitECS included', async ({ annotate }) => {
  const outDir = join(folder, 'small')
  const rolldownOptions = { input: join(folder, 'small-game.js') }
  await build({ root: folder, logLevel: 'error', build: { outDir, assetsDir: '', rolldownOptions } })
  const files = readdirSync(outDir).map((name) => gzipSync(readFileSync(join(outDir, name))))
  const bytes = Buffer.concat(files).length
  await annotate(`${(bytes / 1000).toFixed(1)} kB gzipped`)
  expect(bytes).toBeGreaterThan(10_000)
  expect(bytes).toBeLessThanOrEqual(90_000)
})

describe('in Chromium', () => {
  let browser, expected
  beforeAll(async () => {
    browser = await launchChromium()
    expected = JSON.parse(exec(folder, process.execPath, 'node.js')).single
  }, 120_000)
  afterAll(() => browser?.close())

  const listening = (headers) => ({ host: '127.0.0.1', port: 0, headers })

  function open(server) {
    onTestFinished(() => server.close())
    return visit(browser, server.resolvedUrls.local[0])
  }

  async function built(root, headers) {
    tool(root, 'vite', 'build')
    return open(await preview({ root, logLevel: 'error', preview: listening(headers) }))
  }

  async function served(root, headers) {
    const server = await createServer({ root, logLevel: 'error', server: listening(headers) })
    return open(await server.listen())
  }

  test.each([
    ['vite build', built],
    ["Vite's development server", served],
  ])('%s needs no configuration, and gives the same run as Node, with threads too', async (_, start) => {
    const { page, errors } = await start(folder, ISOLATED)
    expect(await page.evaluate('walkAlone()')).toEqual(expected)
    expect(await page.evaluate('walkPooled()')).toEqual(expected)
    expect(errors).toEqual([])
  })

  test('a page that is not isolated runs on one thread, and is told which headers a pool needs', async () => {
    const { page } = await built(folder)
    expect(await page.evaluate('walkAlone()')).toEqual(expected)
    await expect(page.evaluate('walkPooled()')).rejects.toThrow('Cross-Origin-Opener-Policy')
  })

  test("a user's system reaches the workers of a built app, in the way that the docs give", async () => {
    const root = join(folder, 'examples/own-level')
    const script = "import { startThreads } from './browser-pool.ts'; globalThis.startThreads = startThreads"
    writeFileSync(join(root, 'index.html'), `<script type="module">${script}</script>`)
    const { page } = await built(root, ISOLATED)
    expect(await page.evaluate('startThreads().then((pool) => [...pool.custom])')).toEqual(['keep-headway'])
  })

  test('the example game builds and runs', async () => {
    const { page, errors } = await built(join(folder, 'examples/game'))
    await page.getByText('0 selected').waitFor()
    await page.getByRole('button', { name: 'All' }).click()
    await page.getByText('35 selected').waitFor()
    expect(errors).toEqual([])
  })
})
