/** An environment's gates as plain data, for drawing and for inspection. */
import type { Point } from '../../geometry/point.js'
import { NONE } from '../../storage/columns.js'
import { expectEnvironment, type Environment } from '../environment.js'
import { MARKER_RADIUS, placeOnLayer, SNAP_DISTANCE } from './locate.js'

/** A shut gate is a wall to whoever lacks its key. */
export type GateState = 'open' | 'shut'

/** A gate, and whether it is open now. */
export interface GateInfo {
  id: string
  /** Where the environment has heights, each end has the z of the ground. */
  segment: [Point, Point]
  key: string | undefined
  /** The index of its layer. */
  layer: number
  state: GateState
}

/** It is published, with its description, by `crowd/gates/queries.ts`. */
export function listGates(environment: Environment): GateInfo[] {
  expectEnvironment(environment, 'listGates')
  const { gates, shutGates, keyNames, heights } = environment
  const shut = new Set(shutGates)
  return gates.map((gate) => {
    const { id, layer, key } = gate
    const [a, b] = gate.segment.map(([x, y, z = 0]) => {
      if (!heights) return [x, y]
      const ground = placeOnLayer(environment, layer, [x, y], MARKER_RADIUS, SNAP_DISTANCE)
      return [x, y, ground.cell === NONE ? z : ground.z]
    })
    return { id, segment: [a, b], key: keyNames[key!], layer, state: shut.has(gate) ? 'shut' : 'open' }
  })
}

/** The ids of the gates that are open, as stored data holds them. There is no list where there are no gates. */
export function openGateIds({ gates, shutGates }: Environment): string[] | undefined {
  const shut = new Set(shutGates)
  return gates.length > 0 ? gates.filter((gate) => !shut.has(gate)).map(({ id }) => id) : undefined
}
