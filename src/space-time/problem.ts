/** A scene as the planner works on it: checked, with its defaults filled in, and moved near to the origin. */
import { DEFAULTS } from '../crowd/agents/profiles.js'
import type { Environment } from '../environment/environment.js'
import { expectPlace } from '../environment/queries/locate.js'
import { DEFAULT_RADIUS } from '../environment/queries/nearest-point.js'
import type { Point } from '../geometry/point.js'
import { PasserbyError } from '../input/error.js'
import { Obstacles, wallsOfLayer } from './obstacles.js'
import type { Scene, SceneAgent, Weights } from './scene.js'

/** Metres of overlap that count as none, so that agents may start against a wall or each other. */
export const TOLERANCE = 4e-5
/** Seconds for which the place of a removed agent is still shunned. It keeps the collision cost continuous. */
export const FADE = 0.25

/** Times the preferred speed: a jog. */
const USUAL_HASTE = 1.8

/** An agent that can move. */
export interface Actor {
  /** In the scene's agents. */
  index: number
  start: Point
  goal: Point | undefined
  /** Its shortest way, whoever is in it. */
  route: Point[]
  radius: number
  /** Its mass as a multiple of the usual one. */
  stubbornness: number
  speed: number
  topSpeed: number
  startTime: number
  preferredArrival: number | undefined
  latestArrival: number
  /** Seconds for which it remains at its goal; for ever if it stays. */
  linger: number
  weights: Required<Weights>
}

interface Pair {
  collision: number
  gathering: number
  neverMeet: boolean
}

export interface Problem {
  environment: Environment
  /** Subtracted from every place, so that projected map coordinates lose no precision. */
  origin: Point
  layer: number
  obstacles: Obstacles
  actors: Actor[]
  /** Of all the scene's agents, fixed ones too. */
  bodies: { start: Point; radius: number; name: string }[]
  /** Of two actors. */
  pair(a: number, b: number): Pair
  gatherings: [a: number, b: number][]
}

/** What messages call the agent with an index. */
export type Namer = (index: number) => string

/** The scene must have an agent. Goals are as given, and routes empty, until `settleGoals`. */
export function poseProblem(environment: Environment, scene: Scene, nameOf: Namer): Problem {
  const places = scene.agents.map(({ position, radius = DEFAULT_RADIUS }, i) =>
    expectPlace(environment, position, radius, `${nameOf(i)}.position`),
  )
  const origin = [places[0].x, places[0].y]
  const layers = places.map(({ cell }) => environment.mesh.cells.layer[cell])
  const stray = layers.findIndex((layer) => layer !== layers[0])
  if (stray > 0)
    throw new PasserbyError(
      `${nameOf(stray)}: expected it on the floor of ${nameOf(0)}; a plan covers one floor.`,
    )
  const bodies = places.map(({ x, y }, i) => ({
    start: [x - origin[0], y - origin[1]],
    radius: scene.agents[i].radius ?? DEFAULT_RADIUS,
    name: nameOf(i),
  }))
  const posts = bodies
    .filter((_, i) => scene.agents[i].fixed)
    .map(({ start: [x, y], radius }) => ({ ax: x, ay: y, bx: x, by: y, radius }))
  const actors = scene.agents.flatMap((agent, index) =>
    agent.fixed ? [] : [actorOf(agent, index, bodies[index], scene.timeStep ?? 0.1)],
  )
  const obstacles = new Obstacles([...wallsOfLayer(environment.mesh, layers[0], origin), ...posts])
  return {
    environment,
    origin,
    layer: layers[0],
    obstacles,
    actors,
    bodies,
    ...pairUp(scene, actors, nameOf),
  }
}

function actorOf(agent: SceneAgent, index: number, body: Problem['bodies'][0], timeStep: number): Actor {
  const { goal, speed = DEFAULTS.speed, startTime = 0, preferredArrival, latestArrival = Infinity } = agent
  for (const [key, time] of Object.entries({ preferredArrival, latestArrival })) {
    if (time === undefined || time > startTime) continue
    throw new PasserbyError(
      `${body.name}: ${key}: expected a time after its start at ${startTime} s, got ${time}.`,
    )
  }
  const { kinetic = 1, acceleration = 1, arrival = 1, regularity = 1, walls = 1 } = agent.weights ?? {}
  return {
    index,
    start: body.start,
    goal,
    route: [],
    radius: body.radius,
    stubbornness: (agent.mass ?? DEFAULTS.mass) / DEFAULTS.mass,
    speed,
    topSpeed: agent.topSpeed ?? USUAL_HASTE * speed,
    startTime,
    preferredArrival: goal && preferredArrival,
    latestArrival: goal ? latestArrival : Infinity,
    linger: goal && agent.onArrival === 'remove' ? timeStep : Infinity,
    weights: { kinetic, acceleration, arrival, regularity, walls },
  }
}

const STRANGERS: Pair = { collision: 1, gathering: 0, neverMeet: false }

function pairUp(scene: Scene, actors: Actor[], nameOf: Namer): Pick<Problem, 'pair' | 'gatherings'> {
  const { length } = scene.agents
  const actorAt = new Map(actors.map(({ index }, actor) => [index, actor]))
  const pairs = new Map<number, Pair>()
  const keyOf = (a: number, b: number): number => Math.min(a, b) * length + Math.max(a, b)
  const set = ([first, second]: readonly number[], given: Partial<Pair>, where: string): void => {
    if (first === second || Math.max(first, second) >= length) {
      const expected = `two different agents, from 0 to ${length - 1}`
      throw new PasserbyError(`${where}: expected ${expected}, got ${first} and ${second}.`)
    }
    const [a, b] = [actorAt.get(first), actorAt.get(second)]
    if (a === undefined || b === undefined)
      throw new PasserbyError(
        `${where}: expected agents that can move, got the fixed ${nameOf(a === undefined ? first : second)}.`,
      )
    const before = pairs.get(keyOf(a, b)) ?? STRANGERS
    const { collision = before.collision, gathering = before.gathering, neverMeet = before.neverMeet } = given
    pairs.set(keyOf(a, b), { collision, gathering, neverMeet })
  }
  scene.agents.forEach(({ friends = [] }, i) => {
    for (const friend of friends) set([i, friend], { gathering: 1 }, `${nameOf(i)}: friends`)
  })
  scene.pairs?.forEach((pair, i) => set(pair.agents, pair, `pairs[${i}].agents`))
  return {
    pair: (a, b) => (pairs.size > 0 && pairs.get(keyOf(a, b))) || STRANGERS,
    gatherings: [...pairs]
      .filter(([, { gathering }]) => gathering > 0)
      .map(([key]) => [Math.floor(key / length), key % length]),
  }
}
