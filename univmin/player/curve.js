/** @import {Axis, Pane, View} from "./types.js" */
import { Scale } from "./axes.js";

/** @typedef {[number, number | null][]} Points */

/**
 * @param {Axis} axis
 * @param {Pane | undefined} pane
 * @returns {Points}
 */
export function curveOf(axis, pane) {
  if (!pane) return [];
  const [x, y] = [new Scale(axis, 0, 1), new Scale(pane.y, 0, 1)];
  return pane.v.map((v, k) => [x.at(pane.u[k] / 1e4), v === null ? null : y.at(v / 1e4)]);
}

/**
 * The curve for a range that the user chose: each stretch comes from the finest view that has it.
 * @param {View[]} views
 * @param {[number, number]} range
 * @param {string} kind
 */
export function curveWithin(views, [low, high], kind) {
  /** @param {View} view */
  const width = (view) => view.x.range[1] - view.x.range[0];
  const useful = views
    .filter((view) => view.x.range[0] < high && view.x.range[1] > low && width(view) > (high - low) / 30)
    .sort((one, other) => width(other) - width(one));
  /** @type {Points} */
  let points = [];
  for (const finer of useful.slice(-12).map((view) => curveOf(view.x, view.panes.find((pane) => pane.kind === kind)))) {
    if (!finer.length) continue;
    const [first, last] = [finer[0][0], finer[finer.length - 1][0]];
    points = [...points.filter(([x]) => x < first), ...finer, ...points.filter(([x]) => x > last)];
  }
  return points;
}
