// The tables, by evaluation and by iteration. Rows still to come are hidden.
/** @import {Script, Table, Value} from "./types.js" */
import { button, element, withSubscripts } from "./dom.js";

/** Each row on show slows every step, so older ones wait behind a button. */
const RECENT_ROWS = 50;

/** Rows that come with their steps, and lead back to them. */
class SteppedRows {
  /**
   * @param {Table} table
   * @param {string} what A row is one of these.
   * @param {(step: number) => void} go
   */
  constructor({ columns, rows }, what, go) {
    this.steps = rows.map((row) => row.step);
    this.rows = rows.map(({ step, cells: [number, ...cells] }) => {
      const link = element("button", { type: "button", tabindex: "-1", "aria-label": `Go to ${what} ${number}` }, number);
      const row = element("tr", { class: "um-future" }, element("td", {}, link), ...cells.map((cell) => element("td", {}, ...withSubscripts(cell))));
      row.addEventListener("click", () => {
        link.blur();
        go(step);
      });
      return row;
    });
    this.reached = 0;
    const head = element("tr", {}, ...columns.map((name) => element("th", { scope: "col" }, ...withSubscripts(name))));
    const unfold = button("Show earlier rows", () => this.table.classList.add("um-unfolded"));
    this.earlier = element("tr", { class: "um-earlier", hidden: "" }, element("td", { colspan: String(columns.length) }, unfold));
    this.table = element("table", {}, element("thead", {}, head, this.earlier), element("tbody", {}, ...this.rows));
    this.ahead = button(what === "iteration" ? "Show all" : "Show rows to come", () => {
      this.ahead.setAttribute("aria-pressed", String(this.table.classList.toggle("um-ahead")));
    }, { "aria-pressed": "false", class: "um-to-come" });
  }

  /**
   * Only the rows between the old step and the new are touched, so a long table costs no more.
   * @param {number} step
   */
  reach(step) {
    this.rows[this.reached - 1]?.removeAttribute("aria-current");
    while (this.steps[this.reached] <= step) this.mark(this.reached++, true);
    while (this.steps[this.reached - 1] > step) this.mark(--this.reached, false);
    this.earlier.hidden = this.reached <= RECENT_ROWS;
    this.rows[this.reached - 1]?.setAttribute("aria-current", "step");
  }

  /**
   * @param {number} row
   * @param {boolean} reached
   */
  mark(row, reached) {
    this.rows[row].classList.toggle("um-future", !reached);
    this.rows[row - RECENT_ROWS]?.classList.toggle("um-past", reached);
  }
}

/** The table that books print. */
export class IterationTable extends SteppedRows {
  /**
   * @param {Table} table
   * @param {(step: number) => void} go
   */
  constructor(table, go) {
    super(table, "iteration", go);
    const heading = element("div", {}, element("strong", {}, "Table by iteration"), this.ahead);
    const scroller = element("div", { class: "um-book", tabindex: "0", role: "group", "aria-label": "Iterations" }, this.table);
    this.node = element("div", { class: "um-iterations" }, heading, scroller);
  }
}

/** Each row says what its point is now called. */
export class EvaluationTable extends SteppedRows {
  /**
   * @param {Script} script
   * @param {(step: number) => void} go
   */
  constructor({ table = { columns: [], rows: [] }, variables = [] }, go) {
    const rows = table.rows.map((row) => ({ ...row, cells: row.cells.toSpliced(1, 0, "") }));
    super({ columns: table.columns.toSpliced(1, 0, "now"), rows }, "evaluation", go);
    for (const row of this.rows) row.children[1].className = "um-role";
    this.names = variables.map(([name]) => name);
    this.later = table.rows.map((row) => row.later);
    this.scrolling = 0;
    /** @type {Element[]} */
    this.named = [];
    /** @type {Element[]} */
    this.waiting = [];
    this.scroller = element("div", { class: "um-rows", tabindex: "0", role: "group", "aria-label": "Evaluations" }, this.table);
    this.node = element("div", { class: "um-table" }, this.scroller, this.ahead);
  }

  /**
   * @param {number} step
   * @param {Value[]} values
   */
  show(step, values) {
    this.reach(step);
    for (const cell of this.waiting.splice(0)) cell.classList.remove("um-waiting");
    for (const [column, from] of this.later[this.reached - 1] ?? []) {
      if (from > step) this.waiting.push(this.rows[this.reached - 1].children[column + 1]);
    }
    for (const cell of this.waiting) cell.classList.add("um-waiting");

    for (const cell of this.named.splice(0)) cell.replaceChildren();
    values.forEach(([, , , , row = -1], k) => {
      const cell = this.rows[row]?.children[1];
      if (!cell) return;
      cell.append(cell.textContent ? " = " : "", ...withSubscripts(this.names[k]));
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
