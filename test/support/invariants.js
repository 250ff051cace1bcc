import assert from 'node:assert'
import { AxisPoint, pointOnArc } from '../../src/environment/arcs.js'
import { nextEdge } from '../../src/environment/mesh.js'
import { liveRows } from '../../src/storage/table.js'
import { distance, pointToSegment, side } from './brute-force.js'
import { measureWalls } from './walls.js'

/** Metres: a hundredth of the millimetre that the docs promise. */
const TOLERANCE = 1e-5

const at = (table, i) => [table.x[i], table.y[i]]
const near = (actual, expected, what, tolerance = TOLERANCE) =>
  assert(Math.abs(actual - expected) <= tolerance, `${what}: ${actual} should be ${expected}`)

/** Everything that must hold of any corridor map. */
export function checkInvariants(
  environment,
  { isStacked = false, measure = measureWalls(environment) } = {},
) {
  const { mesh } = environment
  const area = checkCells(mesh)
  checkWalls(mesh)
  checkPassages(mesh, measure)
  checkArcs(mesh, measure, isStacked)
  near(areaSweptByArcs(mesh), area, 'area between the axis and the walls', 1e-3 + area * 1e-7)
  const [walls, arcs, passages] = [mesh.walls, mesh.arcs, mesh.passages].map(
    (table) => liveRows(table).length,
  )
  assert(passages <= 6 * walls && arcs <= 4 * walls + 4 * passages, 'the map is not linear in size')
}

function checkCells({ cells, walls, isLayered }) {
  let area = 0
  for (const cell of liveRows(cells)) {
    const twice = side(at(cells, 3 * cell), at(cells, 3 * cell + 1), at(cells, 3 * cell + 2))
    assert(twice > 0, `cell ${cell} is not counter-clockwise`)
    area += twice / 2
    for (let edge = 3 * cell; edge < 3 * cell + 3; edge++) {
      const across = cells.across[edge]
      const corner = cells.corner[edge]
      if (corner >= 0 || !isLayered)
        near(distance(at(cells, edge), at(walls, 2 * corner)), 0, `corner of edge ${edge}`, 0)
      assert.equal(across < 0 ? walls.edge[~across] : cells.across[across], edge)
      if (across >= 0)
        near(distance(at(cells, across), at(cells, nextEdge(edge))), 0, `twin of edge ${edge}`, 0)
    }
  }
  return area
}

function checkWalls({ walls }) {
  for (const wall of liveRows(walls)) {
    assert(
      walls.live[walls.next[wall]] && walls.previous[walls.next[wall]] === wall,
      `wall ${wall} is unlinked`,
    )
    near(distance(at(walls, 2 * wall + 1), at(walls, 2 * walls.next[wall])), 0, `gap after wall ${wall}`, 0)
  }
}

function checkPassages({ passages, arcs }, measure) {
  for (const passage of liveRows(passages)) {
    for (const exit of [2 * passage, 2 * passage + 1]) {
      const arc = passages.arc[exit]
      near(measure.toPoint(at(passages, exit), 1), 0, `end ${exit} to its wall`)
      near(
        distance(at(passages, exit), at(arcs, 2 * arc)),
        passages.clearance[passage],
        `half of passage ${passage}`,
      )
      assert.equal(arcs.region[arc], passages.region[exit])
      assert.equal(passages.region[passages.nextExit[exit]], passages.region[exit])
    }
  }
}

function checkArcs(mesh, measure, isStacked) {
  const { arcs, walls } = mesh
  const toSite = (p, site) =>
    site % 2 ? pointToSegment(p, at(walls, site - 1), at(walls, site)) : distance(p, at(walls, site))
  const point = new AxisPoint()
  for (const arc of liveRows(arcs)) {
    const samples = [
      () => point.atEnd(arcs, 2 * arc),
      () => pointOnArc(mesh, arc, 0.5, point),
      () => point.atEnd(arcs, 2 * arc + 1),
    ]
    let lowest = 0
    for (const sample of samples) {
      const { x, y, clearance } = sample()
      const what = `clearance of arc ${arc} at ${x}, ${y}`
      // Where floors lie over each other, a wall that is nearer on the plan may be on another.
      if (!isStacked) near(clearance, measure.toPoint([x, y], clearance + 1), what)
      near(clearance, toSite([x, y], arcs.site[2 * arc]), `${what}, on the left`)
      near(clearance, toSite([x, y], arcs.site[2 * arc + 1]), `${what}, on the right`)
      assert(clearance >= lowest - TOLERANCE, `${what} falls`)
      lowest = clearance
    }
    const above = arcs.above[arc]
    if (above >= 0) near(distance(at(arcs, 2 * arc + 1), at(arcs, 2 * above)), 0, `gap above arc ${arc}`, 0)
  }
}

/** The cells between each arc and its two sites tile the free space, so a missing or doubled arc shows here. */
function areaSweptByArcs({ arcs, walls }) {
  const footOf = (p, site) => {
    const start = at(walls, site & ~1)
    const [dx, dy] = [walls.directionX[site >> 1], walls.directionY[site >> 1]]
    const along = site % 2 ? (p[0] - start[0]) * dx + (p[1] - start[1]) * dy : 0
    return [start[0] + along * dx, start[1] + along * dy]
  }
  let area = 0
  for (const arc of liveRows(arcs)) {
    const [low, high] = [at(arcs, 2 * arc), at(arcs, 2 * arc + 1)]
    for (const site of [arcs.site[2 * arc], arcs.site[2 * arc + 1]]) {
      const [lowFoot, highFoot] = [footOf(low, site), footOf(high, site)]
      area += Math.abs(side(low, high, highFoot) + side(low, highFoot, lowFoot)) / 2
    }
  }
  return area
}
