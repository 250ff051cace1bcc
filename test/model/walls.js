/** Walls worked out by brute force from the model's own polygons. Nothing here asks the library. */
import {
  distance,
  edgesOf,
  inRing,
  mix,
  pointToSegment,
  segmentToSegment,
  side,
} from '../support/brute-force.js'
import { heightAt } from './scenes.js'

/** Metres to each side of an edge at which it is tried, to see whether it parts free space from solid. */
const BESIDE = 1e-6
/** Metres off a corner at which a way round it turns. */
const ROUND_CORNER = 0.01
/** Metres outside its polygons at which a point is still on a floor, as on the line between two. */
const ON_EDGE = 1e-3

export const distanceToRing = (ring, point) =>
  inRing(ring, point) ? 0 : Math.min(...edgesOf([ring]).map((edge) => pointToSegment(point, ...edge)))

/** The floors above and below a point, the nearest in height first. */
export function floorsAt({ layers }, point) {
  const gap = (floor) => Math.abs(heightAt(floor, point) - (point[2] ?? 0))
  return layers
    .filter(({ walkable }) => walkable.some((ring) => distanceToRing(ring, point) < ON_EDGE))
    .sort((a, b) => gap(a) - gap(b))
}

/** The ids of a floor and of those that are joined to it, by any connection or by some. */
export const joinedTo = ({ connections }, id, counts = () => true) => [
  id,
  ...connections
    .filter((connection) => connection.layers.includes(id) && counts(connection))
    .map(({ layers }) => layers.find((other) => other !== id)),
]

/** An obstacle is `{ id, polygon, floors, isAdded }`. Only an added one blocks an opening. */
export const obstaclesOf = ({ layers }) =>
  layers.flatMap(({ id, obstacles = [] }) => obstacles.map((obstacle) => ({ ...obstacle, floors: [id] })))

/** The plan of one floor, together with those that are joined to it. */
class Plan {
  constructor(scene, floorId, obstacles) {
    this.floors = scene.layers
      .filter(({ id }) => joinedTo(scene, floorId).includes(id))
      .map(({ id, walkable, openings = [] }) => ({
        walkable,
        openings,
        solids: obstacles.filter(({ floors }) => floors.includes(id)),
      }))
    const edges = edgesOf(
      this.floors.flatMap(({ walkable, openings, solids }) => [
        ...walkable,
        ...openings,
        ...solids.map(({ polygon }) => polygon),
      ]),
    )
    this.walls = edges.flatMap((edge) => piecesOf(edge, edges)).filter((piece) => this.isWall(piece))
  }

  isFree(point) {
    const holds = (ring) => inRing(ring, point)
    return this.floors.some(
      ({ walkable, openings, solids }) =>
        walkable.some(holds) &&
        !solids.some(({ polygon, isAdded }) => holds(polygon) && (isAdded || !openings.some(holds))),
    )
  }

  isWall([a, b]) {
    const [x, y] = mix(a, b, 0.5)
    const [dx, dy] = [b[1] - a[1], a[0] - b[0]].map((part) => (part * BESIDE) / distance(a, b))
    return this.isFree([x + dx, y + dy]) !== this.isFree([x - dx, y - dy])
  }

  clearance(point) {
    return this.isFree(point) ? Math.min(...this.walls.map((wall) => pointToSegment(point, ...wall))) : 0
  }

  sees(from, to) {
    return this.walls.every((wall) => segmentToSegment(from, to, ...wall) > 0)
  }

  /** Whether a point can get from one place to another within some metres, by Dijkstra's search round the corners. */
  hasWay(from, to, limit) {
    if (this.sees(from, to)) return true
    const corners = this.walls
      .flat()
      .flatMap(([x, y]) =>
        [-1, 1].flatMap((i) => [-1, 1].map((j) => [x + i * ROUND_CORNER, y + j * ROUND_CORNER])),
      )
      .filter((corner) => distance(from, corner) + distance(corner, to) <= limit && this.isFree(corner))
    const open = [
      { point: from, metres: 0 },
      ...[to, ...corners].map((point) => ({ point, metres: Infinity })),
    ]
    for (;;) {
      const nearest = open.sort((a, b) => b.metres - a.metres).pop()
      if (nearest.metres > limit || nearest.point === to) return nearest.metres <= limit
      for (const node of open) {
        const metres = nearest.metres + distance(nearest.point, node.point)
        if (metres < node.metres && this.sees(nearest.point, node.point)) node.metres = metres
      }
    }
  }
}

/** An edge, cut wherever another meets it. */
function piecesOf([a, b], edges) {
  const cuts = edges
    .filter((other) => segmentToSegment(a, b, ...other) < BESIDE)
    .map(([c, d]) => side(c, d, a) / (side(c, d, a) - side(c, d, b)))
    .filter((share) => share > 0 && share < 1)
  const points = [0, ...cuts.sort((s, t) => s - t), 1].map((share) => mix(a, b, share))
  return points
    .slice(1)
    .map((end, i) => [points[i], end])
    .filter((piece) => distance(...piece) > BESIDE)
}

const plans = new WeakMap()

/** A list of obstacles is never changed, only replaced, so its plans are kept with it. */
export function planOf(scene, floorId, obstacles) {
  if (!plans.has(obstacles)) plans.set(obstacles, {})
  return (plans.get(obstacles)[floorId] ??= new Plan(scene, floorId, obstacles))
}
