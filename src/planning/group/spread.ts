/** Pushes apart places that lie too near each other, and never through a wall. */
import type { Environment } from '../../environment/environment.js'
import { Disc } from '../../environment/mesh.js'
import { slide } from '../../environment/queries/slide.js'
import { canWalk, walk } from '../../environment/queries/walk.js'
import { norm } from '../../geometry/point.js'
import { distanceBetween } from '../footing.js'
import { isBarred, roomAt } from './ground.js'

/** Neighbours are listed so many times, and pushed apart so many times after each. Places start out nearly right. */
const LISTINGS = 3
const PUSHES = 12
/** Places count as neighbours up to this many times the distance that they should keep. */
const NEAR = 1.5
/** Metres to one side, so that two places on one spot part. */
const TILT = 1e-3

/** Moves the places until `gap` metres lie between any two bodies, as far as there is room. The `pinned` stay. */
export function spread(environment: Environment, places: readonly Disc[], gap: number, pinned: readonly Disc[] = []): void {
  const { mesh } = environment
  const all = [...places, ...pinned]
  const wanted = all.map((place) => new Disc().copy(place))
  for (let listing = 0; listing < LISTINGS; listing++) {
    const pairs = findPairs(environment, all, gap)
    const slack = places.map((place) => roomAt(mesh, place) - place.radius)
    for (let push = 1; push <= PUSHES; push++) {
      for (let at = 0; at < pairs.length; at += 2) pushApart(wanted[pairs[at]], wanted[pairs[at + 1]], gap)
      pinned.forEach((body, i) => wanted[places.length + i].copy(body))
      places.forEach((place, i) => {
        const isFree = distanceBetween(place, wanted[i]) <= slack[i]
        if (isFree && push < PUSHES) return
        if (isFree) walk(mesh.cells, place, wanted[i])
        else slide(mesh, moved.copy(place), wanted[i])
        const end = isFree ? wanted[i] : moved
        if (!isBarred(environment, place, end)) place.copy(end)
        wanted[i].copy(place)
        slack[i] = roomAt(mesh, place) - place.radius
      })
    }
  }
}

const moved = new Disc()

/** The indices of neighbours, two by two. A wall or a floor between them makes them none. */
function findPairs(
  environment: Environment,
  places: readonly Disc[],
  gap: number,
): number[] {
  const largest = places.reduce((most, { radius }) => Math.max(most, radius), 0)
  const byX = places.map((_, i) => i).sort((a, b) => places[a].x - places[b].x)
  const pairs: number[] = []
  for (let i = 0; i < byX.length; i++) {
    const a = places[byX[i]]
    for (let k = i + 1; k < byX.length && places[byX[k]].x - a.x < NEAR * (a.radius + largest + gap); k++) {
      const b = places[byX[k]]
      const reach = NEAR * (a.radius + b.radius + gap)
      if (Math.abs(b.y - a.y) > reach || distanceBetween(a, b) > reach) continue
      if (canWalk(environment.mesh.cells, a, b) && !isBarred(environment, a, b)) pairs.push(byX[i], byX[k])
    }
  }
  return pairs
}

/** The smaller moves further, so that their common centre of area stays. */
function pushApart(a: Disc, b: Disc, gap: number): void {
  const dx = b.x - a.x || TILT
  const dy = b.y - a.y || TILT
  const excess = (a.radius + b.radius + gap) / norm(dx, dy) - 1
  if (excess <= 0) return
  const share = (excess * b.radius * b.radius) / (a.radius * a.radius + b.radius * b.radius)
  a.x -= dx * share
  a.y -= dy * share
  b.x += dx * (excess - share)
  b.y += dy * (excess - share)
}
