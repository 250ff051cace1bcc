/**
 * Shares out spots among units so that each keeps its neighbours: the left stays left, and the front goes deepest. Both
 * sets are cut in two across the spots' longer side, again and again.
 */

/** Metres along the way of travel, and to the left of it. */
export interface Rank {
  ahead: number
  left: number
}

/** A spot's `depth` is like `ahead`, but goes on round corners. */
export interface Berth extends Rank {
  depth: number
}

/** A unit takes spots in proportion to its `weight`. */
export interface Claimant extends Rank {
  weight: number
}

/** Depth decides unless it spans less than this share of a side, so a bent corridor is first cut into lengths. */
const DEPTH_SHARE = 0.9
/** The same for units who come in file, as through a door, and so keep their order but not their sides. */
const DEPTH_SHARE_IN_FILE = 0.15

/** Calls `give` for each unit with its share, which is never empty. Where spots are too few, units have some in common. */
export function shareOut<Unit extends Claimant, Spot extends Berth>(
  units: Unit[],
  spots: Spot[],
  isInFile: boolean,
  give: (unit: Unit, share: Spot[]) => void,
): void {
  if (units.length === 1) return give(units[0], spots)
  const [depth, ahead, left] = [spanOf(spots, depthOf), spanOf(spots, aheadOf), spanOf(spots, leftOf)]
  const key =
    depth >= (isInFile ? DEPTH_SHARE_IN_FILE : DEPTH_SHARE) * Math.max(ahead, left)
      ? depthOf
      : ahead > left
        ? aheadOf
        : leftOf
  const [unitKey, otherKey] = key === leftOf ? [leftOf, aheadOf] : [aheadOf, leftOf]
  spots.sort((a, b) => key(a) - key(b) || otherKey(a) - otherKey(b))
  units.sort((a, b) => unitKey(a) - unitKey(b) || otherKey(a) - otherKey(b))
  const [lower, upper] = [units.slice(0, units.length >> 1), units.slice(units.length >> 1)]
  const cut = Math.round((spots.length * weightOf(lower)) / weightOf(units))
  shareOut(lower, spots.slice(0, Math.max(cut, 1)), isInFile, give)
  shareOut(upper, spots.slice(Math.min(cut, spots.length - 1)), isInFile, give)
}

const depthOf = ({ depth }: Berth): number => depth
const aheadOf = ({ ahead }: Rank): number => ahead
const leftOf = ({ left }: Rank): number => left
const weightOf = (units: readonly Claimant[]): number => units.reduce((sum, { weight }) => sum + weight, 0)

function spanOf(spots: readonly Berth[], key: (spot: Berth) => number): number {
  let least = Infinity
  let most = -Infinity
  for (const spot of spots) {
    least = Math.min(least, key(spot))
    most = Math.max(most, key(spot))
  }
  return most - least
}

/** The most pairs that `untangle` looks at, which is a few milliseconds' work. */
const MOST_PAIRS = 500_000

/** Swaps the spots of two units, by index, for as long as that lessens the sum of the squared ways. */
export function untangle(units: readonly Rank[], spots: Rank[]): void {
  const count = units.length
  for (let pairs = 0, isDone = false; !isDone && pairs < MOST_PAIRS; pairs += (count * count) / 2) {
    isDone = true
    for (let i = 0; i < count; i++) {
      for (let k = i + 1; k < Math.min(count, i + MOST_PAIRS / count); k++) {
        const ahead = (units[i].ahead - units[k].ahead) * (spots[i].ahead - spots[k].ahead)
        const left = (units[i].left - units[k].left) * (spots[i].left - spots[k].left)
        if (ahead + left >= 0) continue
        ;[spots[i], spots[k]] = [spots[k], spots[i]]
        isDone = false
      }
    }
  }
}
