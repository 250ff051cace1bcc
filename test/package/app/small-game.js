/** What the download size is measured on. */
import { adaptive, addAgent, createCrowd, createEnvironment, onEvent, setGoal, update } from 'passerby'

globalThis.game = { adaptive, addAgent, createCrowd, createEnvironment, onEvent, setGoal, update }
