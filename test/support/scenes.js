import { seededRandom } from '../../src/geometry/random.js'

export const box = (minX, minY, maxX, maxY) => [
  [minX, minY],
  [maxX, minY],
  [maxX, maxY],
  [minX, maxY],
]

export const regular = (x, y, radius, sides, turn = 0) =>
  Array.from({ length: sides }, (_, i) => {
    const angle = turn + (2 * Math.PI * i) / sides
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]
  })

export function mapPoints({ walkable, obstacles = [], openings = [] }, move) {
  const moveRing = (ring) => (ring.polygon ? { ...ring, polygon: ring.polygon.map(move) } : ring.map(move))
  return {
    walkable: walkable.map(moveRing),
    obstacles: obstacles.map(moveRing),
    openings: openings.map(moveRing),
  }
}

export const turned =
  (angle) =>
  ([x, y]) => [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)]

/** A room with one pillar in the middle. */
export const pillarRoom = {
  walkable: [box(0, 0, 20, 10)],
  obstacles: [{ id: 'pillar', polygon: box(9, 4, 11, 6) }],
}

/** Messy on purpose: polygons overlap, touch, line up, share circles and repeat points, in either winding. */
export function randomScene(seed) {
  const random = seededRandom(seed)
  const whole = (least, most) => least + Math.floor(random() * (most - least + 1))
  const gridBox = (size) => {
    const [x, y] = [whole(-1, 19), whole(-1, 19)]
    return box(x, y, x + whole(1, size), y + whole(1, size))
  }
  const star = () => {
    const [x, y, sides] = [random() * 20, random() * 20, whole(3, 9)]
    return regular(0, 0, 1, sides, random() * 7).map(([dx, dy]) => {
      const radius = 0.3 + random() * 3
      return [x + dx * radius, y + dy * radius]
    })
  }
  const shapes = [
    () => gridBox(1),
    () => gridBox(5),
    () => regular(whole(0, 20), whole(0, 20), whole(1, 3), [4, 6, 8, 24][whole(0, 3)]),
    () => gridBox(6).slice(1),
    star,
  ]
  const variety = whole(0, shapes.length - 1)
  const mess = (ring) => {
    if (random() < 0.2) ring.push(ring[0])
    if (random() < 0.2) ring.splice(1, 0, [(ring[0][0] + ring[1][0]) / 2, (ring[0][1] + ring[1][1]) / 2])
    return random() < 0.5 ? ring.reverse() : ring
  }
  const some = (count) => Array.from({ length: count }, () => mess(shapes[whole(0, variety)]()))
  const floor = [
    [box(0, 0, 20, 20)],
    [regular(10, 10, 12, 32)],
    [box(0, 0, 9, 20), box(9, 3, 20, 12), ...some(8)],
  ]
  const scene = {
    walkable: floor[whole(0, 2)],
    obstacles: some(whole(0, variety ? 25 : 120)),
    openings: some(whole(0, 2)),
  }
  const rotate = turned(random() < 0.5 ? 0 : random() * 7)
  const scale = [1, 1, 1, 0.3, 7.7][whole(0, 4)]
  const [east, north] = random() < 0.2 ? [395131.79, 5268347.45] : [0, 0]
  return mapPoints(scene, (point) => [rotate(point)[0] * scale + east, rotate(point)[1] * scale + north])
}

/** A room cut in two at x = 10 by a wall 1 m thick. Each door is `[y, width]`; the pieces are `wall-0` and up. */
export function dividedRoom(...doors) {
  const ends = [0, ...doors.flatMap(([y, width]) => [y - width / 2, y + width / 2]), 20]
  const piece = (_, i) => ({ id: `wall-${i}`, polygon: box(9.5, ends[2 * i], 10.5, ends[2 * i + 1]) })
  return { walkable: [box(0, 0, 20, 20)], obstacles: Array.from({ length: doors.length + 1 }, piece) }
}

/** Named convex islands that never touch, so that no corner is shared and every side of each can be passed. */
export function pillarField(seed) {
  const random = seededRandom(seed)
  const pillar = (_, i) => {
    const [x, y] = [4 + 5 * (i % 4) + random(), 4 + 5 * Math.floor(i / 4) + random()]
    return { id: `pillar-${i}`, polygon: regular(x, y, 0.5 + random(), 3 + (i % 3), 7 * random()) }
  }
  return { walkable: [box(0, 0, 24, 24)], obstacles: Array.from({ length: 16 }, pillar) }
}

export const mirrored = ([x, y]) => [-x, y]

const connect = (a, b, from, to) => ({ layers: [a, b], segment: [from, to] })

/** A muddy hall, and a ramp up to a deck that runs back over it. The south wall runs straight on through all three. */
export const rampToDeck = {
  layers: [
    { walkable: [box(0, 0, 20, 10)], regions: [{ type: 'mud', polygon: box(2, 1, 6, 5) }] },
    { walkable: [box(20, 0, 30, 3).map(([x, y]) => [x, y, 0.3 * (x - 20)])] },
    { height: 3, walkable: [box(30, 0, 34, 10), box(0, 6, 30, 10)] },
  ],
  connections: [connect(0, 1, [20, 0], [20, 3]), connect(1, 2, [30, 0], [30, 3])],
}

/** One level square made of four layers, which meet in the open at its middle. */
export const fourQuarters = {
  layers: [box(0, 0, 10, 10), box(10, 0, 20, 10), box(10, 10, 20, 20), box(0, 10, 10, 20)].map((ring) => ({
    walkable: [ring],
  })),
  connections: [
    [10, 0],
    [20, 10],
    [10, 20],
    [0, 10],
  ].map((end, i) => connect(i, (i + 1) % 4, [10, 10], end)),
}
