import { describe, expect, it } from 'vitest'
import { allRound } from '../../examples/slots/all-round.js'
import { everyPair } from '../../examples/slots/every-pair.js'
import { flatbushIndex } from '../../examples/slots/flatbush-index.js'
import { flowField } from '../../examples/slots/flow-field.js'
import { headlight } from '../../examples/slots/headlight.js'
import { integrator } from '../../examples/slots/integrator.js'
import { linger } from '../../examples/slots/linger.js'
import { purePursuit } from '../../examples/slots/pure-pursuit.js'
import { softBodies } from '../../examples/slots/soft-bodies.js'
import {
  adaptive,
  addAgent,
  agentNeighbours,
  agentStatus,
  checkPipeline,
  createEnvironment,
  kdTree,
  step,
  strategic,
} from '../../src/index.js'
import { watching } from '../schedule/watch.js'
import { distance } from '../support/brute-force.js'
import { advance, crowdOf, leastWallGap, positionOf, positionsOf } from '../support/crowds.js'
import { times } from '../support/property.js'
import { box } from '../support/scenes.js'

/** Two rooms with a pillar in each, and a door that is out of everyone's straight way. */
const rooms = {
  walkable: [box(0, 0, 20, 12)],
  obstacles: [box(9.5, 0, 10.5, 8), box(9.5, 10.2, 10.5, 12), box(5, 5, 6.5, 6.5), box(13.5, 5, 15, 6.5)],
}
const walkers = times(12, (i) => {
  const ends = [[2, 1 + 0.5 * i], [18, 1 + 0.5 * i]] // prettier-ignore
  return { position: ends[i % 2], goal: ends[1 - (i % 2)] }
})

const REPLACEMENTS = {
  'a flatbush index': (base) => base.replace('spatial-index', flatbushIndex),
  'a headlight': (base) => base.replace('visibility', headlight),
  'neighbours all round': (base) => base.replace('neighbours', allRound),
  'neighbours with no index': (base) => base.remove('spatial-index').replace('neighbours', everyPair),
  'pure pursuit': (base) => base.replace('path-following', purePursuit),
  'a flow field': (base) => base.remove('route-planning').replace('path-following', flowField(20, 12)),
  'soft bodies': (base) => base.replace('contact-forces', softBodies),
  'a steady integrator': (base) => base.replace('integration', integrator),
  lingering: (base) => base.replace('arrival', linger),
}

describe.each([
  ['strategic', strategic],
  ['adaptive', adaptive],
])('under %s()', (_, base) => {
  describe.each(Object.entries(REPLACEMENTS))('%s', (_, change) => {
    const pipeline = change(base())

    it('makes a sound pipeline', () => expect(checkPipeline(pipeline)).toEqual([]))

    it('brings a two-way crowd home through a door', () => {
      const { crowd, eids } = crowdOf(rooms, walkers, { pipeline })
      const areHome = () => eids.every((eid) => agentStatus(crowd, eid) === 'arrived')
      expect(leastWallGap(crowd, 900, areHome)).toBeGreaterThan(-1e-3)
      expect(areHome()).toBe(true)
      eids.forEach((eid, i) => expect(distance(positionOf(crowd, eid), walkers[i].goal)).toBeLessThan(1.5))
    })

    it('runs, and touches only what it declares', () => {
      const namesIn = ({ slots }) => slots.flatMap(({ systems }) => systems.map(({ name }) => name))
      const own = namesIn(pipeline).find((name) => !namesIn(base()).includes(name))
      const [faults, exercised] = [new Set(), new Set()]
      const crowd = watching(faults, exercised)({ environment: createEnvironment(rooms), pipeline })
      for (const agent of [
        ...walkers.slice(0, 3),
        { position: [2.2, 1.2] },
        { position: [3, 3], goal: [3, 3.2] },
      ])
        addAgent(crowd, agent)
      advance(crowd, 1.5)
      expect(exercised).toContain(own)
      expect([...faults].filter((fault) => fault.startsWith(`${own} `))).toEqual([])
    })
  })

  it('a flatbush index gives the very run that the grid does', () => {
    const throng = times(150, (i) => ({
      position: [1 + (i % 10) * 0.4, 1 + Math.floor(i / 10) * 0.7],
      goal: [18, 3],
    }))
    const [own, usual] = [base().replace('spatial-index', flatbushIndex), base()].map((pipeline) => {
      const { crowd } = crowdOf(rooms, throng, { pipeline })
      advance(crowd, 2)
      return positionsOf(crowd)
    })
    expect(own).toEqual(usual)
  })
})

it("a user's neighbours are the same from every index", () => {
  const pipeline = strategic().replace('neighbours', allRound)
  const [fromGrid, ...others] = [
    pipeline,
    pipeline.replace('spatial-index', kdTree()),
    pipeline.replace('spatial-index', flatbushIndex),
  ].map((each) => {
    const { crowd, eids } = crowdOf(rooms, walkers, { pipeline: each })
    step(crowd)
    return eids.map((eid) => agentNeighbours(crowd, eid).map((other) => eids.indexOf(other)))
  })
  expect(fromGrid[4]).toEqual([2, 6, 0, 8, 10])
  expect(others).toEqual([fromGrid, fromGrid])
})
