// A race's prediction: who will win? The verdict waits for the step that settles it.
/** @import {Wager} from "../contract.js" */
import { button, element, typeset } from "../base/dom.js";
import { verdictOf } from "../explaining/sentence.js";

export class WagerBox {
  /**
   * @param {Wager} wager
   * @param {() => void} changed
   */
  constructor(wager, changed) {
    this.wager = wager;
    this.pick = -1;
    this.choices = wager.choices.map((choice, k) =>
      button(
        choice,
        () => {
          this.pick = k;
          changed();
        },
        { class: "um-choice" },
      ),
    );
    this.verdict = element("p", { "aria-live": "polite" });
    this.node = element(
      "div",
      { class: "um-wager" },
      element("strong", {}, ...typeset(wager.prompt)),
      element("div", {}, ...this.choices),
      this.verdict,
    );
  }

  /**
   * @param {number} step
   * @param {boolean} on
   */
  show(step, on) {
    const { answers, why } = this.wager;
    const settled = step >= this.wager.step;
    const right = answers.includes(this.pick);
    const hasPicked = this.pick >= 0;
    this.node.hidden = !on;
    this.choices.forEach((choice, k) => {
      choice.setAttribute("aria-pressed", String(k === this.pick));
      choice.disabled = settled;
    });
    if (settled && hasPicked) this.verdict.replaceChildren(verdictOf(right, right ? "Right." : "No."), why);
    else if (settled) this.verdict.replaceChildren(why);
    else this.verdict.replaceChildren(hasPicked ? "Now run the race." : "Choose, then run the race.");
  }
}
