// For `neighbours`: the nearest few in any direction, from whichever spatial index the pipeline has.
import { canSee, defineSystem, findNearby, NearbySearch, SEARCHING, writeList } from 'passerby/systems'

const MOST = 8

const search = new NearbySearch()
search.range = 4

export const allRound = defineSystem({
  name: 'all-round',
  reads: SEARCHING.reads,
  writes: ['Neighbours'],
  parallel: true,
  run(crowd, agents) {
    for (const eid of agents) {
      findNearby(crowd, eid, search)
      const seen = search.ids.subarray(0, search.count).filter((other) => canSee(crowd, eid, other))
      writeList(crowd, crowd.components.Neighbours.agents, eid, seen.subarray(0, MOST))
    }
  },
})
