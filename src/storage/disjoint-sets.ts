/** Union-find over the whole numbers below a count. */
export class DisjointSets {
  private readonly parent: Int32Array

  constructor(count: number) {
    this.parent = Int32Array.from({ length: count }, (_, member) => member)
  }

  /** The member that stands for this one's set. */
  find(member: number): number {
    const { parent } = this
    while (parent[member] !== member) member = parent[member] = parent[parent[member]]
    return member
  }

  join(a: number, b: number): void {
    this.parent[this.find(a)] = this.find(b)
  }
}
