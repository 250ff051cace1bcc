/** What goes to a worker by `postMessage`: whatever holds typed arrays, and so cannot go through the board. */
import type { Environment } from '../environment/environment.js'
import type { CrowdView } from '../schedule/view.js'
import type { Board } from './job-queue.js'

export interface Start {
  board: Board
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

/** A crowd's arrays, sent again whenever one of them is replaced. */
export interface Share {
  seat: number
  view: Omit<CrowdView, 'environment' | 'mesh'>
  /** Left out when the seat has it already. The cell index is a class, and goes as its buffer. */
  environment?: Omit<Environment, 'cellIndex' | 'workshop'> & { cellIndex: ArrayBufferLike }
  systems: SystemKey[]
  /** Where each job's agents are listed. */
  agents: Int32Array
}
