/** When an agent would first hit something at a given velocity, if its `Neighbours` kept theirs. */
import {
  cross,
  isGivingWay,
  outranks,
  RecordList,
  SeenWall,
  WALL_SLACK,
  wallDirectionX,
  wallDirectionY,
  type CrowdView,
  type Vector,
} from '../toolkit/index.js'

/** A neighbour, or the end of a wall, relative to the agent. */
const X = 0
const Y = 1
const VELOCITY_X = 2
const VELOCITY_Y = 3
/** The squared distance less the squared sum of the radii, or 0 when they overlap. */
const GAP = 4
const DISC_WIDTH = 5

/** A wall's face: the unit vector along it, the room between it and the body, and how far along its two ends lie. */
const ALONG_X = 0
const ALONG_Y = 1
const ROOM = 2
const FROM = 3
const TO = 4
const FACE_WIDTH = 5

/** Square metres a second. An approach this slow is rounding, in a step square to someone whom the agent touches. */
const GRAZING = 1e-9

export class Forecast {
  /** The answer, in seconds. It is infinite when nothing is hit. */
  time = NaN

  private readonly agents = new RecordList(DISC_WIDTH)
  private readonly corners = new RecordList(DISC_WIDTH)
  private readonly wall = new SeenWall()
  private readonly faces = new RecordList(FACE_WIDTH)
  /** The agent turns or stops at its attraction point, so a wall beyond that is no threat. Nor is anyone beyond its goal. */
  private wallRange = NaN
  private agentRange = NaN

  /** `berth` is the metres to keep between bodies. */
  load(crowd: CrowdView, eid: number, berth: number): void {
    const { reach, isFinal } = crowd.components.PreferredVelocity
    this.wallRange = reach[eid] - WALL_SLACK
    this.agentRange = isFinal[eid] ? reach[eid] : Infinity
    this.loadNeighbours(crowd, eid, berth)
    this.loadWalls(crowd, eid)
  }

  /** Sets `time`, for a velocity that is not zero. */
  test(velocity: Vector): void {
    const speed = Math.sqrt(velocity.x * velocity.x + velocity.y * velocity.y)
    this.time = Infinity
    this.meetFaces(velocity)
    this.meetDiscs(this.corners, velocity)
    const toWall = this.time * speed < this.wallRange ? this.time : Infinity
    this.time = Infinity
    this.meetDiscs(this.agents, velocity)
    this.time = this.time * speed < this.agentRange ? Math.min(this.time, toWall) : toWall
  }

  private meetDiscs({ values, count }: RecordList, { x, y }: Vector): void {
    for (let at = 0; at < count * DISC_WIDTH; at += DISC_WIDTH) {
      const closingX = x - values[at + VELOCITY_X]
      const closingY = y - values[at + VELOCITY_Y]
      const approach = values[at + X] * closingX + values[at + Y] * closingY
      const discriminant =
        approach * approach - (closingX * closingX + closingY * closingY) * values[at + GAP]
      if (discriminant <= 0 || approach <= GRAZING) continue
      this.time = Math.min(this.time, values[at + GAP] / (approach + Math.sqrt(discriminant)))
    }
  }

  private meetFaces({ x, y }: Vector): void {
    const { values, count } = this.faces
    for (let at = 0; at < count * FACE_WIDTH; at += FACE_WIDTH) {
      const approach = cross(x, y, values[at + ALONG_X], values[at + ALONG_Y])
      if (approach <= 0) continue
      const time = values[at + ROOM] / approach
      const along = time * (x * values[at + ALONG_X] + y * values[at + ALONG_Y])
      if (along >= values[at + FROM] && along <= values[at + TO]) this.time = Math.min(this.time, time)
    }
  }

  private loadNeighbours(crowd: CrowdView, eid: number, berth: number): void {
    const { Position, Velocity, Body, Neighbours } = crowd.components
    const { agents } = this
    const { values, start, count } = Neighbours.agents
    agents.count = 0
    for (let i = 0; i < count[eid]; i++) {
      const other = values[start[eid] + i]
      if (isGivingWay(crowd, other) || outranks(crowd, eid, other)) continue
      const x = Position.x[other] - Position.x[eid]
      const y = Position.y[other] - Position.y[eid]
      const reach = Body.radius[eid] + Body.radius[other] + berth
      const at = agents.append()
      agents.values[at + X] = x
      agents.values[at + Y] = y
      agents.values[at + VELOCITY_X] = Velocity.x[other]
      agents.values[at + VELOCITY_Y] = Velocity.y[other]
      agents.values[at + GAP] = Math.max(0, x * x + y * y - reach * reach)
    }
  }

  private loadWalls(crowd: CrowdView, eid: number): void {
    const { faces, corners, wall } = this
    const radius = crowd.components.Body.radius[eid] - WALL_SLACK
    faces.count = corners.count = 0
    for (wall.open(crowd, eid); wall.next();) {
      const alongX = wallDirectionX(crowd, wall.id)
      const alongY = wallDirectionY(crowd, wall.id)
      const distance = cross(wall.rightX, wall.rightY, alongX, alongY)
      const face = faces.append()
      faces.values[face + ALONG_X] = alongX
      faces.values[face + ALONG_Y] = alongY
      faces.values[face + ROOM] = Math.max(0, distance - radius)
      for (let side = 0; side < 2; side++) {
        const x = side === 0 ? wall.rightX : wall.leftX
        const y = side === 0 ? wall.rightY : wall.leftY
        faces.values[face + (side === 0 ? FROM : TO)] = x * alongX + y * alongY
        const corner = corners.append()
        corners.values[corner + X] = x
        corners.values[corner + Y] = y
        corners.values[corner + GAP] = Math.max(0, x * x + y * y - radius * radius)
      }
    }
  }
}
