/** What everything looks like, as PixiJS shapes. */
import type { Ring } from 'passerby'
import { Graphics } from 'pixi.js'
import type { Kind, Side } from './components.js'
import { GATE, HEIGHT, MUD, ROCKS, WALLS, WIDTH, YARD } from './map.js'

/** Round things are drawn with this radius and scaled down, since PixiJS gives a small circle few corners. */
export const SIZE = 100

const [INK, GOLD] = ['#20262e', '#ffd23f']
const COLOURS: Record<Side, string> = { blue: '#2f7bf0', red: '#e2483d' }

/** In metres. */
export function field(): Graphics {
  const shape = new Graphics().rect(0, 0, WIDTH, HEIGHT).fill('#a9c47f')
  const patch = (ring: Ring, color: string, edge: string): Graphics =>
    shape.poly(ring.flat()).fill(color).stroke({ color: edge, width: 0.2, join: 'round' })
  for (let x = 0; x < WIDTH; x += 2)
    for (let y = x % 4; y < HEIGHT; y += 4) shape.rect(x, y, 2, 2).fill('#a4c07a')
  shape.poly(YARD.flat()).fill('#d9cfb4')
  patch(MUD, '#94795a', '#9f9668')
  for (const rock of ROCKS) patch(rock, '#8d949b', '#697078')
  for (const wall of WALLS) shape.poly(wall.flat()).fill('#565d68')
  return shape
}

/** In metres. */
export const gate = (): Graphics =>
  new Graphics().poly(GATE.flat(), false).stroke({ color: GOLD, width: 0.4 })

export const house = (): Graphics =>
  new Graphics()
    .rect(-SIZE, -SIZE, 2 * SIZE, 2 * SIZE)
    .fill('#c9803f')
    .rect(-SIZE, 0, 2 * SIZE, SIZE)
    .fill('#a9632d')

export const ripple = (): Graphics =>
  new Graphics().circle(0, 0, SIZE).fill({ color: 'white', alpha: 0.25 }).stroke({ color: 'white', width: 8 })

/** A unit's outline, facing +x. */
function outline(kind: Kind): Graphics {
  if (kind === 'flyer') return new Graphics().poly([130, 0, -90, 110, -40, 0, -90, -110])
  return new Graphics().circle(0, 0, SIZE)
}

/** The parts of a unit, from the lowest. Its colour shrinks with its health. */
export const unitParts = (kind: Kind, side: Side) => ({
  halo: outline(kind).stroke({ color: 'white', width: kind === 'giant' ? 24 : 60, join: 'round' }),
  body: outline(kind).fill(INK),
  colour: outline(kind).fill(COLOURS[side]),
  nose: new Graphics().poly([88, 0, 40, 30, 40, -30]).fill('white'),
  hold: new Graphics().rect(-45, -35, 22, 70).rect(-8, -35, 22, 70).fill('white'),
  key: new Graphics().circle(0, 0, 150).stroke({ color: GOLD, width: 55 }),
})
