import * as passerby from 'passerby'
import { defineSystem, PasserbyError } from 'passerby/systems'

const { addAgent, createCrowd, createEnvironment, step, strategic } = passerby

let steps = 0
const counter = defineSystem({ name: 'counter', reads: [], writes: [], run: () => void steps++ })
const environment = createEnvironment({
  walkable: [
    [
      [0, 0],
      [9, 0],
      [9, 9],
      [0, 9],
    ],
  ],
})
const crowd = createCrowd({ environment, pipeline: strategic().insertAfter('path-following', counter) })
addAgent(crowd, { position: [1, 1], goal: [8, 8] })
for (let i = 0; i < 3; i++) step(crowd)
console.log(JSON.stringify({ steps, isShared: PasserbyError === passerby.PasserbyError }))
