/** A game's own component and systems, written with every helper for them. The pool's workers load this too. */
import { isMainThread } from 'node:worker_threads'
import * as p from 'passerby'
import { definePlanner } from 'passerby/systems'

export const Diary = p.defineComponent('Diary', {
  mood: p.f32(),
  sightings: p.i32(),
  isShy: p.u8(),
  friend: p.entity(),
  trail: p.list(p.f64({ width: 2 })),
})
const Shyness = p.defineOffer('shyness')

/** Notes what an agent perceives, and steers by the notes, so that a wrong note changes the run. */
export const diary = p.defineSystem({
  name: 'diary',
  reads: ['Position', 'Neighbours'],
  writes: [Diary, Shyness, 'PreferredVelocity'],
  parallel: true,
  run(crowd, agents) {
    const { Position, PreferredVelocity } = crowd.components
    const { mood, sightings, isShy, friend, trail } = p.storeOf(crowd, Diary)
    for (const eid of agents) {
      if (p.isTurnOf(crowd, eid, p.stepsIn(crowd, 1))) {
        if (!p.reserve(crowd, trail, eid, trail.count[eid] + 1)) continue
        trail.values.set([Position.x[eid], Position.y[eid]], trail.start[eid] + 2 * trail.count[eid]++)
      }
      const [x, y] = [PreferredVelocity.x[eid], PreferredVelocity.y[eid]]
      if (friend[eid] < 0) friend[eid] = p.agentNeighbours(crowd, eid)[0] ?? -1
      else sightings[eid] += p.canSee(crowd, eid, friend[eid])
      sightings[eid] += p.cutAtWall(crowd, eid, { x, y }) + p.crossesForbidden(crowd, eid, { x, y })
      sightings[eid] += p.nextBend(crowd, eid, {}, {}) + p.agentAlgorithm(crowd, eid, 'avoidance').length
      mood[eid] += p.seededRandom(crowd.seed + crowd.steps, sightings[eid])() * crowd.timeStep
      if (isShy[eid]) p.offerVelocity(crowd, Shyness, eid, { x: 0.96 * x - 0.28 * y, y: 0.96 * y + 0.28 * x })
    }
  },
})

function dawdle(crowd, eid, chosen, constraint) {
  const slower = { x: chosen.x / 2, y: chosen.y / 2 }
  if (!constraint || p.obeys(crowd, eid, slower, constraint)) Object.assign(chosen, slower)
}

export const dawdling = p.defineSystem({
  name: 'dawdling',
  serves: ['avoidance', 'dawdling'],
  reads: ['PreferredVelocity'],
  writes: ['NewVelocity'],
  parallel: true,
  run: (crowd, agents) => p.avoidWith(dawdle, crowd, agents),
})

/** Its one point may lie in a wall or off the map. */
export const roundabout = definePlanner({
  name: 'roundabout',
  parallel: true,
  plan: (_crowd, _eid, from, to) => [[(from[0] + to[0]) / 2 + 1, (from[1] + to[1]) / 2 + 1]],
})

export const wellMannered = p.strategicLevel((_crowd, conflict) => {
  if (!conflict.replan(1.5)) conflict.comply()
})

const Meeting = p.defineComponent('Meeting', { isAwaited: p.perCrowd(p.i32()) }, { transient: true })
/** Milliseconds. A worker that is later than this only misses its share of the step. */
const PATIENCE = 100

/** Holds the caller until a worker is awake. A small crowd's step would otherwise be over before that. */
export const meeting = p.defineSystem({
  name: 'meeting',
  writes: [Meeting],
  parallel: true,
  prepare(crowd, agents) {
    const isAwaited = p.lengthen(crowd, p.storeOf(crowd, Meeting), 'isAwaited', 1)
    isAwaited[0] = agents.length > 1 && isAwaited.buffer instanceof SharedArrayBuffer
  },
  run(crowd) {
    const { isAwaited } = p.storeOf(crowd, Meeting)
    if (!isAwaited[0]) return
    if (isMainThread) Atomics.wait(isAwaited, 0, 1, PATIENCE)
    Atomics.store(isAwaited, 0, 0)
    Atomics.notify(isAwaited, 0)
  },
})
