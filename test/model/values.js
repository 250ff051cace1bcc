/** Random arguments. They are plain data in round numbers, so that a failing sequence can be printed and read. */
import fc from 'fast-check'
import { box, LANDMARKS, OBSTACLE_IDS } from './scenes.js'

/** Metres a second, walking or driven. */
export const TOP_SPEED = 4

export const oneOf = fc.constantFrom
export const tenths = (min, max) => fc.integer({ min: min * 10, max: max * 10 }).map((value) => value / 10)
export const few = (item, maxLength = 3) => fc.array(item, { minLength: 1, maxLength })
/** Picks one of whatever there is when the command runs, such as the agents. */
export const index = fc.nat(15)

/** An object with a few of the keys. */
export const someOf = (entries, maxLength = 4) =>
  fc
    .array(fc.oneof(...Object.entries(entries).map(([key, value]) => fc.tuple(oneOf(key), value))), {
      maxLength,
    })
    .map(Object.fromEntries)

// fast-check favours the ends of a range, which here would be the corners of the map.
const [x, y] = [tenths(-1, 31), tenths(-1, 13)].map(fc.noBias)
export const point = fc.oneof(oneOf(...LANDMARKS), fc.tuple(x, y), fc.tuple(x, y, oneOf(0, 3)))
export const velocity = fc.tuple(tenths(-2.5, 2.5), tenths(-2.5, 2.5))
export const radius = oneOf(0.25, 0.1, 0.4, 0.55, 0.9)

const area = fc.tuple(point, tenths(0.2, 4)).map(([[x, y, ...z], size]) => ({
  area: box(x - size, y - size, x + size, y + size).map((at) => [...at, ...z]),
}))
export const destination = fc.oneof(point, point, area, fc.record({ anyOf: few(fc.oneof(point, area)) }))
export const waypoints = few(fc.oneof(point, fc.record({ goal: destination, wait: tenths(0, 2) })))

export const guidance = someOf(Object.fromEntries(OBSTACLE_IDS.map((id) => [id, oneOf('left', 'right')])), 2)
export const terrain = someOf({ mud: oneOf(3, 0.2, null), lava: oneOf(null, 20) })

export const keys = oneOf([], ['red'], ['blue', 'red'], ['green'])

const algorithms = {
  route: oneOf('shortest', 'side', 'density', 'weighted', 'drawn', 'roundabout'),
  following: oneOf('visible', 'irm', 'miran'),
  avoidance: oneOf('sampling', 'orca', 'moussaid', 'karamouzas', 'continuum', 'dawdling'),
  lookahead: oneOf('none', 'discrete', 'continuum', 'hybrid'),
}

const eachSetting = {
  ...algorithms,
  radius,
  terrain,
  keys,
  waypoints,
  goal: destination,
  via: few(point, 4),
  mass: oneOf(80, 5, 2000),
  speed: oneOf(1.2, TOP_SPEED, 0, [1, 3]),
  acceleration: oneOf(null, 3, 40),
  turnRate: oneOf(null, 2, 20),
  paused: fc.boolean(),
  arrivalRadius: oneOf(0.5, 0, 3),
  onArrival: oneOf('stay', 'remove'),
  fixed: fc.boolean(),
  priority: oneOf(0, 1, -2.5),
  avoidanceLayers: oneOf(1, 2, 0, 2 ** 31 + 1),
  avoidanceMask: oneOf(~0, 1, 2, 0),
  navigation: oneOf('strategic', 'standard', 'ca-only'),
  replanInterval: oneOf(2, 0, null),
  maxDetour: oneOf(1.2, 5, null),
  strict: fc.boolean(),
  clearance: oneOf(0.5, 0, 2),
  side: tenths(-1, 1),
  crowdAversion: oneOf(5, 0, 100),
  timeGap: oneOf(0, 1),
  group: oneOf(0, 1, null),
  profile: oneOf('runner', 'porter'),
}
export const settings = someOf(eachSetting)

export const PROFILES = {
  default: { speed: 2.5 },
  runner: { speed: TOP_SPEED, radius: 0.2 },
  porter: { radius: 0.5, terrain: { lava: null } },
}

/** Most new agents have somewhere to go, and algorithms of their own. */
export const newAgent = fc
  .tuple(
    point,
    fc.option(destination, { nil: undefined }),
    someOf({ ...algorithms, terrain, group: oneOf(0) }, 7),
    settings,
  )
  .map(([position, goal, chosen, rest]) => ({ position, goal, ...chosen, ...rest }))
