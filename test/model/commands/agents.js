/** Adding, steering and removing agents. */
import { removeEntity } from 'bitecs'
import fc from 'fast-check'
import { storeOf } from 'passerby'
import { REFUSED } from '../game.js'
import { suitedTo } from '../pipelines.js'
import { Diary } from '../user-systems.js'
import {
  destination,
  guidance,
  index,
  newAgent,
  point,
  settings,
  tenths,
  velocity,
  waypoints,
} from '../values.js'

/** Listeners that add agents could otherwise do so without end. */
const MOST_AGENTS = 30

export const addAgent = {
  weight: 4,
  takes: { options: newAgent, isOwnEntity: fc.boolean() },
  run(game, { crowd, choices, options, isOwnEntity }) {
    if (crowd.agents.length >= MOST_AGENTS) return
    game.call('addAgent', crowd, {
      ...suitedTo(choices, options),
      entity: isOwnEntity ? game.addEntity() : undefined,
    })
  },
}

/** A command about one agent. */
const onAgent = (takes, run, weight) => ({ weight, takes: { agent: index, ...takes }, run })

export const removeAgent = onAgent({}, (game, { crowd, eid }) => game.call('removeAgent', crowd, eid))

export const removeItsEntity = onAgent({}, (game, { eid }) => {
  game.ownEntities.delete(eid)
  game.call(() => removeEntity(game.world, eid))
})

/** A call that ends the following of a function. */
function order(game, name, crowd, eid, ...args) {
  const result = game.call(name, crowd, eid, ...args)
  if (result !== REFUSED) game.notesOn(crowd, eid).leader = undefined
}

export const setGoal = onAgent(
  { goal: fc.option(destination), stops: fc.oneof(fc.constant([]), waypoints) },
  (game, { crowd, eid, goal, stops }) => order(game, 'setGoal', crowd, eid, goal, stops),
  3,
)

export const setGroupGoal = {
  weight: 4,
  takes: {
    chosen: fc.array(index, { maxLength: 12 }),
    point,
    formation: fc.oneof(
      fc.constantFrom(undefined, 'keep'),
      fc.array(velocity, { minLength: 6, maxLength: 12 }),
    ),
  },
  run(game, { crowd, chosen, point, formation }) {
    const eids = crowd.agents.length > 0 ? chosen.map((i) => crowd.agents[i % crowd.agents.length]) : []
    if (game.call('setGroupGoal', crowd, eids, point, { formation }) === REFUSED) return
    for (const eid of eids) game.notesOn(crowd, eid).leader = undefined
  },
}

export const drive = onAgent({ velocity }, (game, { crowd, eid, velocity }) =>
  order(game, 'drive', crowd, eid, velocity),
)

export const follow = onAgent(
  { leader: index, distance: fc.option(tenths(0, 3), { nil: undefined }) },
  (game, { crowd, eid, leader, distance }) =>
    order(game, 'follow', crowd, eid, crowd.agents[leader % crowd.agents.length], { distance }),
  2,
)

export const knockBack = onAgent({ velocity }, (game, { crowd, eid, velocity }) =>
  game.call('knockBack', crowd, eid, velocity),
)

/** The leader goes to and fro. It tells the time by the crowd, so that it goes back with a restore. */
export function followMovingPoint(game, crowd, eid, leader) {
  const { from: [x, y, ...z], sway: [dx, dy] } = leader // prettier-ignore
  const locate = () => [x + (dx * (crowd.steps % 20)) / 10, y + (dy * (crowd.steps % 20)) / 10, ...z]
  if (game.call('follow', crowd, eid, locate) !== REFUSED) game.notesOn(crowd, eid).leader = leader
}

export const followFunction = onAgent({ from: point, sway: velocity }, (game, { crowd, eid, from, sway }) =>
  followMovingPoint(game, crowd, eid, { from, sway }),
)

export const configureAgent = onAgent(
  { settings },
  (game, { crowd, eid, settings }) => game.call('configureAgent', crowd, eid, settings),
  3,
)

export const teleport = onAgent({ point }, (game, { crowd, eid, point }) => {
  if (game.call('teleport', crowd, eid, point) === REFUSED) return
  Object.assign(game.notesOn(crowd, eid), { lastSeen: undefined, beforeWrite: undefined })
})

/** The game may write any place, so the agent is not judged until a step has found it there. */
export const writePosition = onAgent(
  { dx: tenths(-3, 3), dy: tenths(-3, 3) },
  (game, { crowd, eid, dx, dy }) => {
    const { x, y } = crowd.components.Position
    game.notesOn(crowd, eid).beforeWrite ??= [x[eid], y[eid]]
    x[eid] += dx
    y[eid] += dy
  },
)

export const writeComponent = onAgent({ friend: index }, (game, { crowd, eid, friend }) => {
  const diary = storeOf(crowd, Diary)
  diary.isShy[eid] ^= 1
  diary.friend[eid] = crowd.agents[friend % crowd.agents.length]
})

export const finishLink = onAgent({}, (game, { crowd, eid }) => game.call('finishLink', crowd, eid))

export const finishAllLinks = {
  run(game, { crowd }) {
    for (const eid of crowd.agents) {
      const link = game.call('agentLink', crowd, eid)
      if (link && link !== REFUSED) game.call('finishLink', crowd, eid)
    }
  },
}

export const setGuidance = {
  takes: { guidance },
  run: (game, { crowd, guidance }) => game.call('setGuidance', crowd, guidance),
}
