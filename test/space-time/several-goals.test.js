import { describe, expect, it } from 'vitest'
import { startScenario } from '../../src/io/index.js'
import { box } from '../support/scenes.js'

/** A wall that can be walked round at the bottom, with a slit 0.4 m wide beside the agent. */
const divided = {
  walkable: [box(0, 0, 20, 10)],
  obstacles: [box(5, 1.5, 5.3, 8.8), box(5, 9.2, 5.3, 10)],
}

function planFor(anyOf, { radius = 0.25, environment = divided } = {}) {
  const agents = [{ position: [4, 9], radius, goal: { anyOf } }]
  const { plan } = startScenario({ version: 1, duration: 90, pipeline: 'space-time', environment, agents })
  return { end: plan.rods[0].nodes.at(-1), seconds: plan.duration }
}

describe('of several goals, a plan', () => {
  const [behindWall, inRoom] = [[6, 9], [1, 9]] // prettier-ignore

  it('takes the shortest walk, not the nearest in a straight line', () => {
    const { end, seconds } = planFor([behindWall, inRoom])
    expect(end[0]).toBeCloseTo(1)
    expect(seconds).toBeLessThan(5)
  })

  it('goes through a slit if the body fits', () => {
    expect(planFor([behindWall, inRoom], { radius: 0.1 }).end[0]).toBeCloseTo(6)
  })

  it('weighs areas by the walk too', () => {
    expect(planFor([{ area: box(5.4, 7, 8, 10) }, { area: box(0, 4, 3, 6) }]).end[0]).toBeLessThan(3)
  })

  it('passes over goals that it cannot reach', () => {
    const environment = { ...divided, obstacles: [box(5, 0, 5.3, 10)] }
    expect(planFor([[4, 14], behindWall, [1, 1]], { environment }).end[1]).toBeCloseTo(1)
  })

  it('counts on no link, since it cannot ride one', () => {
    const environment = { ...divided, links: [{ from: [4, 8.5], to: [6, 8.5], cost: 0.1 }] }
    expect(planFor([behindWall, inRoom], { environment }).end[0]).toBeCloseTo(1)
  })
})
