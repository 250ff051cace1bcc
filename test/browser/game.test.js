/** Plays the example game as a player would: by its buttons and canvas, judged by what it shows. */
import { fileURLToPath } from 'node:url'
import { build } from 'vite'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { host, launchChromium } from './support.js'

const path = (relative) => fileURLToPath(new URL(`../../${relative}`, import.meta.url))
const [WIDTH, HEIGHT] = [48, 28]
/** As the bytes of a pixel, from the last: alpha, blue, green, red. */
const [BLUE, ROOF, GOLD] = [0xfff07b2f, 0xff3f80c9, 0xff3fd2ff]

let browser, server

beforeAll(async () => {
  const outDir = path('out/game')
  await build({
    root: path('examples/game'),
    base: './',
    logLevel: 'error',
    build: { outDir, emptyOutDir: true },
  })
  server = await host(outDir)
  browser = await launchChromium()
}, 120_000)

afterAll(async () => {
  await browser?.close()
  server?.close()
})

async function open(options) {
  const page = await browser.newPage(options)
  onTestFinished(() => page.close())
  const errors = []
  page.on('pageerror', (error) => errors.push(error.message))
  await page.addInitScript(stopTime)
  await page.goto(server.url)
  await page.locator('canvas').waitFor()
  await page.evaluate('drawFrame(0)')

  const canvas = await page.locator('canvas').boundingBox()
  const isUpright = canvas.height > canvas.width
  const sides = [canvas.width, canvas.height]
  const [long, short] = isUpright ? sides.toReversed() : sides
  const scale = Math.min(long / WIDTH, short / HEIGHT)
  const turned = ([x, y], sign) => (isUpright ? [sign * y, -sign * x] : [x, y])
  return {
    page,
    errors,
    /** In the longest frames that the game catches up. */
    async play(seconds) {
      for (let time = 0; time < seconds; time += 0.5) await page.evaluate('drawFrame(0.5)')
    },
    header: () => page.evaluate("drawFrame(1 / 60), document.querySelector('header').innerText"),
    /** From metres to the page's pixels. */
    at(x, y) {
      const [across, down] = turned([x - WIDTH / 2, y - HEIGHT / 2], 1)
      return [canvas.x + canvas.width / 2 + across * scale, canvas.y + canvas.height / 2 + down * scale]
    },
    /** Where a colour shows, in metres. */
    async find(colour, isWanted = () => true) {
      const points = (await page.evaluate(findPixels, colour))
        .map((pixel) => turned(pixel, -1))
        .map(([x, y]) => [x / scale + WIDTH / 2, y / scale + HEIGHT / 2])
        .filter(isWanted)
      const [xs, ys] = [0, 1].map((i) => points.map((point) => point[i]))
      const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length
      return { x: mean(xs), y: mean(ys), length: Math.max(...xs) - Math.min(...xs) }
    },
  }
}

/** In the page: holds back its frames, so that the game's time does not depend on the machine's speed. */
function stopTime() {
  const waiting = []
  let now
  globalThis.requestAnimationFrame = (callback) => waiting.push(callback)
  globalThis.drawFrame = (seconds) => {
    now = (now ?? performance.now()) + 1000 * seconds
    for (const callback of waiting.splice(0)) callback(now)
  }
}

/** In the page: the pixels of a colour in the next frame, from the middle of the canvas. */
function findPixels(colour) {
  globalThis.drawFrame(1 / 60)
  const canvas = document.querySelector('canvas')
  const { width, height } = canvas
  const copy = new OffscreenCanvas(width, height).getContext('2d')
  copy.drawImage(canvas, 0, 0)
  const found = []
  new Uint32Array(copy.getImageData(0, 0, width, height).data.buffer).forEach((pixel, i) => {
    if (pixel === colour) found.push([(i % width) - width / 2, i / width - height / 2])
  })
  return found
}

test('with a mouse: select, march, hold, build in the way and resume', async () => {
  const { page, errors, at, play, find, header } = await open({ viewport: { width: 800, height: 580 } })
  await page.mouse.click(...at(6, 21))
  expect(await header()).toContain(' 1 selected')
  await page.mouse.move(...at(11, 24))
  await page.mouse.down()
  await page.mouse.move(...at(1, 4))
  await page.mouse.up()
  expect(await header()).toContain('35 selected')

  await page.mouse.click(...at(27, 14), { button: 'right' })
  await play(1.5)
  await page.getByRole('button', { name: 'Hold' }).click()
  await play(0.5)
  const held = await find(BLUE)
  expect(held.x).toBeGreaterThan(9)
  await play(1)
  expect((await find(BLUE)).x).toBeCloseTo(held.x, 0)

  await page.getByRole('button', { name: 'Resume' }).click()
  await page.getByText('Build').click()
  await page.mouse.click(...at(21.5, 12.5))
  expect(await find(ROOF)).toMatchObject({ x: expect.closeTo(21, 0), y: expect.closeTo(12.5, 0) })
  await play(2)
  await page.screenshot({ path: path('out/game-mouse.png') })
  await play(6)
  expect((await find(BLUE)).x).toBeGreaterThan(25)
  expect(errors).toEqual([])
})

test('on a phone: everything fits, a drag selects, and taps blast, chase and march', async () => {
  const viewport = { width: 360, height: 640 }
  const { page, errors, at, play, find, header } = await open({ viewport, hasTouch: true, isMobile: true })
  for (const part of await page.locator('canvas, label, button').all()) {
    const { x, y, width, height } = await part.boundingBox()
    expect(Math.min(x, y, viewport.width - x - width, viewport.height - y - height)).toBeGreaterThanOrEqual(0)
    expect(Math.min(width, height)).toBeGreaterThanOrEqual(44)
  }

  const session = await page.context().newCDPSession(page)
  const touch = (type, ...points) =>
    session.send('Input.dispatchTouchEvent', { type, touchPoints: points.map(([x, y]) => ({ x, y })) })
  await touch('touchStart', at(1, 9))
  await touch('touchMove', at(11, 19))
  await touch('touchEnd')
  expect(await header()).toContain('30 selected')

  const before = await find(BLUE)
  await page.getByText('Blast').tap()
  await page.touchscreen.tap(...at(6, 14))
  await play(1)
  expect((await find(BLUE)).length).toBeGreaterThan(before.length + 2)

  await page.getByText('Command').tap()
  await page.getByRole('button', { name: 'All' }).tap()
  const runner = await find(GOLD, ([x]) => x < 33)
  await page.touchscreen.tap(...at(runner.x, runner.y))
  for (let second = 0; second < 30 && (await header()).includes('Catch'); second++) await play(1)
  expect(await header()).toContain('Take the key')

  await page.getByText('Wedge').tap()
  await page.touchscreen.tap(...at(12, 8))
  await play(8)
  expect((await find(BLUE)).x).toBeLessThan(20)
  await page.screenshot({ path: path('out/game-phone.png') })
  expect(errors).toEqual([])
})
