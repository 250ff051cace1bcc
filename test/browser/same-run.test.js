import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'vite'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { trajectoryHash } from './hash-page/hash.js'
import { findProgram, host, ISOLATION, launchChromium } from './support.js'

/** Keeps a new profile off the network, and lets a script run for as long as it needs. */
const FIREFOX_PREFERENCES = {
  'network.dns.disabled': true,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'dom.max_script_run_time': 0,
}

describe('the U-turn has the same trajectories as in Node, bit for bit, on one thread and on two', () => {
  let folder, inNode

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'passerby-'))
    const root = fileURLToPath(new URL('hash-page', import.meta.url))
    await build({ root, base: './', logLevel: 'error', build: { outDir: join(folder, 'site') } })
    inNode = await trajectoryHash(
      readFileSync(new URL('../../examples/scenarios/paper/uturn.json', import.meta.url), 'utf8'),
    )
    expect(inNode.arrived).toBeGreaterThan(500)
  }, 120_000)

  afterAll(() => rmSync(folder, { recursive: true, maxRetries: 5 }))

  async function hostPage() {
    const site = await host(join(folder, 'site'), ISOLATION)
    onTestFinished(site.close)
    return site
  }

  it('in Chromium', async () => {
    const { url, posted } = await hostPage()
    const browser = await launchChromium()
    onTestFinished(() => browser.close())
    await (await browser.newPage()).goto(url, { waitUntil: 'commit' })
    expect(JSON.parse(await posted)).toEqual({ alone: inNode, threaded: inNode })
  })

  // Playwright drives only its own build of Firefox, so this one is given the address and left alone.
  it('in Firefox', async () => {
    const { url, posted } = await hostPage()
    const profile = join(folder, 'profile')
    const preferences = Object.entries(FIREFOX_PREFERENCES).map(
      (pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});`,
    )
    mkdirSync(profile)
    writeFileSync(join(profile, 'user.js'), preferences.join('\n'))
    const args = ['--headless', '--no-remote', '--profile', profile, url]
    const firefox = spawn(findProgram('firefox-esr', 'firefox'), args, {
      stdio: 'ignore',
      env: { ...process.env, HOME: folder },
    })
    const exit = once(firefox, 'exit')
    onTestFinished(() => (firefox.kill(), exit))
    const result = await Promise.race([
      posted.then(JSON.parse),
      exit.then(([status]) => `Firefox exited with ${status}.`),
    ])
    expect(result).toEqual({ alone: inNode, threaded: inNode })
  })
})
