// The chart is drawn once, in its new state; its elements then slide in from where they were.
// So the data on the chart is true at every moment, and a step costs one redraw.
/** @import {Scale} from "../geometry/scale.js" */
/** @import {Placed, Traces} from "./traces.js" */
import { drawnPoints, drawnTrace } from "./plotly.js";

/** Time for a new step to reach the screen. Other work, the glide's next frame too, would only compete with it. */
export const PAINT_MS = 40;
const GREATEST_ZOOM = 60;
/** Falls from 1 to 0. Animating a transform itself would give each line a layer, which delays the first frame. */
const TO_GO = "--um-to-go";

/**
 * A CSS number that runs from `start` to `end` with the glide.
 * @param {number} start
 * @param {number} end
 */
const gliding = (start, end = 0) => `calc(${end} + var(${TO_GO}, 0) * ${start - end})`;

/**
 * The map pixel → scale·pixel + shift that takes a new axis back to the old one.
 * @param {Scale} before
 * @param {Scale} now
 */
function backwards(before, now) {
  const scale = (before.pixel(now.high) - before.pixel(now.low)) / (now.last - now.first);
  return { scale, shift: before.pixel(now.low) - scale * now.first };
}

/**
 * @param {HTMLElement} plot
 * @param {Traces} before
 * @param {Traces} now
 * @param {number} duration
 */
export function glide(plot, before, now, duration) {
  const x = backwards(before.pane.x, now.pane.x);
  const y = backwards(before.pane.y, now.pane.y);
  if (![x.scale, y.scale].every((scale) => scale < GREATEST_ZOOM && scale > 1 / GREATEST_ZOOM ** 2))
    return [];
  /** @type {Animation[]} */
  const started = [];
  /** @type {KeyframeAnimationOptions} */
  const timing = { delay: PAINT_MS, fill: "backwards", duration, easing: "cubic-bezier(0.4, 0.05, 0.2, 1)" };
  const known = new Map(
    before.placed.flatMap((placed) => placed.points ?? []).map((point) => [point.key, point]),
  );

  /**
   * @param {SVGElement} node
   * @param {number} dx
   * @param {number} dy
   */
  const slide = (node, dx, dy) => {
    node.style.translate = `calc(${gliding(dx)} * 1px) calc(${gliding(dy)} * 1px)`;
    started.push(node.animate({ [TO_GO]: [1, 0] }, timing));
  };

  /**
   * @param {Element} group
   * @param {NonNullable<Placed["points"]>} points
   */
  const slidePoints = (group, points) => {
    drawnPoints(group).forEach((node, k) => {
      const point = points[k];
      if (!point) return;
      const from = known.get(point.key) ?? { x: x.scale * point.x + x.shift, y: y.scale * point.y + y.shift };
      const dx = from.x - point.x;
      const dy = from.y - point.y;
      if (Math.hypot(dx, dy) > 0.5) slide(node, dx, dy);
    });
  };

  /**
   * @param {SVGElement} group
   * @param {Placed} placed
   */
  const stretchLine = (group, { key, span }) => {
    const old = key ? before.placed.find((other) => other.key === key)?.span : undefined;
    let across = x;
    if (old && span) {
      const scale = span[1] > span[0] ? (old[1] - old[0]) / (span[1] - span[0]) : 1;
      across = { scale, shift: old[0] - scale * span[0] };
    }
    const up = span ? { scale: 1, shift: 0 } : y;
    // Plotly draws a pane from its own top left corner, not the chart's.
    const dx = across.shift + (across.scale - 1) * now.pane.x.first;
    const dy = up.shift + (up.scale - 1) * now.pane.y.last;
    if (Math.abs(across.scale - 1) + Math.abs(up.scale - 1) + Math.hypot(dx, dy) / 500 < 1e-3) return;
    group.style.scale = `${gliding(across.scale, 1)} ${gliding(up.scale, 1)}`;
    slide(group, dx, dy);
  };

  for (const placed of now.placed) {
    const group = drawnTrace(plot, placed.uid);
    if (group && placed.points) slidePoints(group, placed.points);
    else if (group) stretchLine(group, placed);
  }
  return started;
}
