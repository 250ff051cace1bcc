/**
 * The circle that touches three sites: a vertex of the medial axis.
 * Each site gives an equation in the centre and the radius, (x, y, r). All but at most one can be made linear, so
 * two of them define a line in that space, and the third picks a point on it.
 */
import { cross, norm } from '../../geometry/point.js'
import { cornerOf, faceOf, isCorner, wallOf, type Walls } from '../mesh.js'
import { nextSite, siteOverreach } from '../sites.js'

export interface TangentCircle {
  x: number
  y: number
  radius: number
  /** Metres. Zero, but for rounding, when the middle site really is squeezed out here by the other two. */
  misfit: number
}

/** The relative error in a circle. It rules out the circles of astronomical size that parallel equations give. */
const ROUNDING = 1e-12

/** x * [0] + y * [1] + r * [2] = [3] */
type Equation = [number, number, number, number]
type Triple = [number, number, number]

/** The sites follow each other counter-clockwise round the circle. */
export function tangentCircle(walls: Walls, sites: Triple): TangentCircle {
  const best = { x: NaN, y: NaN, radius: NaN, misfit: Infinity }
  // Between its own two faces, a corner's fan only ever widens.
  if (nextSite(walls, sites[0]) === sites[1] && isCorner(sites[1]) && sites[2] === faceOf(wallOf(sites[1])))
    return best

  // A corner at the end of one of the faces fixes where that face is touched, which is a linear condition.
  const pivot =
    sites.find((site) => ownFace(walls, site, sites) !== undefined) ?? sites.find(isCorner) ?? sites[1]
  const originX = walls.x[2 * wallOf(pivot)]
  const originY = walls.y[2 * wallOf(pivot)]
  const equations: Equation[] = []
  for (const site of sites) {
    const x = walls.x[2 * wallOf(site)] - originX
    const y = walls.y[2 * wallOf(site)] - originY
    const face = isCorner(site) ? ownFace(walls, site, sites) : site
    if (face === site && isShallowJoint(walls, wallOf(site), sites)) {
      const [wall, previous] = [wallOf(site), walls.previous[wallOf(site)]]
      const dx = walls.directionX[wall] + walls.directionX[previous]
      const dy = walls.directionY[wall] + walls.directionY[previous]
      equations.push([dx, dy, 0, dx * x + dy * y])
    } else if (face !== undefined) {
      const [dx, dy] = [walls.directionX[wallOf(face)], walls.directionY[wallOf(face)]]
      equations.push(face === site ? [-dy, dx, -1, cross(dx, dy, x, y)] : [dx, dy, 0, dx * x + dy * y])
    } else if (site !== pivot) {
      const distance = norm(x, y)
      equations.push([x / distance, y / distance, 0, distance / 2])
    }
  }

  for (const [x, y, radius] of solve(equations)) {
    const misfit = radius > 0 ? misfitOf(walls, sites, originX, originY, x, y, radius) : Infinity
    if (misfit < best.misfit) Object.assign(best, { x: originX + x, y: originY + y, radius, misfit })
  }
  return best
}

/** The face among the sites that starts or ends at this corner. */
function ownFace(walls: Walls, corner: number, sites: Triple): number | undefined {
  const wall = wallOf(corner)
  if (corner !== cornerOf(wall)) return undefined
  if (sites.includes(faceOf(wall))) return faceOf(wall)
  return sites.includes(faceOf(walls.previous[wall])) ? faceOf(walls.previous[wall]) : undefined
}

/**
 * Whether the wall goes on from another of the sites at a shallow angle. Their own equations would then be nearly
 * the same, so the line that halves their corner stands in for one of them.
 */
function isShallowJoint({ previous, directionX, directionY }: Walls, wall: number, sites: Triple): boolean {
  const before = previous[wall]
  const cosine = directionX[wall] * directionX[before] + directionY[wall] * directionY[before]
  return cosine > 0.9 && sites.includes(faceOf(before)) && !sites.includes(cornerOf(wall))
}

/** With only two equations, the circle must also pass through the origin. */
function solve([first, second, third]: Equation[]): Triple[] {
  if (!second) return []
  const direction = crossProduct(first, second)
  const [p, q] = [crossProduct(second, direction), crossProduct(direction, first)]
  const scale = 1 / dot(direction, direction)
  const base: Triple = [0, 0, 0]
  for (let i = 0; i < 3; i++) base[i] = (first[3] * p[i] + second[3] * q[i]) * scale
  const at = (t: number): Triple => [
    base[0] + t * direction[0],
    base[1] + t * direction[1],
    base[2] + t * direction[2],
  ]
  if (third) return [at((third[3] - dot(third, base)) / dot(third, direction))]

  const a = coneProduct(direction, direction)
  const b = coneProduct(base, direction)
  const c = coneProduct(base, base)
  const root = Math.sqrt(Math.max(0, b * b - a * c))
  const stable = b > 0 ? -b - root : -b + root
  return [at(stable / a), at(c / stable)]
}

const dot = (a: number[], b: number[]): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
const coneProduct = (a: Triple, b: Triple): number => a[0] * b[0] + a[1] * b[1] - a[2] * b[2]
const crossProduct = (a: number[], b: number[]): Triple => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
]

/**
 * Each site must be touched within its zone. From one touching point to the next must be at most half a turn, or
 * the axis between those sites would be leaving this vertex rather than climbing to it.
 */
function misfitOf(
  walls: Walls,
  sites: Triple,
  originX: number,
  originY: number,
  x: number,
  y: number,
  radius: number,
): number {
  let misfit = radius * ROUNDING
  let lastX = 0
  let lastY = 0
  for (const site of sites) {
    const wall = wallOf(site)
    const dx = x - (walls.x[2 * wall] - originX)
    const dy = y - (walls.y[2 * wall] - originY)
    const awayX = isCorner(site) ? dx / radius : -walls.directionY[wall]
    const awayY = isCorner(site) ? dy / radius : walls.directionX[wall]
    const offCircle = isCorner(site) ? Math.abs(norm(dx, dy) - radius) : 0
    misfit = Math.max(
      misfit,
      offCircle,
      siteOverreach(walls, site, dx, dy),
      -radius * cross(lastX, lastY, awayX, awayY),
    )
    lastX = awayX
    lastY = awayY
  }
  return misfit
}
