import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8')
const namesIn = (text, pattern) => [...new Set([...text.matchAll(pattern)].map(([, name]) => name))].sort()

const ENTRY_POINTS = [
  'passerby',
  'passerby/systems',
  'passerby/io',
  'passerby/threads',
  'passerby/space-time',
]

describe.each(ENTRY_POINTS)('%s', (entry) => {
  const report = read(`api/${entry.replace('/', '-')}.api.md`)

  it('exports just what the docs list', () => {
    const section = read('docs/api.md').split(`## \`${entry}\`\n`)[1].split('\n#')[0]
    expect(namesIn(section, /`(\w+)`/g)).toEqual(namesIn(report, /^export \w+ (\w+)/gm))
  })

  it('has a doc comment on every export', () => {
    expect(namesIn(report, /\(undocumented\)\nexport \w+ (\w+)/g)).toEqual([])
  })
})
