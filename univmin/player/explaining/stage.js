// What a single run shows above the controls: the chart and the sentence, the rule beside them, and Details.
/** @import {Teaching} from "../contract.js" */
/** @import {Drawable} from "../chart/scheduler.js" */
/** @import {Player} from "../player.js" */
import { button, element, fitText } from "../base/dom.js";
import { clamp } from "../base/numbers.js";
import { Chart } from "../chart/chart.js";
import { Overview } from "../chart/overview.js";
import { Editor } from "../editing/editor.js";
import { Details } from "./details.js";
import { Sentence } from "./sentence.js";
import { Sidebar } from "./sidebar.js";

/**
 * @param {Player} player
 * @param {Chart} chart
 * @returns {Drawable}
 */
export function drawableOf(player, chart) {
  return {
    cache: chart.cache,
    prepare: (step, look, size) => chart.prepare(player.stateOf(chart, step, look, size)),
    show: (step, look, size, glide) => chart.show(player.stateOf(chart, step, look, size), glide),
  };
}

/** @param {Player} player */
export function unzoomButton(player) {
  return button("Undo the zoom", () => player.change({ zoomed: null }), { class: "um-unzoom", hidden: "" });
}

export class RunStage {
  /** @param {Player} player */
  constructor(player) {
    const { script, options } = player;
    this.player = player;
    this.teaching = /** @type {Teaching} */ (script.teaching);
    const chart = new Chart(script, script.runs[0], (zoomed) => player.change({ zoomed }));
    this.charts = [chart];
    this.drawables = [drawableOf(player, chart)];
    this.overview = new Overview(script);
    this.unzoom = unzoomButton(player);
    this.editor =
      script.editing && options.onEdit ? new Editor(script, script.editing, options.onEdit) : null;
    this.sentence = new Sentence();
    this.sidebar = new Sidebar(this.teaching, options.address);
    this.details = new Details(script, this.teaching, (step) => player.jump(step));
    this.table = this.details.iterationsNode;

    const overlays = [this.overview.node, this.editor?.node ?? "", this.unzoom];
    const board = element("div", { class: "um-board" }, chart.node, ...overlays);
    const spoken = element("div", { "aria-live": "polite", "aria-atomic": "true" }, this.sentence.node);
    const left = element("div", { class: "um-stage" }, board, this.editor?.startMap?.node ?? "", spoken);
    this.node = element("div", { class: "um-main" }, left, this.sidebar.node, this.details.node);
  }

  /** Beside a lesson there is no sidebar, so the review goes under the controls. */
  get notices() {
    const { script, options } = this.player;
    return [...script.notices, ...(options.compact ? (this.teaching.review?.notes ?? []) : [])];
  }

  /** @param {number} width Of the chart. */
  fontFor(width) {
    if (width < 500) return 15;
    return clamp(Math.round(width / (this.player.settings.presenting ? 50 : 56)), 18, 32);
  }

  /** Where the run stands, in words. */
  get position() {
    const { script, step, predictor } = this.player;
    const { steps } = script.runs[0];
    const { beat, iteration } = steps[step];
    if (predictor.on) return predictor.score;
    if (beat === "result") return "result";
    const count = steps.findLast((shown) => shown.iteration)?.iteration;
    if (step === this.player.last && !iteration) return "your move";
    if (!count || (!iteration && !step)) return "starting";
    if (!iteration) return "finishing";
    return `${this.teaching.iteration_name} ${iteration} of ${count}`;
  }

  afterDrawing() {
    const { settings, predictor, step, last } = this.player;
    const [chart] = this.charts;
    this.overview.show(chart.panes[0].x);
    this.unzoom.hidden = !settings.zoomed;
    this.editor?.show(chart, !predictor.open && !settings.presenting, step === last);
  }

  showWords() {
    const { script, settings, predictor, step, last } = this.player;
    const { review, explanations } = this.teaching;
    // The review has seen the curve.
    const shownReview = step === last && !settings.hideCurve ? review : null;
    if (predictor.open) {
      this.sentence.ask(predictor.open.prompt);
      this.sidebar.ask(predictor.open.question);
    } else {
      // Present shows only the sentence, which must not end on a misleading note.
      const warning = shownReview?.notes.length ? ` Review: ${shownReview.verdict}.` : "";
      this.sentence.say(script.runs[0].steps[step].sentence + warning, predictor.verdict(step));
      this.sidebar.explain(explanations[step], shownReview, step === last);
    }
    if (settings.details) this.details.show(step);
    fitText(this.sentence.node);
    fitText(this.sidebar.decision);
  }
}
