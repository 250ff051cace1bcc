/** The peer: Recast's mesh, Detour's routes and DetourCrowd, with the package's default steering. */
import { Crowd, init, NavMeshQuery } from 'recast-navigation'
import { generateTiledNavMesh } from 'recast-navigation/generators'

await init()

/** Metres. */
const CELL = 0.25
/** DetourCrowd plans only a few paths an update, so agents are woken this many at a time until each has one. */
const PLANNING_GROUP = 16
const HAS_PATH = 2

const toVector = ([x, y]) => ({ x, y: 0, z: y })

/** `triangles` holds three [x, y] points each. */
export function buildNavMesh(triangles) {
  const facingUp = triangles.flatMap(([a, b, c]) =>
    (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]) ? [a, c, b] : [a, b, c],
  )
  const positions = facingUp.flatMap(([x, y]) => [x, 0, y])
  const indices = facingUp.map((_, i) => i)
  const { success, navMesh } = generateTiledNavMesh(positions, indices, {
    cs: CELL,
    tileSize: 256,
    walkableRadius: 1,
  })
  if (!success) throw new Error('Recast could not build the mesh.')
  return navMesh
}

/** Gives a function that finds one trip's route. */
export function detourRouter(navMesh) {
  const query = new NavMeshQuery(navMesh)
  return ({ position, goal }) => query.computePath(toVector(position), toVector(goal))
}

/** Gives a function that steps a crowd in which every agent already has its path. */
export function detourCrowd(navMesh, trips, seconds = 0.1) {
  const crowd = new Crowd(navMesh, { maxAgents: trips.length, maxAgentRadius: 0.25 })
  const agents = trips.map(({ position }) =>
    crowd.addAgent(toVector(position), { radius: 0.25, maxSpeed: 1.2 }),
  )
  for (const agent of agents) agent.raw.active = false
  for (let first = 0; first < agents.length; first += PLANNING_GROUP) {
    const group = agents.slice(first, first + PLANNING_GROUP)
    group.forEach((agent, i) => {
      agent.raw.active = true
      agent.requestMoveTarget(toVector(trips[first + i].goal))
    })
    for (let tries = 0; tries < 500 && group.some((agent) => agent.raw.targetState > HAS_PATH); tries++) {
      crowd.update(1e-6)
    }
    for (const agent of group) agent.raw.active = false
  }
  for (const agent of agents) agent.raw.active = true
  const planned = agents.filter((agent) => agent.raw.targetState === HAS_PATH).length
  if (planned < 0.99 * agents.length) throw new Error(`Only ${planned} of DetourCrowd's agents have a path.`)
  return () => crowd.update(seconds)
}
