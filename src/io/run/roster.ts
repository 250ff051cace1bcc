import { norm } from '../../geometry/point.js'
import { addAgent, agentStatus, type Crowd, onEvent } from '../../index.js'
import type { ScenarioAgent } from '../scenario/scenario.js'
import { NONE } from '../../storage/columns.js'
import { Bodies } from './bodies.js'

/** Metres a second; below this an agent counts as slow, as in the paper's Table 1. */
const SLOW_SPEED = 0.5

/** An agent as a trajectory file sees it. The object is updated in place from frame to frame. */
export interface TrackedAgent {
  /** Counts from 1 in order of creation, and is never reused. */
  readonly id: number
  readonly eid: number
  readonly radius: number
  readonly x: number
  readonly y: number
  readonly z: number
  /** The frame in which it arrived, if it has. */
  readonly arrivalFrame: number | undefined
}

type Mutable<Type> = { -readonly [Key in keyof Type]: Type[Key] }

export interface Journey extends Mutable<TrackedAgent> {
  /** Of the mesh. */
  cell: number
  /** Or has had an order. The run does not end early while it is there. */
  hasGoal: boolean
  readonly firstFrame: number
  /** Up to its arrival, as are `slowSteps`. */
  distance: number
  slowSteps: number
  isRemoved: boolean
}

/** Follows the agents of a run from creation to arrival, by their positions alone. */
export class Roster {
  /** Everyone so far, in order of creation. */
  readonly journeys: Journey[] = []
  /** Those in the present frame, which includes whoever was removed in the last step. */
  present: Journey[] = []
  private readonly byEntity = new Map<number, Journey>()
  private readonly bodies: Bodies
  private justArrived: Journey[] = []

  constructor(
    private readonly crowd: Crowd,
    private readonly timeStep: number,
  ) {
    this.bodies = new Bodies(crowd.environment)
    // After the step it would be too late to see where a removed agent ended.
    onEvent(crowd, 'arrived', (eid) => {
      const journey = this.byEntity.get(eid)
      if (!journey || journey.arrivalFrame !== undefined) return
      this.follow(journey)
      this.justArrived.push(journey)
    })
  }

  add(agent: ScenarioAgent): void {
    const eid = addAgent(this.crowd, agent)
    const { Position, Place, Body } = this.crowd.components
    const journey: Journey = {
      id: this.journeys.length + 1,
      eid,
      radius: Body.radius[eid],
      x: Position.x[eid],
      y: Position.y[eid],
      z: Position.z[eid],
      cell: Place.cell[eid],
      arrivalFrame: undefined,
      hasGoal: agentStatus(this.crowd, eid) !== 'idle',
      firstFrame: this.crowd.steps,
      distance: 0,
      slowSteps: 0,
      isRemoved: false,
    }
    this.journeys.push(journey)
    this.present.push(journey)
    this.byEntity.set(eid, journey)
  }

  /** One who had arrived, and sets off again, goes on with its journey. */
  noteOrder(journey: Journey): void {
    journey.hasGoal = true
    journey.radius = this.crowd.components.Body.radius[journey.eid]
    if (agentStatus(this.crowd, journey.eid) !== 'arrived') journey.arrivalFrame = undefined
  }

  /** Catches up with a step of the crowd. */
  update(): void {
    this.present = this.present.filter((journey) => !journey.isRemoved)
    for (const journey of this.justArrived) {
      journey.arrivalFrame = this.crowd.steps
      journey.isRemoved = !this.crowd.agents.includes(journey.eid)
    }
    this.justArrived = []
    for (const journey of this.present) if (!journey.isRemoved) this.follow(journey)
  }

  /** The bodies in the present frame, with room for `count` more of up to `radius`. */
  occupancy(count: number, radius: number): Bodies {
    this.bodies.reset(this.present.length + count, Math.max(radius, this.largestRadius()))
    for (const journey of this.present) this.bodies.add(journey, journey.radius)
    return this.bodies
  }

  /** In metres, between any two bodies on one floor in the present frame. Whoever is off the mesh is on none. */
  deepestOverlap(): number {
    this.bodies.reset(this.present.length, this.largestRadius())
    const { link } = this.crowd.components.Crossing
    let deepest = 0
    for (const journey of this.present) {
      if (journey.cell === NONE || (!journey.isRemoved && link[journey.eid] !== NONE)) continue
      deepest = Math.max(deepest, this.bodies.deepestOverlap(journey, journey.radius))
      this.bodies.add(journey, journey.radius)
    }
    return deepest
  }

  private largestRadius(): number {
    return this.present.reduce((largest, { radius }) => Math.max(largest, radius), 0)
  }

  private follow(journey: Journey): void {
    const { x, y, z } = this.crowd.components.Position
    const { eid } = journey
    if (journey.arrivalFrame === undefined) {
      const stride = norm(x[eid] - journey.x, y[eid] - journey.y)
      journey.distance += stride
      if (stride < SLOW_SPEED * this.timeStep) journey.slowSteps++
    }
    journey.x = x[eid]
    journey.y = y[eid]
    journey.z = z[eid]
    journey.cell = this.crowd.components.Place.cell[eid]
  }
}
