// Where a chart's panes stand, in pixels. It depends only on the run, so nothing moves from step to step.
// univmin/teaching/pictures/layout.py does the same for figures.
/** @import {Axis, Pane, ShownRun, View} from "../contract.js" */
import { Scale } from "./scale.js";

/**
 * @typedef {{name: Pane["name"], x: Scale, y: Scale, curve: Pane["curve"], xAxis: string, yAxis: string}} PlacedPane
 *   `xAxis` and `yAxis` are Plotly's names, such as "x2".
 */

// In multiples of the font's size.
const LEFT_MARGIN = 4;
const TOP_MARGIN = 1.5;
const TICK_ROW = 1.6;
const PANE_GAP = 0.6;
const STRIP_HEIGHTS = { none: 0, brackets: 3.5, close_up: 4.3 };

const RIGHT_MARGIN_PIXELS = 6;
const SLOPE_SHARE = 0.34;
const BESIDE_SHARE = 0.36;
/** @type {Axis} */
const STRIP_AXIS = { range: [0, 1], base: 0, unit: 1 };
const NO_CURVE = { across: [], up: [], grainy: false };

/**
 * The pane of f comes first.
 * @param {Pick<ShownRun, "strip" | "beside">} run
 * @param {View} view
 * @param {Axis | null} closeUp
 * @param {number[]} size
 * @param {number} font
 * @returns {PlacedPane[]}
 */
export function placePanes({ strip, beside }, view, closeUp, [width, height], font) {
  const left = Math.round(LEFT_MARGIN * font);
  const edge = width - RIGHT_MARGIN_PIXELS;
  const right = beside ? Math.round((1 - BESIDE_SHARE) * width) : edge;
  const top = TOP_MARGIN * font;
  const stripTop = height - STRIP_HEIGHTS[strip] * font;
  const floor = stripTop - TICK_ROW * font;
  const x = new Scale(view.x, left, right);

  const [main, slope] = view.panes;
  const slopeTop = floor - SLOPE_SHARE * (floor - top);
  const mainFloor = slope ? slopeTop - PANE_GAP * font : floor;
  /** @type {PlacedPane[]} */
  const panes = [{ ...main, x, y: new Scale(main.y, mainFloor, top), xAxis: "x", yAxis: "y" }];
  if (slope) panes.push({ ...slope, x, y: new Scale(slope.y, floor, slopeTop), xAxis: "x", yAxis: "y2" });
  if (strip !== "none") {
    const across = new Scale(closeUp ?? view.x, left, right);
    const up = new Scale(STRIP_AXIS, height, stripTop);
    panes.push({ name: "strip", curve: NO_CURVE, x: across, y: up, xAxis: "x3", yAxis: "y3" });
  }
  if (beside) {
    const [data] = beside.panes;
    const across = new Scale(beside.x, right + left / 1.5, edge);
    panes.push({ ...data, x: across, y: new Scale(data.y, floor, top), xAxis: "x4", yAxis: "y4" });
  }
  return panes;
}
