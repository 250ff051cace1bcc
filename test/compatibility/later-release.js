import { readFileSync } from 'node:fs'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { build } from 'esbuild'

const root = fileURLToPath(new URL('../..', import.meta.url))
let builds = 0

/** Gives a function that bundles the source with some changes, once, and loads it. A change that finds no text is an error. */
export function laterRelease(changes) {
  let loaded
  return () => (loaded ??= load(changes))
}

async function load(changes) {
  const unused = new Set(changes)
  const alter = ({ path }) => {
    let contents = readFileSync(path, 'utf8')
    for (const change of changes) {
      const [file, text, replacement] = change
      const altered = path.replaceAll('\\', '/').match(file) ? contents.replace(text, replacement) : contents
      if (altered !== contents) unused.delete(change)
      contents = altered
    }
    return { contents, loader: 'ts' }
  }
  const outfile = `${root}/out/dist/later-release-${builds++}.js`
  await build({
    stdin: {
      contents: "export * from './index.ts'; export * from './space-time/index.ts'",
      resolveDir: `${root}/src`,
    },
    bundle: true,
    format: 'esm',
    packages: 'external',
    tsconfigRaw: {},
    outfile,
    plugins: [{ name: 'alter', setup: ({ onLoad }) => onLoad({ filter: /\.ts$/ }, alter) }],
  })
  if (unused.size > 0)
    throw new Error(`The source no longer has: ${[...unused].map(([, text]) => text).join(', ')}`)
  return import(pathToFileURL(outfile).href)
}
