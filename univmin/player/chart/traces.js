// Collects the Plotly traces of one pane.
/** @import {Style} from "../contract.js" */
/** @import {Look} from "../base/look.js" */
/** @import {PlacedPane} from "../geometry/layout.js" */
import { colourOf, washOf } from "../base/look.js";

/**
 * @typedef {(number | null)[]} Coordinates The chart's. Null breaks a line.
 * @typedef {{uid: string, points?: {key: string, x: number, y: number}[], key?: string, span?: number[]}} Placed
 *   What a glide needs to know of a trace, in pixels: where its points are, or which stretch of x it covers.
 */

export class Traces {
  /**
   * @param {PlacedPane} pane
   * @param {Record<string, Style>} styles
   * @param {Look} look
   */
  constructor(pane, styles, look) {
    this.pane = pane;
    this.styles = styles;
    this.look = look;
    /** @type {object[]} */
    this.all = [];
    /** @type {Placed[]} */
    this.placed = [];
    /** @type {Map<string, {x: Coordinates, y: Coordinates}>} */
    this.shared = new Map();
  }

  /** @param {string} role */
  colour(role) {
    return colourOf(this.styles[role], this.look);
  }

  /** @param {string} role */
  filling(role) {
    const style = this.styles[role];
    const fillpattern = { shape: style.hatch, fgcolor: `${this.colour(role)}66`, size: 10, solidity: 0.1 };
    return { fill: "toself", fillcolor: washOf(style, this.look), fillpattern };
  }

  /**
   * Filled and outlined. Each has a trace of its own, so that the shades of those that overlap add up.
   * @param {string} role
   * @param {Coordinates} x
   * @param {Coordinates} y
   */
  region(role, x, y) {
    const { width, dash } = this.styles[role];
    const line = { color: this.colour(role), width, dash, simplify: false };
    this.add(role, { x, y, mode: "lines", line, ...this.filling(role) });
  }

  /**
   * @param {string} name
   * @param {object} trace
   * @param {Partial<Placed>} place
   */
  add(name, trace, place = {}) {
    const uid = `${this.pane.name}${this.all.length}`;
    const axes = { xaxis: this.pane.xAxis, yaxis: this.pane.yAxis };
    this.all.push({ type: "scatter", uid, name, ...axes, hoverinfo: "skip", ...trace });
    this.placed.push({ uid, ...place });
  }

  /**
   * Plotly's time goes by the trace, so like outlines share one, unless they glide by themselves.
   * @param {string} role
   * @param {Coordinates} x
   * @param {Coordinates} y
   * @param {object} paint
   * @param {Partial<Placed>} place
   */
  outline(role, x, y, paint, place = {}) {
    const kind = JSON.stringify([role, paint, place.key]);
    const like = this.shared.get(kind);
    if (like) {
      like.x.push(null, ...x);
      like.y.push(null, ...y);
    } else {
      this.shared.set(kind, { x, y });
      this.add(role, { x, y, ...paint }, place);
    }
  }

  /**
   * @param {string} role
   * @param {Coordinates} x
   * @param {Coordinates} y
   * @param {{dash?: string, width?: number}} changes To the role's style.
   * @param {Partial<Placed>} place
   */
  line(role, x, y, changes = {}, place = {}) {
    const { width, dash } = this.styles[role];
    const line = { color: this.colour(role), width, dash, simplify: false, ...changes };
    this.outline(role, x, y, { mode: "lines", line }, place);
  }
}
