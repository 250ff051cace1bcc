/** Compares the published types with the reports in api/, one for each entry point. `--update` rewrites the reports. */
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor'
import { execFileSync } from 'node:child_process'
import { mkdirSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const ENTRY_POINTS = {
  passerby: 'index',
  'passerby-systems': 'systems/index',
  'passerby-io': 'io/index',
  'passerby-threads': 'threads/node',
  'passerby-space-time': 'space-time/index',
}

const root = fileURLToPath(new URL('..', import.meta.url))
const scratch = join(root, 'out/api')
const isUpdate = process.argv.includes('--update')
const declarationsOf = (entry) => join(scratch, `${entry}.d.ts`)

function emitDeclarations() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  const flags = ['--declaration', '--emitDeclarationOnly', '--stripInternal', '--noCheck']
  const folders = ['--rootDir', join(root, 'src'), '--outDir', scratch]
  rmSync(scratch, { recursive: true, force: true })
  execFileSync(process.execPath, [tsc, '-p', root, ...flags, ...folders], { stdio: 'inherit' })
}

function configure(name, entry) {
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(root, 'package.json'),
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: declarationsOf(entry),
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: {
            target: 'ES2022',
            moduleResolution: 'Bundler',
            module: 'ESNext',
            types: [],
            skipLibCheck: true,
          },
          files: Object.values(ENTRY_POINTS).map(declarationsOf),
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: join(root, 'api'),
        reportTempFolder: scratch,
        // A type that an export mentions is promised too, whether or not it can be imported.
        includeForgottenExports: true,
      },
    },
  })
}

emitDeclarations()
mkdirSync(join(root, 'api'), { recursive: true })
const configs = Object.entries(ENTRY_POINTS).map(([name, entry]) => configure(name, entry))
const options = {
  compilerState: CompilerState.create(configs[0]),
  localBuild: isUpdate,
  printApiReportDiff: !isUpdate,
}
const results = configs.map((config) => Extractor.invoke(config, options))
if (!results.every(({ succeeded }) => succeeded)) {
  console.error('The API differs from the reports in api/. If the change is meant, run: npm run api:update')
  process.exitCode = 1
}
