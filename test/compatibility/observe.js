// What a user can see of a mesh or a crowd, through the API of the first release. Agents go by serial number.

const IDS = [
  'wall',
  'kiosk',
  'pillar',
  'desk',
  'crate',
  'chest',
  'bollard',
  '#2',
  '#3',
  '#4',
  '#5',
  '#6',
  '#7',
]

/** Clearances on a grid over every floor, and the obstacles that can be removed. */
export function observeMesh(api, environment) {
  const { bounds, layerCount } = environment
  const clearances = []
  for (const z of layerCount > 1 ? [0, 3] : [0])
    for (let x = bounds.minX + 0.45; x < bounds.maxX; x += 2.5)
      for (let y = bounds.minY + 0.35; y < bounds.maxY; y += 2.1)
        clearances.push(+api.clearanceAt(environment, [x, y, z]).toFixed(4))
  const copy = () => api.loadEnvironment(api.saveEnvironment(environment))
  const obstacles = IDS.filter((id) => {
    try {
      return (api.removeObstacle(copy(), id), true)
    } catch {
      return false
    }
  })
  const nextId = api.addObstacle(copy(), [[0, 0], [0.1, 0], [0, 0.1]]) // prettier-ignore
  return { bounds, layerCount, clearances, obstacles, nextId }
}

const PUBLISHED = {
  Position: ['x', 'y', 'z'],
  Velocity: ['x', 'y'],
  Pose: ['x', 'y', 'z', 'heading'],
  Gaze: ['x', 'y'],
  Body: ['radius', 'mass', 'speed', 'fixed'],
  Goal: ['removesAgent'],
  Choice: ['replanInterval', 'maxDetour', 'strict'],
}

export function observeCrowd(api, crowd) {
  const { components, steps, seed, timeStep } = crowd
  const { Agent, Goal, Diary } = components
  const agents = Array.from(crowd.agents, (eid) => ({
    serial: Agent.serial[eid],
    status: api.agentStatus(crowd, eid),
    goal: Goal.active[eid] ? [Goal.x[eid], Goal.y[eid]] : null,
    link: api.agentLink(crowd, eid) ?? null,
    algorithms: ['route', 'following', 'avoidance', 'lookahead'].map((level) =>
      api.agentAlgorithm(crowd, eid, level),
    ),
    ...Object.fromEntries(
      Object.entries(PUBLISHED).map(([name, keys]) => [
        name,
        keys.map((key) => String(components[name][key][eid])),
      ]),
    ),
    diary: Diary && {
      metres: Diary.metres[eid],
      mood: [...Diary.mood.subarray(2 * eid, 2 * eid + 2)],
      friend: Agent.serial[Diary.friend[eid]] ?? null,
      visits: [
        ...Diary.visits.values.subarray(Diary.visits.start[eid]).subarray(0, 2 * Diary.visits.count[eid]),
      ],
    },
  }))
  return {
    steps,
    seed,
    timeStep,
    entries: Diary?.entries[0],
    agents,
    mesh: observeMesh(api, crowd.environment),
  }
}

/** Plays on for two minutes, and gives each agent's waypoints, links and last state. */
export function observeEnding(api, crowd) {
  const { Agent, Position } = crowd.components
  const endings = new Map(
    Array.from(crowd.agents, (eid) => [eid, { serial: Agent.serial[eid], waypoints: 0, links: [] }]),
  )
  api.onEvent(crowd, 'waypoint', (eid) => endings.get(eid).waypoints++)
  api.onEvent(crowd, 'link', (eid) => endings.get(eid).links.push(api.agentLink(crowd, eid).id))
  for (let i = 0; i < 120 / crowd.timeStep; i++) {
    api.step(crowd)
    if (i % 20 !== 19) continue
    for (const eid of crowd.agents) if (api.agentLink(crowd, eid)?.id === 'lift') api.finishLink(crowd, eid)
  }
  for (const eid of crowd.agents) {
    const place = [Position.x[eid], Position.y[eid], Position.z[eid]].map((value) => +value.toFixed(2))
    Object.assign(endings.get(eid), { status: api.agentStatus(crowd, eid), place })
  }
  return [...endings.values()]
}
