import { describe, expect, it } from 'vitest'
import { placeBody } from '../../src/environment/queries/locate.js'
import { createEnvironment } from '../../src/index.js'
import { liveRows } from '../../src/storage/table.js'
import { Planner } from '../../src/planning/planner.js'
import { LEFT, RIGHT } from '../../src/strategy/decision.js'
import { strategyFromExits } from '../../src/strategy/from-route.js'
import { pointToSegment } from '../support/brute-force.js'
import { box, dividedRoom, pillarRoom } from '../support/scenes.js'

function plannerFor(description, from, to) {
  const environment = createEnvironment(description)
  const { mesh } = environment
  const planner = new Planner()
  planner.start.copy(placeBody(environment, from, 0.25))
  planner.goal.copy(placeBody(environment, to, 0.25))
  planner.constraints.reset(mesh)
  const end = (index) => [mesh.walls.x[index], mesh.walls.y[index]]
  const wallAt = (point) =>
    liveRows(mesh.walls).find((wall) => pointToSegment(point, end(2 * wall), end(2 * wall + 1)) < 1e-5)
  return {
    planner,
    mesh,
    decide: (point, decision) =>
      planner.constraints.decideNear(mesh, wallAt(point), { x: point[0], y: point[1] }, decision),
    plan: () => (planner.plan(mesh) ? strategyFromExits(environment, [...planner.exits.view()]) : undefined),
  }
}

describe('planning under constraints (5.2.1)', () => {
  it.each([
    ['left', LEFT],
    ['right', RIGHT],
  ])('passes a pillar on the %s after that decision about one of its walls', (side, decision) => {
    const { decide, plan } = plannerFor(pillarRoom, [2, 3], [18, 3])
    decide([9, 5], decision)
    expect(plan().pillar).toBe(side)
  })

  it('keeps the earlier of two decisions about one stretch of wall', () => {
    const { decide, plan } = plannerFor(pillarRoom, [2, 3], [18, 3])
    decide([9, 5], LEFT)
    decide([10, 4], RIGHT)
    expect(plan().pillar).toBe('left')
  })

  it('finds nothing when every way is shut, and forgets that on a reset', () => {
    const { planner, mesh, decide, plan } = plannerFor(dividedRoom([10, 2]), [2, 3], [18, 3])
    decide([9.5, 5], RIGHT)
    expect(plan()).toBeUndefined()
    planner.constraints.reset(mesh)
    expect(plan()['wall-0']).toBe('left')
  })

  it('does not let a decision about the boundary here shut a passage far away', () => {
    const zigzag = {
      walkable: [box(0, 0, 30, 6), box(24, 0, 30, 30), box(24, 24, 60, 30), box(54, 24, 60, 60)],
    }
    const { decide, plan } = plannerFor(zigzag, [2, 2], [58, 58])
    decide([10, 0], LEFT)
    expect(plan()).toEqual({})
  })

  it('does not let a decision about one side shut the far side of a narrow corridor', () => {
    const corridor = {
      walkable: [box(0, 0, 40, 4.8)],
      obstacles: [{ id: 'pillar', polygon: box(20, 2, 22, 3) }],
    }
    const { decide, plan } = plannerFor(corridor, [17, 1], [38, 1])
    decide([20, 2.5], LEFT)
    decide([17, 0], LEFT)
    expect(plan()?.pillar).toBe('left')
  })

  it('does not go back through a passage that it keeps to (5.2.3)', () => {
    const { planner, mesh, plan } = plannerFor(dividedRoom([5, 2], [15, 2]), [2, 5], [18, 5])
    expect(plan()['wall-0']).toBe('left')
    for (const exit of planner.exits.view()) planner.constraints.keepTo(mesh, exit)
    const start = { ...planner.start }
    planner.start.copy(planner.goal)
    planner.goal.copy(start)
    expect(plan()).toMatchObject({ 'wall-1': 'right', 'wall-2': 'left' })
  })

  it('finds only a route within the greatest length', () => {
    const { planner, plan } = plannerFor(pillarRoom, [2, 5], [18, 5])
    plan()
    const { length } = planner
    planner.maxLength = length + 0.01
    expect(plan()).toHaveProperty('pillar')
    planner.maxLength = length - 0.01
    expect(plan()).toBeUndefined()
  })
})
