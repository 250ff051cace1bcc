/** A game under test: the library's objects, beside the model's own account of them. Every call goes through `call`. */
import { createContext, Script } from 'node:vm'
import { createHash } from 'node:crypto'
import { addEntity, createWorld } from 'bitecs'
import * as p from 'passerby'
import { checkBodies } from './bodies.js'
import { expectSame, observe, serialOf } from './observe.js'
import { pipelineOf } from './pipelines.js'
import { descriptionOf, SCENES } from './scenes.js'
import { PROFILES } from './values.js'
import { obstaclesOf } from './walls.js'

/** Milliseconds after which a call counts as hung. A sound one takes a few. */
const HANG = Number(process.env.PASSERBY_MODEL_HANG ?? 5000)
const [guarded, context] = [new Script('work()'), createContext()]

function withinTime(name, work) {
  try {
    return guarded.runInContext(Object.assign(context, { work }), { timeout: HANG })
  } catch (error) {
    throw error.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? new Error(`Hang: ${name}`, { cause: error }) : error
  }
}

const digest = (bytes) => createHash('sha1').update(bytes).digest('hex')

export const REFUSED = Symbol('refused')

export class Game {
  /** All that has been seen, in order. Two runs are equal if their traces are. */
  trace = []
  /** Each is `{ i, event, reaction }`, where `i` is the index of its crowd. */
  listeners = []
  /** The agent whose event is being heard. */
  subject = undefined
  /** Changes the arguments of the next call. */
  spoil = undefined
  saves = []
  depth = 0

  /** A game on threads is only compared with one that has had all the other checks. */
  constructor(setting, commands, threads) {
    Object.assign(this, { setting, commands, threads, scene: SCENES[setting.scene] })
    this.obstacles = obstaclesOf(this.scene)
    this.notes = setting.crowds.map(() => new Map())
    this.open(p.createEnvironment(descriptionOf(setting)), (choices) => ({ guidance: choices.guidance }))
  }

  /** Starts again with a new world and empty crowds. */
  open(environment, moreOptions) {
    this.close()
    Object.assign(this, { environment, world: createWorld(), ownEntities: new Set(), stopListening: [] })
    this.crowds = this.setting.crowds.map((choices, i) =>
      p.createCrowd({ ...this.crowdOptions(i), ...moreOptions(choices) }),
    )
  }

  close() {
    this.crowds?.forEach(p.removeCrowd)
  }

  crowdOptions(i) {
    const { environment, world, threads } = this
    const { timeStep, decisionInterval, maxRoutesPerStep, seed } = this.setting.crowds[i]
    const pipeline = pipelineOf(this.setting.crowds[i], (crowd) => {
      for (const eid of crowd.agents) this.notesOn(crowd, eid).beforeWrite = undefined
      this.check()
    })
    return {
      environment,
      world,
      threads,
      pipeline,
      timeStep,
      decisionInterval,
      maxRoutesPerStep,
      seed,
      profiles: PROFILES,
    }
  }

  addEntity() {
    const eid = addEntity(this.world)
    this.ownEntities.add(eid)
    return eid
  }

  /** The model's notes on an agent: where it was `lastSeen`, its place `beforeWrite`, and its `leader` function. */
  notesOn(crowd, eid) {
    const [notes, serial] = [this.notes[this.crowds.indexOf(crowd)] ?? new Map(), serialOf(crowd, eid)]
    if (!notes.has(serial)) notes.set(serial, {})
    return notes.get(serial)
  }

  check() {
    if (!this.threads) checkBodies(this)
  }

  /** Calls an export by its name, or a function. Gives the result, or REFUSED after a PasserbyError that changed nothing. */
  call(callee, ...given) {
    const [name, run] = typeof callee === 'string' ? [callee, p[callee]] : [callee.name, callee]
    const args = this.spoil?.(given) ?? given
    this.spoil = undefined
    const before = this.state()
    try {
      return this.guard(name, () => run(...args))
    } catch (error) {
      if (!(error instanceof p.PasserbyError)) throw error
      const after = this.state()
      // `update` takes several steps, and a listener in one of them can make the next fail.
      const hasStepped = name === 'update' && args[0]?.steps !== before?.steps[before.crowds.indexOf(args[0])]
      if (!hasStepped)
        expectSame(before?.stored, after?.stored, `Changed by a refused ${name} (${error.message})`)
      this.trace.push({ refused: name })
      return REFUSED
    }
  }

  guard(name, work) {
    try {
      return this.depth++ === 0 ? withinTime(name, work) : work()
    } finally {
      this.depth--
    }
  }

  /** A crowd in a step gives no snapshot, so a listener's calls are judged by what can be seen. */
  state() {
    if (this.threads) return undefined
    const { crowds, environment } = this
    const saved = this.depth > 0 ? observe(crowds) : crowds.map((crowd) => digest(p.snapshot(crowd)))
    const stored = { crowds: saved, mesh: digest(p.saveEnvironment(environment)) }
    return { stored, crowds: [...crowds], steps: crowds.map(({ steps }) => steps) }
  }

  record() {
    this.trace.push(this.guard('agentRoute', () => observe(this.crowds)))
  }
}
