/** Checks that nobody is in a wall or a floor, or has gone through one since last seen. */
import assert from 'node:assert/strict'
import { agentLink } from 'passerby'
import { distance } from '../support/brute-force.js'
import { times } from '../support/property.js'
import { heightAt } from './scenes.js'
import { TOP_SPEED } from './values.js'
import { distanceToRing, floorsAt, joinedTo, planOf } from './walls.js'

/** Metres by which a body may be in a wall, or off its floor: the mesh rounds every point. */
const TOLERANCE = 0.002
/** Metres a second that nobody exceeds, though avoidance hurries and others push. */
const FASTEST = 1.5 * TOP_SPEED + 1
/** A body may be moved round a corner, by a way that is this many times the straight line and this many metres more. */
const DETOUR = 2
const DETOUR_SLACK = 1
/** Room for a covered body is looked for this many metres each way, on a grid, and must have some to spare. */
const SEARCH = 1.4
const SEARCH_GRID = 0.2
const TO_SPARE = 0.05

export function checkBodies(game) {
  for (const crowd of game.crowds) {
    for (const eid of crowd.agents) {
      const notes = game.notesOn(crowd, eid)
      const isExcused = notes.beforeWrite || agentLink(crowd, eid)
      notes.lastSeen = isExcused ? undefined : checkBody(game, crowd, eid, notes.lastSeen)
    }
  }
}

function checkBody(game, crowd, eid, last) {
  const { scene, obstacles } = game
  const { Position, Body, Agent } = crowd.components
  const [point, radius] = [[Position.x[eid], Position.y[eid], Position.z[eid]], Body.radius[eid]]
  const isStill = last?.point.every((value, i) => value === point[i])
  if (isStill && last.radius === radius && last.obstacles === obstacles)
    return { ...last, steps: crowd.steps }

  const who = `agent ${Agent.serial[eid]} of crowd ${game.crowds.indexOf(crowd)}, radius ${radius}, at ${point}`
  const [floor] = floorsAt(scene, point)
  assert(floor && Math.abs(heightAt(floor, point) - point[2]) < TOLERANCE, `On no floor: ${who}`)
  const seen = { point, radius, floor: floor.id, obstacles, steps: crowd.steps }
  seen.fits = planOf(scene, floor.id, obstacles).clearance(point) > radius - TOLERANCE
  if (!seen.fits) {
    assert(isStill || !last, `Moved into a wall: ${who}, from ${last?.point}`)
    assert(!hasRoom(scene, seen), `Left in a wall, with room beside it: ${who}`)
  } else if (last && !isStill) {
    assert(joinedTo(scene, last.floor).includes(floor.id), `Through a floor: ${who}, from ${last.point}`)
    const walked = (seen.steps - last.steps) * crowd.timeStep * FASTEST
    const limit = Math.max(walked, DETOUR * distance(last.point, point) + DETOUR_SLACK)
    const plan = planOf(scene, floor.id, standingBetween(last, seen))
    assert(plan.hasWay(last.point, point, limit), `Through a wall: ${who}, from ${last.point}`)
  }
  return seen
}

/** The obstacles that a body may not cross to get out: all but those that have come down on it. */
const notOn = ({ point, radius, obstacles }) =>
  obstacles.filter(({ polygon }) => distanceToRing(polygon, point) > radius - TOLERANCE)

function standingBetween(last, seen) {
  if (last.fits && last.obstacles === seen.obstacles) return seen.obstacles
  return (last.fits ? last.obstacles : notOn(last)).filter((obstacle) => seen.obstacles.includes(obstacle))
}

/** Whether there is plainly room for a covered body on its own side. */
function hasRoom(scene, seen) {
  const { point, radius, floor, obstacles } = seen
  const standing = [...new Set([...notOn(seen), ...obstacles.filter(({ isAdded }) => !isAdded)])]
  const [now, own] = [obstacles, standing].map((each) => planOf(scene, floor, each))
  for (let x = -SEARCH; x <= SEARCH; x += SEARCH_GRID) {
    for (let y = -SEARCH; y <= SEARCH; y += SEARCH_GRID) {
      const place = [point[0] + x, point[1] + y]
      if (now.clearance(place) <= radius + TO_SPARE || !own.isFree(point) || !own.sees(point, place)) continue
      // A gap that it can see through may be too narrow to pass.
      const girth = Math.min(radius, own.clearance(point)) - TOLERANCE
      const way = times(20, (i) => [point[0] + (x * i) / 20, point[1] + (y * i) / 20])
      if (way.every((spot) => own.clearance(spot) > girth)) return true
    }
  }
  return false
}
