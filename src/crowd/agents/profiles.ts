/** From what a caller gave to a full set of agent settings. */
import * as v from 'valibot'
import { settingsEntries, type AgentSettings } from '../../components/settings.js'
import { DEFAULT_RADIUS } from '../../environment/queries/nearest-point.js'
import { PasserbyError, quote, suggest } from '../../input/error.js'
import { fields, parseInput } from '../../input/parse.js'
import { levelEntries, type LevelSettings } from './level-settings.js'

const NO_KEYS: readonly string[] = []

export const DEFAULTS = {
  radius: DEFAULT_RADIUS,
  mass: 80,
  speed: 1.2,
  arrivalRadius: 0.5,
  onArrival: 'stay',
  fixed: false,
  priority: 0,
  avoidanceLayers: 1,
  avoidanceMask: ~0,
  navigation: 'strategic',
  replanInterval: 2,
  maxDetour: 1.2,
  strict: false,
  timeGap: 0,
  keys: NO_KEYS,
  acceleration: null,
  turnRate: null,
  paused: false,
} satisfies AgentSettings

type FullSettings = AgentSettings & Required<Pick<AgentSettings, keyof typeof DEFAULTS>>

/** Weidmann's mean free speed of 1.34 m/s. The radius is fitted to a bottleneck, and the time gap to a corridor. */
const PEDESTRIAN = { radius: 0.2, speed: [1.14, 1.54], timeGap: 0.37 }

/** A key that is set to `undefined` counts as left out. */
function overlay<Base extends AgentSettings>(base: Base, over: AgentSettings = {}): Base {
  const result = { ...base }
  for (const [key, value] of Object.entries(over))
    if (value !== undefined) Object.assign(result, { [key]: value })
  return result
}

/** A profile lies over the one that it names, or else over `default`. */
export function resolveProfiles(
  given: Readonly<Record<string, AgentSettings>>,
  levelSettings: LevelSettings = new Map(),
): Map<string, FullSettings> {
  const schema = fields({ ...settingsEntries, ...levelEntries(levelSettings) })
  parseInput(
    fields({ profiles: v.record(v.string(), schema, 'profiles by name') }),
    { profiles: given },
    'createCrowd',
  )
  const own = new Map([['default', {}], ['pedestrian', PEDESTRIAN], ...Object.entries(given)] as [
    string,
    AgentSettings,
  ][])
  own.set('pedestrian', overlay(PEDESTRIAN, own.get('pedestrian')))
  const resolve = (name: string, visited: string[]): FullSettings => {
    if (visited.includes(name)) return DEFAULTS
    const profile = findProfile(own, name, `createCrowd: profiles.${visited.at(-1)}.profile`)
    return overlay(resolve(profile.profile ?? 'default', [...visited, name]), profile)
  }
  return new Map([...own.keys()].map((name) => [name, { ...resolve(name, []), profile: name }]))
}

export function fullSettings(
  profiles: ReadonlyMap<string, AgentSettings>,
  given: AgentSettings,
  where: string,
): FullSettings {
  return overlay(
    findProfile(profiles, given.profile ?? 'default', `${where}: profile`) as FullSettings,
    given,
  )
}

function findProfile(
  profiles: ReadonlyMap<string, AgentSettings>,
  name: string,
  where: string,
): AgentSettings {
  const profile = profiles.get(name)
  if (profile) return profile
  throw new PasserbyError(
    `${where}: there is no profile ${quote(name)}. ${suggest(name, [...profiles.keys()])}`,
  )
}
