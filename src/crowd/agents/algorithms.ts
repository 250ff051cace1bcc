/** From the names in an agent's settings to the pipeline's systems. */
import { LEVELS, SKIPPED, type Level } from '../../components/algorithms.js'
import type { AgentSettings } from '../../components/settings.js'
import { PasserbyError, quote, suggest } from '../../input/error.js'
import type { CrowdView } from '../../schedule/types.js'

/** For each level: its slot or the one that it follows, and the export that provides each name. Only the names are bundled. */
const PROVIDERS: Record<Level, { slot: string; exports: Record<string, string> }> = {
  route: {
    slot: 'route-planning',
    exports: {
      shortest: 'shortestRoutes',
      side: 'sideRoutes',
      density: 'densityRoutes',
      weighted: 'weightedRoutes',
      drawn: 'drawnRoutes',
    },
  },
  following: { slot: 'path-following', exports: { visible: 'visibleFollowing', irm: 'irm', miran: 'miran' } },
  avoidance: {
    slot: 'avoidance',
    exports: {
      sampling: 'sampling',
      orca: 'orca',
      moussaid: 'moussaid',
      karamouzas: 'karamouzas',
      continuum: 'continuum',
    },
  },
  lookahead: {
    slot: 'path-following',
    exports: { discrete: 'lookahead', continuum: 'lookahead', hybrid: 'lookahead' },
  },
}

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
    const { slot, exports } = PROVIDERS[level]
    const method = level === 'lookahead' ? 'insertAfter' : 'add'
    const advice = Object.hasOwn(exports, name)
      ? `Import { ${exports[name]} } from 'passerby', and use pipeline.${method}('${slot}', ${exports[name]}()).`
      : suggest(name, [...new Set([...offers[level], ...Object.keys(exports)])])
    throw new PasserbyError(`${where}: ${level}: the pipeline has no ${quote(name)}. ${advice}`)
  })
}
