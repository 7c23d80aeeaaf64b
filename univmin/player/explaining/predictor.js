// Predict: a step's question is put before the step is shown, and the score is kept.
/** @import {Mark, ShownQuestion} from "../contract.js" */
/** @import {Player} from "../player.js" */
import { button, element, typeset } from "../base/dom.js";
import { clamp } from "../base/numbers.js";
import { Scale } from "../geometry/scale.js";

/**
 * @typedef {object} OpenQuestion
 * @property {number} step
 * @property {ShownQuestion} question
 * @property {HTMLElement} prompt
 * @property {HTMLButtonElement[]} choices
 * @property {number | null} marker How far across the view the keys have moved it. Null until they do.
 */

// As shares of the view.
const NEAR_ENOUGH = 0.05;
const MARKER_STEP = 0.02;

export class Predictor {
  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.on = false;
    /** @type {OpenQuestion | null} */
    this.open = null;
    /** @type {Map<number, {right: boolean, said: string, x?: number}>} */
    this.answers = new Map();
  }

  get score() {
    const right = [...this.answers.values()].filter((answer) => answer.right).length;
    return this.answers.size ? `Score ${right} of ${this.answers.size}` : "No answers yet";
  }

  /**
   * Opens the step's question, unless there is none to ask.
   * @param {number} step
   */
  ask(step) {
    const question = this.player.script.teaching?.explanations[step]?.question;
    if (!this.on || !question || this.open || this.answers.has(step)) return false;
    const choices = question.choices.map((choice, k) =>
      button(element("span", {}, `${k + 1}. `, ...typeset(choice)), () => this.choose(k), {
        class: "um-choice",
      }),
    );
    const how = choices.length
      ? choices
      : ["Click that place on the chart, or move there with ← → and press Enter."];
    const asked = element("strong", {}, ...typeset(question.prompt));
    const prompt = element("span", { class: "um-question" }, asked, element("span", {}, ...how));
    this.open = { step, question, prompt, choices, marker: null };
    return true;
  }

  /**
   * From 0 to 1 across the open question's view.
   * @param {OpenQuestion} open
   */
  scaleOf({ question, step }) {
    return new Scale(this.player.viewFor(question.picture, step).x, 0, 1);
  }

  /** @param {number} choice */
  choose(choice) {
    if (!this.open) return;
    const { answer, choices } = this.open.question;
    this.settle(choice === answer, `No, it is “${choices[answer]}”.`);
  }

  /** @param {number} share How far across the view the learner points. */
  point(share) {
    if (!this.open || this.open.choices.length || !(share >= 0 && share <= 1)) return;
    const scale = this.scaleOf(this.open);
    const miss = clamp(scale.share(this.open.question.answer), 0, 1) - share;
    this.settle(
      Math.abs(miss) <= NEAR_ENOUGH,
      `No, further ${miss > 0 ? "right" : "left"}.`,
      scale.at(share),
    );
  }

  /**
   * @param {boolean} right
   * @param {string} correction
   * @param {number} [x]
   */
  settle(right, correction, x) {
    if (!this.open) return;
    this.answers.set(this.open.step, { right, said: right ? "Right." : correction, x });
    this.player.go(this.open.step);
  }

  /**
   * @param {KeyboardEvent} event
   * @returns {boolean} Whether the open question used the key.
   */
  press({ key, shiftKey }) {
    const { open } = this;
    if (!open) return false;
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[key];
    if (open.choices.length && direction) {
      const focused = open.choices.findIndex((choice) => choice === document.activeElement);
      open.choices[clamp(focused + direction, 0, open.choices.length - 1)].focus();
    } else if (open.choices[Number(key) - 1]) {
      this.choose(Number(key) - 1);
    } else if (direction) {
      // The marker comes in from an edge, since a view is often centred on the answer.
      const from = open.marker ?? Number(direction < 0);
      open.marker = clamp(from + direction * MARKER_STEP * (shiftKey ? 5 : 1), 0, 1);
      this.player.drawCharts();
    } else if (key === "Enter" && open.marker !== null) {
      this.point(open.marker);
    } else {
      return false;
    }
    return true;
  }

  /**
   * The marker of an open question, or the guess that was made at this step.
   * @param {number} step
   * @returns {Mark[]}
   */
  marks(step) {
    const marker = /** @type {const} */ ({ shape: "upright", role: "guess", name: "", pane: "f" });
    if (this.open) {
      return this.open.marker === null
        ? []
        : [{ ...marker, x: this.scaleOf(this.open).at(this.open.marker), note: "" }];
    }
    const x = this.verdict(step)?.x;
    return x === undefined ? [] : [{ ...marker, x, note: "your guess" }];
  }

  /** @param {number} step */
  verdict(step) {
    return this.on ? this.answers.get(step) : undefined;
  }
}
