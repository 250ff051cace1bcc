import * as passerby from 'passerby'
import { expect, it } from 'vitest'
import { positionsOf } from '../support/crowds.js'
import { times } from '../support/property.js'
import { box } from '../support/scenes.js'

const { adaptive, addAgent, createCrowd, createEnvironment, follow, knockBack, restore, snapshot, step } =
  passerby
const environment = createEnvironment({ walkable: [box(0, 0, 40, 20)], obstacles: [box(18, 8, 20, 12)] })

function play(crowd, steps) {
  times(steps, () => step(crowd))
  return positionsOf(crowd)
}

it('a crowd with no pipeline has the slots of adaptive(), and runs as under it', () => {
  const crowds = [undefined, adaptive()].map((pipeline) => createCrowd({ environment, pipeline }))
  for (const crowd of crowds)
    times(20, (i) => addAgent(crowd, { position: [i % 2 ? 14 : 24, 5 + i / 2], goal: [i % 2 ? 38 : 2, 10] }))
  expect(String(crowds[0].pipeline)).toBe(String(crowds[1].pipeline))
  expect(play(crowds[0], 100)).toEqual(play(crowds[1], 100))
  expect(snapshot(crowds[0])).toEqual(snapshot(crowds[1]))
})

it('a chase and a knock go on in a crowd that has them only from a snapshot', () => {
  const [crowd, restored] = times(2, () => createCrowd({ environment }))
  const prey = addAgent(crowd, { position: [8, 2], goal: [38, 2], speed: 3 })
  follow(crowd, addAgent(crowd, { position: [4, 5], speed: 4 }), prey)
  knockBack(crowd, addAgent(crowd, { position: [5, 15] }), [10, 0])
  step(crowd)
  restore(restored, snapshot(crowd))
  expect(play(restored, 30)).toEqual(play(crowd, 30))
})
