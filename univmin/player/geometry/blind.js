// A view with the curve hidden. Its heights come from the known points, so the axes tell no more than they do.
/** @import {Axis, EarlierPoint, Mark, Pane, View} from "../contract.js" */
import { clamp, NO_FINITE_VALUE, snapped } from "../base/numbers.js";

const BLIND_ROOM = 0.3;
const LARGEST_HEIGHT = 1e307;

/** With no point known, the axis has no ticks. */
export const BLANK_AXIS = /** @type {Axis} */ ({ range: [0, 1], base: 0, unit: 1 });

/**
 * @param {number[]} heights
 * @returns {Axis}
 */
function axisAround(heights) {
  if (!heights.length) return BLANK_AXIS;
  const low = clamp(Math.min(...heights), -LARGEST_HEIGHT, LARGEST_HEIGHT);
  const high = clamp(Math.max(...heights), -LARGEST_HEIGHT, LARGEST_HEIGHT);
  const size = high > low ? Math.max(high - low, 1e-15 * Math.abs(high), 1e-300) : Math.abs(high) || 1;
  const room = high > low ? BLIND_ROOM * size : size;
  // As `axis` in univmin/teaching/pictures/views.py has them.
  const unit = size < 1e-30 || size > 1e30 ? 10 ** Math.floor(Math.log10(size)) : 1;
  const base = size < 2e-3 * Math.abs(high) ? snapped(low + size / 2, 100 * size) : 0;
  return { range: [low - room, high + room], base, unit };
}

/**
 * @param {View} view
 * @param {Mark[]} marks
 * @param {EarlierPoint[]} trail The points evaluated so far.
 * @returns {View}
 */
export function blindView({ x, panes }, marks, trail) {
  /** @param {{x: number, y: number | null}[]} points */
  const heightsInSight = (points) =>
    points.flatMap((point) => {
      const inSight = point.x >= x.range[0] && point.x <= x.range[1];
      return inSight && point.y !== null && Math.abs(point.y) < NO_FINITE_VALUE ? [point.y] : [];
    });

  /** @param {Pane} pane */
  const blinded = (pane) => {
    const curve = { across: [], up: [], grainy: false };
    const own = marks.filter((mark) => mark.pane === pane.name);
    if (pane.title) return { ...pane, contours: null };
    // Lines are given to their method whole, so their heights are no secret.
    if (own.some((mark) => mark.shape === "lines")) return { ...pane, curve };
    const heights = heightsInSight(own.filter((mark) => mark.shape === "dot"));
    if (pane.name === "slope" && heights.length) heights.push(0);
    if (pane.name === "f" && new Set(heights).size < 3) heights.push(...heightsInSight(trail));
    return { ...pane, y: axisAround(heights), curve };
  };
  return { x, panes: panes.map(blinded) };
}
