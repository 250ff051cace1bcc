import { readdirSync, readFileSync } from 'node:fs'
import ts from 'typescript'
import { beforeAll, expect, it } from 'vitest'
import * as built from '../../dist/index.js'
import * as builtSpaceTime from '../../dist/space-time.js'
import { findAll } from '../../scripts/edit-chunk.js'
import { NAMESAKES, privateNames, shortNames, sourceProgram } from '../../scripts/private-names.js'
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
    ['passageGates', 'levelSettings', 'flipDiagonal', 'wantedSince', 'nextSide'].filter(
      (name) => !names.has(name),
    ),
  ).toEqual([])
})

it('shortens no member that the API reports list', () => {
  const reports = readdirSync(API).map((file) => readFileSync(new URL(file, API), 'utf8'))
  const members = reports.join().match(/(?<=^ +(readonly |get |static )?)\w+(?=\??[:(<])/gm)
  expect(members.length).toBeGreaterThan(500)
  expect(members.filter((name) => names.has(name))).toEqual([])
})

it('gives each a short name of its own, which no other property has', () => {
  const short = Object.values(shortNames([...names]))
  expect(new Set(short).size).toBe(names.size)
  expect(short.filter((name) => !/^\w\w?$/.test(name) || ['x', 'y', 'id', 'at'].includes(name))).toEqual([])
})

it('uses a name that it shares with the DOM, Node or a library only on its own objects', () => {
  const program = sourceProgram()
  const checker = program.getTypeChecker()
  const ownerOf = ({ parent }) => {
    if (ts.isPropertyAccessExpression(parent)) return checker.getTypeAtLocation(parent.expression)
    if (ts.isObjectBindingPattern(parent.parent)) return checker.getTypeAtLocation(parent.parent)
    return ts.isObjectLiteralExpression(parent.parent) ? checker.getContextualType(parent.parent) : undefined
  }
  const isForeign = (name) => {
    const owner = (name.parent.propertyName ?? name.parent.name) === name ? ownerOf(name) : undefined
    return (owner?.types ?? [owner])
      .flatMap((type) => type?.getProperty(name.text)?.declarations ?? [])
      .some((declaration) => /node_modules.(?!valibot)/.test(declaration.getSourceFile().fileName))
  }
  const own = program.getRootFileNames().map((path) => program.getSourceFile(path))
  const foreignAmong = (list) =>
    own
      .flatMap((file) => findAll(file, (node) => ts.isIdentifier(node) && list.includes(node.text)))
      .filter(isForeign)
      .map(({ text }) => text)
  expect(foreignAmong(NAMESAKES)).toEqual([])
  expect(foreignAmong(['postMessage'])).toContain('postMessage')
}, 120_000)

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
