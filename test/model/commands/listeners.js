/** Any command can be the reaction to an event. */
import { listenAfresh } from '../perform.js'
import { oneOf } from '../values.js'

const MOST_LISTENERS = 4

export const listen = (reaction) => ({
  weight: 5,
  takes: { event: oneOf('arrived', 'link', 'unreachable', 'replanned', 'waypoint', 'conflict'), reaction },
  isBetweenSteps: true,
  run(game, { crowd, event, reaction }) {
    game.listeners = [...game.listeners, { i: game.crowds.indexOf(crowd), event, reaction }].slice(
      -MOST_LISTENERS,
    )
    listenAfresh(game)
  },
})
