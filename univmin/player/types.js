// The data that univmin/teaching/scripts/ sends. The player knows this, and nothing of any method.

/**
 * @typedef {[number, number]} Span
 * @typedef {{range: Span, base: number, unit: number, blank?: boolean}} Axis The chart holds (value − base) / unit.
 * @typedef {{kind: string, caption: string, share: number, y: Axis, u: number[], v: (number | null)[], role: string}} Pane
 *   A curve in ten-thousandths of its view; null breaks the line. The first pane has the height that the others leave.
 * @typedef {{x: Axis, panes: Pane[]}} View
 * @typedef {{name: string, view: number, of?: number, wide: number[], narrow: number[]}} Cell
 *   A view's place in the chart, as shares from the top left. It magnifies a part of the cell `of`.
 *
 * @typedef {{role: string, pane?: string, label?: string}} Styled
 * @typedef {Styled & {shape: "dot", x: number, y: number | null | "above" | "below", key?: string}} Dot
 * @typedef {Styled & {shape: "band" | "trace", span: Span}} Stretch
 * @typedef {Styled & {shape: "rule", x: number}} Rule
 * @typedef {Styled & {shape: "bar", span: Span, level: number}} Bar
 * @typedef {Styled & {shape: "polynomial", origin: number, unit: number, coefficients: number[], reach?: number}} Polynomial
 * @typedef {Styled & {shape: "lines", slopes: number[], intercepts: number[], labels?: string[]}} Lines
 * @typedef {Styled & {shape: "path", xs: number[], ys: number[]}} Path
 * @typedef {Dot | Stretch | Rule | Bar | Polynomial | Lines | Path} Mark
 *
 * @typedef {{legend: string, light: string, dark: string, symbol: string, size: number, dash: string, width: number, wash: number, hatch: string, stroke: boolean, sampled: boolean}} Role
 * @typedef {[changed: number, value: string, f?: string, slope?: string, row?: number]} Value
 * @typedef {[rule: string, numbers: string, passed: boolean | null]} Working
 * @typedef {{line: string, marks: number[], values?: Value[], working?: Working[]}} Screen
 * @typedef {Screen & {prompt: string, answer: number, choices: string[]}} Question
 * @typedef {Screen & {beat: string, iteration: number, text: string, question?: Question, status?: string, shot?: number}} Frame
 *   In a race, `shot` is the picture that follows this method alone.
 * @typedef {{title: string, role?: string, frames: Frame[], trail: number[][], lasting: number[][]}} Panel
 *   A panel with fewer frames than there are steps stays on its last. The trail holds x, f and step.
 *   Each of `lasting` is a mark, the step at which it comes and the one at which it goes.
 * @typedef {{title: string, role: string, note: string, error: number[][], width: number[][]}} Series
 * @typedef {{prompt: string, choices: string[], answers: number[], step: number, why: string}} Bet
 * @typedef {{columns: string[], rows: {step: number, cells: string[], later: number[][]}[]}} Table
 *   `later` pairs a cell with the step that fills it.
 * @typedef {{field: string, label: string, meaning: string, x: number}} Handle Those with one field fill it together.
 * @typedef {{ends: string[][], runs: [start: string, cost: number, end: number][]}} Starts An end has a role, a sign and its words.
 * @typedef {{fields: Record<string, string>, x?: number[], y?: number[]}} Edit With the view that is to be kept.
 *
 * @typedef {object} Script
 * @property {string} title
 * @property {string} problem
 * @property {string} variable
 * @property {string} function
 * @property {Record<string, Role>} roles
 * @property {Mark[]} marks
 * @property {View[]} views The first shows the whole problem.
 * @property {Cell[][]} shots Likewise. The first cell of each is its main view.
 * @property {number[]} steps The shot that each step uses.
 * @property {Panel[]} panels
 * @property {string[]} notices
 * @property {string[][]} [pseudocode] Labels and text. An indented line is a detail of the one before.
 * @property {string[][]} [variables] Name and meaning.
 * @property {Table} [table]
 * @property {Table} [iterations]
 * @property {{label: string, page: string, fields: Record<string, string>}[]} [offers] Where to go from the result.
 * @property {string[]} [review]
 * @property {string} [allClear] What to say if the review is empty.
 * @property {Handle[]} [handles] Only the app sends this, and the next three.
 * @property {number[][] | null} [lines] The slope and intercept of each line that can be dragged.
 * @property {Starts | null} [starts] Null until they are asked for.
 * @property {number} [pick] Where the marker begins, if the last step asks for a point.
 * @property {Series[]} [convergence] Only a race has this, and the next three.
 * @property {number | null} [accuracy]
 * @property {Bet} [wager]
 * @property {string[][]} [results] The first row is the header.
 *
 * @typedef {{dark: boolean, ink: string, paper: string, grid: string, font: number, family: string}} Look
 */

export {};
