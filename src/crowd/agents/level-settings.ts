/** The agent settings that a pipeline's systems bring. */
import * as v from 'valibot'
import { columnOf } from '../../components/component.js'
import { settingsEntries, type AgentSettings, type LevelSetting } from '../../components/settings.js'
import { PasserbyError, quote } from '../../input/error.js'
import type { Crowd, System } from '../../schedule/types.js'
import { storeOf } from '../../schedule/view.js'
import type { NumberArray } from '../../storage/columns.js'

export type LevelSettings = ReadonlyMap<string, LevelSetting>

/** Settings that every crowd knows by name, with the built-in level that brings each. */
const BROUGHT_BY: Record<string, string> = {
  group:
    "Import { socialGroups } from 'passerby/systems', and use pipeline.insertAfter('path-following', socialGroups()).",
}

export function levelSettingsOf(systems: readonly System[]): LevelSettings {
  const all = new Map<string, LevelSetting>()
  for (const { name: system, settings = {} } of systems) {
    for (const [name, setting] of Object.entries(settings)) {
      const { component, field } = all.get(name) ?? setting
      const isBuiltIn =
        name in { ...settingsEntries, position: 0, entity: 0 } && !Object.hasOwn(BROUGHT_BY, name)
      if (isBuiltIn || component !== setting.component || field !== setting.field)
        throw new PasserbyError(
          `createCrowd: the system ${quote(system)} brings the setting ${quote(name)}, which is taken.`,
        )
      all.set(name, setting)
    }
  }
  return all
}

/** For spreading into a schema, after the built-in settings. */
export function levelEntries(settings: LevelSettings): Record<never, never> {
  return Object.fromEntries(
    [...settings].map(([name, setting]) => [
      name,
      v.nullish(setting.component.schemaOf!(setting, name) as v.GenericSchema),
    ]),
  )
}

export function expectLevels({ levelSettings }: Crowd, settings: AgentSettings, where: string): void {
  for (const name in BROUGHT_BY) {
    if ((settings[name as keyof AgentSettings] ?? null) === null || levelSettings.has(name)) continue
    throw new PasserbyError(`${where}: ${name}: the pipeline has no level for it. ${BROUGHT_BY[name]}`)
  }
}

/** `null` gives the field's default. So does leaving a setting out, when a profile is named, since that sets them all. */
export function applyLevelSettings(crowd: Crowd, eid: number, settings: AgentSettings): void {
  for (const [name, { component, field, values }] of crowd.levelSettings) {
    const value = (settings as Record<string, unknown>)[name]
    if (value === undefined && settings.profile === undefined) continue
    const column = storeOf(crowd, component)[field] as NumberArray
    if (value === undefined || value === null) column[eid] = columnOf(component.fields[field]).initial
    else column[eid] = values ? values.indexOf(value as string) : (value as number)
  }
}

/** Makes a schema once for each crowd, with the crowd's level settings in it. */
export function schemaByCrowd<Schema>(
  make: (entries: Record<never, never>) => Schema,
): (crowd: Crowd) => Schema {
  const known = new WeakMap<LevelSettings, Schema>()
  return ({ levelSettings }) => {
    if (!known.has(levelSettings)) known.set(levelSettings, make(levelEntries(levelSettings)))
    return known.get(levelSettings)!
  }
}
