/** Snapshots and saved meshes. */
import fc from 'fast-check'
import * as p from 'passerby'
import { expectSame, serialOf } from '../observe.js'
import { listenAfresh, performAll } from '../perform.js'
import { descriptionOf } from '../scenes.js'
import { index, oneOf } from '../values.js'
import { followMovingPoint } from './agents.js'

const copyOf = (notes) => new Map([...notes].map(([serial, each]) => [serial, { ...each }]))

function saveCrowd(game, i) {
  const crowd = game.crowds[i]
  const serials = new Map(Array.from(crowd.agents, (eid) => [eid, serialOf(crowd, eid)]))
  return { i, bytes: p.snapshot(crowd), serials, notes: copyOf(game.notes[i]), obstacles: game.obstacles }
}

/** The game gives each of its own agents the entity that it has now, or else a new one. A refusal is a failure. */
function restoreCrowd(game, { i, bytes, serials, notes, obstacles }) {
  const crowd = game.crowds[i]
  const own = crowd.agents.filter((eid) => game.ownEntities.has(eid))
  const entityOf = (saved) =>
    own.find((eid) => serialOf(crowd, eid) === serials.get(saved)) ?? game.addEntity()
  game.guard('restore', () => p.restore(crowd, bytes, { entityOf }))
  game.notes[i] = copyOf(notes)
  game.obstacles = obstacles
  game.check()
}

/** A snapshot holds no functions. */
function tellFollowersAgain(game) {
  for (const crowd of game.crowds) {
    for (const eid of crowd.agents) {
      const { leader } = game.notesOn(crowd, eid)
      if (leader) followMovingPoint(game, crowd, eid, leader)
    }
  }
}

export const save = {
  isBetweenSteps: true,
  run: (game, { crowd }) => game.saves.push(saveCrowd(game, game.crowds.indexOf(crowd))),
}

/** One crowd goes back, and takes the obstacles back with it. To the other crowd that is an edit. */
export const rollBack = {
  isBetweenSteps: true,
  takes: { to: index },
  run(game, { to }) {
    if (game.saves.length === 0) return
    restoreCrowd(game, game.saves[to % game.saves.length])
    tellFollowersAgain(game)
  },
}

/** Bytes with one of them wrong, or in a listener no bytes at all, since `snapshot` is refused there. */
export const loadDamaged = {
  takes: { isMesh: fc.boolean(), at: fc.nat(100_000) },
  run(game, { crowd, isMesh, at }) {
    const bytes = isMesh ? game.call('saveEnvironment', game.environment) : game.call('snapshot', crowd)
    if (bytes.length) bytes[at % bytes.length] ^= 0x40
    if (isMesh) game.call('loadEnvironment', bytes)
    else game.call('restore', crowd, bytes)
  },
}

/** So that state which cannot be seen has time to show. */
const LAST_STEPS = { do: 'step', count: 5 }

/** Saves, plays some commands, restores, and expects the same from playing them again. */
export const playTwice = (commands) => ({
  weight: 3,
  isBetweenSteps: true,
  takes: { into: oneOf('the same crowds', 'fresh crowds', 'a loaded mesh'), commands },
  run(game, { into, commands }) {
    const crowds = game.crowds.map((_, i) => saveCrowd(game, i))
    const [mesh, listeners, saves] = [p.saveEnvironment(game.environment), game.listeners, game.saves]
    const play = () => {
      Object.assign(game, { listeners, saves: [...saves] })
      listenAfresh(game)
      const start = game.trace.length
      tellFollowersAgain(game)
      game.record()
      performAll(game, [...commands, LAST_STEPS])
      return game.trace.slice(start)
    }
    const original = play()
    if (into !== 'the same crowds') {
      // `createCrowd` refuses a sign that an edit has covered, or whose obstacle has gone.
      const isLoaded =
        into === 'a loaded mesh' && game.setting.crowds.every(({ signs }) => signs.length === 0)
      const environment = isLoaded
        ? p.loadEnvironment(mesh)
        : p.createEnvironment(descriptionOf(game.setting))
      game.open(environment, () => ({ seed: 99, timeStep: 0.3 }))
    }
    for (const saved of crowds) restoreCrowd(game, saved)
    expectSame(original, play(), `The run differs after a restore into ${into}`)
  },
})
