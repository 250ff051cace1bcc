/** A kd-tree over the agents, each node of which can stand for its members as one cluster (section 3.2). */
import {
  canSee,
  defineComponent,
  f64,
  i32,
  lengthen,
  perCrowd,
  type CrowdView,
  type Store,
} from '../../toolkit/index.js'
import { areOfOneKind } from './kinds.js'

/** The members' mean position and velocity (equations 3 and 4). */
export const X = 0
export const Y = 1
export const VELOCITY_X = 2
export const VELOCITY_Y = 3
/** Metres from the mean to the furthest member (equation 5), and the members' mean radius. */
export const EXTENT = 4
export const RADIUS = 5
/** The paper's maximal separation: the widest gap within it. It is infinite across a wall, a floor or two kinds. */
export const SEPARATION = 6
export const NODE_WIDTH = 7

// eslint-disable-next-line @typescript-eslint/explicit-module-boundary-types
export const defineClusters = () =>
  defineComponent(
    'Clusters',
    {
      /** The agents, so ordered that each node's members are a run. */
      members: perCrowd(i32()),
      /** By node, depth first: a node of n members is followed by the 2n - 2 below it. */
      size: perCrowd(i32()),
      /** The member by whom others judge whether they see the cluster. */
      witness: perCrowd(i32()),
      nodes: perCrowd(f64()),
    },
    { transient: true },
  )

export type Clusters = Store<ReturnType<typeof defineClusters>>

/** A metre of height parts agents as this many on the level do, so that floors are split before rooms. */
const HEIGHT_WEIGHT = 30
/** Layers are split before all else, so that one walk of the tree meets whole teams. */
const LAYERS_WEIGHT = 1e6
const WEIGHTS = [1, 1, HEIGHT_WEIGHT, LAYERS_WEIGHT]

export function buildClusters(crowd: CrowdView, clusters: Clusters, agents: Int32Array): void {
  lengthen(crowd, clusters, 'members', agents.length).set(agents)
  lengthen(crowd, clusters, 'size', 2 * agents.length)
  lengthen(crowd, clusters, 'witness', 2 * agents.length)
  lengthen(crowd, clusters, 'nodes', 2 * agents.length * NODE_WIDTH)
  buildNode(crowd, clusters, 0, 0, agents.length)
}

function buildNode(crowd: CrowdView, clusters: Clusters, node: number, first: number, end: number): void {
  const { Position, Velocity, Body } = crowd.components
  const { members, size, witness, nodes } = clusters
  const at = node * NODE_WIDTH
  size[node] = end - first
  if (size[node] === 1) {
    const eid = (witness[node] = members[first])
    nodes[at + X] = Position.x[eid]
    nodes[at + Y] = Position.y[eid]
    nodes[at + VELOCITY_X] = Velocity.x[eid]
    nodes[at + VELOCITY_Y] = Velocity.y[eid]
    nodes[at + RADIUS] = Body.radius[eid]
    nodes[at + EXTENT] = nodes[at + SEPARATION] = 0
    return
  }
  const middle = split(crowd, members, first, end)
  const low = node + 1
  const high = node + 2 * (middle - first)
  buildNode(crowd, clusters, low, first, middle)
  buildNode(crowd, clusters, high, middle, end)
  const lowAt = low * NODE_WIDTH
  const highAt = high * NODE_WIDTH
  const share = size[high] / size[node]
  for (let k = X; k <= RADIUS; k++)
    nodes[at + k] = nodes[lowAt + k] + (nodes[highAt + k] - nodes[lowAt + k]) * share
  let furthest = 0
  for (let i = first; i < end; i++) {
    const x = Position.x[members[i]] - nodes[at + X]
    const y = Position.y[members[i]] - nodes[at + Y]
    if (x * x + y * y > furthest) furthest = x * x + y * y
  }
  nodes[at + EXTENT] = Math.sqrt(furthest)
  const x = nodes[highAt + X] - nodes[lowAt + X]
  const y = nodes[highAt + Y] - nodes[lowAt + Y]
  const gap = Math.sqrt(x * x + y * y) - nodes[lowAt + EXTENT] - nodes[highAt + EXTENT]
  const widest = Math.max(gap, nodes[lowAt + SEPARATION], nodes[highAt + SEPARATION])
  const mayJoin = widest < Infinity && areOfOneKind(crowd, witness[low], witness[high])
  nodes[at + SEPARATION] = mayJoin && canSee(crowd, witness[low], witness[high]) ? widest : Infinity
  witness[node] = witness[share > 0.5 ? high : low]
}

/** Parts a run at the middle of its longest side, and gives where the second part starts. */
function split(
  { components: { Position, Body } }: CrowdView,
  members: Int32Array,
  first: number,
  end: number,
): number {
  let axis: ArrayLike<number> = Position.x
  let longest = 0
  let cut = 0
  for (let k = 0; k < WEIGHTS.length; k++) {
    const values = k === 0 ? Position.x : k === 1 ? Position.y : k === 2 ? Position.z : Body.avoidanceLayers
    let least = values[members[first]]
    let most = least
    for (let i = first + 1; i < end; i++) {
      const value = values[members[i]]
      if (value < least) least = value
      if (value > most) most = value
    }
    const side = (most - least) * WEIGHTS[k]
    if (side <= longest) continue
    axis = values
    longest = side
    cut = (least + most) / 2
  }
  let middle = first
  for (let i = first; i < end; i++) {
    const eid = members[i]
    if (axis[eid] >= cut) continue
    members[i] = members[middle]
    members[middle++] = eid
  }
  // Agents on one spot have no side to be parted by.
  return middle === first || middle === end ? (first + end) >> 1 : middle
}
