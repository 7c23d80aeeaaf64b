// The strip over the chart: what the colours mean, and where in the whole problem the view is.
/** @import {Look, Script, View} from "./types.js" */
import { Scale, shortNumber } from "./axes.js";
import { curveOf } from "./curve.js";
import { clamp, element, svgElement } from "./dom.js";
import { colourOf } from "./look.js";

const [OVERVIEW_WIDTH, OVERVIEW_HEIGHT] = [130, 24];
const DISC = "M1.5 6a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0";
const STAR = "M6 0l1.6 4.2H12L8.5 7l1.2 4.5L6 9l-3.7 2.5L3.5 7 0 4.2h4.4z";
/** @type {Record<string, string>} Plotly's symbols, as paths: not every font has them. */
const GLYPHS = {
  circle: DISC,
  "circle-open": DISC,
  "circle-open-dot": `${DISC}M5 6h2`,
  "circle-x-open": "M1 1h10v10H1zM1 11L11 1M1 6l5-5M6 11l5-5",
  star: STAR,
  "star-open": STAR,
  diamond: "M6 0l6 6-6 6-6-6z",
  "diamond-wide": "M6 2l6 4-6 4-6-4z",
  square: "M1 1h10v10H1z",
  "square-open": "M1 1h10v10H1z",
  "square-x-open": "M1 1h10v10H1zM1 1l10 10M1 6l5 5M6 1l5 5",
  "triangle-up": "M6 1l6 10H0z",
  "triangle-down": "M6 11L0 1h12z",
  pentagon: "M6 0l6 4.5-2.3 7H2.3L0 4.5z",
  hexagon: "M6 0l5.2 3v6L6 12 .8 9V3z",
  x: "M2 0l4 4 4-4 2 2-4 4 4 4-2 2-4-4-4 4-2-2 4-4-4-4z",
  cross: "M4 0h4v4h4v4H8v4H4V8H0V4h4z",
  hourglass: "M1 1h10L1 11h10z",
  bowtie: "M1 1v10L11 1v10z",
  solid: "M0 5h12v2.5H0z",
  broken: "M0 5h5v2.5H0zM7 5h5v2.5H7z",
};

/**
 * @param {Script} script
 * @param {string} name
 * @param {Look} look
 */
export function glyphOf(script, name, look) {
  const role = script.roles[name];
  const symbol = role.stroke ? (role.dash === "solid" ? "solid" : "broken") : role.symbol;
  const colour = colourOf(role, look);
  const paint = symbol.includes("open") ? { fill: "none", stroke: colour } : { fill: colour, stroke: "none" };
  const picture = { class: "um-glyph", viewBox: "0 0 12 12", "aria-hidden": "true" };
  return svgElement("svg", picture, svgElement("path", { d: GLYPHS[symbol], ...paint }));
}

/**
 * @param {Script} script
 * @param {Set<string>} used
 * @param {Look} look
 */
export function legendOf(script, used, look) {
  const named = Object.entries(script.roles).filter(([name, role]) => role.legend && used.has(name));
  return named.map(([name, role]) => element("span", {}, glyphOf(script, name, look), role.legend));
}

export class Orientation {
  /** @param {Script} script */
  constructor(script) {
    this.script = script;
    const [whole] = script.views;
    this.x = new Scale(whole.x, 0, OVERVIEW_WIDTH);
    const y = new Scale(whole.panes[0].y, OVERVIEW_HEIGHT, 0);
    let pen = "M";
    const path = curveOf(whole.x, whole.panes[0]).map(([at, height]) => {
      const part = height === null ? "" : `${pen}${this.x.pixel(at).toFixed(1)},${y.pixel(height).toFixed(1)}`;
      pen = height === null ? "M" : "L";
      return part;
    });
    this.window = svgElement("rect", { class: "um-window", y: 0, height: OVERVIEW_HEIGHT });
    const size = { width: OVERVIEW_WIDTH, height: OVERVIEW_HEIGHT };
    const picture = { ...size, class: "um-overview", role: "img", "aria-label": "Where the view lies in the whole problem" };
    this.legend = element("div", { class: "um-legend" });
    this.zoom = element("span", { class: "um-zoom" });
    const overview = svgElement("svg", picture, this.window, svgElement("path", { d: path.join("") }));
    this.node = element("div", { class: "um-orientation" }, this.legend, this.zoom, overview);
  }

  /**
   * @param {View} view
   * @param {Set<string>} used
   * @param {Look} look
   */
  show(view, used, look) {
    const [left, right] = view.x.range.map((end) => clamp(this.x.pixel(end), 0, OVERVIEW_WIDTH));
    const width = Math.max(right - left, 3);
    this.window.setAttribute("x", String((left + right - width) / 2));
    this.window.setAttribute("width", String(width));
    const zoom = (this.x.high - this.x.low) / (view.x.range[1] - view.x.range[0]);
    this.zoom.textContent = zoom < 0.9 ? "beyond the problem" : zoom < 1.5 ? "whole problem" : `zoom ×${shortNumber(Math.min(zoom, 1e308), 2)}`;
    const entries = legendOf(this.script, used, look);
    const same = entries.length === this.legend.children.length && entries.every((entry, k) => entry.isEqualNode(this.legend.children[k]));
    if (!same) this.legend.replaceChildren(...entries);
  }
}
