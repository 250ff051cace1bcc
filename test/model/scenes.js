/** The worlds that sequences are played in. Both fill the same 30 m by 12 m, so any command suits either. */
import fc from 'fast-check'

export const box = (x0, y0, x1, y1) => [[x0, y0], [x1, y0], [x1, y1], [x0, y1]] // prettier-ignore

const named = (polygons) => Object.entries(polygons).map(([id, polygon]) => ({ id, polygon }))

/** A thin wall with a door in it, a closet with no door, and two things to walk round. */
const ground = {
  obstacles: named({
    wall: box(10, 0, 10.2, 12),
    closet: box(0, 0, 3.2, 3.2),
    pillar: box(14, 5, 15.5, 6.5),
    wedge: [[5, 5], [8, 4], [6.5, 7.5]], // prettier-ignore
  }),
  openings: [box(9.9, 4, 10.3, 5.2), box(0, 0, 3, 3)],
  // One in the door, and one that lies partly across the room beyond.
  // prettier-ignore
  gates: [
    { id: 'door', segment: [[10.1, 4], [10.1, 5.2]], key: 'red' },
    { id: 'fence', segment: [[17, 12], [18.5, 4]] },
  ],
  regions: [
    { type: 'mud', polygon: box(4, 2, 12, 9) },
    { type: 'lava', polygon: box(16, 2, 18, 10) },
  ],
}

/** Floors that are joined must not overlap in plan, and must touch only along their connection. */
export const SCENES = {
  flat: {
    layers: [
      { id: 'ground', walkable: [box(0, 0, 20, 12), box(20, 0, 26, 1.2), box(26, 0, 30, 12)], ...ground },
    ],
    connections: [],
  },
  // prettier-ignore
  layered: {
    layers: [
      { id: 'ground', walkable: [box(0, 0, 20, 12)], ...ground },
      { id: 'ramp', walkable: [[[20, 0, 0], [26, 0, 3], [26, 3, 3], [20, 3, 0]]] },
      { id: 'deck', height: 3, walkable: [box(26, 0, 30, 12), box(0, 7, 26, 12)], obstacles: named({ kiosk: box(12, 8, 13, 11) }) },
    ],
    connections: [
      { layers: ['ground', 'ramp'], segment: [[20, 0], [20, 3]] },
      { layers: ['ramp', 'deck'], segment: [[26, 0], [26, 3]] },
    ],
  },
}

export const OBSTACLE_IDS = ground.obstacles.map(({ id }) => id)

/** A floor is level, or rises evenly along x. */
export function heightAt({ height = 0, walkable: [[from, to]] }, [x]) {
  return from.length < 3 ? height : from[2] + ((to[2] - from[2]) * (x - from[0])) / (to[0] - from[0])
}

// prettier-ignore
const LINK_ENDS = [
  { from: [1.5, 5, 0], to: [1.5, 1.5, 0] },
  { from: [3, 10, 0], to: [28, 10, 3] },
  { from: [9, 9, 0], to: [11, 9, 3] },
  { from: [28, 5, 3], to: [13, 2, 0] },
]

/** Where features meet: the ends of links, the door, the ends of the ramp, a spot under the deck, and beside thin walls. */
export const LANDMARKS = [
  ...LINK_ENDS.flatMap(({ from, to }) => [from, to]),
  ...[[10.1, 4.6, 0], [19.8, 0.6, 0], [26.2, 0.6, 3], [17, 9.5, 0], [17, 9.5, 3]], // prettier-ignore
  ...[[9.6, 1, 0], [10.6, 7, 0], [3.6, 1.5, 0], [2.6, 2.6, 0], [13.4, 9, 3]], // prettier-ignore
]

export const links = fc.array(
  fc
    .record(
      {
        ends: fc.constantFrom(...LINK_ENDS),
        twoWay: fc.boolean(),
        key: fc.constantFrom('red', 'blue'),
        cost: fc.constantFrom(0, 1, 5),
        duration: fc.constantFrom(0, 0.5, 3, null),
      },
      { requiredKeys: ['ends'] },
    )
    .map(({ ends, ...rest }) => ({ ...ends, ...rest })),
  { maxLength: 4 },
)

export function descriptionOf({ scene, links }) {
  const { layers, connections } = SCENES[scene]
  const [{ walkable, obstacles, openings, regions, gates }] = layers
  return layers.length > 1
    ? { layers, connections, links }
    : { walkable, obstacles, openings, regions, gates, links }
}
