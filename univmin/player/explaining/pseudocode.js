// The numbered pseudocode, in which the lines in use are lit.
/** @import {CodeLine} from "../contract.js" */
import { element, typeset } from "../base/dom.js";

export class Pseudocode {
  /** @param {CodeLine[]} lines */
  constructor(lines) {
    this.lines = lines.map(({ text, depth }) =>
      element("li", { style: `--um-depth:${depth}` }, element("span", {}, ...typeset(text, true))),
    );
    const list = { class: "um-code", "aria-label": "Pseudocode", style: `--um-lines:${lines.length}` };
    this.node = element("ol", list, ...this.lines);
  }

  /** @param {number[]} lit */
  show(lit) {
    this.lines.forEach((line, number) => {
      if (lit.includes(number)) line.setAttribute("aria-current", "step");
      else line.removeAttribute("aria-current");
    });
  }
}
