// Beside the chart: the rule, the values that go into it, and at the end the review.
/** @import {Screen, Script, Working} from "./types.js" */
/** @import {Options} from "./player.js" */
import { button, element } from "./dom.js";
import { Pseudocode } from "./pseudocode.js";
import { EvaluationTable } from "./table.js";
import { Values, workingOf } from "./values.js";

const LINE_LETTERS = 50;
const LEAST_TABLE_LINES = 6;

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
   * @param {Options["address"]} address
   */
  constructor(script, go, address) {
    this.script = script;
    this.code = new Pseudocode(script.pseudocode ?? []);
    this.values = new Values(script);
    this.table = new EvaluationTable(script, go);
    this.working = element("div", { class: "um-working", tabindex: "0", role: "group", "aria-label": "Working" });
    this.review = element("div", { class: "um-review", tabindex: "0", role: "note" }, ...reviewOf(script));
    const offers = address ? (script.offers ?? []).map(({ label, page, fields }) => element("a", { href: address(page, fields) }, label)) : [];
    if (offers.length) this.review.prepend(element("div", { class: "um-offers" }, element("strong", {}, "Go on with"), ...offers));
    this.review.classList.toggle("um-warning", Boolean(script.review?.length));
    this.switch = button("Table", () => {
      this.switch.setAttribute("aria-pressed", String(this.node.classList.toggle("um-tabled")));
      this.table.scrollToCurrent();
    }, { class: "um-switch", "aria-pressed": "false", title: "Every evaluation so far" });
    const state = element("div", { class: "um-state" }, this.switch, this.values.node, this.working, this.table.node);
    this.node = element("div", { class: "um-sidebar" }, this.code.node, this.review, state);
  }

  /** Give each part the room that its longest step needs. The table stands in what is left, if that is enough. */
  measure() {
    const { node, working, review } = this;
    const [shown, classes, reviewHidden] = [[...working.children], node.className, review.hidden];
    /** @param {Working[]} lines */
    const length = (lines) => lines.reduce((sum, [rule, numbers]) => sum + LINE_LETTERS + rule.length + numbers.length, 0);
    const all = this.script.panels[0].frames.flatMap((frame) => [frame.working ?? [], frame.question?.working ?? []]);
    [node.className, review.hidden] = ["um-sidebar", true];
    this.code.measure();
    working.replaceChildren(element("div", {}, ...workingOf(all.reduce((most, lines) => (length(lines) > length(most) ? lines : most)))));
    const line = parseFloat(getComputedStyle(node).lineHeight);
    const needed = /** @type {HTMLElement} */ (working.firstChild).offsetHeight + line;
    const roomy = working.clientHeight - needed > LEAST_TABLE_LINES * line;
    working.replaceChildren(...shown);
    [node.className, review.hidden] = [classes, reviewHidden];
    node.classList.toggle("um-roomy", roomy);
    node.style.setProperty("--um-working", `${needed}px`);
  }

  /**
   * @param {number} step
   * @param {Screen} screen
   * @param {boolean} asking
   */
  show(step, { line, values = [], working = [] }, asking) {
    const ended = !asking && step === this.script.steps.length - 1;
    this.code.show(line, asking);
    this.values.show(values);
    this.table.show(step, values);
    this.working.replaceChildren(...workingOf(working, asking));
    this.review.hidden = !ended || !(this.script.review?.length || this.script.allClear);
    this.node.classList.toggle("um-ended", !this.review.hidden);
  }
}
