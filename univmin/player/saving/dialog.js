// Asks which steps an animation or slides are to have, and shows the work as it goes.
/** @import {Player} from "../player.js" */
/** @import {DeckFormat, DeckMaker, Slide} from "./deck.js" */
import { button, element } from "../base/dom.js";
import { slidesOf, stepsOffered } from "./deck.js";
import { fileNameOf, saveFile } from "./files.js";

export class DeckDialog {
  /**
   * @param {Player} player
   * @param {DeckMaker} maker
   * @param {DeckFormat} format
   */
  constructor(player, maker, format) {
    const { script } = player;
    this.player = player;
    this.maker = maker;
    this.format = format;
    const usual = stepsOffered(script, true).slice(0, maker.limits.usual);
    this.ends = [0, usual[usual.length - 1]].map((step) => ({
      field: element("input", { type: "number", min: "0", max: `${player.last}`, value: `${step}` }),
      moment: element("span", { "aria-hidden": "true" }),
    }));
    this.byIteration = element("input", { type: "radio", name: "by", checked: "" });
    this.status = element("p", { role: "status" });
    this.progress = element("progress", { "aria-label": "Progress", hidden: "" });
    this.saveButton = element("button", { type: "submit" }, "Save");

    const [from, to] = this.ends;
    const which = element(
      "div",
      { role: "radiogroup", "aria-label": "Which steps" },
      element("label", {}, this.byIteration, "One step for each iteration"),
      element("label", {}, element("input", { type: "radio", name: "by" }), "Every step"),
    );
    which.hidden = !script.key_steps.length;
    this.fields = element(
      "fieldset",
      {},
      element("p", {}, `The steps go from 0 to ${player.last}. The player is at step ${player.step}.`),
      element("label", {}, element("span", {}, "From step"), from.field, from.moment),
      element("label", {}, element("span", {}, "To step"), to.field, to.moment),
      which,
    );
    const cancel = button("Cancel", () => this.node.close());
    const buttons = element("footer", {}, cancel, this.saveButton);
    const heading = element("strong", {}, format.label);
    const form = element(
      "form",
      { novalidate: "" },
      heading,
      this.fields,
      this.status,
      this.progress,
      buttons,
    );
    this.node = element("dialog", { class: "um-dialog", "aria-label": format.label }, form);

    form.addEventListener("input", () => this.showChoice());
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.save();
    });
    this.node.addEventListener("close", () => this.node.remove());
  }

  open() {
    this.player.playback.pause();
    this.player.node.append(this.node);
    this.showChoice();
    this.node.showModal();
  }

  /** By Cancel, by Escape, or since another run has taken the player's place. */
  get isCancelled() {
    return !this.node.open || !this.node.isConnected;
  }

  /** @returns {{steps: number[], refusal: string}} */
  get choice() {
    const { script, last: lastStep } = this.player;
    const { most } = this.maker.limits;
    const [first, last] = this.ends.map(({ field }) => field.valueAsNumber);
    const offered = stepsOffered(script, this.byIteration.checked);
    const steps = offered.filter((step) => first <= step && step <= last);
    let refusal = "";
    if (this.ends.some(({ field }) => !field.value || !field.validity.valid)) {
      refusal = `A step is a whole number from 0 to ${lastStep}.`;
    } else if (last < first) {
      refusal = "The first step comes after the last.";
    } else if (!steps.length) {
      refusal = "There is no picture in this range of steps. Widen it, or take every step.";
    } else if (steps.length > most) {
      refusal = `That would be ${steps.length} pictures, and the limit is ${most}. Choose fewer steps.`;
    }
    return { steps, refusal };
  }

  /** @param {number} step */
  momentOf(step) {
    const { runs, key_steps: keySteps } = this.player.script;
    const shown = keySteps.length ? runs[0].steps[step] : undefined;
    if (shown?.beat === "result") return "the result";
    return shown?.iteration ? `in iteration ${shown.iteration}` : "";
  }

  /** @param {string} text */
  say(text, isTrouble = false) {
    this.status.textContent = text;
    this.status.classList.toggle("um-wrong", isTrouble);
  }

  showChoice() {
    const { steps, refusal } = this.choice;
    for (const { field, moment } of this.ends) moment.textContent = this.momentOf(field.valueAsNumber);
    const count = steps.length === 1 ? "1 picture" : `${steps.length} pictures`;
    this.say(refusal || `${count}. The limit is ${this.maker.limits.most}.`, Boolean(refusal));
    this.saveButton.disabled = Boolean(refusal);
  }

  /** @param {boolean} isWorking */
  showWorking(isWorking) {
    this.fields.disabled = this.saveButton.disabled = isWorking;
    this.progress.hidden = !isWorking;
  }

  /**
   * @param {number[]} steps
   * @returns {Promise<Blob | null>} Null if it was cancelled.
   */
  async fileOf(steps) {
    const { limits, assemble } = this.maker;
    const { title: method, problem } = this.player.script;
    /** @type {Slide[]} */
    const slides = [];
    let bytes = 0;
    this.progress.value = 0;
    for await (const slide of slidesOf(this.player, this.format, steps)) {
      if (this.isCancelled) return null;
      bytes += slide.picture.length;
      if (bytes > limits.bytes) {
        throw new Error(`The pictures pass the limit of ${limits.bytes / 1e6} MB at step ${slide.step}.`);
      }
      slides.push(slide);
      // Making the file counts as one more.
      this.progress.value = slides.length / (steps.length + 1);
    }
    this.say("The server is making the file…");
    const file = await assemble({ ending: this.format.ending, method, problem, slides });
    return this.isCancelled ? null : file;
  }

  async save() {
    const { steps } = this.choice;
    this.showWorking(true);
    this.say("Drawing the pictures…");
    try {
      const file = await this.fileOf(steps);
      if (file) saveFile(file, fileNameOf(this.player.script, steps, this.format.ending));
      this.node.close();
    } catch (error) {
      this.showWorking(false);
      this.say(`The file could not be made. ${error instanceof Error ? error.message : ""}`, true);
    }
  }
}
