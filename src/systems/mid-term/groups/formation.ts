/**
 * A party's places, in the frame of its guide's heading. They form a row, which closes up and stretches into a file as
 * the walls leave less room. Members keep the order that they are in, so nobody has to cross another's path.
 *
 *      ----------------+
 *        o             |___________
 *        o     o   o                     across: the step sideways from place to place
 *        o       o   o     o o o o       depth: the step forwards
 *        o              ___________
 *      ----------------+
 */
import { clamp, NONE, SeenWall, type CrowdView } from '../../toolkit/index.js'
import { LARGEST_PARTY, lookoutFor, type Party } from './parties.js'

export class Formation {
  /** Metres a second: the speed of the slowest member. */
  pace = NaN
  /** The mean of the members' positions. */
  centreX = NaN
  centreY = NaN
  /** Metres from the middle of a full row to its outermost places. */
  halfWidth = NaN

  private readonly members = new Int32Array(LARGEST_PARTY)
  private size = 0
  /** By member: metres ahead of the guide, and to the left of it. */
  private readonly ahead = new Float64Array(LARGEST_PARTY)
  private readonly leftwards = new Float64Array(LARGEST_PARTY)
  /** Metres from the guide's line to the nearest wall on each side. */
  private roomLeft = NaN
  private roomRight = NaN
  private across = NaN
  private depth = NaN
  /** Metres to the left of the guide's attraction point, for the place furthest right. */
  private rightmost = NaN
  private readonly wall = new SeenWall()

  /** `gap` is the metres between bodies, and `foresight` the metres ahead for which the row must fit. */
  load(crowd: CrowdView, party: Party, member: number, gap: number, foresight: number): void {
    const guide = party.guide[member]
    const { Position, Body, PreferredVelocity } = crowd.components
    const { headingX, headingY, next } = party
    let radius = 0
    this.pace = Infinity
    this.size = this.centreX = this.centreY = 0
    for (let eid = guide; eid !== NONE; eid = next[eid]) {
      const x = Position.x[eid] - Position.x[guide]
      const y = Position.y[eid] - Position.y[guide]
      // The mean of the two headings follows the way round a bend.
      this.ahead[this.size] =
        (x * (headingX[eid] + headingX[guide]) + y * (headingY[eid] + headingY[guide])) / 2
      this.leftwards[this.size] = y * headingX[guide] - x * headingY[guide]
      this.members[this.size++] = eid
      this.centreX += Position.x[eid]
      this.centreY += Position.y[eid]
      this.pace = Math.min(this.pace, Body.speed[eid])
      radius = Math.max(radius, Body.radius[eid])
    }
    this.centreX /= this.size
    this.centreY /= this.size
    this.measureRoom(crowd, party, member, Math.min(foresight, PreferredVelocity.reach[guide]))
    const spacing = 2 * radius + gap
    const steps = this.size - 1
    this.halfWidth = (steps * spacing) / 2
    this.across = clamp((this.roomLeft + this.roomRight - spacing) / steps, 0, spacing)
    this.depth = Math.sqrt(spacing * spacing - this.across * this.across)
    const width = steps * this.across
    const margin = Math.min(spacing, this.roomLeft + this.roomRight) / 2
    this.rightmost = clamp(-width / 2, margin - this.roomRight, this.roomLeft - margin - width)
  }

  /** Metres from the guide's line to a member's place, leftwards. */
  offsetOf(eid: number): number {
    return this.rightmost + this.across * this.rankOf(this.leftwards, this.members.indexOf(eid))
  }

  /** Metres by which a member is ahead of its place. The places lie midway between the foremost and the hindmost. */
  leadOf(eid: number): number {
    let least = Infinity
    let most = -Infinity
    let own = 0
    for (let i = 0; i < this.size; i++) {
      const lead = this.ahead[i] - this.depth * this.rankOf(this.ahead, i)
      least = Math.min(least, lead)
      most = Math.max(most, lead)
      if (this.members[i] === eid) own = lead
    }
    return own - (least + most) / 2
  }

  /** How many members have a lower value. Of equals, the older counts as lower. */
  private rankOf(values: Float64Array, member: number): number {
    let rank = 0
    for (let i = 0; i < this.size; i++)
      if (values[i] < values[member] || (values[i] === values[member] && i < member)) rank++
    return rank
  }

  private measureRoom(crowd: CrowdView, party: Party, member: number, length: number): void {
    const { wall } = this
    const { Position } = crowd.components
    const guide = party.guide[member]
    const lookout = lookoutFor(crowd, party, member)
    const x = party.headingX[guide]
    const y = party.headingY[guide]
    const offsetX = Position.x[lookout] - Position.x[guide]
    const offsetY = Position.y[lookout] - Position.y[guide]
    const ahead = offsetX * x + offsetY * y
    const aside = offsetY * x - offsetX * y
    this.roomLeft = this.roomRight = Infinity
    for (wall.open(crowd, lookout); wall.next();) {
      const from = wall.rightX * x + wall.rightY * y + ahead
      const to = wall.leftX * x + wall.leftY * y + ahead
      if (Math.max(from, to) < 0 || Math.min(from, to) > length) continue
      // The ends of the part of the wall that lies beside the way ahead.
      const right = wall.rightY * x - wall.rightX * y + aside
      const left = wall.leftY * x - wall.leftX * y + aside
      const slope = from === to ? 0 : (left - right) / (to - from)
      const first = right + slope * (clamp(from, 0, length) - from)
      const last = left + slope * (clamp(to, 0, length) - to)
      if (first + last > 0) this.roomLeft = Math.min(this.roomLeft, Math.max(0, Math.min(first, last)))
      else this.roomRight = Math.min(this.roomRight, Math.max(0, -Math.max(first, last)))
    }
  }
}
