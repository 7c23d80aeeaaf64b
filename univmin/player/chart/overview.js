// A small picture of the whole problem, which shows where in it the chart is.
/** @import {Script} from "../contract.js" */
/** @import {Scale} from "../geometry/scale.js" */
import { element, svgElement, typeset } from "../base/dom.js";
import { clamp, shortNumber } from "../base/numbers.js";
import { CURVE_PARTS } from "../geometry/curve.js";

const OVERVIEW_WIDTH = 110;
const OVERVIEW_HEIGHT = 21;
const LEAST_WINDOW = 3;

/** @param {number} zoom */
function zoomSaid(zoom) {
  if (zoom < 0.9) return "beyond the problem";
  if (zoom < 1.5) return "";
  return `zoom ×${shortNumber(Math.min(zoom, 1e308), zoom < 1e6 ? 2 : 1)}`;
}

export class Overview {
  /** @param {Script} script */
  constructor({ views: [whole] }) {
    this.range = whole.x.range;
    const { across, up } = whole.panes[0].curve;
    const path = up.map((part, k) => {
      if (part === null) return "";
      const pen = k === 0 || up[k - 1] === null ? "M" : "L";
      const x = (OVERVIEW_WIDTH * across[k]) / CURVE_PARTS;
      const y = OVERVIEW_HEIGHT * (1 - part / CURVE_PARTS);
      return `${pen}${x.toFixed(1)},${y.toFixed(1)}`;
    });
    this.window = svgElement("rect", { class: "um-window", y: 0, height: OVERVIEW_HEIGHT });
    this.zoom = element("span");
    const size = { width: OVERVIEW_WIDTH, height: OVERVIEW_HEIGHT };
    const label = { role: "img", "aria-label": "Where the chart lies in the whole problem" };
    const picture = svgElement(
      "svg",
      { ...size, ...label },
      this.window,
      svgElement("path", { d: path.join("") }),
    );
    this.node = element("div", { class: "um-overview" }, this.zoom, picture);
    this.node.hidden = Boolean(whole.panes[0].title);
  }

  /** @param {Scale} view */
  show(view) {
    this.node.style.right = `calc(100% - ${view.last}px)`;
    const [low, high] = this.range;
    const [left, right] = [view.low, view.high].map(
      (end) => OVERVIEW_WIDTH * clamp((end - low) / (high - low), 0, 1),
    );
    const width = Math.max(right - left, LEAST_WINDOW);
    this.window.setAttribute("x", String((left + right - width) / 2));
    this.window.setAttribute("width", String(width));
    this.zoom.replaceChildren(...typeset(zoomSaid((high - low) / (view.high - view.low))));
  }
}
