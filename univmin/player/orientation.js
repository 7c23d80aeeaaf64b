// The strip over the chart: what the colours mean, and where in the whole problem the view is.
/** @import {Look, Script, View} from "./types.js" */
import { Scale, shortNumber } from "./axes.js";
import { curveOf } from "./curve.js";
import { clamp, element, svgElement } from "./dom.js";
import { colourOf } from "./look.js";

const [OVERVIEW_WIDTH, OVERVIEW_HEIGHT] = [190, 30];
/** @type {Record<string, string>} */
const GLYPHS = {
  star: "★", "star-open": "☆", diamond: "◆", "diamond-wide": "◆", square: "■", "triangle-up": "▲",
  "triangle-down": "▼", pentagon: "⬟", hexagon: "⬢", x: "✖", cross: "✚", hourglass: "⧗", bowtie: "⧓",
  "circle-open": "○", "circle-open-dot": "⊙", "circle-x-open": "▨", circle: "●",
};
const LINE_ROLES = ["bound", "tangent", "line", "active", "descent"];

/**
 * @param {Script} script
 * @param {string} name
 * @param {Look} look
 */
export function glyphOf(script, name, look) {
  const role = script.roles[name];
  const glyph = LINE_ROLES.includes(name) ? (role.dash === "solid" ? "━" : "╍") : GLYPHS[role.symbol];
  return element("span", { class: "um-glyph", "aria-hidden": "true", style: `color:${colourOf(role, look)}` }, glyph);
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
    const path = curveOf(whole, 0).map(([at, height]) => {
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
