/** Passerby beside recast-navigation, on the same maps and trips. */
import { createEnvironment, findRoute, step } from 'passerby'
import { randomTrips } from 'passerby/io'
import { createThreadPool } from 'passerby/threads'
import { contest } from './contest.js'
import { buildNavMesh, detourRouter } from './detour.js'
import { city, openSquare } from './maps.js'
import { printTable, race } from './timing.js'

export const AGENTS = 10_000
const HEADER = ['Work', 'Passerby, ms', 'Peer, ms', 'Times as fast']
const row = (work, ours, peer) => [work, ours.toPrecision(3), peer.toPrecision(3), (peer / ours).toFixed(1)]

export function meshAndRoutes() {
  const { name, description, triangles } = city()
  const build = race(
    { ours: () => createEnvironment(description), peer: () => buildNavMesh(triangles).destroy() },
    { rounds: 7 },
  )
  const environment = createEnvironment(description)
  const trips = randomTrips(environment, { count: 1000, leastDistance: 50 })
  const detourRoute = detourRouter(buildNavMesh(triangles))
  const routes = race(
    {
      ours: () => trips.forEach(({ position, goal }) => findRoute(environment, position, goal)),
      peer: () => trips.forEach(detourRoute),
    },
    { rounds: 7, warmUp: 1 },
  )
  printTable(`Mesh and routes: ${name}`, [
    HEADER,
    row('Build the mesh', build.ours, build.peer),
    row('Find a route', routes.ours / trips.length, routes.peer / trips.length),
  ])
}

export async function crowdSteps() {
  const threads = await createThreadPool(2)
  for (const count of [AGENTS, 1000, 200]) {
    for (const map of count === AGENTS ? [city(), openSquare(Math.sqrt(count))] : [city()]) {
      const { crowds, times } = contest(map, count, threads)
      printContest(`A step of ${count} agents: ${map.name}`, times)
      if (count === AGENTS) printSlots(crowds['adaptive(), 1 thread'])
    }
  }
  await threads.close()
}

export function printContest(title, { peer, ...ours }) {
  printTable(title, [HEADER, ...Object.entries(ours).map(([label, time]) => row(label, time, peer))])
}

function printSlots(crowd, steps = 50) {
  crowd.timings.clear()
  for (let i = 0; i < steps; i++) step(crowd)
  printTable('adaptive() by slot, on one thread', [
    ['Slot', 'ms'],
    ...[...crowd.timings].map(([slot, total]) => [slot, (total / steps).toFixed(2)]),
  ])
}
