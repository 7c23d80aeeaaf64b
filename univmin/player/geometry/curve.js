// The sampled curve of a pane, in the problem's own coordinates.
/** @import {Axis, Pane, View} from "../contract.js" */
import { Scale } from "./scale.js";

/** @typedef {[x: number, y: number | null][]} CurvePoints Null breaks the line. */

/** A script gives a curve in this many parts of its view. */
export const CURVE_PARTS = 10000;
/** A view under this share of a chosen range adds nothing that could be seen. */
const TOO_FINE = 1 / 30;
const MOST_VIEWS_JOINED = 12;

/**
 * @param {Axis} xAxis
 * @param {Axis} yAxis
 * @param {Pane["curve"]} curve
 * @returns {CurvePoints}
 */
export function curvePointsOf(xAxis, yAxis, { across, up }) {
  const x = new Scale(xAxis, 0, 1);
  const y = new Scale(yAxis, 0, 1);
  return up.map((part, k) => [
    x.at(across[k] / CURVE_PARTS),
    part === null ? null : y.at(part / CURVE_PARTS),
  ]);
}

/**
 * The curve for a range that the user chose: each stretch comes from the finest view that has it.
 * @param {View[]} views
 * @param {[number, number]} range
 * @param {string} paneName
 */
export function curveWithin(views, [low, high], paneName) {
  /** @param {View} view */
  const width = (view) => view.x.range[1] - view.x.range[0];
  const useful = views
    .filter(
      (view) => view.x.range[0] < high && view.x.range[1] > low && width(view) > TOO_FINE * (high - low),
    )
    .sort((one, other) => width(other) - width(one));
  /** @type {CurvePoints} */
  let points = [];
  for (const view of useful.slice(-MOST_VIEWS_JOINED)) {
    const pane = view.panes.find(({ name }) => name === paneName);
    const finer = pane ? curvePointsOf(view.x, pane.y, pane.curve) : [];
    if (!finer.length) continue;
    const [first] = finer[0];
    const [last] = finer[finer.length - 1];
    points = [...points.filter(([x]) => x < first), ...finer, ...points.filter(([x]) => x > last)];
  }
  return points;
}
