/** The example game's rules, without a screen. `test/browser/game.test.js` plays it in Chromium. */
import { query } from 'bitecs'
import { agentStatus, clearanceAt } from 'passerby'
import { expect, test } from 'vitest'
import { createBattle, play, stageOf } from '../../examples/game/battle.js'
import { distanceTo, placeOf, Transform, Unit } from '../../examples/game/components.js'
import { isInFort } from '../../examples/game/map.js'
import { build, order, select, selection } from '../../examples/game/orders.js'
import { spawn } from '../../examples/game/units.js'

const first = (crowd, kind) => query(crowd.world, [Unit]).find((eid) => Unit.kind[eid] === kind)

function battleWith(isSelected = () => true) {
  const crowd = createBattle()
  select(crowd, isSelected)
  return crowd
}

function playFor(crowd, seconds, isOver = () => false) {
  for (let frame = 0; frame < 10 * seconds && !isOver(); frame++) play(crowd, 0.1)
}

test('the game can be won with three orders', () => {
  const crowd = battleWith()
  const stages = []
  for (const aim of [
    () => placeOf(first(crowd, 'runner')),
    () => [38, 14],
    () => placeOf(first(crowd, 'warlord')),
  ]) {
    const stage = stageOf(crowd)
    order(crowd, aim(), 'cluster')
    playFor(crowd, 60, () => stageOf(crowd) !== stage)
    stages.push(stageOf(crowd))
  }
  expect(stages).toEqual(['gate', 'siege', 'won'])
})

test('the gate keeps out blue units who have no key, but lets the raiders out', () => {
  const crowd = battleWith((eid) => Unit.kind[eid] === 'giant')
  const [giant] = selection(crowd)
  order(crowd, [38, 14], 'cluster')
  playFor(crowd, 15)
  expect([agentStatus(crowd, giant), isInFort(placeOf(giant))]).toEqual(['unreachable', false])

  order(crowd, [28, 6], 'cluster')
  playFor(crowd, 11)
  const raiders = [...crowd.agents.slice(-4)]
  expect(raiders.map(placeOf).every(isInFort)).toBe(true)
  playFor(crowd, 5)
  expect(raiders.map(placeOf).some(isInFort)).toBe(false)
})

test.each(['cluster', 'keep', 'line', 'wedge'])(
  'the army marches in %s round a house that is built in its way',
  (formation) => {
    const crowd = battleWith()
    order(crowd, [28, 13], formation)
    playFor(crowd, 1)
    build(crowd, [17, 13])
    playFor(crowd, 16, () => selection(crowd).every((eid) => agentStatus(crowd, eid) !== 'walking'))
    for (const eid of selection(crowd)) {
      expect(agentStatus(crowd, eid)).not.toBe('walking')
      expect(distanceTo(eid, [28, 13])).toBeLessThan(11)
    }
    expect(clearanceAt(crowd.environment, [17, 13])).toBe(0)
    build(crowd, [17.5, 12.5])
    expect(clearanceAt(crowd.environment, [17, 13])).toBeGreaterThan(1)
  },
)

test.each([
  ['soldier', 2.25],
  ['flyer', 6.5],
])('a %s crosses the mud at %d m/s', (kind, speed) => {
  const crowd = createBattle()
  const unit = first(crowd, kind)
  select(crowd, (eid) => eid === unit)
  order(crowd, [11, 19], 'cluster')
  playFor(crowd, 6)
  order(crowd, [22, 17], 'cluster')
  playFor(crowd, 6, () => Transform.x[unit] > 16)
  const from = placeOf(unit)
  playFor(crowd, 0.5)
  expect(distanceTo(unit, from) / 0.5).toBeCloseTo(speed, 1)
})

test('a unit that is buried under a house sees no enemy', () => {
  const crowd = createBattle()
  const buried = spawn(crowd, 'blue', 'soldier', [1, 27])
  spawn(crowd, 'red', 'soldier', [4.5, 27])
  for (const point of [[3, 27], [3, 25], [1, 25], [1, 27]]) build(crowd, point) // prettier-ignore
  playFor(crowd, 1)
  expect([clearanceAt(crowd.environment, placeOf(buried)), agentStatus(crowd, buried)]).toEqual([0, 'idle'])
})
