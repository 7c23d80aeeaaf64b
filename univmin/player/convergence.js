// A race's error, or bracket width, against evaluations, drawn as far as the current step.
/** @import {Look, Script, Series} from "./types.js" */
import { plainAxis, plainLayout, PLOTLY_CONFIG } from "./axes.js";
import { button, element } from "./dom.js";
import { colourOf } from "./look.js";
import { glyphOf } from "./orientation.js";

/** @type {["error" | "width", string][]} */
const MEASURES = [["error", "Error in x"], ["width", "Bracket width"]];

/** @param {Script} script */
export function resultsOf({ results: [header, ...rows] = [[]] }) {
  const head = element("tr", {}, ...header.map((name) => element("th", { scope: "col" }, name)));
  const body = rows.map(([name, ...cells]) =>
    element("tr", {}, element("th", { scope: "row" }, name), ...cells.map((cell) => element("td", {}, cell))),
  );
  const table = element("table", {}, element("thead", {}, head), element("tbody", {}, ...body));
  return element("div", { class: "um-results", tabindex: "0", role: "group", "aria-label": "Results" }, table);
}

export class Convergence {
  /**
   * @param {Script} script
   * @param {Series[]} series
   * @param {() => void} redraw
   */
  constructor(script, series, redraw) {
    this.script = script;
    this.series = series;
    this.measure = 0;
    this.switches = MEASURES.map(([, name], k) =>
      button(name, () => {
        this.measure = k;
        redraw();
      }),
    );
    this.plot = element("div", { class: "um-plot" });
    this.chart = element("div", { class: "um-chart", role: "img", "aria-label": "Chart: convergence" }, this.plot);
    this.notes = element("ul", { class: "um-orders" });
    const side = element("div", {}, element("div", { class: "um-measures" }, ...this.switches), this.notes);
    this.node = element("div", { class: "um-convergence" }, this.chart, side);
  }

  /**
   * @param {number} step
   * @param {Look} look
   * @param {number[]} size
   */
  draw(step, look, [width, height]) {
    const [measure, name] = MEASURES[this.measure];
    this.switches.forEach((choice, k) => choice.setAttribute("aria-pressed", String(k === this.measure)));
    this.notes.replaceChildren(
      ...this.series.map(({ title, role, note, width: widths }) => {
        const said = measure === "width" && !widths.length ? "keeps no bracket." : note;
        return element("li", {}, glyphOf(this.script, role, look), element("strong", {}, `${title}: `), said);
      }),
    );
    const traces = this.series.map((series) => {
      const role = this.script.roles[series.role];
      const color = colourOf(role, look);
      const points = series[measure].filter(([cost]) => cost <= step);
      return {
        x: points.map(([cost]) => cost),
        y: points.map(([, value]) => value),
        name: series.role,
        mode: points.length > 80 ? "lines" : "lines+markers",
        line: { color, dash: role.dash, width: 2 },
        marker: { color, symbol: role.symbol, size: role.size - 2 },
        hoverinfo: "skip",
      };
    });
    const powers = this.series.flatMap((series) => series[measure].map(([, value]) => Math.log10(value)));
    const range = powers.length ? [Math.min(...powers) - 0.6, Math.max(...powers) + 0.6] : [-1, 1];
    const layout = {
      ...plainLayout(width, height, { l: look.font * 4, r: 10, t: 6, b: look.font * 2.5 }, look),
      xaxis: { ...plainAxis("evaluations of f and its derivatives", look), range: [0, this.script.steps.length] },
      yaxis: { ...plainAxis(name.toLowerCase(), look), type: "log", range, exponentformat: "power", nticks: 7, minorloglabels: "none" },
    };
    const now = { x: [step, step], y: range.map((power) => 10 ** power), mode: "lines", hoverinfo: "skip", name: "now" };
    const line = { color: colourOf(this.script.roles.axis, look), width: 1 };
    Plotly.react(this.plot, [...traces, { ...now, line }], layout, { ...PLOTLY_CONFIG, staticPlot: true });
  }
}
