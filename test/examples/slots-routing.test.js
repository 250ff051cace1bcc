import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { breathless } from '../../examples/slots/breathless.js'
import { glances } from '../../examples/slots/glances.js'
import { greenLight } from '../../examples/slots/green-light.js'
import { gridAStar } from '../../examples/slots/grid-a-star.js'
import { oneShove } from '../../examples/slots/one-shove.js'
import { openMinded } from '../../examples/slots/open-minded.js'
import { portals } from '../../examples/slots/portals.js'
import { slowToHeed } from '../../examples/slots/slow-to-heed.js'
import {
  adaptive,
  addAgent,
  agentStatus,
  checkPipeline,
  createEnvironment,
  follow,
  knockBack,
  onEvent,
  setGoal,
  strategic,
} from '../../src/index.js'
import { watching } from '../schedule/watch.js'
import { distance } from '../support/brute-force.js'
import { advance, crowdOf, leastWallGap, positionOf, readScenario } from '../support/crowds.js'
import { times } from '../support/property.js'
import { box } from '../support/scenes.js'

/** Two rooms with a pillar in each, and a door that is out of everyone's straight way. */
const rooms = {
  walkable: [box(0, 0, 20, 12)],
  obstacles: [box(9.5, 0, 10.5, 8), box(9.5, 10.2, 10.5, 12), box(5, 5, 6.5, 6.5), box(13.5, 5, 15, 6.5)],
}
const islands = {
  walkable: [box(0, 0, 8, 12), box(12, 0, 20, 12)],
  links: [
    { from: [7, 3], to: [13, 3], duration: 1000 },
    { from: [13, 8], to: [7, 8], duration: 1000 },
  ],
}
const walkers = times(8, (i) => {
  const ends = [2, 18].map((x) => [x, 1 + 0.7 * i])
  return { position: ends[i % 2], goal: ends[1 - (i % 2)] }
})

/** Each has a scene in which its slot has work to do. `order` starts that, and may return what to do in every step. */
const CASES = [
  { slot: 'route-planning', system: gridAStar },
  { slot: 'strategic-level', system: openMinded },
  { slot: 'links', system: portals, scene: islands },
  {
    slot: 'leaders',
    system: glances,
    order: (crowd, eids) => eids.slice(1).forEach((eid) => follow(crowd, eid, eids[0])),
    homeOf: () => walkers[0].goal,
    within: 3,
  },
  {
    slot: 'pursuit',
    system: breathless,
    order: (crowd, eids) => eids.slice(1).forEach((eid) => follow(crowd, eid, eids[0])),
    homeOf: () => walkers[0].goal,
    within: 3,
  },
  { slot: 'knocks', system: oneShove, order: (crowd, eids) => knockBack(crowd, eids[0], [0, 10]) },
  {
    slot: 'waypoints',
    system: greenLight,
    order: (crowd, eids) =>
      eids.forEach((eid, i) =>
        setGoal(crowd, eid, walkers[i].goal, [[walkers[i].position[0] + 1, 7 + i / 2]]),
      ),
  },
  {
    slot: 'repeated-orders',
    system: slowToHeed,
    order: (crowd, eids) => () =>
      eids.forEach((eid, i) => setGoal(crowd, eid, raised(walkers[i].goal, Math.min(4, crowd.steps / 20)))),
    homeOf: (i) => raised(walkers[i].goal, 4),
  },
]
const raised = ([x, y], metres) => [x, y + metres]

describe.each([
  ['strategic', strategic],
  ['adaptive', adaptive],
])('under %s()', (_, base) => {
  describe.each(CASES)('the example for $slot', (example) => {
    const { slot, system, scene = rooms, order, homeOf = (i) => walkers[i].goal, within = 1 } = example
    const pipeline = base().replace(slot, system)

    it('brings a crowd home', () => {
      expect(checkPipeline(pipeline)).toEqual([])
      const { crowd, eids } = crowdOf(scene, walkers, { pipeline })
      const repeat = order?.(crowd, eids)
      const areHome = () =>
        eids.every(
          (eid, i) =>
            agentStatus(crowd, eid) === 'arrived' && distance(positionOf(crowd, eid), homeOf(i)) < within,
        )
      if (scene === rooms)
        expect(leastWallGap(crowd, 900, () => (repeat?.(), areHome()))).toBeGreaterThan(-0.01)
      else advance(crowd, 40)
      expect(areHome()).toBe(true)
    })

    it('touches only what it declares', () => {
      const [faults, exercised] = [new Set(), new Set()]
      const crowd = watching(faults, exercised)({ environment: createEnvironment(scene), pipeline })
      const eids = walkers.slice(0, 2).map((agent) => addAgent(crowd, agent))
      advance(crowd, 7, order?.(crowd, eids))
      expect(exercised).toContain(system.name)
      expect([...faults].filter((fault) => fault.startsWith(`${system.name} `))).toEqual([])
    })
  })
})

it('an open-minded agent goes round a blocked door', () => {
  const { environment, agents } = readScenario('paper/blocked-door')
  const pipeline = strategic().replace('strategic-level', openMinded)
  const { crowd, eids } = crowdOf(environment, agents, { pipeline })
  let hasReplanned = false
  onEvent(crowd, 'replanned', () => (hasReplanned = true))
  advance(crowd, 90)
  expect([hasReplanned, agentStatus(crowd, eids[0])]).toEqual([true, 'arrived'])
})

it('every slot of strategic() has an example that a test runs', () => {
  const textsIn = (url, pattern) =>
    readdirSync(url)
      .filter((file) => pattern.test(file))
      .map((file) => [file.replace(/\.\w+$/, ''), readFileSync(new URL(file, url), 'utf8')])
  const tests = textsIn(new URL('./', import.meta.url), /^slots-/).join('\n')
  // An example's first line names its slot.
  const served = textsIn(new URL('../../examples/slots/', import.meta.url), /\.ts$/)
    .filter(([name]) => tests.includes(`/slots/${name}.js'`))
    .map(([, text]) => text.match(/^.*?`([\w-]+)`/)?.[1])
  expect(strategic().slots.filter(({ name }) => !served.includes(name))).toEqual([])
})
