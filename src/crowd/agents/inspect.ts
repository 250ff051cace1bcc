/** Agents as plain data, for a game's logic and for drawing. Those that take a view also work on workers. */
import { UNREACHABLE } from '../../components/agent.js'
import { recordsOf } from '../../components/list.js'
import { POINT_DISTANCE, POINT_X, POINT_Y } from '../../components/route.js'
import { AVOIDING, FOLLOWING, OBSTACLE } from '../../components/steering.js'
import { pointSchema } from '../../environment/description.js'
import { Disc } from '../../environment/mesh.js'
import { outlineOfView } from '../../environment/queries/sight-queries.js'
import { sightRange } from '../../environment/queries/visibility.js'
import { norm, type Point, type Vector } from '../../geometry/point.js'
import { between, parseInput } from '../../input/parse.js'
import type { Route } from '../../planning/find-route.js'
import { drape } from '../../planning/route-points.js'
import { expectAgent, expectCrowd } from '../../schedule/expect.js'
import type { Crowd, CrowdView } from '../../schedule/types.js'
import { NONE } from '../../storage/columns.js'
import { decideOnAgent, Stride } from '../../strategy/decision.js'
import { strategyFromExits } from '../../strategy/from-route.js'
import { Decisions, namedDecisions, toStrategy } from '../../strategy/names.js'
import type { Strategy } from '../../strategy/strategy.js'
import { loadBody } from '../../systems/toolkit/body.js'
import { isStrategic } from '../../systems/toolkit/agents.js'
import { Heading } from '../../systems/toolkit/heading.js'
import { obstacleOf, SeenWall } from '../../systems/toolkit/perception/walls.js'
import { midTermOf } from '../../systems/toolkit/strategies/mid-term.js'
import { decideOnPiece, loadStride } from '../../systems/toolkit/strategies/sight-strategy.js'

/** The route that an agent last planned, from where it was then, to its goal or its next link. */
export function agentRoute(crowd: CrowdView, eid: number): Route | undefined {
  expectAgent(crowd, eid, 'agentRoute')
  const { Agent, Route } = crowd.components
  const points = recordsOf(Route.points, eid)
  if (points.length === 0) return undefined
  const backwards = points
    .map((point) => [Route.endX[eid] + point[POINT_X], Route.endY[eid] + point[POINT_Y]])
    .reverse()
  return {
    status: Agent.status[eid] === UNREACHABLE ? 'partial' : 'complete',
    points: drape(crowd.environment, backwards, Route.endCell[eid]).reverse(),
    length: points.at(-1)![POINT_DISTANCE],
    strategy: strategyFromExits(crowd.environment, recordsOf(Route.exits, eid).flat()),
  }
}

/** The entity ids that the `neighbours` slot last found, nearest first, less any removed since. */
export function agentNeighbours(crowd: CrowdView, eid: number): number[] {
  expectAgent(crowd, eid, 'agentNeighbours')
  const { Neighbours, Agent } = crowd.components
  return recordsOf(Neighbours.agents, eid)
    .flat()
    .filter((other) => Agent.serial[other] > 0 && Agent.serial[other] <= Neighbours.lastSerial[0])
}

/** The outline of what an agent can see. */
export function agentVisibility(crowd: CrowdView, eid: number): Point[] {
  expectAgent(crowd, eid, 'agentVisibility')
  const { Crossing, Place, Sight } = crowd.components
  if (Crossing.link[eid] !== NONE || Place.cell[eid] === NONE) return []
  const eye = new Disc()
  loadBody(crowd, eid, eye)
  eye.radius = Sight.range[eid] || sightRange(eye.radius)
  return outlineOfView(crowd.environment.mesh.cells, eye)
}

/** Obstacles go by their ids, and an agent by `@` and its entity id. */
export interface AgentStrategies {
  /** The paper's S_F: how the preferred velocity passes what is near. */
  following: Strategy
  /** The paper's S_C: how the velocity that avoidance chose does. */
  avoiding: Strategy
  /** S_M, by the name of each further level that offered the agent a velocity. */
  offered: Record<string, Strategy>
}

/** The sides on which each level of an agent means to pass what is near it. */
export function agentStrategies(crowd: CrowdView, eid: number): AgentStrategies {
  const neighbours = agentNeighbours(crowd, eid)
  const { Position, Velocity, PreferredVelocity, NewVelocity, Strategies } = crowd.components
  const timeWindow =
    PreferredVelocity.reach[eid] / norm(PreferredVelocity.x[eid], PreferredVelocity.y[eid]) || 0
  const strideOf = (agent: number, { x, y }: Vector): Stride =>
    Stride.of([Position.x[agent] - Position.x[eid], Position.y[agent] - Position.y[eid]], [x, y], timeWindow)
  const velocityOf = (store: Pick<typeof Velocity, 'x' | 'y'>, agent = eid): Heading =>
    new Heading().load(store, agent)
  const strategyOf = (pieces: [label: number, decision: number][], velocity: Vector): Strategy => {
    const byLabel = new Decisions<number>()
    for (const [label, decision] of pieces) byLabel.tryToSet(label, decision)
    const decisions = namedDecisions(crowd.environment, byLabel)
    for (const other of neighbours) {
      const decision = decideOnAgent(strideOf(eid, velocity), strideOf(other, velocityOf(Velocity, other)))
      decisions.set(`@${other}`, decision)
    }
    return toStrategy(decisions)
  }
  const sidesOf = (velocity: Vector): [number, number][] => {
    const [piece, stride] = [new SeenWall(), loadStride(crowd, eid, velocity, new Heading())]
    const sides: [number, number][] = []
    for (piece.open(crowd, eid); piece.next();)
      sides.push([obstacleOf(crowd, piece.id), decideOnPiece(piece, stride)])
    return sides
  }
  const stored = (field: number): [number, number][] => {
    const records = recordsOf(Strategies.obstacles, eid)
    // Conversion writes none for an agent whom avoidance has left alone.
    const isSpared = records.length === 0 && crowd.written.has('Strategies') && isStrategic(crowd, eid)
    return isSpared
      ? sidesOf(velocityOf(PreferredVelocity))
      : records.map((entry) => [entry[OBSTACLE], entry[field]])
  }
  const offeredBy = (velocity: Vector): Strategy => strategyOf(sidesOf(velocity), velocity)
  const midTerm = midTermOf(crowd)
  const offers = midTerm?.offers.filter(({ store }) => store.isMade[eid]) ?? []
  const preferred = velocityOf(PreferredVelocity)
  return {
    following: strategyOf(stored(FOLLOWING), midTerm?.loadFollowing(eid, preferred) ?? preferred),
    avoiding: strategyOf(stored(AVOIDING), velocityOf(NewVelocity)),
    offered: Object.fromEntries(offers.map(({ level, store }) => [level, offeredBy(velocityOf(store))])),
  }
}

const rangeSchema = between(0, Infinity, 'a distance of 0 or more')

/** The agents whose centres are within a range of a point, nearest first. Walls make no difference; a z, if given, does. */
export function agentsNear(crowd: Crowd, point: Point, range: number): number[] {
  expectCrowd(crowd, 'agentsNear')
  const [x, y, z] = parseInput(pointSchema, point, 'agentsNear: point')
  parseInput(rangeSchema, range, 'agentsNear: range')
  const { Position } = crowd.components
  const distance = (eid: number): number =>
    norm(norm(Position.x[eid] - x, Position.y[eid] - y), z === undefined ? 0 : Position.z[eid] - z)
  return [...crowd.agents.filter((eid) => distance(eid) <= range)].sort((a, b) => distance(a) - distance(b))
}
