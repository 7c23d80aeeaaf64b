// The table of evaluations. Each row says what its point is now called; rows still to come are hidden.
/** @import {Script, Value} from "./types.js" */
import { button, element, withSubscripts } from "./dom.js";

export class EvaluationTable {
  /**
   * @param {Script} script
   * @param {(step: number) => void} go
   */
  constructor({ table = { columns: [], rows: [] }, variables = [] }, go) {
    this.names = variables.map(([name]) => name);
    this.later = table.rows.map((row) => row.later);
    this.steps = table.rows.map((row) => row.step);
    this.rows = table.rows.map(({ step, cells: [number, ...cells] }) => {
      const link = element("button", { type: "button", tabindex: "-1", "aria-label": `Go to evaluation ${number}` }, number);
      const data = [element("td", {}, link), element("td", { class: "um-role" }), ...cells.map((cell) => element("td", {}, cell))];
      const row = element("tr", { class: "um-future" }, ...data);
      row.addEventListener("click", () => {
        link.blur();
        go(step);
      });
      return row;
    });
    this.reached = 0;
    this.scrolling = 0;
    /** @type {Element[]} */
    this.named = [];
    /** @type {Element[]} */
    this.waiting = [];
    const [number, ...columns] = table.columns;
    const head = element("tr", {}, ...[number, "now", ...columns].map((name) => element("th", { scope: "col" }, name)));
    const whole = element("table", {}, element("thead", {}, head), element("tbody", {}, ...this.rows));
    this.scroller = element("div", { class: "um-rows", tabindex: "0", role: "group", "aria-label": "Evaluations" }, whole);
    this.ahead = button("Show rows to come", () => {
      this.ahead.setAttribute("aria-pressed", String(this.node.classList.toggle("um-ahead")));
    }, { "aria-pressed": "false" });
    this.node = element("div", { class: "um-table" }, this.scroller, this.ahead);
  }

  /**
   * @param {number} step
   * @param {Value[]} values
   */
  show(step, values) {
    // Only the rows between the old step and the new are touched, so a long table costs no more.
    this.rows[this.reached - 1]?.removeAttribute("aria-current");
    while (this.steps[this.reached] <= step) this.rows[this.reached++].classList.remove("um-future");
    while (this.steps[this.reached - 1] > step) this.rows[--this.reached].classList.add("um-future");
    this.rows[this.reached - 1]?.setAttribute("aria-current", "step");

    for (const cell of this.waiting.splice(0)) cell.classList.remove("um-waiting");
    for (const [column, from] of this.later[this.reached - 1] ?? []) {
      if (from > step) this.waiting.push(this.rows[this.reached - 1].children[column + 1]);
    }
    for (const cell of this.waiting) cell.classList.add("um-waiting");

    for (const cell of this.named.splice(0)) cell.replaceChildren();
    values.forEach(([, , , , row = -1], k) => {
      const cell = this.rows[row]?.children[1];
      if (!cell) return;
      cell.append(cell.firstChild ? " = " : "", ...withSubscripts(this.names[k]));
      this.named.push(cell);
    });
    this.scrollToCurrent();
  }

  scrollToCurrent() {
    cancelAnimationFrame(this.scrolling);
    this.scrolling = requestAnimationFrame(() => {
      const current = this.rows[this.reached - 1];
      this.scroller.scrollTop = current ? current.offsetTop + current.offsetHeight - this.scroller.clientHeight : 0;
    });
  }
}
