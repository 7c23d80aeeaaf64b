// Where a chart's panes stand, in pixels. It depends only on the run, so nothing moves from step to step.
// univmin/teaching/pictures/layout.py does the same for figures.
/** @import {Axis, Pane, ShownRun, View} from "../contract.js" */
/** @import {Box} from "./labels.js" */
import { clamp } from "../base/numbers.js";
import { Scale } from "./scale.js";

/**
 * @typedef {Omit<Pane, "y"> & {x: Scale, y: Scale, xAxis: string, yAxis: string}} PlacedPane
 *   `xAxis` and `yAxis` are Plotly's names, such as "x2".
 */

// In multiples of the font's size.
const LEFT_MARGIN = 4;
export const TOP_MARGIN = 1.5;
const TICK_ROW = 1.6;
const PANE_GAP = 0.6;
/** A plot beside the chart has short ticks, and gives up this much of its left margin. */
const SHARED_MARGIN = 1;
const LEAST_WIDTH_FOR_TWO = 28;
const LEAST_HEIGHT_FOR_TWO = 22;
const STRIP_HEIGHTS = { none: 0, brackets: 3.5, close_up: 4.3 };

const RIGHT_MARGIN_PIXELS = 6;
const SLOPE_SHARE = 0.34;
const BESIDE_SHARE = 0.38;
// A map's width, over its height, stays between these. Its contours reach no further.
const TALLEST_MAP = 0.6;
const WIDEST_MAP = 2.7;
/** @type {Pane} */
const STRIP = {
  name: "strip",
  y: { range: [0, 1], base: 0, unit: 1 },
  curve: { across: [], up: [], grainy: false },
  title: null,
  contours: null,
};

/**
 * @param {Axis} axis
 * @param {number} extent
 * @returns {Axis}
 */
function widened(axis, extent) {
  const middle = axis.range[0] / 2 + axis.range[1] / 2;
  return { ...axis, range: [middle - extent / 2, middle + extent / 2] };
}

/**
 * A map shows more than its view, across or up, so that both axes have one scale.
 * @param {Axis} x
 * @param {Pane} pane
 * @param {Box} box
 * @param {string[]} axes Plotly's names for the two.
 * @returns {PlacedPane}
 */
function placePane(x, pane, { left, top, right, bottom }, [xAxis, yAxis]) {
  const { y } = pane;
  if (pane.name !== "map")
    return { ...pane, x: new Scale(x, left, right), y: new Scale(y, bottom, top), xAxis, yAxis };
  const width = Math.min(right - left, WIDEST_MAP * (bottom - top));
  const height = Math.min(bottom - top, width / TALLEST_MAP);
  const perPixel = Math.max((x.range[1] - x.range[0]) / width, (y.range[1] - y.range[0]) / height);
  const across = new Scale(widened(x, perPixel * width), left, left + width);
  const up = new Scale(widened(y, perPixel * height), top + height, top);
  return { ...pane, x: across, y: up, xAxis, yAxis };
}

/**
 * The chart's room, and that of a plot beside it. In a narrow room it stands above, if there at all.
 * @param {Box} room
 * @param {number} font
 * @returns {Box[]}
 */
function divided(room, font) {
  if (room.right >= LEAST_WIDTH_FOR_TWO * font) {
    const split = (1 - BESIDE_SHARE) * room.right;
    return [
      { ...room, right: split },
      { ...room, left: split - SHARED_MARGIN * font },
    ];
  }
  if (room.bottom < LEAST_HEIGHT_FOR_TWO * font) return [room];
  const split = BESIDE_SHARE * room.bottom;
  return [
    { ...room, top: split },
    { ...room, bottom: split },
  ];
}

/**
 * @param {Box} room
 * @param {number} font
 * @returns {Box}
 */
function insideAxes({ left, top, right, bottom }, font) {
  return {
    left: Math.round(left + LEFT_MARGIN * font),
    top: top + TOP_MARGIN * font,
    right: Math.round(right - RIGHT_MARGIN_PIXELS),
    bottom: bottom - TICK_ROW * font,
  };
}

/**
 * The view's own first pane comes first.
 * @param {{strip: ShownRun["strip"], beside: View | null}} others What the chart has besides its view.
 * @param {View} view
 * @param {Axis | null} closeUp
 * @param {number[]} size
 * @param {number} font
 * @returns {PlacedPane[]}
 */
export function placePanes({ strip, beside }, view, closeUp, [width, height], font) {
  const room = { left: 0, top: 0, right: width, bottom: height };
  const [own, other] = beside ? divided(room, font) : [room];
  const stripTop = height - STRIP_HEIGHTS[strip] * font;
  const box = insideAxes({ ...own, bottom: stripTop }, font);
  const slopeTop = box.bottom - SLOPE_SHARE * (box.bottom - box.top);

  const [main, slope] = view.panes;
  const mainBox = slope ? { ...box, bottom: slopeTop - PANE_GAP * font } : box;
  const panes = [placePane(view.x, main, mainBox, ["x", "y"])];
  if (slope) panes.push(placePane(view.x, slope, { ...box, top: slopeTop }, ["x", "y2"]));
  if (strip !== "none")
    panes.push(placePane(closeUp ?? view.x, STRIP, { ...box, top: stripTop, bottom: height }, ["x3", "y3"]));
  if (beside && other) {
    const level = { ...other, bottom: Math.min(other.bottom, stripTop) };
    panes.push(placePane(beside.x, beside.panes[0], insideAxes(level, font), ["x4", "y4"]));
  }
  return panes;
}

/**
 * The corners of a funnel from the place on the chart's axis that a close-up magnifies, down to its number line.
 * @param {PlacedPane[]} panes
 * @param {number} level Of the number line, as a share of the strip's height.
 * @returns {number[][]}
 */
export function funnelOf(panes, level) {
  const strip = panes.find(({ name }) => name === "strip");
  const above = panes.findLast(({ xAxis }) => xAxis === "x");
  if (!strip || !above || strip.x.high - strip.x.low >= above.x.high - above.x.low) return [];
  const [left, right] = [strip.x.low, strip.x.high].map((end) => above.x.at(clamp(above.x.share(end), 0, 1)));
  return [
    [above.x.pixel(left) - 1, above.y.first],
    [above.x.pixel(right) + 1, above.y.first],
    [strip.x.last, strip.y.pixel(level)],
    [strip.x.first, strip.y.pixel(level)],
  ];
}
