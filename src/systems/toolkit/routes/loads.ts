/**
 * How crowded each stretch of the free space is (van Toll, Cook and Geraerts, 2012). The caller keeps the array of
 * loads. It starts as zeros, and means nothing after an edit.
 */
import { Disc } from '../../../environment/mesh.js'
import * as Crowding from '../../../planning/crowding.js'
import type { CrowdView } from '../../../schedule/types.js'
import { NONE } from '../../../storage/columns.js'
import { loadBody } from '../body.js'
import type { Toll } from './plans.js'
import type { RouteSearch } from './route-search.js'

/** How long an array of loads must be. */
export const loadCount = (crowd: CrowdView): number => crowd.mesh.arcs.count

const body = new Disc()

/** Counts an agent where it stands and, if one is given, at an exit where it is expected. */
export function addLoad(crowd: CrowdView, loads: Float32Array, eid: number, expectedAt = NONE): void {
  loadBody(crowd, eid, body)
  Crowding.addLoad(crowd.mesh, loads, body)
  if (expectedAt !== NONE) Crowding.addExpectedLoad(crowd.mesh, loads, body, expectedAt)
}

/** A toll for `planShortest`: the length of each stretch of the way, times the share of it that bodies cover. */
export const loadToll = (search: RouteSearch, loads: Float32Array): Toll =>
  Crowding.loadToll(search.planner, search.crowd.mesh, loads)
