// Names this release by a hash of its source. Stored data carries the name, and its caches serve only a release of
// that name, so nobody has to remember which changes make them stale.
import { createHash } from 'node:crypto'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'

const hash = createHash('sha256')
const files = readdirSync('src', { recursive: true })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => file.endsWith('.ts') && !file.endsWith('.generated.ts'))
for (const file of files.sort()) hash.update(readFileSync(`src/${file}`, 'utf8').replaceAll('\r\n', '\n'))
const name = hash.digest('hex').slice(0, 16)
writeFileSync('src/storage/release.generated.ts', `export const RELEASE: string = '${name}'\n`)
