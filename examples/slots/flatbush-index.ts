// For `spatial-index`: a packed R-tree. It lists who is near each agent, and `neighbours` chooses among them.
import Flatbush from 'flatbush'
import { defineSystem, INDEXING, nearbyRange, writeNearby } from 'passerby/systems'

export const flatbushIndex = defineSystem({
  name: 'flatbush-index',
  ...INDEXING,
  run(crowd, agents) {
    if (agents.length === 0) return
    const { x, y } = crowd.components.Position
    const tree = new Flatbush(agents.length)
    for (const eid of agents) tree.add(x[eid], y[eid])
    tree.finish()
    for (const eid of agents) {
      const range = nearbyRange(crowd, eid)
      const found = tree.search(x[eid] - range, y[eid] - range, x[eid] + range, y[eid] + range)
      const ids = found.map((i) => agents[i])
      writeNearby(crowd, eid, ids)
    }
  },
})
