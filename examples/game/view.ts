/** Keeps a PixiJS scene in step with the game's components. It never looks at the crowd's. */
import { hasComponent, observe, onRemove, query } from 'bitecs'
import type { Crowd, Point } from 'passerby'
import { Container, Graphics, type Application } from 'pixi.js'
import * as art from './art.js'
import { isGateOpen, RIPPLE_LIFE } from './battle.js'
import { HasKey, Health, Held, House, Ripple, Selected, Team, Transform, Unit } from './components.js'
import { HEIGHT, WIDTH } from './map.js'
import { HOUSE_SIZE } from './orders.js'

export interface View {
  draw(): void
  /** From the canvas's pixels to metres. */
  toField(x: number, y: number): Point
  /** Shows the box between two corners, or none. */
  showBox(corners?: [Point, Point]): void
}

/** `refresh` brings it up to date, and gives its radius in metres. */
type Sprite = { shape: Container; refresh(): number }

export function createView({ stage, screen }: Application, crowd: Crowd): View {
  const { world } = crowd
  const [gate, things, box] = [art.gate(), new Container({ sortableChildren: true }), new Graphics()]
  stage.addChild(art.field(), gate, things, box)
  stage.pivot.set(WIDTH / 2, HEIGHT / 2)

  const sprites = new Map<number, Sprite>()
  observe(world, onRemove(Transform), (eid: number) => {
    sprites.get(eid)?.shape.destroy({ children: true })
    sprites.delete(eid)
  })

  /** On an upright phone the field is turned, with the camp at the bottom. */
  function fit(): void {
    const isUpright = screen.height > screen.width
    const [across, down] = isUpright ? [HEIGHT, WIDTH] : [WIDTH, HEIGHT]
    stage.angle = isUpright ? -90 : 0
    stage.scale.set(Math.min(screen.width / across, screen.height / down))
    stage.position.set(screen.width / 2, screen.height / 2)
  }

  return {
    draw() {
      fit()
      gate.alpha = isGateOpen(crowd) ? 0.2 : 1
      for (const eid of query(world, [Transform])) {
        if (!sprites.has(eid)) things.addChild(sprites.set(eid, createSprite(crowd, eid)).get(eid)!.shape)
        const { shape, refresh } = sprites.get(eid)!
        shape.position.set(Transform.x[eid], Transform.y[eid])
        shape.rotation = Transform.rotation[eid]
        shape.scale.set(refresh() / art.SIZE)
      }
    },
    toField(x, y) {
      const point = stage.toLocal({ x, y })
      return [Math.min(Math.max(point.x, 0), WIDTH - 0.01), Math.min(Math.max(point.y, 0), HEIGHT - 0.01)]
    },
    showBox(corners) {
      box.clear()
      if (!corners) return
      const [[x0, y0], [x1, y1]] = corners
      box.poly([x0, y0, x1, y0, x1, y1, x0, y1]).fill({ color: 'white', alpha: 0.2 })
      box.stroke({ color: 'white', width: 0.08 })
    },
  }
}

function createSprite(crowd: Crowd, eid: number): Sprite {
  if (hasComponent(crowd.world, eid, House)) return { shape: art.house(), refresh: () => HOUSE_SIZE / 2 }
  return hasComponent(crowd.world, eid, Ripple) ? rippleSprite(eid) : unitSprite(crowd, eid)
}

function rippleSprite(eid: number): Sprite {
  const shape = art.ripple()
  shape.zIndex = 2
  function refresh(): number {
    const share = Ripple.age[eid] / RIPPLE_LIFE
    shape.alpha = 1 - share
    return Ripple.radius[eid] * Math.sqrt(share)
  }
  return { shape, refresh }
}

function unitSprite({ world }: Crowd, eid: number): Sprite {
  const parts = art.unitParts(Unit.kind[eid], Team.side[eid])
  const shape = new Container({ children: Object.values(parts), zIndex: Unit.kind[eid] === 'flyer' ? 1 : 0 })
  function refresh(): number {
    parts.halo.visible = hasComponent(world, eid, Selected)
    parts.hold.visible = hasComponent(world, eid, Held)
    parts.key.visible = hasComponent(world, eid, HasKey)
    parts.colour.scale.set(0.3 + (0.55 * Health.left[eid]) / Health.full[eid])
    return Unit.radius[eid]
  }
  return { shape, refresh }
}
