/** Adding and removing obstacles, in the library and in the model alike, and opening and shutting gates. */
import fc from 'fast-check'
import { edgesOf, segmentToSegment } from '../../support/brute-force.js'
import { REFUSED } from '../game.js'
import { box, heightAt } from '../scenes.js'
import { index, oneOf, point, tenths } from '../values.js'
import { distanceToRing, floorsAt, joinedTo } from '../walls.js'

/** Each fills the square from -1 to 1. */
// prettier-ignore
const SHAPES = {
  box: box(-1, -1, 1, 1),
  triangle: [[-1, -1], [1, -0.5], [0, 1]],
  cup: [[-1, -1], [1, -1], [1, 1], [0.7, 1], [0.7, -0.7], [-0.7, -0.7], [-0.7, 1], [-1, 1]],
}

const outline = {
  shape: oneOf(...Object.keys(SHAPES)),
  half: fc.tuple(tenths(0.1, 2.5), tenths(0.1, 2.5)),
  id: oneOf(undefined, undefined, undefined, undefined, 'crate', 'pillar'),
}

function addAt(game, centre, { shape, half, id }) {
  const [floor] = floorsAt(game.scene, centre)
  if (!floor) return
  const polygon = SHAPES[shape].map(([x, y]) => [
    centre[0] + x * half[0],
    centre[1] + y * half[1],
    heightAt(floor, centre),
  ])
  const given = game.call('addObstacle', game.environment, id ? { id, polygon } : polygon)
  if (given === REFUSED) return
  const isTouched = ({ segment }) =>
    distanceToRing(polygon, segment[0]) === 0 ||
    edgesOf([polygon]).some((edge) => segmentToSegment(...edge, ...segment) === 0)
  const floors = joinedTo(game.scene, floor.id, isTouched)
  game.obstacles = [...game.obstacles, { id: given, polygon, floors, isAdded: true }]
  game.trace.push(given)
}

export const addObstacle = {
  weight: 4,
  takes: { centre: point, ...outline },
  run: (game, { centre, ...rest }) => addAt(game, centre, rest),
}

export const coverAgent = {
  weight: 6,
  takes: { agent: index, what: oneOf('Position', 'Goal'), ...outline },
  run(game, { crowd: { components }, eid, what, ...rest }) {
    const { x, y } = components[what]
    const centre = [x[eid], y[eid], components.Position.z[eid]].map((value) => Math.round(value * 10) / 10)
    addAt(game, centre, rest)
  },
}

export const removeObstacle = {
  weight: 4,
  takes: { fromLast: index },
  run(game, { fromLast }) {
    const id = game.obstacles.at(-1 - (fromLast % game.obstacles.length))?.id
    if (game.call('removeObstacle', game.environment, id) === REFUSED) return
    game.obstacles = game.obstacles.filter((obstacle) => obstacle.id !== id)
  },
}

export const setGate = {
  weight: 4,
  takes: { id: oneOf('door', 'fence'), state: oneOf('open', 'open', 'shut') },
  run: (game, { id, state }) => game.call('setGate', game.environment, id, state),
}
