/** Turns the mouse, fingers and buttons into orders. */
import type { Crowd, Point } from 'passerby'
import type { Shape } from './formations.js'
import { blast, build, order, select, selectBox, toggleHold, unitAt } from './orders.js'
import type { View } from './view.js'

/** Pixels that a pointer may slip before a click or tap becomes a drag. */
const SLIP = 10
const RIGHT_BUTTON = 2

export function listen(canvas: HTMLCanvasElement, view: View, crowd: Crowd): void {
  const { mode, formation, all, hold } = document.forms[0]
  const pointOf = (event: PointerEvent): Point => view.toField(event.offsetX, event.offsetY)
  const orderTo = (point: Point): void => order(crowd, point, formation.value as Shape)

  /** A click selects. So does a tap on a blue unit, but any other tap is an order: a finger has no right button. */
  function click(point: Point, isMouse: boolean): void {
    if (mode.value === 'build') return build(crowd, point)
    if (mode.value === 'blast') return blast(crowd, point)
    const [friend, enemy] = [unitAt(crowd, point, 'blue'), unitAt(crowd, point, 'red')]
    if (isMouse || (friend !== undefined && enemy === undefined)) select(crowd, (eid) => eid === friend)
    else orderTo(point)
  }

  let press: PointerEvent | undefined
  let start: Point = []
  const hasSlipped = ({ x, y }: PointerEvent): boolean =>
    !!press && Math.hypot(x - press.x, y - press.y) > SLIP

  canvas.onpointerdown = (event) => {
    if (event.button === RIGHT_BUTTON) return orderTo(pointOf(event))
    if (press) return
    press = event
    start = pointOf(event)
    canvas.setPointerCapture(event.pointerId)
  }
  canvas.onpointermove = (event) => {
    if (event.pointerId === press?.pointerId)
      view.showBox(hasSlipped(event) ? [start, pointOf(event)] : undefined)
  }
  canvas.onpointerup = (event) => {
    if (event.pointerId !== press?.pointerId) return
    if (hasSlipped(event)) selectBox(crowd, start, pointOf(event))
    else click(start, event.pointerType === 'mouse')
    release()
  }
  function release(): void {
    press = undefined
    view.showBox()
  }
  canvas.onpointercancel = release
  canvas.oncontextmenu = (event) => event.preventDefault()
  // Or else Chromium takes a quick drag for a fling, and spends the next tap on stopping it.
  canvas.addEventListener('touchstart', (event) => event.preventDefault())
  all.onclick = () => select(crowd, () => true)
  hold.onclick = () => toggleHold(crowd)
}
