import { addAgent, createCrowd, createEnvironment, step } from '../../src/index.js'
import { seededRandom } from '../../src/geometry/random.js'
import { socialGroups } from '../../src/systems/index.js'
import { times } from '../support/property.js'
import { box } from '../support/scenes.js'

/** Metres within which members count as together. */
export const TOGETHER = 3

export const grouping = (pipeline, options) => pipeline.insertAfter('path-following', socialGroups(options))

/** Metres between the two who are furthest apart. */
export function spreadOf(
  {
    components: {
      Position: { x, y, z },
    },
  },
  eids,
) {
  return Math.max(...eids.flatMap((a) => eids.map((b) => Math.hypot(x[a] - x[b], y[a] - y[b], z[a] - z[b]))))
}

/** A point of a rectangle that is given by its corners, at least 0.3 m inside it. */
const within = ([[minX, minY], , [maxX, maxY]], random) => [
  minX + 0.3 + random() * (maxX - minX - 0.6),
  minY + 0.3 + random() * (maxY - minY - 0.6),
]

/**
 * Lets each source's people in at its rate for some seconds, in groups of two to four who share a goal, and runs until
 * all have arrived or `limit` seconds have passed. `together` is the share of the groups' time in which every pair of
 * members was within 3 m, counted while two or more were on their way.
 */
export function streamGroups(
  { environment, sources },
  pipeline,
  { seed, seconds, limit = seconds + 300, speed = [1.2, 1.4], afterStep },
) {
  const crowd = createCrowd({ environment: createEnvironment(environment), pipeline, seed })
  const random = seededRandom(seed)
  const hasGroups = pipeline.slots.some(({ name }) => name === 'social-groups')
  const dueAt = sources.map(() => 0)
  const groups = []
  let [close, counted, people, walked] = [0, 0, 0, 0]
  for (let time = 0; time < limit && (time < seconds || crowd.agents.length > 0); time += crowd.timeStep) {
    for (const [index, { area, goalArea, rate }] of sources.entries()) {
      if (time < dueAt[index] || time >= seconds) continue
      const size = 2 + Math.floor(3 * random())
      const [[x, y], goal] = [within(area, random), within(goalArea, random)]
      const settings = { goal, speed, onArrival: 'remove', ...(hasGroups && { group: groups.length }) }
      const placeOf = (i) => [x + 0.6 * (i % 2) - 0.3, y + 0.6 * (i >> 1) - 0.3]
      groups.push(times(size, (i) => addAgent(crowd, { position: placeOf(i), ...settings })))
      dueAt[index] += size / rate
      people += size
    }
    step(crowd)
    walked += crowd.agents.length * crowd.timeStep
    const present = new Set(crowd.agents)
    for (const [index, members] of groups.entries()) {
      groups[index] = members.filter((eid) => present.has(eid))
      if (groups[index].length < 2) continue
      counted++
      if (spreadOf(crowd, groups[index]) <= TOGETHER) close++
    }
    afterStep?.(crowd, groups)
  }
  return { together: close / counted, people, arrived: people - crowd.agents.length, trip: walked / people }
}

/** A hall, 30 m by 12, with one door across its middle. `rates` are the people a second from the west and the east. */
export function doorway(width, rates) {
  const ends = [box(-14, -5, -11, 5), box(11, -5, 14, 5)]
  return {
    environment: {
      walkable: [box(-15, -6, 15, 6)],
      obstacles: [box(-0.2, -7, 0.2, -width / 2), box(-0.2, width / 2, 0.2, 7)],
    },
    sources: rates.map((rate, end) => ({ area: ends[end], goalArea: ends[1 - end], rate })),
  }
}
