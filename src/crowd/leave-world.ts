/** bitECS keeps every component and query for as long as the world lasts, and has no call to unregister a component. */
import { $internal, type InternalWorld, type Query, type World, type WorldContext } from 'bitecs'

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
