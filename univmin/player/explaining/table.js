// The tables of evaluations and of iterations. Rows that are still to come are hidden.
/** @import {PointValue, Table} from "../contract.js" */
import { button, element, typeset } from "../base/dom.js";

/** Each row on show slows every step, so older ones wait behind a button. */
const RECENT_ROWS = 30;

/** Rows that come with their steps, and lead back to them. */
class SteppedTable {
  /**
   * @param {Table} table
   * @param {string} title
   * @param {(step: number) => void} go
   */
  constructor({ columns, rows }, title, go) {
    this.data = rows;
    this.reached = 0;
    this.rows = rows.map(({ step, cells: [number, ...cells] }) => {
      const link = element(
        "button",
        { type: "button", tabindex: "-1", "aria-label": `Go to row ${number}` },
        number,
      );
      const rest = cells.map((cell) => element("td", {}, ...typeset(cell)));
      const row = element("tr", { class: "um-future" }, element("td", {}, link), ...rest);
      row.addEventListener("click", () => {
        link.blur();
        go(step);
      });
      return row;
    });

    const head = element(
      "tr",
      {},
      ...columns.map((name) => element("th", { scope: "col" }, ...typeset(name))),
    );
    const unfold = button("Show earlier rows", () => table.classList.add("um-unfolded"));
    this.earlier = element(
      "tr",
      { class: "um-earlier", hidden: "" },
      element("td", { colspan: String(columns.length) }, unfold),
    );
    const table = element(
      "table",
      {},
      element("thead", {}, head, this.earlier),
      element("tbody", {}, ...this.rows),
    );
    const showAll = () => ahead.setAttribute("aria-pressed", String(table.classList.toggle("um-ahead")));
    const ahead = button("Show all rows", showAll, { "aria-pressed": "false", class: "um-to-come" });
    this.scroller = element(
      "div",
      { class: "um-rows", tabindex: "0", role: "group", "aria-label": title },
      table,
    );
    const heading = element("div", { class: "um-table-heading" }, element("strong", {}, title), ahead);
    this.node = element("div", { class: "um-table" }, heading, this.scroller);
  }

  /**
   * Only the rows between the old step and the new are touched, so a long table costs no more.
   * @param {number} step
   */
  reach(step) {
    this.rows[this.reached - 1]?.removeAttribute("aria-current");
    while (this.data[this.reached]?.step <= step) this.mark(this.reached++, true);
    while (this.data[this.reached - 1]?.step > step) this.mark(--this.reached, false);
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
export class IterationTable extends SteppedTable {
  /**
   * @param {Table} table
   * @param {(step: number) => void} go
   */
  constructor(table, go) {
    super(table, "Iterations", go);
  }
}

/** Each row says what its point is now called. */
export class EvaluationTable extends SteppedTable {
  /**
   * @param {Table} table
   * @param {(step: number) => void} go
   */
  constructor({ columns, rows }, go) {
    const widened = rows.map((row) => ({ ...row, cells: row.cells.toSpliced(1, 0, "") }));
    super({ columns: columns.toSpliced(1, 0, "now"), rows: widened }, "Evaluations", go);
    for (const row of this.rows) row.children[1].className = "um-now";
    /** @type {Element[]} */
    this.named = [];
    /** @type {Element[]} */
    this.waiting = [];
    this.scrolling = 0;
  }

  /**
   * @param {number} step
   * @param {PointValue[]} points
   */
  show(step, points) {
    this.reach(step);
    const current = this.rows[this.reached - 1];
    for (const cell of this.waiting.splice(0)) cell.classList.remove("um-waiting");
    for (const [column, from] of Object.entries(this.data[this.reached - 1]?.later ?? {})) {
      if (from > step) this.waiting.push(current.children[Number(column) + 1]);
    }
    for (const cell of this.waiting) cell.classList.add("um-waiting");

    for (const cell of this.named.splice(0)) cell.replaceChildren();
    for (const { name, x } of points) {
      const cell = this.rows[this.data.findLastIndex((row) => row.x === x && row.step <= step)]?.children[1];
      if (!cell) continue;
      cell.append(cell.textContent ? " = " : "", ...typeset(name));
      this.named.push(cell);
    }

    cancelAnimationFrame(this.scrolling);
    this.scrolling = requestAnimationFrame(() => {
      this.scroller.scrollTop = current
        ? current.offsetTop + current.offsetHeight - this.scroller.clientHeight
        : 0;
    });
  }
}
