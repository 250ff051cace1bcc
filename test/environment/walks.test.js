import { describe, expect, it } from 'vitest'
import { placeBody } from '../../src/environment/queries/locate.js'
import { Disc } from '../../src/environment/mesh.js'
import { canSweep, findNearestWall, NearestWall } from '../../src/environment/queries/nearby.js'
import { outlineOfView } from '../../src/environment/queries/sight-queries.js'
import { slide } from '../../src/environment/queries/slide.js'
import { walk } from '../../src/environment/queries/walk.js'
import {
  adaptive,
  addAgent,
  addObstacle,
  agentRoute,
  createCrowd,
  createEnvironment,
  drawnRoutes,
  findRoute,
  findWeightedRoute,
  removeObstacle,
  step,
} from '../../src/index.js'
import { NONE } from '../../src/storage/columns.js'
import { costOfSegment } from '../../src/planning/terrain.js'
import { crossings, strategyFromExits } from '../../src/strategy/from-route.js'
import { twoStoreys } from '../framework/scenes.js'
import { returning } from '../support/guard.js'
import { about } from '../support/matchers.js'
import { forSeeds, times } from '../support/property.js'
import { box, pillarField, pillarRoom, rampToDeck } from '../support/scenes.js'

describe('a walk over the mesh', () => {
  it('ends, whatever places and ids it is given', () => {
    forSeeds(10, (random, seed) => {
      const environment = createEnvironment(seed % 2 ? pillarField(seed) : twoStoreys)
      const crates = times(4, (i) => addObstacle(environment, box(1 + 4 * i, 7, 2 + 4 * i, 8 + random())))
      for (const crate of crates.slice(1)) removeObstacle(environment, crate)
      const { mesh } = environment
      const pick = (values) => values[Math.floor(random() * values.length)]
      const idBelow = (count) => Math.floor(random() * (count + 4)) - 2
      const coordinate = () => pick([NaN, Infinity, 1e300, 3, 20, ...times(9, () => 24 * random())])
      const place = () =>
        Object.assign(Disc.at(times(2, coordinate)), {
          cell: idBelow(mesh.cells.count),
          radius: pick([0.25, 5, Infinity, NaN]),
        })
      returning(() => {
        for (const from of times(300, place)) {
          const to = random() < 0.2 ? new Disc().copy(from) : place()
          const wall = walk(mesh.cells, from, to)
          expect(wall).toBeGreaterThanOrEqual(NONE)
          expect(wall).toBeLessThan(mesh.walls.count)
          const exits = [...crossings(mesh, idBelow(mesh.regions.count), from, to)]
          expect(exits.length).toBeLessThanOrEqual(mesh.passages.count)
          strategyFromExits(
            environment,
            times(4, () => idBelow(2 * mesh.passages.count)),
          )
          costOfSegment(environment, new Float32Array(0), 0, from, to)
          findNearestWall(mesh, from, new NearestWall())
          canSweep(mesh.cells, from, to)
          outlineOfView(mesh.cells, from)
          slide(mesh, from, to)
        }
      })
    })
  })

  it('takes the smallest body, at any speed, as far as the wall', () => {
    const environment = createEnvironment(pillarRoom)
    const body = placeBody(environment, [1, 5], 0.001)
    returning(() => slide(environment.mesh, body, Disc.at([1e9, 5])))
    expect([body.x, body.y]).toEqual(about([8.999, 5]))
  })
})

describe('a route', () => {
  it.each([5.5, 12, 16, 18])('may be drawn through its own start and goal, under guidance: x = %d', (x) => {
    const crowd = createCrowd({
      environment: createEnvironment({
        ...pillarRoom,
        obstacles: [...pillarRoom.obstacles, box(4, 1, 5, 2)],
      }),
      guidance: { pillar: 'left' },
      pipeline: adaptive().add('route-planning', drawnRoutes()),
    })
    const [position, bend, goal] = [[2, 5], [3, 7], [x, 7.5]] // prettier-ignore
    const eid = addAgent(crowd, { position, goal, route: 'drawn', via: [position, bend, bend, goal] })
    returning(() => step(crowd))
    expect(agentRoute(crowd, eid).points.slice(1)).toEqual([about(bend), about(goal)])
  })

  it('is weighted where a node falls right on the joint between the walls of two floors', () => {
    const environment = createEnvironment(rampToDeck)
    addObstacle(
      environment,
      box(30.7, 2, 31.7, 4).map((point) => [...point, 3]),
    )
    const ends = [1, 10].map((x) => [x, 3, 0])
    const route = returning(() => findWeightedRoute(environment, ...ends, { terrain: { mud: 5 } }))
    expect(route.cost).toBeCloseTo(route.length, 1)
    expect(route.length).toBeGreaterThan(findRoute(environment, ...ends).length + 1)
  })
})
