// The pseudocode. The rule in use is lit, and opens into its detail.
import { element, withSubscripts } from "./dom.js";

export class Pseudocode {
  /** @param {string[][]} pseudocode */
  constructor(pseudocode) {
    /** @type {{labels: string[], line: HTMLElement, rule: HTMLElement}[]} */
    this.lines = [];
    /** @type {HTMLElement[]} */
    this.rules = [];
    for (const [labels, text] of pseudocode) {
      const depth = (text.length - text.trimStart().length) / 2;
      const line = element("div", depth ? { class: "um-detail", style: `--depth:${depth}` } : {}, ...withSubscripts(text.trim()));
      if (!depth) this.rules.push(element("li"));
      const rule = this.rules[this.rules.length - 1];
      rule.append(line);
      this.lines.push({ labels: labels.split(" "), line, rule });
    }
    this.node = element("ol", { class: "um-code", "aria-label": "Pseudocode" }, ...this.rules);
  }

  /** Keep room for the longest detail, so that nothing below moves from step to step. */
  measure() {
    this.node.style.minHeight = "";
    this.node.classList.add("um-measuring");
    const details = this.rules.map((rule) => rule.offsetHeight - /** @type {HTMLElement} */ (rule.firstChild).offsetHeight);
    const closed = this.node.offsetHeight - details.reduce((sum, height) => sum + height, 0);
    this.node.classList.remove("um-measuring");
    this.node.style.minHeight = `${closed + Math.max(...details)}px`;
  }

  /**
   * @param {string} label
   * @param {boolean} asking A question opens the rule, but must not point at the branch taken.
   */
  show(label, asking) {
    const lit = this.lines.find(({ labels }) => labels.includes(label));
    for (const rule of this.rules) rule.classList.toggle("um-open", rule === lit?.rule);
    const current = asking ? lit?.rule.firstChild : lit?.line;
    for (const { line } of this.lines) {
      if (line === current) line.setAttribute("aria-current", "step");
      else line.removeAttribute("aria-current");
    }
  }
}
