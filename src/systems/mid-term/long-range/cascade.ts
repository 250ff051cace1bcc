/** Continuum lookahead (section 3.1, Figure 4): each level of the pyramid, from the top, turns the heading for the next. */
import type { CrowdView } from '../../toolkit/index.js'
import { Arrow } from './arrow.js'
import { Ascent } from './ascent.js'
import { THERE_AND_BACK, type Course } from './course.js'
import { RIGHT_SHIFT, Probe } from './probe.js'
import type { Pyramid } from './pyramid.js'
import { horizonOf, type Scales } from './scales.js'

/** The cosine of the widest turn, 60°. Beyond it an agent makes less than half its way. */
const LEAST_COSINE = 0.5

const probe = /* @__PURE__ */ new Probe()
const ascent = /* @__PURE__ */ new Ascent()
const heading = /* @__PURE__ */ new Arrow()
const trial = /* @__PURE__ */ new Arrow()
const shift = /* @__PURE__ */ new Arrow()
const velocity = /* @__PURE__ */ new Arrow()

/** Gives the sine of the turn to the left. */
export function cascade(
  crowd: CrowdView,
  pyramid: Pyramid,
  eid: number,
  scales: Scales,
  course: Course,
): number {
  const { Velocity } = crowd.components
  const { forward, speed } = course
  heading.set(forward.x, forward.y)
  velocity.set(Velocity.x[eid], Velocity.y[eid])
  shift.set(forward.y * RIGHT_SHIFT, -forward.x * RIGHT_SHIFT)
  ascent.speed = speed
  for (let level = scales.levels; level > 0; level--) {
    ascent.seconds = horizonOf(level)
    if (THERE_AND_BACK * speed * ascent.seconds > course.length) continue
    probe.atLevel(scales, level).read(crowd, pyramid, eid, shift)
    ascent.turn(trial.set(heading.x, heading.y), probe, velocity)
    if (trial.dot(forward) > LEAST_COSINE && course.isOpen(crowd, eid, trial, ascent.seconds))
      heading.set(trial.x, trial.y)
  }
  return forward.cross(heading)
}
