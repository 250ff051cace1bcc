import { expect, it } from 'vitest'
import { alternatives } from '../../src/pipelines/alternatives.js'
import { startScenario } from '../../src/io/index.js'
import { times } from '../support/property.js'
import { box, regular } from '../support/scenes.js'

const namesOf = (level) => alternatives().flatMap(({ serves }) => (serves?.[0] === level ? [serves[1]] : []))
const combinations = namesOf('route').flatMap((route) =>
  namesOf('following').flatMap((following) =>
    namesOf('avoidance').map((avoidance) => ({ route, following, avoidance })),
  ),
)

const environment = {
  walkable: [box(-14, -14, 14, 14)],
  obstacles: [box(-4, -4, -2, -2), box(2, -4, 5, -3), regular(3, 3, 1.2, 7), box(-5, 2, -2, 2.3)],
  regions: [{ type: 'mud', polygon: box(-1, 4, 1, 7) }],
}

/** Agents on a circle, each bound for the far side. */
const crossing = (count, settings) =>
  times(count, (i) => {
    const [x, y] = regular(0, 0, 9 + (i % 2) * 2, count)[i]
    const via = settings.route === 'drawn' ? { via: [[y / 8, -x / 8]] } : {}
    return { position: [x, y], goal: [-x, -y], terrain: { mud: 4 }, ...via, ...settings }
  })

it('knows of five routes, three ways of following and four of avoiding', () => {
  expect(combinations.length).toBeGreaterThanOrEqual(5 * 3 * 4)
})

it.each(combinations)('$route, $following and $avoidance clear a crossing among obstacles', (settings) => {
  const run = startScenario({ environment, duration: 60, agents: crossing(16, settings) })
  while (!run.finished) run.advance()
  expect(run.summary().arrived).toBe(16)
  expect(run.summary().maxOverlap).toBeLessThan(0.2)
})
