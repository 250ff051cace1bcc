import * as p from 'passerby'
import { randomTrips } from 'passerby/io'
import { createThreadPool } from 'passerby/threads'
import { expect, it, onTestFinished } from 'vitest'
import { forSeeds } from '../support/property.js'
import { box, pillarField } from '../support/scenes.js'

/** The route of each agent who is sent to the goal in one step or, as a control, in a step of its own. */
function routesTo(environment, starts, goal, options) {
  const crowd = p.createCrowd({ environment, ...options })
  const eids = starts.map((position) =>
    p.addAgent(crowd, { position, goal, speed: 1e-6, mass: 1e6, fixed: true }),
  )
  while (eids.some((eid) => !p.agentRoute(crowd, eid))) p.step(crowd)
  return eids.map((eid) => p.agentRoute(crowd, eid))
}
const startsIn = (environment, count) => randomTrips(environment, { count }).map(({ position }) => position)
const ALONE = { maxRoutesPerStep: 4, pipeline: p.standard() }

it('gives many who share a goal nearly the routes that each would find, under guidance too', () => {
  let differing = 0
  forSeeds(6, (random) => {
    const environment = p.createEnvironment(pillarField(Math.floor(99 * random())))
    const [goal, ...starts] = startsIn(environment, 121)
    const guidance = random() < 0.5 ? {} : { 'pillar-5': 'left', 'pillar-10': 'right' }
    const alone = routesTo(environment, starts, goal, { ...ALONE, guidance })
    routesTo(environment, starts, goal, { pipeline: p.standard(), guidance }).forEach((route, i) => {
      expect(route.points.at(-1)).toEqual(alone[i].points.at(-1))
      expect(route.length).toBeLessThan(1.04 * alone[i].length + 0.8)
      for (const [id, side] of Object.entries(guidance))
        expect(route.strategy[id] ?? side).toBe(alone[i].strategy[id] ?? side)
      if (route.length > 1.001 * alone[i].length) differing++
    })
  })
  expect(differing).toBeLessThan(70)
})

it('takes those who are cut off to the nearest place on their own side of the wall', () => {
  const environment = p.createEnvironment({
    walkable: [box(0, 0, 30, 10)],
    obstacles: [box(9.9, -1, 10.1, 11), box(19.9, -1, 20.1, 11), box(4, 4, 6, 6), box(24, 4, 26, 6)],
  })
  const starts = Array.from({ length: 60 }, (_, i) => [1 + (i % 3) * 10 + i / 10, 1])
  const routes = routesTo(environment, starts, [15, 8], {})
  const ends = [['partial', 9.65], ['complete', 15], ['partial', 20.35]] // prettier-ignore
  routes.forEach(({ status, points }, i) => {
    expect(status).toBe(ends[i % 3][0])
    expect(points.at(-1)[0]).toBeCloseTo(ends[i % 3][1], 3)
  })
})

it('knows that a goal is cut off only until an edit opens the way, and only for bodies that are too wide', () => {
  const environment = p.createEnvironment({ walkable: [box(0, 0, 20, 10)], obstacles: [box(9, 1, 11, 11)] })
  const statusFor = (radius) => p.findRoute(environment, [2, 5], [18, 5], { radius }).status
  expect([0.6, 0.4, 0.55, 0.5].map(statusFor)).toEqual(['partial', 'complete', 'partial', 'complete'])
  const plug = p.addObstacle(environment, box(9, -1, 11, 2))
  expect(statusFor(0.4)).toBe('partial')
  p.removeObstacle(environment, plug)
  expect(statusFor(0.4)).toBe('complete')
})

it('finds the same routes on two threads', async () => {
  const threads = await createThreadPool(2)
  onTestFinished(() => threads.close())
  const environment = p.createEnvironment(pillarField(3))
  const [goal, ...starts] = startsIn(environment, 1500)
  expect(routesTo(environment, starts, goal, { threads })).toEqual(routesTo(environment, starts, goal, {}))
})
