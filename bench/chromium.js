/** The contest with DetourCrowd, in a page. */
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'vite'
import { host, ISOLATION, launchChromium } from '../test/browser/support.js'
import { city } from './maps.js'
import { AGENTS, printContest } from './peer.js'

export async function inChromium() {
  const outDir = mkdtempSync(join(tmpdir(), 'passerby-'))
  const root = fileURLToPath(new URL('page', import.meta.url))
  await build({ root, base: './', logLevel: 'error', build: { outDir } })
  const [site, browser] = [await host(outDir, ISOLATION), await launchChromium()]
  try {
    const page = await browser.newPage()
    await page.goto(site.url)
    await page.waitForFunction(() => globalThis.timesFor)
    const map = city()
    const times = await page.evaluate(([map, count]) => globalThis.timesFor(map, count), [map, AGENTS])
    printContest(`A step of ${AGENTS} agents in Chromium ${browser.version()}: ${map.name}`, times)
  } finally {
    await browser.close()
    site.close()
    rmSync(outDir, { recursive: true })
  }
}
