/** `[x, y]` in metres with y up, or `[x, y, z]` where z is a height that picks the nearest floor. */
export type Point = readonly number[]

/** A polygon's outline, in either winding, closed or not. */
export type Ring = readonly Point[]

/** A point or a vector that hot code fills in place. */
export interface Vector {
  x: number
  y: number
}

/** Positive when b points to the left of a. */
export function cross(ax: number, ay: number, bx: number, by: number): number {
  return ax * by - ay * bx
}

/** The length of a vector. Unlike `Math.hypot`, it is the same in every engine. */
export function norm(x: number, y: number): number {
  return Math.sqrt(x * x + y * y)
}

/** The nearest number to a value within a range. */
export function clamp(value: number, least: number, most: number): number {
  return value < least ? least : value > most ? most : value
}

/** How far along the segment from a to b, from 0 to 1, it comes nearest to the origin. */
export function nearestFraction(ax: number, ay: number, bx: number, by: number): number {
  const dx = bx - ax
  const dy = by - ay
  const along = -(ax * dx + ay * dy)
  const squared = dx * dx + dy * dy
  return along <= 0 ? 0 : along >= squared ? 1 : along / squared
}

/** The squared distance from the origin to the segment from a to b. */
export function segmentDistanceSquared(ax: number, ay: number, bx: number, by: number): number {
  const fraction = nearestFraction(ax, ay, bx, by)
  const x = ax + (bx - ax) * fraction
  const y = ay + (by - ay) * fraction
  return x * x + y * y
}

/** 1 if the segment from a to b comes within a squared range of the origin, or else 0. It neither branches nor divides. */
export function comesWithin(ax: number, ay: number, bx: number, by: number, squared: number): number {
  const aa = ax * ax + ay * ay
  const bb = bx * bx + by * by
  const ab = ax * bx + ay * by
  const area = ax * by - ay * bx
  const passesNear = +(ab < aa) & +(ab < bb) & +(area * area <= squared * (aa + bb - 2 * ab))
  return +(aa <= squared) | +(bb <= squared) | passesNear
}

/** The squared distance between the segment from the origin to (x, y) and the segment from a to b. */
export function segmentGapSquared(
  x: number,
  y: number,
  ax: number,
  ay: number,
  bx: number,
  by: number,
): number {
  const straddles = cross(x, y, ax, ay) * cross(x, y, bx, by) < 0
  if (straddles && cross(ax, ay, bx, by) * cross(ax - x, ay - y, bx - x, by - y) < 0) return 0
  return Math.min(
    segmentDistanceSquared(ax, ay, bx, by),
    segmentDistanceSquared(ax - x, ay - y, bx - x, by - y),
    segmentDistanceSquared(-ax, -ay, x - ax, y - ay),
    segmentDistanceSquared(-bx, -by, x - bx, y - by),
  )
}

/** Positive for a counter-clockwise ring. */
export function signedArea(ring: Ring): number {
  const [x, y] = ring[0]
  let twice = 0
  for (let i = 2; i < ring.length; i++) {
    twice += cross(ring[i - 1][0] - x, ring[i - 1][1] - y, ring[i][0] - x, ring[i][1] - y)
  }
  return twice / 2
}

/** Whether the point lies inside the ring, by the even-odd rule. */
export function ringContains(ring: Ring, [x, y]: Point): boolean {
  let inside = false
  for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
    const [ax, ay] = ring[j]
    const [bx, by] = ring[i]
    if (ay > y !== by > y && x < ax + ((y - ay) / (by - ay)) * (bx - ax)) inside = !inside
  }
  return inside
}

export function polylineLength(points: readonly Point[]): number {
  let length = 0
  for (let i = 1; i < points.length; i++) {
    length += norm(points[i][0] - points[i - 1][0], points[i][1] - points[i - 1][1])
  }
  return length
}
