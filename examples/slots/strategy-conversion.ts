/** The `strategy-conversion` slot, by bearings: a wall ahead is passed on the side of its middle that the agent heads for. */
import { CONVERSION, convertWith, cross, defineSystem, type SideRule } from 'passerby/systems'

const byBearing: SideRule = (_crowd, _eid, wall, stride) => {
  const x = (wall.rightX + wall.leftX) / 2
  const y = (wall.rightY + wall.leftY) / 2
  const ahead = x * stride.x + y * stride.y
  // Nothing is decided about a wall behind the agent, or beyond the end of its stride.
  if (ahead <= 0 || ahead > stride.x * stride.x + stride.y * stride.y) return undefined
  return cross(x, y, stride.x, stride.y) > 0 ? 'left' : 'right'
}

export const bearings = defineSystem({
  name: 'bearings',
  ...CONVERSION,
  run: (crowd, agents) => convertWith(byBearing, crowd, agents),
})
