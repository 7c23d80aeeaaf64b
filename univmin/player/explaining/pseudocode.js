// The numbered pseudocode, in which the lines in use are lit.
/** @import {Teaching} from "../contract.js" */
import { element, typeset } from "../base/dom.js";

export class Pseudocode {
  /** @param {Teaching} teaching */
  constructor({ pseudocode: lines, where }) {
    this.lines = lines.map(({ text, depth }) =>
      element("li", { style: `--um-depth:${depth}` }, element("span", {}, ...typeset(text, true))),
    );
    const list = { class: "um-code", "aria-label": "Pseudocode", style: `--um-lines:${lines.length}` };
    const meanings = where && element("p", { class: "um-where" }, ...typeset(where));
    this.node = element("div", {}, element("ol", list, ...this.lines), meanings);
  }

  /** @param {number[]} lit */
  show(lit) {
    this.lines.forEach((line, number) => {
      if (lit.includes(number)) line.setAttribute("aria-current", "step");
      else line.removeAttribute("aria-current");
    });
  }
}
