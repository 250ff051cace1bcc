// Whole runs, pinned to the last bit. A change that is meant to alter motion updates the hashes with `vitest -u`.
// Any other, such as a restructuring or a tuning, must leave them as they are.
import { createHash } from 'node:crypto'
import { expect, test } from 'vitest'
import * as passerby from '../../src/index.js'
import { startScenario } from '../../src/io/index.js'
import { SNAPSHOTS } from '../compatibility/scenes.js'
import { readScenario } from '../support/crowds.js'

const { addAgent, agentLink, agentStatus, finishLink, onEvent, setGoal, step } = passerby
const EVENTS = ['conflict', 'replanned', 'unreachable', 'arrived', 'waypoint', 'link']

/** Of every position and status after every step, and of every event. */
function hashOf(crowd, steps, advance = () => step(crowd)) {
  const hash = createHash('sha256')
  const { Agent, Position } = crowd.components
  for (const event of EVENTS) onEvent(crowd, event, (eid) => hash.update(`${event} ${Agent.serial[eid]}`))
  for (let i = 0; i < steps; i++) {
    advance()
    const places = [...crowd.agents].flatMap((eid) => [Position.x[eid], Position.y[eid], Position.z[eid]])
    hash
      .update(Float64Array.from(places))
      .update(Array.from(crowd.agents, (eid) => agentStatus(crowd, eid)).join())
  }
  return hash.digest('hex').slice(0, 16)
}

test.each([
  ['paper/uturn-two-way', 'strategic', 500],
  ['paper/uturn-two-way', 'adaptive', 500],
  ['paper/blocked-door', 'strategic', 350],
  ['paper/circle-guided', 'standard', 150],
  ['jams/one-lane', 'adaptive', 350],
  ['jams/dead-end', 'adaptive', 500],
  ['jams/door', 'adaptive', 300],
  ['jams/two-doors', 'adaptive', 300],
  ['everyday/idle-group', 'ca-only', 150],
  ['everyday/shared-goal', 'adaptive', 250],
  ['everyday/fast-zigzag', 'adaptive', 100],
  ['framework/doors', 'adaptive', 500],
  ['framework/errands', 'adaptive', 400],
  ['framework/floors', 'adaptive', 400],
  ['framework/forest', 'strategic', 300],
  ['long-range/crossing', 'adaptive', 60],
])('%s under %s', (name, pipeline, steps) => {
  const run = startScenario(readScenario(name), { pipeline })
  expect(hashOf(run.crowd, steps, () => run.finished || run.advance())).toMatchSnapshot()
})

test.each(['adaptive', 'strategic', 'signs'])('every feature at once: %s', (name) => {
  const crowd = SNAPSHOTS[name].create(passerby)
  SNAPSHOTS[name].play(passerby, crowd)
  const advance = () => {
    step(crowd)
    setGoal(crowd, crowd.agents.at(-1), [12 + crowd.steps / 200, 3, 0])
    for (const eid of crowd.agents) if (agentLink(crowd, eid)?.id === 'lift') finishLink(crowd, eid)
  }
  expect(hashOf(crowd, 400, advance)).toMatchSnapshot()
})

test('every way to avoid and to follow, in one crowd', () => {
  const { adaptive, continuum, createCrowd, irm, karamouzas, lookahead, miran, moussaid, orca } = passerby
  const pipeline = adaptive()
    .add('avoidance', orca(), moussaid(), karamouzas(), continuum())
    .add('path-following', irm(), miran())
    .insertAfter('path-following', lookahead())
  const crowd = createCrowd({ environment: SNAPSHOTS.signs.create(passerby).environment, pipeline })
  for (let i = 0; i < 60; i++) {
    const ends = [[1 + (i % 4), 1 + i / 5], [29 - (i % 4), 15 - i / 5]] // prettier-ignore
    addAgent(crowd, {
      position: ends[i % 2],
      goal: ends[1 - (i % 2)],
      avoidance: ['sampling', 'orca', 'moussaid', 'karamouzas', 'continuum'][i % 5],
      following: ['visible', 'irm', 'miran'][i % 3],
      strict: i % 7 === 0,
      timeGap: i % 11 === 0 ? 0.4 : 0,
    })
  }
  expect(hashOf(crowd, 300)).toMatchSnapshot()
})
