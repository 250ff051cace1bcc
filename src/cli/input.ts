import { closeSync, fstatSync, openSync, readSync } from 'node:fs'
import { basename, dirname, isAbsolute, join } from 'node:path'
import { bringGates } from '../crowd/gates/bring-gates.js'
import type { EnvironmentDescription } from '../environment/description.js'
import { createEnvironment, type Environment } from '../index.js'
import type { MapSettings, Scenario } from '../io/index.js'
import { parseJson } from '../io/json.js'
import { expectAtMost, LIMITS } from '../io/limits.js'
import { readMapFile } from '../io/maps/parse-map.js'
import { at } from '../io/run/place.js'
import { isScenarioFile, readScenarioFile } from '../io/scenario/parse-scenario.js'
import { textFile } from '../io/text.js'
import { fileError } from './file-error.js'
import { withProgress } from './progress.js'

/** The file that a command was given: a scenario or a bare map. */
export interface Input {
  path: string
  /** It, and the files that it names. */
  readonly files: string[]
  title: string
  description: EnvironmentDescription
  scenario?: Scenario
  /** One line on how it was read; empty if there was nothing to assume. */
  assumed: string
  /** Reads the scenario again, from a changed copy of its JSON. */
  vary(change: (document: unknown) => unknown): Scenario
}

/** Bytes. */
const BLOCK = 2 ** 20

/** `settings` may be all of a command's flags. */
export function readInput(path: string, settings: MapSettings = {}): Input {
  const file = textFile(readBytes(path), path, settings.encoding)
  // Each file is read once, so that editing it does not change a sweep that is under way.
  const read = new Map<string, Uint8Array>()
  const lines: string[] = []
  const options = { ...settings, onAssumed: (line: string) => lines.push(line) }
  const readBeside = (named: string): Uint8Array => {
    // Files written on Windows name their neighbours with backslashes.
    const other = named.replaceAll('\\', '/')
    const full = isAbsolute(other) ? other : join(dirname(path), other)
    if (!read.has(full)) read.set(full, readBytes(full))
    return read.get(full)!
  }
  const scenario = isScenarioFile(file)
    ? readScenarioFile(file, { ...options, readFile: readBeside })
    : undefined
  const description = scenario?.environment ?? readMapFile(file, { ...options, readFile: readBeside })
  return {
    path,
    get files() {
      return [path, ...read.keys()]
    },
    title: scenario?.description || basename(path),
    description,
    scenario,
    assumed: lines.join('. '),
    vary: (change) => readScenarioFile(file, { ...settings, readFile: readBeside }, change(parseJson(file))),
  }
}

export function buildEnvironment({ path, description }: Input): Promise<Environment> {
  bringGates()
  return withProgress('Building the mesh', () => at(path, () => createEnvironment(description)))
}

/** A pipe does not tell its size, so it is read only until it has passed the limit. */
function readBytes(path: string): Uint8Array {
  const blocks: Uint8Array[] = []
  let [descriptor, total] = [-1, 0]
  let size: number
  try {
    descriptor = openSync(path, 'r')
    size = fstatSync(descriptor).size
    const block = Buffer.alloc(BLOCK)
    for (let count = 1; count > 0 && Math.max(size, total) <= LIMITS.bytes; total += count) {
      count = readSync(descriptor, block)
      blocks.push(Buffer.from(block.subarray(0, count)))
    }
  } catch (error) {
    throw fileError('read', path, error)
  } finally {
    if (descriptor >= 0) closeSync(descriptor)
  }
  expectAtMost(Math.max(size, total), 'bytes', path)
  return Buffer.concat(blocks)
}
