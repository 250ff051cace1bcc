import { expect, it } from 'vitest'
import { findRoute } from '../../src/index.js'
import { mean } from '../support/property.js'
import { loadMap, read, withData } from './folder.js'

withData(() => {
  it("is never shorter than Iron Harvest's published optima, and seldom much longer", () => {
    const environment = loadMap('routes/iron-harvest.wkt')
    const rows = read('routes/iron-harvest.csv').trim().split('\n').slice(1)
    const ratios = rows.map((row) => {
      const [fromX, fromY, toX, toY, shortest] = row.split(',').map(Number)
      const route = findRoute(environment, [fromX, fromY], [toX, toY], { radius: 0.001, clearance: 0 })
      expect(route.status, row).toBe('complete')
      return route.length / shortest
    })
    ratios.sort((a, b) => a - b)
    const figures = { least: ratios[0], mean: mean(ratios), p99: ratios[Math.ceil(0.99 * ratios.length) - 1] }
    console.log(`${rows.length} routes, as shares of the optimum:`, { ...figures, most: ratios.at(-1) })
    expect(figures.least).toBeGreaterThan(1 - 1e-9)
    expect(figures.mean).toBeLessThanOrEqual(1.002)
    expect(figures.p99).toBeLessThanOrEqual(1.01)
    expect(ratios.at(-1)).toBeLessThanOrEqual(1.03)
  })
})
