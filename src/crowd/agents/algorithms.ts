/** From the names in an agent's settings to the pipeline's systems. */
import { LEVELS, SKIPPED, type Level } from '../../components/algorithms.js'
import type { AgentSettings } from '../../components/settings.js'
import { PasserbyError, quote, suggest } from '../../input/error.js'
import type { CrowdView } from '../../schedule/types.js'

/** For each level: its slot or the one that it follows, and the names that Passerby has for it. Only the names are bundled. */
const PROVIDERS: Record<Level, [slot: string, ...names: string[]]> = {
  route: ['route-planning', 'shortest', 'side', 'density', 'weighted', 'drawn'],
  following: ['path-following', 'visible', 'irm', 'miran'],
  avoidance: ['avoidance', 'sampling', 'orca', 'moussaid', 'karamouzas', 'continuum'],
  lookahead: ['path-following', 'discrete', 'continuum', 'hybrid'],
}

const exportOf = (level: Level, name: string): string =>
  level === 'lookahead'
    ? level
    : level === 'route'
      ? `${name}Routes`
      : name === 'visible'
        ? 'visibleFollowing'
        : name

/** The index of each algorithm that the settings name. */
export function findAlgorithms(
  { offers }: CrowdView,
  settings: AgentSettings,
  where: string,
): [Level, number][] {
  return LEVELS.filter((level) => settings[level] !== undefined).map((level) => {
    const name = settings[level]!
    if (level === 'lookahead' && name === 'none') return [level, SKIPPED]
    if (offers[level].includes(name)) return [level, offers[level].indexOf(name)]
    const [slot, ...names] = PROVIDERS[level]
    const provider = exportOf(level, name)
    const method = level === 'lookahead' ? 'insertAfter' : 'add'
    const advice = names.includes(name)
      ? `Import { ${provider} } from 'passerby', and use pipeline.${method}('${slot}', ${provider}()).`
      : suggest(name, [...new Set([...offers[level], ...names])])
    throw new PasserbyError(`${where}: ${level}: the pipeline has no ${quote(name)}. ${advice}`)
  })
}
