// Details: all the variables, further working, and the two tables. Nothing here is built until it is opened.
/** @import {Explanation, Script, Teaching} from "../contract.js" */
import { element, typeset } from "../base/dom.js";
import { numberColumn } from "../base/numbers.js";
import { EvaluationTable, IterationTable } from "./table.js";

/** A slope is never compared digit by digit. */
const SLOPE_DIGITS = 5;

/**
 * @param {string} text
 * @param {boolean} changed
 */
function valueCell(text, changed) {
  return element("td", changed && text ? { class: "um-changed" } : {}, ...typeset(text));
}

/**
 * @param {string} name
 * @param {HTMLElement[]} cells
 * @param {string} meaning
 */
function variableRow(name, cells, meaning) {
  const heading = element("th", { scope: "row" }, ...typeset(name));
  return element("tr", {}, heading, ...cells, element("td", { class: "um-meaning" }, ...typeset(meaning)));
}

export class Details {
  /**
   * @param {Script} script
   * @param {Teaching} teaching
   * @param {(step: number) => void} go
   */
  constructor(script, teaching, go) {
    this.script = script;
    this.teaching = teaching;
    this.go = go;
    this.values = element("div", {
      class: "um-values",
      tabindex: "0",
      role: "group",
      "aria-label": "Variables and working",
    });
    this.node = element("div", { class: "um-details" }, this.values);
    this.iterationsNode = element("div", { class: "um-iterations" });
    /** @type {{evaluations: EvaluationTable, iterations: IterationTable} | null} */
    this.tables = null;
  }

  buildTables() {
    const evaluations = new EvaluationTable(this.teaching.evaluations, this.go);
    const iterations = new IterationTable(this.teaching.iterations, this.go);
    if (evaluations.rows.length) this.node.append(evaluations.node);
    if (iterations.rows.length) this.iterationsNode.append(iterations.node);
    return { evaluations, iterations };
  }

  /** @param {number} step */
  show(step) {
    const { explanations } = this.teaching;
    const now = explanations[step];
    const before = explanations[Math.max(step - 1, 0)];
    const working = now.working.map((line) => element("p", {}, ...typeset(line)));
    this.values.replaceChildren(this.pointTable(now, before), this.numberTable(now, before), ...working);
    this.tables ??= this.buildTables();
    this.tables.evaluations.show(step, now.points);
    this.tables.iterations.reach(step);
  }

  /**
   * @param {Explanation} now
   * @param {Explanation} before
   */
  pointTable({ points }, before) {
    const { variable, function: letter } = this.script;
    const all = /** @type {const} */ ([
      { key: "x", heading: variable },
      { key: "f", heading: letter },
      { key: "slope", heading: `${letter}′` },
    ]);
    const columns = all
      .filter(({ key }) => points.some((point) => point[key] !== null))
      .map(({ key, heading }) => {
        const values = points.map((point) => point[key]);
        return {
          key,
          heading,
          texts: key === "slope" ? numberColumn(values, SLOPE_DIGITS) : numberColumn(values),
        };
      });
    const rows = points.map((point, k) => {
      const old = before.points.find(({ name }) => name === point.name);
      const cells = columns.map(({ key, texts }) => valueCell(texts[k], old?.[key] !== point[key]));
      return variableRow(
        point.name,
        cells,
        this.teaching.variables.find(({ name }) => name === point.name)?.meaning ?? "",
      );
    });
    const headings = columns.map(({ heading }) => element("th", { scope: "col" }, ...typeset(heading)));
    const head = element("thead", {}, element("tr", {}, element("td"), ...headings, element("td")));
    return element("table", { "aria-label": "Points" }, head, element("tbody", {}, ...rows));
  }

  /**
   * @param {Explanation} now
   * @param {Explanation} before
   */
  numberTable({ numbers }, before) {
    const rows = this.teaching.variables.flatMap(({ name, meaning, setting }) => {
      const text = numbers[name] ?? setting;
      return text
        ? [variableRow(name, [valueCell(text, numbers[name] !== before.numbers[name])], meaning)]
        : [];
    });
    return element("table", { "aria-label": "Other variables" }, element("tbody", {}, ...rows));
  }
}
