import * as passerby from 'passerby'
import { expect, it } from 'vitest'
import { positionsOf } from '../support/crowds.js'
import { times } from '../support/property.js'
import { box } from '../support/scenes.js'

const { addAgent, createCrowd, createEnvironment, follow, knockBack, restore, snapshot, step } = passerby
const environment = createEnvironment({ walkable: [box(0, 0, 40, 20)], obstacles: [box(18, 8, 20, 12)] })

function play(crowd, steps) {
  times(steps, () => step(crowd))
  return positionsOf(crowd)
}

it('a chase and a knock go on in a crowd that has them only from a snapshot', () => {
  const [crowd, restored] = times(2, () => createCrowd({ environment }))
  const prey = addAgent(crowd, { position: [8, 2], goal: [38, 2], speed: 3 })
  follow(crowd, addAgent(crowd, { position: [4, 5], speed: 4 }), prey)
  knockBack(crowd, addAgent(crowd, { position: [5, 15] }), [10, 0])
  step(crowd)
  restore(restored, snapshot(crowd))
  expect(play(restored, 30)).toEqual(play(crowd, 30))
})
