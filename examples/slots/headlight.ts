// For `visibility`: an agent sees further the faster it goes, and heeds the walls behind it only when they are close.
import {
  defineSystem,
  findWallsInView,
  nearestFraction,
  norm,
  SEEING,
  WallList,
  writeSight,
} from 'passerby/systems'

/** Metres that it sees all round, and at most. */
const GLOW = 2
const BEAM = 8
/** Seconds of travel that it sees beyond the glow. */
const FORESIGHT = 2

const walls = new WallList()

export const headlight = defineSystem({
  name: 'headlight',
  reads: [...SEEING.reads, 'Velocity'],
  writes: SEEING.writes,
  parallel: true,
  searchRange: BEAM,
  run(crowd, agents) {
    const { x, y } = crowd.components.Velocity
    for (const eid of agents) {
      findWallsInView(crowd, eid, Math.min(BEAM, GLOW + FORESIGHT * norm(x[eid], y[eid])), walls)
      walls.keep((rightX, rightY, leftX, leftY) => {
        const isAhead = rightX * x[eid] + rightY * y[eid] >= 0 || leftX * x[eid] + leftY * y[eid] >= 0
        const share = nearestFraction(rightX, rightY, leftX, leftY)
        return isAhead || norm(rightX + (leftX - rightX) * share, rightY + (leftY - rightY) * share) < GLOW
      })
      writeSight(crowd, eid, walls)
    }
  },
})
