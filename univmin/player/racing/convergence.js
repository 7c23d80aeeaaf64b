// A race's error, or bracket width, against evaluations, drawn as far as the current step.
/** @import {Racing, Script, Style} from "../contract.js" */
/** @import {Look} from "../base/look.js" */
import { button, element, svgElement } from "../base/dom.js";
import { colourOf } from "../base/look.js";
import { plainLayout, PLOTLY_CONFIG } from "../chart/axes.js";
import { PlotCache } from "../chart/cache.js";
import { WagerBox } from "./wager.js";

const MEASURES = /** @type {const} */ ([
  { key: "errors", name: "Error" },
  { key: "widths", name: "Bracket width" },
]);
/** With more points than this, a line has no markers. */
const MOST_MARKERS = 80;
/** Room above and below the lines, in powers of ten. */
const LOG_ROOM = 0.6;
/** @type {Record<string, string>} Plotly's symbols for the entrants, as paths: not every font has them. */
const GLYPHS = {
  circle: "M1.5 6a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0",
  square: "M1 1h10v10H1z",
  diamond: "M6 0l6 6-6 6-6-6z",
  cross: "M4 0h4v4h4v4H8v4H4V8H0V4h4z",
};

/**
 * It fills a square of 12 pixels.
 * @param {string} symbol
 * @param {string} colour
 */
export function glyphPath(symbol, colour) {
  return svgElement("path", { d: GLYPHS[symbol], style: `fill:${colour}` });
}

/** @param {Style} style */
export function glyphOf({ symbol, light, dark }) {
  const path = glyphPath(symbol, `light-dark(${light}, ${dark})`);
  return svgElement("svg", { class: "um-glyph", viewBox: "0 0 12 12", "aria-hidden": "true" }, path);
}

export class Convergence {
  /**
   * @param {Script} script
   * @param {Racing} racing
   * @param {() => void} redraw
   */
  constructor(script, racing, redraw) {
    this.script = script;
    this.racing = racing;
    /** @type {(typeof MEASURES)[number]} */
    this.measure = MEASURES[0];
    this.switches = MEASURES.map((measure) =>
      button(measure.name, () => {
        this.measure = measure;
        this.explain();
        redraw();
      }),
    );
    /** @type {PlotCache<void>} */
    this.cache = new PlotCache("Chart: convergence");
    this.notes = element("ul", { class: "um-orders" });
    this.wager = new WagerBox(racing.wager, redraw);
    const measures = element("div", { class: "um-measures" }, ...this.switches);
    measures.hidden = racing.progress.every(({ widths }) => !widths.costs.length);
    const side = element(
      "div",
      { tabindex: "0", role: "group", "aria-label": "Convergence" },
      measures,
      this.wager.node,
      this.notes,
    );
    this.node = element("div", { class: "um-convergence" }, this.cache.node, side);
    this.explain();
  }

  explain() {
    this.switches.forEach((choice, k) =>
      choice.setAttribute("aria-pressed", String(MEASURES[k] === this.measure)),
    );
    const notes = this.script.runs.map(({ title, role }, k) => {
      const { summary, widths } = this.racing.progress[k];
      const said = this.measure.key === "widths" && !widths.costs.length ? "keeps no bracket." : summary;
      return element("li", {}, glyphOf(this.script.styles[role]), element("strong", {}, `${title}: `), said);
    });
    this.notes.replaceChildren(...notes);
  }

  /**
   * @param {number} step
   * @param {Look} look
   * @param {number[]} size
   */
  prepare(step, look, size) {
    this.cache.prepare([step, this.measure, look, ...size], (plot) => this.draw(plot, step, look, size));
  }

  /**
   * @param {number} step
   * @param {Look} look
   * @param {number[]} size
   */
  show(step, look, size) {
    this.cache.show([step, this.measure, look, ...size], (plot) => this.draw(plot, step, look, size));
  }

  /**
   * @param {HTMLElement} plot
   * @param {number} step
   * @param {Look} look
   * @param {number[]} size
   */
  draw(plot, step, look, size, font = 17) {
    const { runs, styles } = this.script;
    const spent = this.racing.costs[step];
    const end = Math.max(...this.racing.costs) + 1;
    const allSeries = this.racing.progress.map((progress) => progress[this.measure.key]);
    /** @type {object[]} */
    const traces = allSeries.map(({ costs, values }, k) => {
      const style = styles[runs[k].role];
      const color = colourOf(style, look);
      const x = costs.filter((cost) => cost <= spent);
      return {
        name: runs[k].role,
        x,
        y: values.slice(0, x.length),
        mode: x.length > MOST_MARKERS ? "lines" : "lines+markers",
        line: { color, dash: style.dash, width: 2 },
        marker: { color, symbol: style.symbol, size: style.size - 2 },
      };
    });
    const powers = allSeries.flatMap(({ values }) => values.map(Math.log10));
    const range = powers.length ? [Math.min(...powers) - LOG_ROOM, Math.max(...powers) + LOG_ROOM] : [-1, 1];
    const line = { color: colourOf(styles.axis, look), width: 1 };
    traces.push({
      name: "now",
      x: [spent, spent],
      y: range.map((power) => 10 ** power),
      mode: "lines",
      line,
    });
    const { accuracy } = this.racing;
    if (this.measure.key === "errors" && accuracy) {
      const text = { mode: "lines+text", text: ["", "accuracy to reach "], textposition: "top left" };
      traces.push({
        name: "goal",
        x: [0, end],
        y: [accuracy, accuracy],
        ...text,
        line: { ...line, dash: "dot" },
      });
    }

    /** @param {string} text */
    const titled = (text) => ({
      gridcolor: `${line.color}22`,
      zeroline: false,
      automargin: false,
      title: { text, standoff: 2, font: { size: font - 3 } },
    });
    const measureName =
      this.measure.key === "errors" ? this.racing.error_name : this.measure.name.toLowerCase();
    const logScale = { type: "log", range, exponentformat: "power", nticks: 7, minorloglabels: "none" };
    const layout = {
      ...plainLayout(size, { ...look, font }, { l: 3.6 * font, r: 6, t: 4, b: 2.3 * font }),
      xaxis: { ...titled("evaluations of f and its derivatives"), range: [0, end] },
      yaxis: { ...titled(measureName), ...logScale },
    };
    Plotly.react(plot, traces, layout, { ...PLOTLY_CONFIG, staticPlot: true });
  }
}
