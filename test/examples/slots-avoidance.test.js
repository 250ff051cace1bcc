import { describe, expect, test } from 'vitest'
import { socialForces } from '../../examples/slots/avoidance.js'
import { bearings } from '../../examples/slots/strategy-conversion.js'
import { adaptive, agentStatus, checkPipeline, onEvent, strategic } from '../../src/index.js'
import { CONVERSION, convertWith, defineSystem } from '../../src/systems/index.js'
import { advance, crowdOf, leastWallGap, openField, positionOf, readScenario } from '../support/crowds.js'
import { times } from '../support/property.js'
import { box } from '../support/scenes.js'

const rooms = {
  walkable: [box(0, 0, 24, 10)],
  obstacles: [box(11.5, 0, 12.5, 4), box(11.5, 6, 12.5, 10), box(6, 4, 7, 5.5), box(17, 4.5, 18, 6)],
}
const twoWays = times(12, (i) => {
  const ends = [2, 22].map((x) => [x, 1 + 0.7 * i])
  return { position: ends[i % 2], goal: ends[1 - (i % 2)] }
})
const isHome = (crowd) => crowd.agents.every((eid) => agentStatus(crowd, eid) === 'arrived')

describe.each([
  ['strategic', strategic],
  ['adaptive', adaptive],
])('under %s()', (_, base) => {
  test.each([
    [
      'avoidance',
      socialForces,
      ({ NewVelocity, PreferredVelocity }, eid) => NewVelocity.y[eid] !== PreferredVelocity.y[eid],
    ],
    ['strategy-conversion', bearings, ({ Strategies }, eid) => Strategies.obstacles.count[eid] > 0],
  ])('the example for %s brings a crowd home', (slot, system, hasWorked) => {
    const pipeline = base().replace(slot, system)
    expect(checkPipeline(pipeline)).toEqual([])
    const { crowd, eids } = crowdOf(rooms, twoWays, { pipeline })
    advance(crowd, 5)
    expect(eids.some((eid) => hasWorked(crowd.components, eid))).toBe(true)
    expect(leastWallGap(crowd, 900, () => isHome(crowd))).toBeGreaterThan(-0.01)
    expect(isHome(crowd)).toBe(true)
  })
})

test('social forces keep apart two who meet head-on', () => {
  const agents = [-5, 5].map((x) => ({ position: [x, 0], goal: [-x, 0] }))
  const { crowd, eids } = crowdOf(openField, agents, {
    pipeline: strategic().replace('avoidance', socialForces),
  })
  let least = Infinity
  advance(crowd, 12, () => {
    const [[ax, ay], [bx, by]] = eids.map((eid) => positionOf(crowd, eid))
    least = Math.min(least, Math.hypot(ax - bx, ay - by))
  })
  expect(least).toBeGreaterThan(0.5)
  expect(isHome(crowd)).toBe(true)
})

const undecided = defineSystem({
  name: 'undecided',
  ...CONVERSION,
  run: (crowd, agents) => convertWith(() => undefined, crowd, agents),
})

test.each([
  ['bearings', true, bearings],
  ['a rule that decides nothing', false, undecided],
])('at a blocked door, whether %s makes the agent re-plan and arrive is %s', (_, expected, system) => {
  const { environment, agents } = readScenario('paper/blocked-door')
  const { crowd, eids } = crowdOf(environment, agents, {
    pipeline: strategic().replace('strategy-conversion', system),
  })
  let hasReplanned = false
  onEvent(crowd, 'replanned', () => (hasReplanned = true))
  advance(crowd, 90)
  expect([hasReplanned, agentStatus(crowd, eids[0]) === 'arrived']).toEqual([expected, expected])
})
