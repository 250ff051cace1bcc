// Writes the samples of a format version, and what they hold, with a built checkout. It replaces no file.
//
//     node test/compatibility/write-samples.js v2 [checkout]
import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { observeCrowd, observeEnding, observeMesh } from './observe.js'
import { MESHES, SNAPSHOTS } from './scenes.js'

const [version, checkout = '.'] = process.argv.slice(2)
const load = (entry) => import(pathToFileURL(resolve(checkout, 'dist', entry)).href)
const api = { ...(await load('index.js')), ...(await load('space-time.js')) }
const folder = new URL(`${version}/`, import.meta.url)

function write(name, bytes, contents) {
  if (existsSync(new URL(name, folder))) return
  writeFileSync(new URL(name, folder), bytes)
  writeFileSync(new URL(`${name}.json`, folder), JSON.stringify(contents) + '\n')
}

mkdirSync(folder, { recursive: true })
for (const [name, build] of Object.entries(MESHES)) {
  const environment = build(api)
  write(`${name}.mesh`, api.saveEnvironment(environment), observeMesh(api, environment))
}
for (const [name, { create, play }] of Object.entries(SNAPSHOTS)) {
  const crowd = create(api)
  play(api, crowd)
  write(`${name}.snapshot`, api.snapshot(crowd), {
    now: observeCrowd(api, crowd),
    ending: observeEnding(api, crowd),
  })
}
