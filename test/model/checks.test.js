/** The model's checks must fail when they should. Each case does something behind the model's back. */
import { addAgent, addObstacle, drive, PasserbyError, teleport } from 'passerby'
import { describe, expect, it } from 'vitest'
import { Game, REFUSED } from './game.js'
import { perform } from './perform.js'
import { box } from './scenes.js'
import { COMMANDS } from './sequences.js'

function gameWithAgentAt(position) {
  const crowds = [{ pipeline: 'standard', index: 'grid', signs: [] }]
  const game = new Game({ scene: 'layered', links: [], crowds }, COMMANDS)
  const eid = addAgent(game.crowds[0], { position })
  game.check()
  return { game, crowd: game.crowds[0], eid }
}

describe('the model notices', () => {
  it.each([
    ['Through a wall', [9.6, 9, 0], [10.6, 9, 0]],
    ['Through a wall', [3.6, 1, 0], [2.6, 1, 0]],
    ['Through a floor', [17, 9, 0], [17, 9, 3]],
  ])('%s, from %j to %j', (complaint, from, to) => {
    const { game, crowd, eid } = gameWithAgentAt(from)
    teleport(crowd, eid, to)
    expect(() => game.check()).toThrow(complaint)
  })

  it('no fault in going round a corner', () => {
    const { game, crowd, eid } = gameWithAgentAt([13.7, 5.5, 0])
    teleport(crowd, eid, [14.5, 4.7, 0])
    expect(() => game.check()).not.toThrow()
  })

  it('a body under an obstacle, unless there is no room on its own side', () => {
    const { game } = gameWithAgentAt([2.5, 1.5, 0])
    const cover = (polygon) =>
      (game.obstacles = [...game.obstacles, { polygon, floors: ['ground'], isAdded: true }])
    cover(box(0, 0, 3, 3))
    expect(() => game.check()).not.toThrow()
    game.obstacles = game.obstacles.slice(0, -1)
    cover(box(2, 1, 3, 2))
    expect(() => game.check()).toThrow('Left in a wall')
  })

  it('a refused call that changes a crowd or the mesh, and any other error', () => {
    const { game, crowd, eid } = gameWithAgentAt([5, 10, 0])
    const refusing = (change) => () => {
      change()
      throw new PasserbyError('no')
    }
    expect(game.call(refusing(() => {}))).toBe(REFUSED)
    expect(() => game.call(refusing(() => drive(crowd, eid, [1, 0])))).toThrow('Changed by a refused')
    expect(() => game.call(refusing(() => addObstacle(game.environment, box(7, 1, 8, 2))))).toThrow(
      'Changed by a refused',
    )
    expect(() => game.call(() => crowd.nothing())).toThrow(TypeError)
  })

  it('state that a snapshot leaves out', () => {
    const { game, crowd, eid } = gameWithAgentAt([5, 10, 0])
    let speed = 1
    game.commands = { ...COMMANDS, hurry: { run: () => drive(crowd, eid, [speed++, 0]) } }
    const command = { do: 'playTwice', into: 'the same crowds', commands: [{ do: 'hurry' }] }
    expect(() => perform(game, command)).toThrow('The run differs')
  })
})
