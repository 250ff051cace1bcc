import { addAgent, createCrowd, createEnvironment, step } from 'passerby'
import { positionOf } from '../support/crowds.js'
import { times } from '../support/property.js'
import { box } from '../support/scenes.js'

export const OPEN = { walkable: [box(-20, -12, 20, 12)] }
export const door = (width, depth = 0.3) => ({
  ...OPEN,
  obstacles: [box(0, -12, depth, -width / 2), box(0, width / 2, depth, 12)],
})
export const TWO_DOORS = {
  ...OPEN,
  obstacles: [box(0, -12, 0.3, -6), box(0, -5, 0.3, -0.5), box(0, 0.5, 0.3, 12)],
}
export const SIXTY_HERTZ = { timeStep: 1 / 60, decisionInterval: 0.1 }

/** An uneven block, eight abreast, that starts at `x` and reaches away from the middle. Each walks `metres` east. */
export const squad = (count, x, metres, settings) =>
  times(count, (i) => {
    const position = [
      x + Math.sign(x) * 0.7 * Math.floor(i / 8) + Math.sin(i) / 20,
      0.7 * ((i % 8) - 3.5) + Math.cos(3 * i) / 20,
    ]
    return { position, goal: [position[0] + metres, position[1]], ...settings }
  })

/** Plays until nobody walks. Gives each agent's trail, and the time at which it arrived or else Infinity. */
export function play(description, agents, { seconds = 60, afterStep, ...options } = {}) {
  const crowd = createCrowd({ environment: createEnvironment(description), ...options })
  const walks = agents.map((agent) => ({ eid: addAgent(crowd, agent), trail: [], time: Infinity }))
  for (let i = 1; i * crowd.timeStep <= seconds && walks.some(({ time }) => time === Infinity); i++) {
    step(crowd)
    afterStep?.(crowd)
    for (const walk of walks.filter(({ time }) => time === Infinity)) {
      walk.trail.push(positionOf(crowd, walk.eid))
      if (!crowd.components.Goal.active[walk.eid]) walk.time = i * crowd.timeStep
    }
  }
  return walks.map((walk) => ({ ...walk, end: positionOf(crowd, walk.eid) }))
}
