/** Substep 2: the visibility polygon, as the pieces of wall that bound it. Reads `Position`; writes `Sight`. */
import { Disc } from '../../environment/mesh.js'
import { findNearestWall, NearestWall } from '../../environment/queries/nearby.js'
import { findVisibleWalls, PIECE_WIDTH, sightRange } from '../../environment/queries/visibility.js'
import { defineSystem } from '../../schedule/system.js'
import { reserve } from '../../schedule/view.js'
import { RecordList } from '../../storage/scratch.js'
import { loadBody } from '../toolkit/body.js'
import type { CrowdView, System } from '../toolkit/index.js'

export const visibility = (): System =>
  defineSystem({
    name: 'visibility',
    reads: ['Position', 'Body'],
    writes: ['Sight', 'Place'],
    parallel: true,
    run,
  })

const eye = new Disc()
const pieces = new RecordList(PIECE_WIDTH)
const nearest = new NearestWall()

function run(crowd: CrowdView, agents: Int32Array): void {
  const { Body, Place, Sight } = crowd.components
  const { walls } = Sight
  for (let i = 0; i < agents.length; i++) {
    const eid = agents[i]
    const range = sightRange(Body.radius[eid])
    walls.count[eid] = 0
    if (Place.clearance[eid] > range) continue
    loadBody(crowd, eid, eye)
    eye.radius = range
    findVisibleWalls(crowd.mesh.cells, eye, pieces)
    if (pieces.count === 0) {
      findNearestWall(crowd.mesh, eye, nearest)
      Place.clearance[eid] = nearest.distance
    } else if (reserve(crowd, walls, eid, pieces.count)) {
      walls.count[eid] = pieces.count
      const { values } = walls
      for (let k = 0, start = walls.start[eid]; k < pieces.count * PIECE_WIDTH; k++)
        values[start + k] = pieces.values[k]
    }
  }
}
