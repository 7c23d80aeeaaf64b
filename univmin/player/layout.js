// Where the panes of a shot stand in pixels, their Plotly axes, and what ties a close-up to its place.
/** @import {Cell, Look, Script, View} from "./types.js" */
import { plotlyAxis, Scale } from "./axes.js";
import { clamp } from "./dom.js";
import { colourOf, washOf } from "./look.js";

/**
 * @typedef {{cell: Cell, view: View, x: Scale, ys: Scale[], xName: string, yNames: string[]}} Placement
 *   The names are Plotly's for the axes, such as "x2".
 */

const PANE_GAP = 7;
const LEAST_WINDOW = 22;

/**
 * @param {string} letter
 * @param {number} count
 */
function axisName(letter, count) {
  return count > 1 ? `${letter}${count}` : letter;
}

/**
 * @param {Cell[]} cells
 * @param {View[]} views One for each cell.
 * @param {number[]} size
 * @param {Look} look
 * @returns {Placement[]}
 */
export function placeCells(cells, views, [width, height], look) {
  let panes = 0;
  return cells.map((cell, k) => {
    const view = views[k];
    const [left, top, right, bottom] = width < 1.15 * height ? cell.narrow : cell.wide;
    const x = new Scale(view.x, left * width + Math.round(look.font * 3.4), right * width - 6);
    let y = top * height + 3;
    const floor = bottom * height - look.font * (cell.name === "strip" ? 1.7 : 1.25);
    const room = floor - y - PANE_GAP * (view.panes.length - 1);
    const rest = 1 - view.panes.reduce((sum, pane) => sum + pane.share, 0);
    const ys = view.panes.map((pane) => {
      const scale = new Scale(pane.y, y + room * (pane.share || rest), y);
      y = scale.first + PANE_GAP;
      return scale;
    });
    return { cell, view, x, ys, xName: axisName("x", k + 1), yNames: ys.map(() => axisName("y", ++panes)) };
  });
}

/**
 * @param {Placement[]} placements
 * @param {number[]} size
 * @param {Script} script
 * @param {Look} look
 * @param {string} [aimed] The cell that a question is answered in.
 */
export function axesOf(placements, [width, height], { roles }, look, aimed) {
  /** @type {Record<string, object>} */
  const axes = {};
  for (const { cell, view, x, ys, xName, yNames } of placements) {
    const role = cell.name === aimed ? roles.guess : cell.of === undefined ? roles.axis : roles.lens;
    const edge = { showline: true, mirror: true, linecolor: colourOf(role, look), linewidth: role.width };
    const fixedrange = cell.name !== "main";
    axes[xName.replace("x", "xaxis")] = { ...plotlyAxis(x, true, look), domain: [x.first / width, x.last / width], anchor: yNames.at(-1), fixedrange };
    view.panes.forEach(({ kind }, k) => {
      const measured = kind !== "history" && cell.name !== "strip";
      axes[yNames[k].replace("y", "yaxis")] = {
        ...plotlyAxis(ys[k], false, look),
        ...(measured ? {} : { tickvals: [] }),
        ...edge,
        domain: [1 - ys[k].first / height, 1 - ys[k].last / height],
        anchor: xName,
        fixedrange: fixedrange || k > 0,
        zeroline: measured && (k > 0 || ys[k].axis.base !== 0),
        zerolinecolor: colourOf(roles.axis, look),
      };
    });
  }
  return axes;
}

/**
 * The pixels that a finer axis covers on a coarser one, widened until they can be seen.
 * @param {Scale} outer
 * @param {Scale} inner
 */
export function windowOn(outer, inner) {
  const [least, most] = [Math.min(outer.first, outer.last), Math.max(outer.first, outer.last)];
  const ends = [inner.low, inner.high].map((end) => clamp(outer.pixel(end), least, most));
  const [middle, half] = [(ends[0] + ends[1]) / 2, Math.max(Math.abs(ends[1] - ends[0]), LEAST_WINDOW) / 2];
  return [Math.max(middle - half, least), Math.min(middle + half, most)];
}

/**
 * For each close-up, a box round its place in the wider view, and a beam from there to it.
 * @param {Placement[]} placements
 * @param {number[]} size
 * @param {Script} script
 * @param {Look} look
 */
export function tiesOf(placements, [width, height], { roles }, look) {
  /** @param {number[][]} corners */
  const shape = (corners) => ({
    type: "path",
    xref: "paper",
    yref: "paper",
    path: `M${corners.map(([x, y]) => `${x / width},${1 - y / height}`).join("L")}Z`,
  });
  return placements.flatMap(({ cell, x, ys }) => {
    if (cell.of === undefined) return [];
    const outer = placements[cell.of];
    const [[left, right], [top, bottom]] = [windowOn(outer.x, x), windowOn(outer.ys[0], ys[0])];
    const beam =
      ys[0].last > outer.ys[0].first
        ? [[left, bottom], [right, bottom], [x.last, ys[0].last], [x.first, ys[0].last]]
        : x.first > outer.x.last
          ? [[right, top], [right, bottom], [x.first, ys[0].first], [x.first, ys[0].last]]
          : [];
    const box = [[left, top], [right, top], [right, bottom], [left, bottom]];
    const color = colourOf(roles.lens, look);
    const ties = [{ ...shape(box), line: { color, width: roles.lens.width } }];
    const light = { fillcolor: washOf(roles.lens, look), layer: "below", line: { color: `${color}77`, width: 1 } };
    return beam.length ? [...ties, { ...shape(beam), ...light }] : ties;
  });
}
