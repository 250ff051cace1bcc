/** What the player can do. Points are in metres; nothing here knows of mice or fingers. */
import { addComponent, hasComponent, query, removeComponent, removeEntity } from 'bitecs'
import {
  addObstacle,
  agentsNear,
  configureAgent,
  knockBack,
  removeObstacle,
  setGroupGoal,
  type Crowd,
  type Point,
} from 'passerby'
import { box } from '../plaza.js'
import { chase, stopChasing } from './combat.js'
import {
  addAt,
  addRipple,
  distanceTo,
  Held,
  House,
  placeOf,
  Selected,
  Team,
  Transform,
  Unit,
  type Side,
} from './components.js'
import { formationOf, type Shape } from './formations.js'
import { isInFort } from './map.js'
import { LARGEST_RADIUS } from './units.js'

/** Metres by which a click or a finger may miss a unit. */
const SLACK = 1
export const HOUSE_SIZE = 2
/** Metres, and metres a second at the middle. */
const [BLAST_RADIUS, BLAST_SPEED] = [5, 16]

export const selection = ({ world }: Crowd): number[] => [...query(world, [Selected])]

export const unitAt = (crowd: Crowd, point: Point, side: Side): number | undefined =>
  agentsNear(crowd, point, LARGEST_RADIUS + SLACK).find(
    (eid) => Team.side[eid] === side && distanceTo(eid, point) < Unit.radius[eid] + SLACK,
  )

/** Selects the blue units that pass the test, and no others. */
export function select({ world }: Crowd, isWanted: (eid: number) => boolean): void {
  for (const eid of query(world, [Team]))
    if (Team.side[eid] === 'blue' && isWanted(eid)) addComponent(world, eid, Selected)
    else removeComponent(world, eid, Selected)
}

export function selectBox(crowd: Crowd, [x0, y0]: Point, [x1, y1]: Point): void {
  const { x, y } = Transform
  select(crowd, (eid) => (x[eid] - x0) * (x[eid] - x1) <= 0 && (y[eid] - y0) * (y[eid] - y1) <= 0)
}

/** Sends the selection after the enemy at the point, or to the point itself if there is none. */
export function order(crowd: Crowd, point: Point, shape: Shape): void {
  const units = selection(crowd)
  if (units.length === 0) return
  for (const eid of units) setHeld(crowd, eid, false)
  const target = unitAt(crowd, point, 'red')
  if (target !== undefined) {
    for (const eid of units) chase(crowd, eid, target)
  } else {
    for (const eid of units) stopChasing(crowd, eid)
    setGroupGoal(crowd, units, point, { formation: formationOf(shape, units.length) })
  }
  addRipple(crowd.world, point, 1.2)
}

export const isHolding = ({ world }: Crowd): boolean => query(world, [Selected, Held]).length > 0

/** Stops the selection, or lets it go on with the order that it had. */
export function toggleHold(crowd: Crowd): void {
  const isHeld = !isHolding(crowd)
  for (const eid of selection(crowd)) setHeld(crowd, eid, isHeld)
}

function setHeld(crowd: Crowd, eid: number, paused: boolean): void {
  if (paused === hasComponent(crowd.world, eid, Held)) return
  configureAgent(crowd, eid, { paused })
  if (paused) addComponent(crowd.world, eid, Held)
  else removeComponent(crowd.world, eid, Held)
}

/** Builds a house outside the fort, or pulls down the one that is there. Marching units find a way round. */
export function build({ world, environment }: Crowd, point: Point): void {
  const [left, top] = point.map((metres) => Math.floor(metres / HOUSE_SIZE) * HOUSE_SIZE)
  const middle = [left + HOUSE_SIZE / 2, top + HOUSE_SIZE / 2]
  if (isInFort(middle)) return
  const id = `house at ${middle}`
  const standing = query(world, [House]).find((eid) => distanceTo(eid, middle) === 0)
  if (standing === undefined) {
    addObstacle(environment, { id, polygon: box(left, top, HOUSE_SIZE, HOUSE_SIZE) })
    addAt(world, middle, House)
  } else {
    removeObstacle(environment, id)
    removeEntity(world, standing)
  }
}

/** Throws friend and foe away from the point: the nearer and smaller, the further. */
export function blast(crowd: Crowd, point: Point): void {
  for (const eid of agentsNear(crowd, point, BLAST_RADIUS)) {
    const [x, y] = placeOf(eid)
    const angle = Math.atan2(y - point[1], x - point[0])
    const speed = (BLAST_SPEED * (1 - distanceTo(eid, point) / BLAST_RADIUS)) / (0.6 + Unit.radius[eid])
    knockBack(crowd, eid, [speed * Math.cos(angle), speed * Math.sin(angle)])
  }
  addRipple(crowd.world, point, BLAST_RADIUS)
}
