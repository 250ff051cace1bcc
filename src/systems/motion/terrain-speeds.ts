/** Ground that slows those who cross it, or speeds them up. Their routes heed only their own `terrain` costs. */
import {
  defineComponent,
  defineSystem,
  f32,
  groundValues,
  PasserbyError,
  quote,
  scaleSpeed,
  storeOf,
  valueOfGround,
  type CrowdView,
  type System,
} from '../toolkit/index.js'

const Footing = /* @__PURE__ */ defineComponent('passerby.Footing', {
  terrainEffect: /* @__PURE__ */ f32({ initial: 1 }),
})

type Shares = Readonly<Record<string, number>>

/**
 * A system for before `path-following`. It takes the share of its speed, from 0.01 to 100, that an agent has on each type
 * of region. It brings the agent setting `terrainEffect`, from 0 for one who hovers to 1, the default.
 */
export function terrainSpeeds(shares: Shares): System {
  if (typeof shares !== 'object' || shares === null || Array.isArray(shares))
    throw new PasserbyError(
      `terrainSpeeds: expected shares of speed by type of region, got ${quote(shares)}.`,
    )
  for (const [type, share] of Object.entries(shares))
    if (typeof share !== 'number' || !(share >= 0.01 && share <= 100))
      throw new PasserbyError(
        `terrainSpeeds: ${type}: expected a share from 0.01 to 100, got ${quote(share)}.`,
      )
  return defineSystem({
    name: 'terrain-speeds',
    skipsSleepers: true,
    reads: ['Position', 'Place', 'Body', Footing],
    writes: ['Body'],
    settings: { terrainEffect: { component: Footing, field: 'terrainEffect', min: 0, max: 1 } },
    options: { ...shares },
    check: (crowd, options) => void groundValues(crowd, options, 'terrainSpeeds'),
    run,
  })
}

function run(crowd: CrowdView, agents: Int32Array, shares: Shares): void {
  const { terrainEffect } = storeOf(crowd, Footing)
  const byType = groundValues(crowd, shares, 'terrainSpeeds')
  for (const eid of agents)
    scaleSpeed(crowd, eid, 1 + (valueOfGround(crowd, eid, byType) - 1) * terrainEffect[eid])
}
