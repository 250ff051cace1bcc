import * as v from 'valibot'
import { bringGates } from '../../crowd/gates/bring-gates.js'
import { descriptionSchema, type EnvironmentDescription } from '../../environment/description.js'
import { PasserbyError, quote } from '../../input/error.js'
import { fields, parseInput, text } from '../../input/parse.js'
import { isJson, parseJson, placeIn } from '../json.js'
import { readMapFile, recognise } from '../maps/parse-map.js'
import { type MapSettings, mapSettingsEntries } from '../maps/settings.js'
import { expectInRange, ringsOf } from '../maps/size.js'
import { type FileContent, pathBeside, type TextFile, textFile } from '../text.js'
import { expectFewEnoughAgents } from './population.js'
import { type Scenario, scenarioEntries, versionSchema } from './scenario.js'

/** The map settings here overrule those in the file. */
export interface ScenarioFileOptions extends MapSettings {
  /** The file's name, for error messages. */
  name?: string
  /** Gives the map that the scenario names, and any file that the map does. The path is relative to the scenario's. */
  readFile?: (path: string) => FileContent
  /** Hears a line for each file that could be read only by assuming something. */
  onAssumed?: (line: string) => void
}

const optionsSchema = fields({
  name: v.optional(text, 'scenario'),
  readFile: v.optional(v.function('a function')),
  onAssumed: v.optional(v.function('a function')),
  ...mapSettingsEntries,
})

const mapSchema = fields({ map: text, ...mapSettingsEntries })
const ENVIRONMENT = "an environment description, a map's path, or { map } with its settings"

const fileSchemaWith = <Environment extends v.GenericSchema>(environment: Environment) =>
  fields(
    { $schema: v.optional(text), version: versionSchema, environment, ...scenarioEntries },
    'a scenario, such as { "version": 1, "environment": …, "duration": 60 }',
  )

/** The JSON Schema is made from this. */
export const scenarioFileSchema = fileSchemaWith(v.union([text, descriptionSchema, mapSchema], ENVIRONMENT))
/** A union cannot tell which branch a mistyped key was meant for. */
const fileWithMapSchema = fileSchemaWith(mapSchema)

/** Reads a scenario file, and the map that it names, if any. */
export function parseScenario(content: FileContent, options: ScenarioFileOptions = {}): Scenario {
  bringGates()
  const { name, encoding } = parseInput(optionsSchema, options, 'parseScenario options')
  return readScenarioFile(textFile(content, name, encoding), options)
}

/** Whether a file is for `parseScenario`, and not for `parseMap`. JSON that is damaged throws. */
export function isScenario(content: FileContent, options: { name?: string } = {}): boolean {
  return isScenarioFile(textFile(content, options.name ?? 'file'))
}

export function isScenarioFile(file: TextFile): boolean {
  const isNamedAsMap = /\.(geojson|tmj)$/i.test(file.name)
  return !recognise(file) && !isNamedAsMap && (isJson(file) || /\.jsonc?$/i.test(file.name))
}

export function readScenarioFile(
  file: TextFile,
  options: ScenarioFileOptions,
  document = parseJson(file),
): Scenario {
  const json = document as { environment?: { map?: unknown } } | null
  const schema =
    json?.environment?.map === undefined || Array.isArray(json.environment)
      ? scenarioFileSchema
      : fileWithMapSchema
  const isAsWritten = document === parseJson(file)
  const { environment: given, ...rest } = parseInput(
    schema,
    json,
    file.name,
    isAsWritten ? placeIn(file) : undefined,
  )
  delete rest.$schema
  expectFewEnoughAgents(rest, file.name)
  if (file.assumed.length > 0) options.onAssumed?.(`Scenario: ${file.assumed.join('; ')}`)
  if (typeof given === 'string') return { ...rest, environment: loadMap(file, { map: given }, options) }
  if ('map' in given) return { ...rest, environment: loadMap(file, given, options) }
  const unheeded = Object.keys(settingsIn(options)).find((key) => key !== 'encoding')
  if (unheeded)
    throw new PasserbyError(`${file.name}: ${quote(unheeded)} is for a map, and this scenario names none.`)
  expectInRange(ringsOf(given), file.name)
  return { ...rest, environment: given }
}

function loadMap(
  scenario: TextFile,
  { map, ...own }: MapSettings & { map: string },
  options: ScenarioFileOptions,
): EnvironmentDescription {
  const { readFile, onAssumed } = options
  if (!readFile)
    throw new PasserbyError(
      `${scenario.name}: the environment is the map ${quote(map)}; pass readFile to read it.`,
    )
  const settings = { ...own, ...settingsIn(options) }
  const readBesideMap = (path: string): FileContent => readFile(pathBeside(map, path))
  return readMapFile(textFile(readFile(map), map, settings.encoding), {
    ...settings,
    readFile: readBesideMap,
    onAssumed,
  })
}

function settingsIn(options: MapSettings): MapSettings {
  return Object.fromEntries(
    Object.entries(options).filter(([key, value]) => key in mapSettingsEntries && value !== undefined),
  )
}
