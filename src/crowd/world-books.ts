/** The two things for which bitECS has no call, and which therefore reach into a world's own books. */
import { $internal, type InternalWorld, type Query, type World, type WorldContext } from 'bitecs'

/** Stands in for bitECS's set of an entity's components, until one is added or removed. */
class UsualComponents {
  constructor(
    private readonly sets: Map<number, unknown>,
    private readonly eid: number,
    private readonly usual: readonly object[],
  ) {}

  [Symbol.iterator](): Iterator<object> {
    return this.usual.values()
  }

  add(component: object): void {
    this.sets.set(this.eid, new Set([...this.usual, component]))
  }

  delete(component: object): void {
    this.sets.set(this.eid, new Set(this.usual.filter((other) => other !== component)))
  }
}

/** If an entity has these components and no others, this spares it a set of 700 bytes. */
export function shareComponentList(world: World, eid: number, usual: readonly object[]): void {
  const sets: Map<number, unknown> = (world as InternalWorld)[$internal].entityComponents
  const own = sets.get(eid)
  if (own instanceof Set && own.size === usual.length && usual.every((component) => own.has(component)))
    sets.set(eid, new UsualComponents(sets, eid, usual))
}

/** Takes components that no entity has out of a world's books, so that it does not keep their arrays alive. */
export function unregisterComponents(world: World, components: readonly object[]): void {
  const context = (world as Partial<InternalWorld>)[$internal]
  if (!context) return
  for (const component of components) {
    const { queries = [], generationId = 0, bitflag = 0 } = context.componentMap.get(component) ?? {}
    for (const query of queries) {
      if (query.masks[generationId] & bitflag) dropQuery(context, query)
      else forgetTerm(query, component)
    }
    context.componentMap.delete(component)
  }
}

/** For a query that can never match again. */
function dropQuery(context: WorldContext, query: Query): void {
  for (const [hash, known] of context.queriesHashMap) if (known === query) context.queriesHashMap.delete(hash)
  for (const component of query.allComponents) context.componentMap.get(component)?.queries.delete(query)
  for (const queries of [context.queries, context.notQueries, context.dirtyQueries]) queries.delete(query)
}

/** A query with the component under `Or` or `Not` goes on working, since it matches by its masks. */
function forgetTerm(query: Query, component: object): void {
  for (const terms of ['allComponents', 'orComponents', 'notComponents'] as const)
    query[terms] = query[terms].filter((term) => term !== component)
}
