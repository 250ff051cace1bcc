import { execFileSync, execSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { beforeAll, expect, test } from 'vitest'

const options = { cwd: fileURLToPath(new URL('../..', import.meta.url)), encoding: 'utf8' }
const printed = (name) => execFileSync(process.execPath, [`out/examples/${name}.js`], options)

beforeAll(() => execSync('npm run examples', options), 60_000)

test('first-crowd walks to its goal', () => {
  const [x, y] = printed('first-crowd').split(' ').map(Number)
  expect(Math.hypot(x - 18, y - 5)).toBeLessThan(0.5)
})

test.each([
  ['custom-pipeline', /spatial-index: kd-tree\n.*\nmud\n.*dry: 13 s, muddy: 26 s/s],
  ['own-level/main', '3 s of headway: 2.9 m behind\n5 s of headway: 4.5 m behind'],
  ['recipes/algorithms', 'orca sampling\nhybrid none'],
  ['recipes/offers', 'its route passes on the right, shyness on the left'],
  ['recipes/from-nothing', /arrived.*"neighbours" reads "SpatialIndex" before "grid" writes it/s],
  ['recipes/ecs', 'recruit 2 m/s, veteran 1 m/s'],
  ['recipes/control', 'the guard sees the dog: true'],
  ['recipes/debug-lines', 'black grey green gold'],
  ['recipes/axes', 'the sprite passes below the fountain\nthe model passes on the -z side'],
  ['recipes/rollback', 'in time: true'],
  ['recipes/space-time', 'arrived arrived'],
  ['recipes/strategies', "left right left right [ 'fountain' ]"],
  ['recipes/worlds', 'takes the lift\narrived at x = 12, z = 3'],
  ['recipes/gates', 'arrived unreachable\ncomplete\nyard open\narrived'],
  ['recipes/threads', '50 steps on 2 threads'],
  [
    'recipes/units',
    'the knight is drawn at 18, 8\nthe ghost swerves by 0.0 m, and the guard by 0.0 m\nthe bird flies over the fountain: true\nthe belt carries the crate to 4, 5',
  ],
  ['recipes/trail', '1000 points'],
])('%s prints what it sets out to show', (name, expected) => expect(printed(name)).toMatch(expected))
