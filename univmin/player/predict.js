// Predict mode: a frame's question is put before the frame is shown, and the score is kept.
/** @import {Mark, Question, View} from "./types.js" */
import { Scale } from "./axes.js";
import { button, clamp, element, withSubscripts } from "./dom.js";

/** A guessed point is right within this share of the view. */
const NEAR_ENOUGH = 0.05;
const CURSOR_STEP = 0.02;
const FIRST_CURSOR = 0.1;

export class Predictor {
  /**
   * @param {() => void} redraw
   * @param {(step: number) => void} reveal
   */
  constructor(redraw, reveal) {
    this.redraw = redraw;
    this.reveal = reveal;
    this.on = false;
    /** @type {{step: number, question: Question, cell: string, view: View, cursor: number} | null} */
    this.open = null;
    /** @type {Map<number, {right: boolean, said: string, x?: number}>} */
    this.answers = new Map();
    /** @type {HTMLButtonElement[]} */
    this.choices = [];
  }

  get score() {
    const right = [...this.answers.values()].filter((answer) => answer.right).length;
    return `Score ${right} of ${this.answers.size}`;
  }

  /**
   * A point is guessed in the closest view that holds it.
   * @param {number} step
   * @param {Question} question
   * @param {{name: string, view: View}[]} cells The main one is first.
   * @returns {(Node | string)[]} What stands in place of the sentence.
   */
  ask(step, question, cells) {
    /** @param {{name: string, view: View}} cell */
    const holdsIt = ({ name, view: { x: { range } } }) => name.startsWith("lens") && range[0] < question.answer && question.answer < range[1];
    const { name, view } = cells.findLast(holdsIt) ?? cells[0];
    // At the edge, since a view is often centred on the answer.
    this.open = { step, question, cell: name, view, cursor: FIRST_CURSOR };
    this.choices = question.choices.map((choice, k) => button(`${k + 1}. ${choice}`, () => this.choose(k), { class: "um-choice" }));
    const how = this.choices.length ? this.choices : [`Click ${cells.length > 1 ? "in the chart that has the marker" : "on the chart"}, or move the marker with ← → and press Enter.`];
    return [element("strong", {}, ...withSubscripts(question.prompt)), " ", ...how];
  }

  /** The cell in which a point is being guessed. */
  get aimed() {
    return this.choices.length ? undefined : this.open?.cell;
  }

  /** @param {number} choice */
  choose(choice) {
    if (!this.open) return;
    const { answer, choices } = this.open.question;
    const right = choice === answer;
    this.settle(right, right ? "Right." : `No, it is “${choices[answer]}”.`);
  }

  /** @param {number} share How far across the view the learner points. */
  point(share) {
    if (!this.open || this.choices.length || !(share >= 0 && share <= 1)) return;
    const scale = new Scale(this.open.view.x, 0, 1);
    const miss = clamp(scale.share(this.open.question.answer), 0, 1) - share;
    const right = Math.abs(miss) <= NEAR_ENOUGH;
    this.settle(right, right ? "Right." : `No, further ${miss > 0 ? "right" : "left"}.`, scale.at(share));
  }

  /**
   * @param {boolean} right
   * @param {string} said
   * @param {number} [x]
   */
  settle(right, said, x) {
    if (!this.open) return;
    this.answers.set(this.open.step, { right, said, x });
    this.reveal(this.open.step);
  }

  /**
   * @param {KeyboardEvent} event
   * @returns {boolean} Whether the open question used the key.
   */
  press({ key, shiftKey }) {
    if (!this.open) return false;
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[key];
    const focused = this.choices.findIndex((choice) => choice === document.activeElement);
    if (this.choices.length) {
      if (direction) this.choices[clamp(focused + direction, 0, this.choices.length - 1)].focus();
      else if (this.choices[Number(key) - 1]) this.choose(Number(key) - 1);
      else return false;
    } else if (direction) {
      this.open.cursor = clamp(this.open.cursor + direction * CURSOR_STEP * (shiftKey ? 5 : 1), 0, 1);
      this.redraw();
    } else if (key === "Enter") this.point(this.open.cursor);
    else return false;
    return true;
  }

  /**
   * The marker of an open question, or the guess that was made at this step.
   * @param {number} step
   * @returns {Mark[]}
   */
  marks(step) {
    const aiming = this.open && !this.choices.length ? new Scale(this.open.view.x, 0, 1).at(this.open.cursor) : undefined;
    const x = this.open ? aiming : this.on ? this.answers.get(step)?.x : undefined;
    return x === undefined ? [] : [{ shape: "rule", role: "guess", x, label: "your guess" }];
  }

  /** @param {number} step */
  verdict(step) {
    const answer = this.on && this.answers.get(step);
    if (!answer) return [];
    return [element("strong", { class: answer.right ? "um-right" : "um-wrong" }, `${answer.right ? "✓" : "✗"} ${answer.said} `)];
  }
}
