import { ESLint } from 'eslint'
import { join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { describe, expect, it } from 'vitest'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
const SYSTEM = 'systems/motion/new.ts'
const TOOL = 'systems/toolkit/new.ts'
const eslint = new ESLint({ cwd: ROOT })

/** Each case is a file of src/ and its text. */
function describeRule(rule, { refuses, allows }) {
  async function complaints(file, code) {
    const [{ messages }] = await eslint.lintText(code, { filePath: `src/${file}` })
    return messages.filter(({ ruleId, fatal }) => fatal || ruleId === rule)
  }
  describe(rule, () => {
    it.each(refuses)('refuses in %s: %s', async (file, code) => {
      expect(await complaints(file, code)).toMatchObject([{ ruleId: rule, severity: 2 }])
    })
    it.each(allows)('allows in %s: %s', async (file, code) => {
      expect(await complaints(file, code)).toEqual([])
    })
  })
}

const ORDER = (
  'input geometry storage kernels environment strategy planning components schedule systems pipelines crowd ' +
  'threads space-time io cli'
).split(' ')
const importing = (from, to) => [`${from}/a.ts`, `import '../${to}/b.js'`]

describeRule('layout/folder-order', {
  refuses: [
    ...ORDER.slice(1).map((below, i) => importing(ORDER[i], below)),
    ['environment/build/a.ts', "import type { Crowd } from '../../schedule/types.js'"],
    ['geometry/a.ts', "export * from '../io/index.js'"],
    ['geometry/a.ts', "await import('../io/index.js')"],
    ['crowd/a.ts', "import '../index.js'"],
    importing('misc', 'input'),
  ],
  allows: [
    ...ORDER.slice(1).map((below, i) => importing(below, ORDER[i])),
    ['io/a.ts', "import '../index.js'"],
    ['io/maps/a.ts', "import '../index.js'"],
  ],
})

describeRule('layout/no-circle', {
  refuses: [
    ['input/error.ts', "import { parseInput } from './parse.js'"],
    ['environment/environment.ts', "import type { MeshJournal } from './edits/journal.js'"],
    ['geometry/point.ts', "export type * from '../io/index.js'"],
    ['input/a.ts', "import './a.js'"],
  ],
  allows: [['input/parse.ts', "import './error.js'\nimport './missing.js'"]],
})

describeRule('layout/toolkit-only', {
  refuses: [
    [SYSTEM, "import '../../environment/mesh.js'"],
    [SYSTEM, "import type { Crowd } from '../../schedule/types.js'"],
    [SYSTEM, "import '../toolkit/agents.js'"],
    [SYSTEM, "export * from '../toolkit/routes/index.js'"],
    [TOOL, "import '../motion/integration.js'"],
    [TOOL, "import '../index.js'"],
  ],
  allows: [
    [SYSTEM, "import '../toolkit/index.js'\nimport './separation.js'\nimport '../goals/arrival.js'"],
    [SYSTEM, "import 'kdbush'"],
    [TOOL, "import './agents.js'\nimport '../../environment/mesh.js'"],
  ],
})

describeRule('layout/no-internal-members', {
  refuses: [
    [SYSTEM, 'crowd.mesh'],
    [SYSTEM, 'this.crowd.routeBudget--'],
    [SYSTEM, 'const { written: names } = crowd'],
    [SYSTEM, 'function read({ roster }: Crowd) {}'],
    [SYSTEM, 'defineSystem({ run({ components, guidance }) {} })'],
  ],
  allows: [
    [SYSTEM, 'const { components, timeStep } = crowd'],
    [SYSTEM, 'crowd.environment.revision + options.relaxationTime'],
    [TOOL, 'crowd.mesh'],
  ],
})

describeRule('layout/no-exported-scratch', {
  refuses: [
    'export let count = 0',
    'export const disc = new Disc()',
    'export const names = new Map() as Names',
    'export const found: number[] = []',
    'export const scratch = { values: new Float64Array(4) }',
    'const disc = new Disc()\nexport { disc as spot }',
  ].map((code) => ['planning/a.ts', code]),
  allows: [
    'const disc = new Disc()',
    'export const make = (): Disc => new Disc()',
    "export const NAMES = ['a', 'b'] as const",
    "export const NAMES: ReadonlySet<string> = new Set(['a'])",
    'export const ORIGIN = Object.freeze(new Disc())',
  ].map((code) => ['planning/a.ts', code]),
})

describeRule('no-restricted-imports', {
  refuses: [
    ['io/a.ts', "import 'node:fs'"],
    ['planning/a.ts', "import 'bitecs'"],
    [SYSTEM, "import 'passerby'"],
  ],
  allows: [
    ['cli/a.ts', "import 'node:fs'"],
    ['threads/node.ts', "import 'node:worker_threads'"],
    ['components/a.ts', "import 'bitecs'"],
  ],
})

describe('against the published types, which have no internal members', () => {
  const SYSTEMS = join(ROOT, 'src/systems')
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile)
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT)

  /** The errors in some files of src/systems, when the toolkit is what a user has. `texts` stand in for files. */
  function errorsIn(files, texts = {}) {
    const host = ts.createCompilerHost(options)
    const toolkit = join(SYSTEMS, 'toolkit/index.ts')
    const replaced = { ...texts, [toolkit]: "export * from '../../../dist/systems.js'" }
    const isHidden = (path) =>
      path.startsWith(join(ROOT, 'src/')) && (!path.startsWith(SYSTEMS) || path.includes('/systems/toolkit/'))
    host.readFile = (path) => replaced[path] ?? ts.sys.readFile(path)
    host.fileExists = (path) => path in replaced || (!isHidden(path) && ts.sys.fileExists(path))
    return ts
      .getPreEmitDiagnostics(ts.createProgram(files, { ...options, types: [] }, host))
      .map(({ file, messageText }) => {
        const message = ts.flattenDiagnosticMessageText(messageText, ' ')
        return `${relative(SYSTEMS, file?.fileName ?? ROOT)}: ${message}`
      })
  }

  it('a system with privileges does not compile', () => {
    const file = join(ROOT, 'src', SYSTEM)
    const text = `
      import type { CrowdView } from '../toolkit/index.js'
      export { Disc } from '../../environment/mesh.js'
      export const peek = (view: CrowdView) => [view.timeStep, view.mesh]`
    expect(errorsIn([file], { [file]: text })).toEqual([
      expect.stringContaining("Cannot find module '../../environment/mesh.js'"),
      expect.stringContaining("Property 'mesh' does not exist"),
    ])
  })

  it('every built-in system compiles', () => {
    // The entry point only joins the systems to the toolkit.
    const files = ts.sys.readDirectory(SYSTEMS, ['.ts'], ['toolkit', 'index.ts'])
    expect(files).toContain(join(SYSTEMS, 'motion/integration.ts'))
    expect(errorsIn(files)).toEqual([])
  })
})
