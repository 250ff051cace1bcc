// A tsup plugin. A chunk joins many modules, so a user's bundler can no longer drop the unused ones whole. Marking the
// calls that make module-level values as pure lets it drop those scratch objects and schemas, and their classes.
// So a call that is made for its effect must be a statement of its own, which is never marked.
import ts from 'typescript'
import { chunkEditor } from './edit-chunk.js'

const MARK = '/* @__PURE__ */ '
/** The files that are run for their effects, as `sideEffects` in package.json lists them. */
const PROGRAM = /(\bcli|-worker)\.js$/

function startsOfCalls(file) {
  const starts = new Set()
  const visit = (node) => {
    if (ts.isFunctionLike(node) || ts.isClassLike(node)) return
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) starts.add(node.getStart())
    ts.forEachChild(node, visit)
  }
  file.statements.filter(ts.isVariableStatement).forEach(visit)
  return [...starts]
}

export const markPure = chunkEditor('mark-pure', (file) =>
  (PROGRAM.test(file.fileName) ? [] : startsOfCalls(file))
    .filter((start) => !file.text.endsWith(MARK, start))
    .map((start) => ({ start, end: start, text: MARK })),
)
