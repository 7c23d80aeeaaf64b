// The box under a chart that says what happened, or asks what will.
import { element, typesetSentence } from "../base/dom.js";

export class Sentence {
  constructor() {
    this.node = element("p", { class: "um-sentence" });
    this.said = "";
  }

  /**
   * @param {string} text
   * @param {{right: boolean, said: string}} [verdict] On the learner's answer to this step's question.
   */
  say(text, verdict) {
    // Writing the same words again would have a screen reader repeat them.
    const said = `${verdict?.said} ${text}`;
    if (said === this.said) return;
    this.said = said;
    this.node.replaceChildren(...typesetSentence(text));
    if (verdict) this.node.prepend(verdictOf(verdict.right, verdict.said));
  }

  /** @param {HTMLElement} prompt */
  ask(prompt) {
    this.said = "";
    if (this.node.firstChild !== prompt) this.node.replaceChildren(prompt);
  }
}

/**
 * @param {boolean} right
 * @param {string} said
 */
export function verdictOf(right, said) {
  return element("strong", { class: right ? "um-right" : "um-wrong" }, `${right ? "✓" : "✗"} ${said} `);
}
