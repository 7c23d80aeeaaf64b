// The method's variables, and its tests and formulas with this step's numbers put in.
/** @import {Script, Value, Working} from "./types.js" */
import { element, withSubscripts } from "./dom.js";

/**
 * @param {Working[]} working
 * @param {boolean} [asking] A question leaves the verdicts to the learner.
 */
export function workingOf(working, asking = false) {
  return working.map(([rule, numbers, passed]) => {
    const [sign, style, label] = asking ? ["?", "", "undecided"] : passed ? ["✓", "um-right", "true"] : ["✗", "um-wrong", "false"];
    const verdict = passed === null ? [] : [element("strong", { class: style, role: "img", "aria-label": label }, sign)];
    const said = element("span", {}, ...withSubscripts(passed === null ? rule : `${rule}:`));
    return element("p", {}, said, " ", element("span", { class: "um-numbers" }, ...withSubscripts(numbers), " ", ...verdict));
  });
}

export class Values {
  /** @param {Script} script */
  constructor({ variables = [], panels: [{ frames }], function: name }) {
    /** @param {number} column */
    const used = (column) => frames.some(({ values = [] }) => values.some((value) => value[column]));
    const columns = [[1, "value"], [2, name], [3, `${name}′`]].filter(([column]) => used(Number(column)));
    this.rows = variables.map(([variable, meaning], k) => {
      const isPoint = frames.some(({ values = [] }) => values[k].length > 2);
      const cells = (isPoint ? columns : columns.slice(0, 1)).map(([column]) => ({ column: Number(column), node: element("span") }));
      const said = element("span", { class: "um-meaning" }, ...withSubscripts(meaning));
      const data = isPoint
        ? [...cells.map(({ node }) => element("td", {}, node)), element("td", {}, said)]
        : [element("td", { colspan: String(columns.length + 1) }, cells[0].node, said)];
      return { cells, node: element("tr", {}, element("th", { scope: "row" }, ...withSubscripts(variable)), ...data) };
    });
    const head = element("tr", {}, element("td"), ...columns.map(([, title]) => element("th", { scope: "col" }, String(title))), element("td"));
    const body = element("tbody", {}, ...this.rows.map(({ node }) => node));
    this.node = element("table", { class: "um-values", "aria-label": "Variables" }, element("thead", {}, head), body);
  }

  /** @param {Value[]} values */
  show(values) {
    this.rows.forEach(({ cells }, k) => {
      const [changed] = values[k];
      for (const { column, node } of cells) {
        const text = String(values[k][column] ?? "") || (column === 1 ? "–" : "");
        if (node.textContent !== text) node.textContent = text;
        node.classList.toggle("um-changed", Boolean(values[k][column]) && (changed === 1 || (changed === 2 && column > 1)));
      }
    });
  }
}
