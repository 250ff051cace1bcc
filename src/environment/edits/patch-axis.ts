/**
 * Round the second stage of an edit: the regions that it disturbs are taken out before, and built again after.
 * A region is disturbed if one of its walls goes, or if one of its largest discs touches the changed box. Those discs
 * form a connected stretch of the axis, so spreading through the passages whose own disc touches it finds them all.
 */
import { distanceToBox, type Box } from '../../geometry/box.js'
import { NONE } from '../../storage/columns.js'
import { freeRow } from '../../storage/table.js'
import { cornerOf, faceOf, wallOf, type Mesh } from '../mesh.js'
import { addPassagesFrom } from '../build/passages.js'
import { addRegions } from '../build/regions.js'

interface Clearing {
  /** The walls that bordered the regions taken out, and that stay. */
  walls: number[]
  deadPassages: Set<number>
}

/** `seed` is a region that the box lies in, for when it touches no wall. */
export function clearAxis(mesh: Mesh, box: Box, removed: number[], seed: number): Clearing {
  const { walls, passages, arcs, regions } = mesh
  const deadSites = new Set(
    removed.flatMap((wall) => [cornerOf(wall), faceOf(wall), cornerOf(walls.next[wall])]),
  )
  const disturbed = new Set(seed === NONE ? [] : [seed])
  for (const site of deadSites) {
    for (let side = walls.firstSide[site]; side !== NONE; side = arcs.nextSide[side])
      disturbed.add(arcs.region[side >> 1])
  }

  const deadPassages = new Set<number>()
  const opened: number[] = []
  const sites = new Set(deadSites)
  for (const region of disturbed) {
    for (const exit of exitsOf(mesh, region)) {
      opened.push(exit)
      const middle = 2 * passages.arc[exit]
      const isTouched = distanceToBox(box, arcs.x[middle], arcs.y[middle]) <= passages.clearance[exit >> 1]
      if (!isTouched && !deadSites.has(passages.site[exit]) && !deadSites.has(passages.site[exit ^ 1]))
        continue
      deadPassages.add(exit >> 1)
      disturbed.add(passages.region[exit ^ 1])
    }
    for (let arc = regions.firstArc[region]; arc !== NONE; arc = arcs.nextArc[arc]) {
      sites.add(arcs.site[2 * arc]).add(arcs.site[2 * arc + 1])
      freeRow(arcs, arc)
    }
    freeRow(regions, region)
  }
  for (const exit of opened) passages.region[exit] = NONE
  for (const passage of deadPassages) freeRow(passages, passage)
  for (const site of sites) {
    dropDead(walls.firstSide, arcs.nextSide, site, arcs.live)
    dropDead(walls.firstEnd, passages.nextEnd, site, passages.live)
  }
  const gone = new Set(removed)
  return { walls: [...new Set([...sites].map(wallOf))].filter((wall) => !gone.has(wall)), deadPassages }
}

export function mendAxis(mesh: Mesh, around: number[]): void {
  const { walls, passages } = mesh
  for (const wall of around) addPassagesFrom(mesh, wall)
  const reached = new Set<number>()
  for (const site of around.map(cornerOf).concat(around.map(faceOf))) {
    for (let end = walls.firstEnd[site]; end !== NONE; end = passages.nextEnd[end]) reached.add(end >> 1)
  }
  addRegions(mesh, reached, around)
}

function exitsOf({ regions, passages }: Mesh, region: number): number[] {
  const first = regions.firstExit[region]
  if (first === NONE) return []
  const exits = [first]
  for (let exit = passages.nextExit[first]; exit !== first; exit = passages.nextExit[exit]) exits.push(exit)
  return exits
}

/** Unlinks, from a site's list of arc sides or passage ends, those whose row has been freed. */
function dropDead(first: Int32Array, next: Int32Array, site: number, live: Uint8Array): void {
  while (first[site] !== NONE && !live[first[site] >> 1]) first[site] = next[first[site]]
  for (let item = first[site]; item !== NONE; item = next[item]) {
    while (next[item] !== NONE && !live[next[item] >> 1]) next[item] = next[next[item]]
  }
}
