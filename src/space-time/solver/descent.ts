/** The inner loop of Algorithm 2: damped quasi-Newton steps that never leave the region where nothing touches. */
import { CostAccumulator } from '../costs/accumulator.js'
import { totalCost, tuneBarriers } from '../costs/total.js'
import { NODE, T } from '../track.js'
import { findCandidates, type Candidates } from './broad-phase.js'
import { dot } from './hessian.js'
import type { Rods } from './rods.js'

/** A step must leave each segment this share of its room, so that none lands on a barrier's cliff. */
const ROOM_KEPT = 0.2
/** Seconds of walking: the furthest that a node moves in a step. It keeps the broad phase's boxes small. */
const LONGEST_STEP = 1
/** Trials in which only the rods that run out of room are held back, and trials in all. */
const LOCAL_TRIALS = 8
const MOST_TRIALS = 24
/** The share of the promised fall in cost that a step must achieve. */
const ARMIJO = 1e-3
/** A node's damping, as a stiffness: at rest, on first running out of room, and its factors for a bad and a good step. */
const LEAST_DAMPING = 1e-4
const FIRST_DAMPING = 0.05
const STIFFEN = 4
const RELAX = 0.5
const PINNED = 1e30

export class Descent {
  readonly accumulator: CostAccumulator
  private candidates: Candidates
  private readonly step: Float64Array
  private readonly trial: Float64Array
  /** By node. One that keeps running into something is held still, so that it does not hold up the rest. */
  private readonly damping: Float64Array

  constructor(
    private readonly rods: Rods,
    barrierWeight: number,
  ) {
    this.accumulator = new CostAccumulator(rods)
    this.accumulator.barrierWeight = barrierWeight
    this.step = new Float64Array(rods.values.length)
    this.trial = new Float64Array(rods.values.length)
    this.damping = new Float64Array(rods.values.length / NODE)
    this.candidates = findCandidates(rods, this.step)
    tuneBarriers(this.accumulator, this.candidates)
  }

  /** Takes a step, and gives the most seconds of effort that it saved or promised, for each unit of mass. */
  advance(): number {
    const { rods, accumulator, step } = this
    const cost = totalCost(accumulator, this.candidates, rods.values, true)
    if (cost === Infinity) return 0
    this.damp()
    accumulator.hessian.solve(accumulator.gradient, step)
    for (const at of rods.pinned) step[at] = 0
    const promise = this.greatestPromise()
    this.shorten()
    this.candidates = findCandidates(rods, step)
    this.searchLine(cost)
    return promise
  }

  private damp(): void {
    const { rods, damping } = this
    const { gradient, hessian } = this.accumulator
    rods.problem.actors.forEach(({ stubbornness, speed }, a) => {
      for (let at = rods.first[a]; at <= rods.last[a]; at += NODE) {
        const stiffness = stubbornness * (LEAST_DAMPING + (damping[at / NODE] *= RELAX))
        for (let k = 0; k < NODE; k++)
          hessian.addDiagonal(at + k, k === T ? stiffness : stiffness / (speed * speed))
      }
    })
    for (const at of rods.pinned) {
      gradient[at] = 0
      hessian.addDiagonal(at, PINNED)
    }
  }

  private greatestPromise(): number {
    const { rods, step, accumulator } = this
    const promises = rods.problem.actors.map(({ stubbornness }, a) => {
      const [from, to] = [rods.first[a], rods.last[a] + NODE]
      return -dot(step.subarray(from, to), accumulator.gradient.subarray(from, to)) / stubbornness
    })
    return Math.max(...promises)
  }

  private shorten(): void {
    const { rods, step } = this
    let longest = LONGEST_STEP
    rods.problem.actors.forEach(({ speed }, a) => {
      for (let at = rods.first[a]; at < rods.last[a] + NODE; at++)
        longest = Math.max(longest, Math.abs(step[at]) / (at % NODE === T ? 1 : speed))
    })
    for (let at = 0; at < step.length; at++) step[at] *= LONGEST_STEP / longest
  }

  private searchLine(cost: number): void {
    const { rods, accumulator, step, trial, damping } = this
    const room = accumulator.room.slice()
    const whole = step.slice()
    for (let attempt = 0; attempt < MOST_TRIALS; attempt++) {
      for (let at = 0; at < step.length; at++) trial[at] = rods.values[at] + step[at]
      const reached = totalCost(accumulator, this.candidates, trial, false)
      const cramped = rods.first.map((first, a) => {
        let isCramped = false
        for (let node = first / NODE; node < rods.last[a] / NODE; node++) {
          if (accumulator.room[node] >= ROOM_KEPT * room[node]) continue
          isCramped = true
          for (const end of [node, node + 1])
            damping[end] = Math.max(FIRST_DAMPING, damping[end]) * Math.sqrt(STIFFEN)
        }
        return isCramped
      })
      const isCramped = cramped.includes(true)
      if (!isCramped && reached <= cost + ARMIJO * Math.min(0, dot(step, accumulator.gradient)))
        return rods.values.set(trial)
      // Rods that move by different shares may go uphill together. The same share for all never does.
      if (attempt === LOCAL_TRIALS) step.set(whole.map((value) => value / 4))
      cramped.forEach((isOwnFault, a) => {
        if (isCramped && !isOwnFault && attempt < LOCAL_TRIALS) return
        for (let at = rods.first[a]; at < rods.last[a] + NODE; at++) step[at] /= 2
      })
    }
  }
}
