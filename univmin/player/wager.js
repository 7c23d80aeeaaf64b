// A race's prediction: who will win? The verdict waits for the step that settles it.
/** @import {Bet} from "./types.js" */
import { button, element } from "./dom.js";

export class Wager {
  /**
   * @param {Bet} bet
   * @param {() => void} changed
   */
  constructor(bet, changed) {
    this.bet = bet;
    this.pick = -1;
    this.choices = bet.choices.map((choice, k) =>
      button(choice, () => {
        this.pick = k;
        changed();
      }, { class: "um-choice" }),
    );
    this.verdict = element("p", { "aria-live": "polite" });
    this.node = element("div", { class: "um-wager" }, element("strong", {}, bet.prompt), element("div", {}, ...this.choices), this.verdict);
  }

  /**
   * @param {number} step
   * @param {boolean} on
   */
  show(step, on) {
    const { answers, why } = this.bet;
    const [settled, right] = [step >= this.bet.step, answers.includes(this.pick)];
    this.node.hidden = !on;
    this.choices.forEach((choice, k) => {
      choice.setAttribute("aria-pressed", String(k === this.pick));
      choice.disabled = settled;
    });
    const mark = this.pick < 0 ? [] : [element("strong", { class: right ? "um-right" : "um-wrong" }, right ? "✓ Right. " : "✗ No. ")];
    this.verdict.replaceChildren(...(settled ? [...mark, why] : [this.pick < 0 ? "Choose, then run the race." : "Now run the race."]));
  }
}
