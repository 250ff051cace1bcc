/**
 * Plays plans back. A planned agent counts as driven, so that others see it coming and expect nothing of it. After
 * integration it is put exactly where its rod says, whatever has pushed it.
 * All its state is in components, so snapshots hold it.
 */
import * as v from 'valibot'
import { ARRIVED, IDLE, ON_ARRIVED, WALKING } from '../components/agent.js'
import { declareComponent, list, type Store } from '../components/component.js'
import { setGoal } from '../crowd/control/control.js'
import { findHeight } from '../environment/heights.js'
import { Disc } from '../environment/mesh.js'
import { placeOnLayer } from '../environment/queries/locate.js'
import { findNearestWall, NearestWall } from '../environment/queries/nearby.js'
import { walk } from '../environment/queries/walk.js'
import { clamp, norm, type Point, type Vector } from '../geometry/point.js'
import { PasserbyError } from '../input/error.js'
import { between, parseInput } from '../input/parse.js'
import { expectAgent, expectCrowd } from '../schedule/expect.js'
import { fillList } from '../schedule/run.js'
import { defineSystem } from '../schedule/system.js'
import type { Crowd, System } from '../schedule/types.js'
import { storeOf } from '../schedule/view.js'
import { f64, NONE, u8 } from '../storage/columns.js'
import { loadBody } from '../systems/toolkit/body.js'
import { gateCode } from '../systems/toolkit/gates.js'
import { AIMING, put, startOver } from '../systems/toolkit/goals/goal-state.js'
import { pushAside } from './push-aside.js'
import type { Plan, Rod } from './scene.js'
import { NODE, nodeBefore, placeAt, T, X, Y } from './track.js'

const Playback = declareComponent('Playback', {
  /** Empty for an agent who follows no plan. */
  nodes: list(f64({ width: NODE })),
  firstStep: f64(),
  /** Seconds that the whole plan lasts. Those who arrive early hold their places until then, as the rest expect. */
  duration: f64(),
  hasGoal: u8(),
  /** What `Drive` was set to. If it differs, the game has taken over. */
  driveX: f64(),
  driveY: f64(),
})
type Playing = Store<typeof Playback>

/** The system that moves agents along the plans given to `playPlan`. Put it after `integration`. It runs on the calling thread. */
export const playback = (): System =>
  defineSystem({
    name: 'playback',
    reads: [...AIMING.reads, 'Velocity', 'Drive', 'Agent', 'Goal'],
    optionalReads: [...AIMING.optionalReads, 'Neighbours'],
    writes: [...AIMING.writes, Playback, 'Position', 'Velocity', 'Place', 'Drive'],
    check(crowd) {
      const names = (crowd as Crowd).pipeline.slots.flatMap(({ systems }) => systems.map(({ name }) => name))
      if (names.indexOf('playback') > names.indexOf('integration')) return
      throw new PasserbyError(
        "createCrowd: expected playback() after the slot 'integration', but it is before.",
      )
    },
    run(crowd, agents) {
      const playing = storeOf(crowd, Playback)
      for (let i = 0; i < agents.length; i++)
        if (playing.nodes.count[agents[i]] > 0) play(crowd as Crowd, playing, agents[i])
    },
  })

/** Where a rod's agent is, some seconds into the plan. */
export const positionAt = (rod: Rod, time: number): Point => placeAt(rod.nodes.flat(), time)

const finite = between(-Number.MAX_VALUE, Number.MAX_VALUE, 'a finite number')
const NODES = 'a list of [x, y, t] in order of time'
const nodesSchema = v.pipe(
  v.array(v.strictTuple([finite, finite, finite], '[x, y, t]'), NODES),
  v.check(
    (nodes) => nodes.length > 0 && nodes.every((node, i) => i === 0 || node[T] > nodes[i - 1][T]),
    NODES,
  ),
)
const rodSchema = v.object({ nodes: nodesSchema, radius: finite, arrival: v.nullable(finite) }, 'a rod')
const planSchema = v.object(
  { rods: v.array(rodSchema, 'a list of rods'), duration: finite },
  'a plan from planScene',
)

/** Metres by which an agent may miss the start of its rod, or a rod overlap a wall. */
const LEEWAY = 0.01

/** Sets agents off along a plan's rods, one entity for each, from the next step. They must stand at the rods' starts. */
export function playPlan(crowd: Crowd, plan: Plan, entities: ArrayLike<number>): void {
  expectCrowd(crowd, 'playPlan')
  if (!crowd.written.has(Playback.name))
    throw new PasserbyError("playPlan: expected a pipeline with .insertAfter('integration', playback()).")
  if (crowd.isStepping) throw new PasserbyError('playPlan: the crowd is in a step. Call this between steps.')
  const { rods, duration } = parseInput(planSchema, plan, 'playPlan: plan')
  const eids = Array.from(entities ?? [])
  if (eids.length !== rods.length || new Set(eids).size < eids.length)
    throw new PasserbyError(
      `playPlan: expected ${rods.length} different entities, one a rod, got ${new Set(eids).size}.`,
    )
  eids.forEach((eid, i) => expectFit(crowd, eid, rods[i], `playPlan: entities[${i}]`))

  const playing = storeOf(crowd, Playback)
  const { Agent, Body, Goal, Route, Drive, Position } = crowd.components
  rods.forEach(({ nodes, arrival }, i) => {
    const eid = eids[i]
    if (Body.fixed[eid]) return
    setGoal(crowd, eid, null)
    if (arrival !== null) setGoal(crowd, eid, [...nodes.at(-1)!.slice(0, 2), Position.z[eid]])
    Goal.active[eid] = 0
    Route.wantedSince[eid] = NONE
    Agent.status[eid] = WALKING
    Drive.active[eid] = 1
    fillList(crowd, playing.nodes, eid, nodes.flat())
    playing.firstStep[eid] = crowd.steps
    playing.duration[eid] = duration
    playing.hasGoal[eid] = Number(arrival !== null)
    steer(crowd, playing, eid, 0)
  })
}

function expectFit(crowd: Crowd, eid: number, { nodes, radius }: Rod, where: string): void {
  expectAgent(crowd, eid, where)
  const { Position, Body } = crowd.components
  const miss = norm(Position.x[eid] - nodes[0][X], Position.y[eid] - nodes[0][Y])
  if (miss > LEEWAY)
    throw new PasserbyError(
      `${where}: expected an agent at the start of its rod, got one ${miss.toFixed(2)} m away.`,
    )
  if (Body.radius[eid] > radius)
    throw new PasserbyError(
      `${where}: expected a radius of at most its rod's ${radius} m, got ${Body.radius[eid]}.`,
    )
  if (Body.fixed[eid] && nodes.length > 1)
    throw new PasserbyError(`${where}: expected an agent that can move, got a fixed one.`)
}

const body = new Disc()
const target = new Disc()
const next = new Disc()
const nearest = new NearestWall()

function play(crowd: Crowd, playing: Playing, eid: number): void {
  const { Agent, Drive, Velocity, Goal } = crowd.components
  const isOurs =
    Drive.active[eid] && Drive.x[eid] === playing.driveX[eid] && Drive.y[eid] === playing.driveY[eid]
  if (!isOurs || Agent.status[eid] === IDLE) return void (playing.nodes.count[eid] = 0)
  const time = (crowd.steps + 1 - playing.firstStep[eid]) * crowd.timeStep
  locate(playing, eid, time, target)
  if (!reachTarget(crowd, eid)) {
    letGo(crowd, playing, eid)
    Goal.active[eid] = Number(Agent.status[eid] === WALKING)
    return startOver(crowd, eid)
  }
  pushAside(crowd, eid)
  Velocity.x[eid] = Drive.x[eid]
  Velocity.y[eid] = Drive.y[eid]
  steer(crowd, playing, eid, time)
  const { values, start, count } = playing.nodes
  if (
    playing.hasGoal[eid] &&
    Agent.status[eid] === WALKING &&
    time >= values[start[eid] + count[eid] * NODE - 1]
  ) {
    Agent.status[eid] = ARRIVED
    Agent.events[eid] |= ON_ARRIVED
  }
  if (time >= playing.duration[eid]) {
    letGo(crowd, playing, eid)
    Velocity.x[eid] = Velocity.y[eid] = 0
  }
}

function locate(
  { nodes: { values, start, count } }: Playing,
  eid: number,
  time: number,
  place: Vector,
): void {
  const last = start[eid] + (count[eid] - 1) * NODE
  const at = nodeBefore(values, start[eid], last, time)
  const to = Math.min(at + NODE, last)
  const share = to === at ? 0 : clamp((time - values[at + T]) / (values[to + T] - values[at + T]), 0, 1)
  place.x = values[at + X] + (values[to + X] - values[at + X]) * share
  place.y = values[at + Y] + (values[to + Y] - values[at + Y]) * share
}

/** Sets the velocity for the step that begins at a time. */
function steer(
  { components: { Drive, Position }, timeStep }: Crowd,
  playing: Playing,
  eid: number,
  time: number,
): void {
  locate(playing, eid, time + timeStep, next)
  Drive.x[eid] = playing.driveX[eid] = (next.x - Position.x[eid]) / timeStep
  Drive.y[eid] = playing.driveY[eid] = (next.y - Position.y[eid]) / timeStep
}

/** Metres a second by which pushing can carry an agent astray, besides its own speed. */
const MOST_PUSH = 3

/** Fails for an agent that has been teleported, or whose way a new obstacle or a gate has closed. */
function reachTarget(crowd: Crowd, eid: number): boolean {
  const { environment, mesh, timeStep } = crowd
  const { Drive, Body } = crowd.components
  loadBody(crowd, eid, body)
  const furthest = (2 * norm(Drive.x[eid], Drive.y[eid]) + Body.speed[eid] + MOST_PUSH) * timeStep + LEEWAY
  if (norm(target.x - body.x, target.y - body.y) > furthest) return false
  if (gateCode?.isGateInWay(crowd, eid, body, target, body.radius)) return false
  if (walk(mesh.cells, body, target) !== NONE)
    target.cell = placeOnLayer(environment, mesh.cells.layer[body.cell], [target.x, target.y], 0, 0).cell
  if (target.cell === NONE) return false
  findNearestWall(mesh, target, nearest)
  if (nearest.distance < body.radius - LEEWAY) return false
  findHeight(environment.heights, mesh.cells, target)
  put(crowd, eid, target)
  return true
}

function letGo({ components: { Agent, Drive } }: Crowd, playing: Playing, eid: number): void {
  playing.nodes.count[eid] = Drive.active[eid] = 0
  if (!playing.hasGoal[eid]) Agent.status[eid] = IDLE
}
