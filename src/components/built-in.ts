import { Agent } from './agent.js'
import { Algorithm, RoutePreferences } from './algorithms.js'
import { Body, Force, Gaze, Place, Position, Velocity } from './body.js'
import type { Component, Store } from './component.js'
import { Drive, Follow, LastPose, Pose } from './control.js'
import { Memory, SignPlaces } from './memory.js'
import { RepeatedOrder, Waypoints } from './orders.js'
import { Neighbours, Sight, SpatialIndex } from './perception.js'
import { PUBLISHED, type PublishedStores } from './published.js'
import { Crossing, Goal, Progress, Route } from './route.js'
import { Choice, NewVelocity, PreferredVelocity, Strategies } from './steering.js'

/** `addAgent` fills these in, so a system may read them whatever the pipeline. */
export const GIVEN = {
  Agent,
  Position,
  Velocity,
  Gaze,
  Body,
  Place,
  Goal,
  Waypoints,
  RepeatedOrder,
  Crossing,
  Choice,
  Algorithm,
  RoutePreferences,
  Drive,
  Follow,
  Pose,
  LastPose,
}

export const BUILT_IN = {
  ...GIVEN,
  Route,
  Progress,
  SpatialIndex,
  Sight,
  Neighbours,
  PreferredVelocity,
  NewVelocity,
  Strategies,
  Force,
  Memory,
  SignPlaces,
}

/** Released programs may list a component by a name that it no longer has. */
export const builtInNamed = (name: string): Component | undefined =>
  name === 'Taste' ? RoutePreferences : undefined

/** Whether it is built in, and nothing of it is published. */
export const isPrivate = (component: Component): boolean =>
  Object.values<Component>(BUILT_IN).includes(component) && !Object.hasOwn(PUBLISHED, component.name)

type Stores = { readonly [Name in keyof typeof BUILT_IN]: Store<(typeof BUILT_IN)[Name]> }

/** The compiler refuses this once a published field is gone, or has another type. */
type Keeping<All extends PublishedStores> = All

/* eslint-disable @typescript-eslint/no-empty-object-type */
/** Empty in the published types, which leave out the declaration below. */
interface OtherStores {}
/** @internal */
interface OtherStores extends Keeping<Stores> {}

/** A crowd's stores, by component name. */
export type Components = OtherStores & PublishedStores
