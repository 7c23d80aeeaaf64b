// A race's error, or bracket width, against evaluations, drawn as far as the current step.
/** @import {Look, Script, Series} from "./types.js" */
/** @import {Picture} from "./chart.js" */
import { plainAxis, plainLayout, PLOTLY_CONFIG } from "./axes.js";
import { button, element } from "./dom.js";
import { colourOf } from "./look.js";
import { glyphOf } from "./orientation.js";
import { Sheets } from "./sheets.js";
import { Wager } from "./wager.js";

/** @type {["error" | "width", string][]} */
const MEASURES = [["error", "Error"], ["width", "Bracket width"]];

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
    /** @type {Sheets<void>} */
    this.sheets = new Sheets("Chart: convergence");
    this.explained = "";
    this.notes = element("ul", { class: "um-orders" });
    this.wager = script.wager && new Wager(script.wager, redraw);
    const measures = element("div", { class: "um-measures" }, ...this.switches);
    const side = element("div", { tabindex: "0", role: "group", "aria-label": "Convergence" }, measures, this.wager?.node ?? "", this.notes);
    this.node = element("div", { class: "um-convergence" }, this.sheets.node, side);
  }

  /** @param {Picture} picture */
  keyOf({ step, look, size }) {
    return [step, this.measure, look, ...size];
  }

  /** @param {Picture} picture */
  prepare(picture) {
    this.sheets.prepare(this.keyOf(picture), (plot) => this.draw(plot, picture));
  }

  /** @param {Picture} picture */
  show(picture) {
    this.sheets.show(this.keyOf(picture), (plot) => this.draw(plot, picture));
    this.explain(picture.look);
  }

  /** @param {Look} look */
  explain(look) {
    const [measure] = MEASURES[this.measure];
    if (this.explained === `${measure} ${look.dark}`) return;
    this.explained = `${measure} ${look.dark}`;
    this.switches.forEach((choice, k) => choice.setAttribute("aria-pressed", String(k === this.measure)));
    this.notes.replaceChildren(
      ...this.series.map(({ title, role, note, width: widths }) => {
        const said = measure === "width" && !widths.length ? "keeps no bracket." : note;
        return element("li", {}, glyphOf(this.script, role, look), element("strong", {}, `${title}: `), said);
      }),
    );
  }

  /**
   * @param {HTMLElement} plot
   * @param {Picture} picture
   */
  draw(plot, { step, look: panelLook, size }) {
    const [measure, name] = MEASURES[this.measure];
    const look = { ...panelLook, font: 17 };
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
    /** @param {string} text */
    const titled = (text) => ({ ...plainAxis(look), title: { text, standoff: 2, font: { size: look.font - 3 } } });
    const layout = {
      ...plainLayout(size, look, { l: look.font * 3.6, r: 6, t: 4, b: look.font * 2.2 }),
      xaxis: { ...titled("evaluations of f and its derivatives"), range: [0, this.script.steps.length] },
      yaxis: { ...titled(name.toLowerCase()), type: "log", range, exponentformat: "power", nticks: 7, minorloglabels: "none" },
    };
    const now = { x: [step, step], y: range.map((power) => 10 ** power), mode: "lines", hoverinfo: "skip", name: "now" };
    const line = { color: colourOf(this.script.roles.axis, look), width: 1 };
    const goal = { x: [0, this.script.steps.length], y: Array(2).fill(this.script.accuracy), mode: "lines+text", text: ["", "goal "], textposition: "top left", hoverinfo: "skip", name: "goal" };
    const rules = [{ ...now, line }, ...(measure === "error" && this.script.accuracy ? [{ ...goal, line: { ...line, dash: "dot" } }] : [])];
    Plotly.react(plot, [...traces, ...rules], layout, { ...PLOTLY_CONFIG, staticPlot: true });
  }
}
