/** A small strategy game, drawn with PixiJS. Start it with `npm run game`, and read on from battle.ts. */
import { Application } from 'pixi.js'
import { createBattle, play, stageOf } from './battle.js'
import { listen } from './input.js'
import { isHolding, selection } from './orders.js'
import { createView } from './view.js'

const TASKS = {
  chase: 'Catch the runner with the key.',
  gate: 'Take the key through the gate.',
  siege: 'Surround the warlord!',
  won: 'The fort is yours!',
  lost: 'Your army has fallen.',
}

function write(id: string, text: string): void {
  const element = document.getElementById(id)!
  if (element.textContent !== text) element.textContent = text
}

const crowd = createBattle()
const main = document.querySelector('main')!
const app = new Application()
const sharp = { antialias: true, autoDensity: true, resolution: Math.min(devicePixelRatio, 2) }

app.init({ resizeTo: main, background: '#20262e', ...sharp }).then(() => {
  main.append(app.canvas)
  new ResizeObserver(() => app.resize()).observe(main)
  const view = createView(app, crowd)
  listen(app.canvas, view, crowd)
  app.ticker.add(({ elapsedMS }) => {
    play(crowd, elapsedMS / 1000)
    view.draw()
    write('task', TASKS[stageOf(crowd)])
    write('count', `${selection(crowd).length} selected`)
    write('hold', isHolding(crowd) ? 'Resume' : 'Hold')
  })
})
