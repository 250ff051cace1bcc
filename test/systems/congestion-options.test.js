import { expect, test } from 'vitest'
import { PasserbyError } from '../../src/index.js'
import * as systems from '../../src/systems/index.js'

test.each([
  'admission',
  'deliberation',
  'densityRoutes',
  'keepRight',
  'lanes',
  'pacing',
  'patience',
  'queueing',
  'routeMemory',
  'takingTurns',
  'traffic',
  'turningBack',
])('%s accepts its own defaults, and refuses what is unknown or no number', (name) => {
  const make = systems[name]
  const { options } = make()
  expect(make(options).options).toEqual(options)
  expect(() => make({ unheardOf: 1 })).toThrow(PasserbyError)
  expect(Object.keys(options)).not.toEqual([])
  for (const key of Object.keys(options)) expect(() => make({ [key]: NaN })).toThrow(`${name}: ${key}`)
})
