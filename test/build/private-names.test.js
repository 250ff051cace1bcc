import { readdirSync, readFileSync } from 'node:fs'
import { beforeAll, expect, it } from 'vitest'
import * as built from '../../dist/index.js'
import * as builtSpaceTime from '../../dist/space-time.js'
import { privateNames } from '../../scripts/private-names.js'
import * as source from '../../src/index.js'
import * as spaceTime from '../../src/space-time/index.js'
import config from '../../tsup.config.js'
import { SNAPSHOTS } from '../compatibility/scenes.js'

const API = new URL('../../api/', import.meta.url)

let names
beforeAll(() => {
  names = new Set(privateNames(Object.values(config.dts.entry)))
}, 120_000)

it('finds the members of classes and types that are not published', () => {
  expect(
    ['passageGates', 'levelSettings', 'flipDiagonal', 'wantedSince'].filter((name) => !names.has(name)),
  ).toEqual([])
})

it('shortens no member that the API reports list', () => {
  const reports = readdirSync(API).map((file) => readFileSync(new URL(file, API), 'utf8'))
  const members = reports.join().match(/(?<=^ +(readonly |get |static )?)\w+(?=\??[:(<])/gm)
  expect(members.length).toBeGreaterThan(500)
  expect(members.filter((name) => names.has(name))).toEqual([])
})

it.each(Object.keys(SNAPSHOTS))('stores the same bytes from the build as from the source: %s', (name) => {
  const [expected, found] = [
    { ...source, ...spaceTime },
    { ...built, ...builtSpaceTime },
  ].map((passerby) => {
    const crowd = SNAPSHOTS[name].create(passerby)
    SNAPSHOTS[name].play(passerby, crowd)
    return [passerby.snapshot(crowd), passerby.saveEnvironment(crowd.environment)].map((bytes) =>
      Buffer.from(bytes).toString('latin1'),
    )
  })
  expect(found).toEqual(expected)
})
