// A view with the curve hidden. Its heights come from the points that are known, so the axes tell no more than they do.
/** @import {Axis, Mark, Pane, View} from "./types.js" */
import { snapped } from "./axes.js";

const ROOM = [0.3, 0.25];

/**
 * @param {number[]} heights
 * @returns {Axis}
 */
function axisAround(heights) {
  if (!heights.length) return { range: [0, 1], base: 0, unit: 1, blank: true };
  const [low, high] = [Math.min(...heights), Math.max(...heights)].map((y) => Math.max(-1e307, Math.min(y, 1e307)));
  const size = high > low ? Math.max(high - low, 1e-15 * Math.abs(high), 1e-300) : Math.abs(high) || 1;
  const room = high > low ? ROOM : [1, 1];
  const unit = size < 1e-30 || size > 1e30 ? 10 ** Math.floor(Math.log10(size)) : 1;
  const base = size < 2e-3 * Math.abs(high) ? snapped(low + size / 3, 100 * size) : 0;
  return { range: [low - room[0] * size, high + room[1] * size], base, unit };
}

/**
 * @param {View} view
 * @param {Mark[]} marks
 * @param {number[][]} trail The points evaluated so far.
 * @returns {View}
 */
export function blindView({ x, panes }, marks, trail) {
  /** @param {number} at */
  const inSight = (at) => at >= x.range[0] && at <= x.range[1];
  /** @param {Pane} pane */
  const blinded = (pane) => {
    const own = marks.filter((mark) => (mark.pane ?? "f") === pane.kind);
    // Lines are given to their method whole, so their heights are no secret.
    if (!["f", "slope"].includes(pane.kind) || own.some((mark) => mark.shape === "lines")) return { ...pane, u: [], v: [] };
    const heights = own.flatMap((mark) => (mark.shape === "dot" && typeof mark.y === "number" && inSight(mark.x) ? [mark.y] : []));
    if (pane.kind === "slope" && heights.length) heights.push(0);
    if (pane.kind === "f" && new Set(heights).size < 3) heights.push(...trail.filter(([at]) => inSight(at)).map(([, y]) => y));
    return { ...pane, y: axisAround(heights), u: [], v: [] };
  };
  return { x, panes: panes.filter((pane) => pane.kind !== "gap").map(blinded) };
}
