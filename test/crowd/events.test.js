import { expect, test } from 'vitest'
import {
  addAgent,
  agentRoute,
  agentStatus,
  createEnvironment,
  onEvent,
  setGoal,
  snapshot,
  standard,
  step,
} from '../../src/index.js'
import { box } from '../support/scenes.js'
import { expectRefusal, newCrowd, positionOf, recordEvents, run, splitRoom } from './support.js'

test("'arrived' comes once, while an agent that is to be removed is still there", () => {
  const crowd = newCrowd()
  const stayer = addAgent(crowd, { position: [1, 1], goal: [3, 1] })
  const leaver = addAgent(crowd, { position: [1, 8], goal: [5, 8], onArrival: 'remove' })
  const heard = []
  onEvent(crowd, 'arrived', (eid) => heard.push([eid, agentStatus(crowd, eid)]))
  expect([...run(crowd, 100).agents]).toEqual([stayer])
  expect(heard).toEqual([stayer, leaver].map((eid) => [eid, 'arrived']))
})

test("'unreachable' comes once, in the step that plans, and 'arrived' never", () => {
  const crowd = newCrowd({ environment: splitRoom })
  const log = recordEvents(crowd, ['unreachable', 'arrived'])
  const eid = addAgent(crowd, { position: [2, 2], goal: [15, 5] })
  step(crowd)
  expect(log).toEqual([['unreachable', eid]])
  run(crowd, 150)
  expect(log).toHaveLength(1)
})

/** Fixed agents plug the gap on the side of the pillar that the walker plans for. */
function pluggedGap(options, settings) {
  const environment = createEnvironment({
    walkable: [box(0, 3, 20, 10)],
    obstacles: [{ id: 'pillar', polygon: box(9.5, 4.2, 10.5, 5.2) }],
  })
  const crowd = newCrowd({ environment, ...options })
  for (const x of [9.4, 10]) for (const y of [3.3, 3.9]) addAgent(crowd, { position: [x, y], fixed: true })
  const eid = addAgent(crowd, { position: [2, 4.5], goal: [18, 4.5], ...settings })
  return { crowd, eid, log: recordEvents(crowd) }
}

test("a blocked agent has a 'conflict', is 'replanned' round the other side, and arrives", () => {
  const { crowd, eid, log } = pluggedGap()
  expect(agentRoute(run(crowd, 1), eid).strategy).toMatchObject({ pillar: 'right' })
  run(crowd, 250)
  expect([...new Set(log.map(([event]) => event))]).toEqual(['conflict', 'replanned', 'arrived'])
  expect(new Set(log.map(([, agent]) => agent))).toEqual(new Set([eid]))
})

test('an agent that may not search has conflicts but no new route, and standard() has neither', () => {
  const kinds = ({ crowd, log }) => run(crowd, 100) && [...new Set(log.map(([event]) => event))]
  expect(kinds(pluggedGap({}, { replanInterval: null }))).toEqual(['conflict'])
  expect(kinds(pluggedGap({ pipeline: standard() }))).toEqual([])
})

test('a listener that gives a new goal makes a patrol, and saves the agent from removal', () => {
  const crowd = newCrowd()
  const turns = []
  addAgent(crowd, { position: [2, 2], goal: [6, 2], onArrival: 'remove' })
  onEvent(crowd, 'arrived', (eid) => {
    turns.push(Math.round(positionOf(crowd, eid)[0]))
    setGoal(crowd, eid, [turns.length % 2 ? 2 : 6, 2])
  })
  run(crowd, 200)
  expect(turns.slice(0, 4)).toEqual([6, 2, 6, 2])
})

test('a listener can stop listening', () => {
  const crowd = newCrowd()
  const [first] = [2, 8].map((y) => addAgent(crowd, { position: [2, y], goal: [2, y] }))
  const heard = []
  const stop = onEvent(crowd, 'arrived', (eid) => (heard.push(eid), stop()))
  step(crowd)
  expect(heard).toEqual([first])
})

test('a listener that adds hundreds of agents makes nobody miss an event', () => {
  const crowd = newCrowd()
  const pair = [2, 8].map((y) => addAgent(crowd, { position: [2, y], goal: [2, y], onArrival: 'remove' }))
  onEvent(crowd, 'arrived', () => {
    for (let i = 0; i < 300; i++) addAgent(crowd, { position: [15, 5] })
  })
  const log = recordEvents(crowd)
  step(crowd)
  expect(log).toEqual(pair.map((eid) => ['arrived', eid]))
  expect(crowd.agents).toHaveLength(600)
})

test("a listener's error reaches the caller, and the others' events come in the next step", () => {
  const crowd = newCrowd()
  const [first, second] = [2, 8].map((y) => addAgent(crowd, { position: [2, y], goal: [2, y] }))
  onEvent(crowd, 'arrived', (eid) => {
    if (eid === first) throw new RangeError('the game has a bug')
  })
  const log = recordEvents(crowd)
  expect(() => step(crowd)).toThrow(RangeError)
  step(crowd)
  expect(log).toEqual([['arrived', second]])
})

test.each([
  ['step', step],
  ['snapshot', snapshot],
])('a listener cannot %s', (_, call) => {
  const crowd = newCrowd()
  addAgent(crowd, { position: [2, 2], goal: [2, 2] })
  onEvent(crowd, 'arrived', () => call(crowd))
  expect(() => step(crowd)).toThrow(/in a step/)
})

test('an unknown event or a missing listener is refused', () => {
  expectRefusal(() => onEvent(newCrowd(), 'arrive', () => {}), /"arrived".*got "arrive"/)
  expectRefusal(() => onEvent(newCrowd(), 'arrived'), /listener: expected a function/)
})

test('a listener that subscribes again hears of each event once', () => {
  const crowd = newCrowd()
  let calls = 0
  const listen = () => {
    const stop = onEvent(crowd, 'arrived', () => {
      stop()
      if (++calls < 5) listen()
    })
  }
  listen()
  addAgent(crowd, { position: [2, 2], goal: [2, 2] })
  run(crowd, 3)
  expect(calls).toBe(1)
})
