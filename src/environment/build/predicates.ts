/**
 * Exact tests for points whose coordinates are whole numbers. Only their signs count, which are those of the package
 * robust-predicates. The build gives these to the triangulation libraries in its place, since they are 4 kB smaller.
 */

/** The relative error of either determinant, with room to spare. */
const ROUNDING = 1e-14

/** Positive when the way from a through b to c turns right. */
export function orient2d(ax: number, ay: number, bx: number, by: number, cx: number, cy: number): number {
  const left = (ay - cy) * (bx - cx)
  const right = (ax - cx) * (by - cy)
  if (Math.abs(left - right) >= ROUNDING * Math.abs(left)) return left - right
  return Number(BigInt(ay - cy) * BigInt(bx - cx) - BigInt(ax - cx) * BigInt(by - cy))
}

/** Positive when d lies inside the circle that runs counter-clockwise through a, b and c. */
// prettier-ignore
export function incircle(
  ax: number, ay: number, bx: number, by: number, cx: number, cy: number, dx: number, dy: number,
): number {
  ax -= dx; ay -= dy; bx -= dx; by -= dy; cx -= dx; cy -= dy
  const a = ax * ax + ay * ay
  const b = bx * bx + by * by
  const c = cx * cx + cy * cy
  const rough = a * (bx * cy - cx * by) + b * (cx * ay - ax * cy) + c * (ax * by - bx * ay)
  // No term is larger than the three distances times the longest.
  if (Math.abs(rough) > ROUNDING * Math.sqrt(a * b * c * (a + b + c))) return rough
  const [p, q, r, s, t, u] = [ax, ay, bx, by, cx, cy].map(BigInt)
  return Number((p * p + q * q) * (r * u - t * s) + (r * r + s * s) * (t * q - p * u) + (t * t + u * u) * (p * s - r * q))
}
