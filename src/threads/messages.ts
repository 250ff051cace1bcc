/** What goes to a worker by `postMessage`: whatever holds typed arrays, and so cannot go through the queue. */
import type { Environment } from '../environment/environment.js'
import type { CellIndexData } from '../environment/queries/locate.js'
import type { CrowdView } from '../schedule/types.js'
import type { JobQueue } from './job-queue.js'

export interface Start {
  queue: JobQueue
  /** URLs of the user's modules. */
  modules: string[]
}

/** The answer to `Start`: the names of the parallel systems that the modules export, or why they did not load. */
export type Ready = { systems: string[] } | { error: string }

/** A system as a worker can find it. */
export interface SystemKey {
  name: string
  isBuiltIn: boolean
  options: unknown
}

/** The crowd in this seat has been removed. */
export interface Release {
  vacated: number
}

export type Message = Start | Share | Release

/** What goes across of a crowd's view as it is. */
// prettier-ignore
export const SENT = [
  'components', 'timeStep', 'steps', 'seed', 'profileNames', 'guidance', 'written', 'offers', 'plans', 'avoids',
  'relaxationTime', 'searchRange', 'postponed', 'largestRadius', 'routeBudget', 'revision', 'decisionInterval',
  'decisionSteps',
] as const

/** A crowd's arrays, sent again whenever one of them is replaced. */
export interface Share {
  seat: number
  view: Pick<CrowdView, (typeof SENT)[number]>
  /** Left out when the seat has it already. The cell index is a class, and goes as its data. */
  environment?: Omit<Environment, 'cellIndex' | 'workshop'> & { cellIndex: CellIndexData }
  /** Indices. They come with each share, since opening a gate does not send the environment again. */
  shutGates: number[]
  systems: SystemKey[]
  planners: (SystemKey | undefined)[]
  /** Where each job's agents are listed. */
  agents: Int32Array
}
