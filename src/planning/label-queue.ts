/**
 * A queue of whole numbers, least key first. It is a binary heap whose keys lie beside their entries, so comparing
 * needs no call. A search mostly pops and then pushes, so the top is left open for the next push to fill.
 */
import { withRoom } from '../storage/columns.js'

export class LabelQueue {
  count = 0
  private labels = new Int32Array(64)
  private keys = new Float64Array(64)
  private isTopOpen = false

  clear(): void {
    this.count = 0
    this.isTopOpen = false
  }

  push(label: number, key: number): void {
    let at = this.count++
    if (this.count === this.labels.length) {
      this.labels = withRoom(this.labels, this.count + 1)
      this.keys = withRoom(this.keys, this.count + 1)
    }
    const { labels, keys } = this
    if (this.isTopOpen) {
      labels[this.count] = label
      keys[this.count] = key
      return this.fillTop()
    }
    for (let parent = (at - 1) >> 1; at > 0 && key < keys[parent]; at = parent, parent = (at - 1) >> 1) {
      labels[at] = labels[parent]
      keys[at] = keys[parent]
    }
    labels[at] = label
    keys[at] = key
  }

  pop(): number {
    if (this.isTopOpen) this.fillTop()
    this.isTopOpen = true
    this.count--
    return this.labels[0]
  }

  /** Sinks the entry that lies just past the heap from the top to its place. */
  private fillTop(): void {
    const { labels, keys, count } = this
    const key = keys[count]
    let at = 0
    for (let child = 1; child < count; at = child, child = 2 * at + 1) {
      child += +(child + 1 < count) & +(keys[child + 1] < keys[child])
      if (key <= keys[child]) break
      labels[at] = labels[child]
      keys[at] = keys[child]
    }
    labels[at] = labels[count]
    keys[at] = key
    this.isTopOpen = false
  }
}
