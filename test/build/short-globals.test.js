import { expect, it } from 'vitest'
import * as globals from '../../scripts/short-globals.js'

it.each(Object.entries(globals))('stands for the global of its name: %s', (name, value) => {
  const [owner, member] = name.split('.')
  expect(value).toBe(globalThis[owner][member])
})
