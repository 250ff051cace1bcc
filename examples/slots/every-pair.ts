// For `neighbours` in a small crowd: it tries everyone, so `spatial-index` can be removed.
import { canSee, defineSystem, norm, writeList } from 'passerby/systems'

/** Metres. */
const RANGE = 3

export const everyPair = defineSystem({
  name: 'every-pair',
  reads: ['Position', 'Place', 'Body', 'Crossing'],
  writes: ['Neighbours'],
  run(crowd, agents) {
    const { Position, Crossing, Neighbours } = crowd.components
    // When a list runs out of room, `agents` holds only those who are left to do. So the others come from the crowd.
    const onFoot = crowd.agents.filter((other) => Crossing.link[other] < 0)
    for (const eid of agents) {
      const away = (other: number): number =>
        norm(Position.x[other] - Position.x[eid], Position.y[other] - Position.y[eid])
      const seen = onFoot.filter((other) => other !== eid && away(other) < RANGE && canSee(crowd, eid, other))
      seen.sort((a, b) => away(a) - away(b))
      writeList(crowd, Neighbours.agents, eid, seen)
    }
  },
})
