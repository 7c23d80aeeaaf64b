// Beside the chart: the pseudocode with its line lit, the table of evaluations, and the review.
/** @import {Frame, Script} from "./types.js" */
import { element, withSubscripts } from "./dom.js";

/** @param {Script} script */
export function reviewOf({ review = [], allClear = "" }) {
  const findings = review.map((note) => element("p", {}, note));
  if (!review.length) findings.push(element("p", {}, allClear));
  return [element("strong", {}, "Review"), ...findings];
}

export class Sidebar {
  /**
   * @param {Script} script
   * @param {(step: number) => void} go
   */
  constructor(script, go) {
    const { pseudocode = [], table = { columns: [], rows: [] } } = script;
    this.script = script;
    this.labels = pseudocode.map(([labels]) => labels.split(" "));
    this.lines = pseudocode.map(([, text]) => element("li", {}, ...withSubscripts(text)));
    this.steps = table.rows.map((row) => row.step);
    this.rows = table.rows.map(({ step, cells: [number, ...cells] }) => {
      const link = element("button", { type: "button", tabindex: "-1", "aria-label": `Go to evaluation ${number}` }, number);
      const row = element("tr", { class: "um-future" }, element("td", {}, link), ...cells.map((cell) => element("td", {}, cell)));
      row.addEventListener("click", () => {
        link.blur();
        go(step);
      });
      return row;
    });
    this.reached = 0;
    const head = element("tr", {}, ...table.columns.map((name) => element("th", { scope: "col" }, name)));
    this.body = element("tbody");
    this.scroller = element(
      "div",
      { class: "um-table", tabindex: "0", role: "group", "aria-label": "Evaluations" },
      element("table", {}, element("thead", {}, head), this.body),
    );
    this.body.append(...this.rows);
    this.review = element("div", { class: "um-review", tabindex: "0", role: "note" }, ...reviewOf(script));
    this.review.classList.toggle("um-warning", Boolean(script.review?.length));
    const code = element("ol", { class: "um-code", "aria-label": "Pseudocode" }, ...this.lines);
    this.node = element("div", { class: "um-sidebar" }, code, this.review, this.scroller);
    this.scrolling = 0;
  }

  /**
   * @param {number} step
   * @param {Frame} frame
   */
  show(step, frame) {
    this.lines.forEach((line, k) => {
      if (this.labels[k].includes(frame.line)) line.setAttribute("aria-current", "step");
      else line.removeAttribute("aria-current");
    });
    const ended = frame.beat === "result";
    this.review.hidden = !ended || !(this.script.review?.length || this.script.allClear);
    this.node.classList.toggle("um-warned", ended && Boolean(this.script.review?.length));

    // Only the rows between the old step and the new are touched, so a long table costs no more.
    this.rows[this.reached - 1]?.removeAttribute("aria-current");
    while (this.steps[this.reached] <= step) this.rows[this.reached++].classList.remove("um-future");
    while (this.steps[this.reached - 1] > step) this.rows[--this.reached].classList.add("um-future");
    const current = this.rows[this.reached - 1];
    current?.setAttribute("aria-current", "step");
    cancelAnimationFrame(this.scrolling);
    this.scrolling = requestAnimationFrame(() => {
      this.scroller.scrollTop = current ? current.offsetTop + 2 * current.offsetHeight - this.scroller.clientHeight : 0;
    });
  }
}
