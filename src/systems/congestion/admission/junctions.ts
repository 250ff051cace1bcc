/** Finds the crowds that are about to cross each other where corridors meet. */
import {
  distanceToExit,
  exitAt,
  exitCount,
  exitsPassed,
  exitWidth,
  Mouth,
  norm,
  passageCount,
  regionBeyond,
  roomBeyond,
  type CrowdView,
} from '../../toolkit/index.js'

/** Those who enter a junction by one exit, and the sum of the ways in which they cross it. */
interface Stream {
  entrance: number
  x: number
  y: number
}

/** The cosine above which two streams merge or oppose, rather than cross. */
const ALONG = 0.5
/** In an entrance for fewer than this, those who waited would block it. */
const FEWEST_ABREAST = 3

const from = new Mouth()
const to = new Mouth()

/**
 * By entrance: the other entrances whose crowds cross its own. A junction is a region that is not much wider than the
 * entrance. A crowd is enough to fill the entrance twice, among those who are inside or within `reach` metres.
 */
export function findRivals(crowd: CrowdView, walkers: Int32Array, reach: number): Map<number, number[]> {
  const streams = new Map<number, Stream>()
  const breadths = new Float32Array(2 * passageCount(crowd))
  walkers.forEach((eid) => addWalker(crowd, eid, reach, breadths, streams))

  const byRegion = new Map<number, Stream[]>()
  for (const stream of streams.values()) {
    const width = exitWidth(crowd, stream.entrance)
    if (breadths[stream.entrance] < 2 * width || roomBeyond(crowd, stream.entrance) > width) continue
    const region = regionBeyond(crowd, stream.entrance)
    byRegion.set(region, [...(byRegion.get(region) ?? []), stream])
  }
  const rivals = new Map<number, number[]>()
  for (const crowds of byRegion.values()) {
    for (const own of crowds) {
      const others = crowds.filter((other) => cross(own, other)).map(({ entrance }) => entrance)
      if (others.length > 0) rivals.set(own.entrance, others)
    }
  }
  return rivals
}

/** `breadths` holds, by entrance, the metres that those who are counted would take up side by side. */
function addWalker(
  crowd: CrowdView,
  eid: number,
  reach: number,
  breadths: Float32Array,
  streams: Map<number, Stream>,
): void {
  if (crowd.components.Body.avoidanceLayers[eid] === 0) return
  const last = exitCount(crowd, eid) - 1
  for (let i = Math.max(0, exitsPassed(crowd, eid) - 1); i < last; i++) {
    if (distanceToExit(crowd, eid, i) > reach) break
    const entrance = exitAt(crowd, eid, i)
    const body = 2 * crowd.components.Body.radius[eid]
    if (exitWidth(crowd, entrance) < FEWEST_ABREAST * body) continue
    breadths[entrance] += body
    // Most entrances are far from full, and half of a crowd tells its way well enough.
    if (breadths[entrance] < exitWidth(crowd, entrance)) continue
    if (!streams.has(entrance)) streams.set(entrance, { entrance, x: 0, y: 0 })
    const stream = streams.get(entrance)!
    stream.x += to.load(crowd, exitAt(crowd, eid, i + 1)).x - from.load(crowd, entrance).x
    stream.y += to.y - from.y
  }
}

const cross = (a: Stream, b: Stream): boolean =>
  Math.abs(a.x * b.x + a.y * b.y) < ALONG * norm(a.x, a.y) * norm(b.x, b.y)
