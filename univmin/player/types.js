// The data that univmin/scenes/script.py sends. The player knows this, and nothing of any method.

/**
 * @typedef {[number, number]} Span
 * @typedef {{range: Span, base: number, unit: number}} Axis Ticks show (value − base) / unit.
 * @typedef {{y: Axis, u: number[], v: (number | null)[], grainy: boolean}} Pane
 *   A curve in ten-thousandths of its view; null breaks the line.
 * @typedef {{x: Axis, panes: Pane[]}} View
 *
 * @typedef {{role: string, pane?: number, label?: string}} Styled
 * @typedef {Styled & {shape: "dot", x: number, y: number | null | "above" | "below", key?: string}} Dot
 * @typedef {Styled & {shape: "band" | "trace", span: Span}} Stretch
 * @typedef {Styled & {shape: "rule", x: number}} Rule
 * @typedef {Styled & {shape: "bar", span: Span, level: number}} Bar
 * @typedef {Styled & {shape: "polynomial", origin: number, unit: number, coefficients: number[], reach?: number}} Polynomial
 * @typedef {Styled & {shape: "lines", slopes: number[], intercepts: number[], labels?: string[]}} Lines
 * @typedef {Dot | Stretch | Rule | Bar | Polynomial | Lines} Mark
 *
 * @typedef {{legend: string, light: string, dark: string, symbol: string, size: number, dash: string, width: number}} Role
 * @typedef {{prompt: string, answer: number, choices: string[]}} Question
 * @typedef {{line: string, beat: string, iteration: number, text: string, marks: number[], question?: Question, status?: string}} Frame
 * @typedef {{title: string, role?: string, lowerPane: string, frames: Frame[], trail: number[][]}} Panel
 *   A panel with fewer frames than there are steps stays on its last. The trail holds x, f and step.
 * @typedef {{title: string, role: string, note: string, error: number[][], width: number[][]}} Series
 * @typedef {{columns: string[], rows: {step: number, cells: string[]}[]}} Table
 *
 * @typedef {object} Script
 * @property {string} title
 * @property {string} problem
 * @property {string} variable
 * @property {string} function
 * @property {Record<string, Role>} roles
 * @property {Mark[]} marks
 * @property {View[]} views The first shows the whole problem.
 * @property {number[]} steps The view that each step uses.
 * @property {Panel[]} panels
 * @property {string[]} notices
 * @property {string[][]} [pseudocode]
 * @property {Table} [table]
 * @property {string[]} [review]
 * @property {string} [allClear] What to say if the review is empty.
 * @property {Series[]} [convergence] Only a race has this, and results.
 * @property {string[][]} [results] The first row is the header.
 *
 * @typedef {{dark: boolean, ink: string, paper: string, grid: string, font: number}} Look
 */

export {};
