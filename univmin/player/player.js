// The player's state, and the one place that brings every part in step with it.
/** @import {Edit, Script, View} from "./types.js" */
/** @import {Picture} from "./chart.js" */
import { Chart } from "./chart.js";
import { Controls } from "./controls.js";
import { Convergence, resultsOf } from "./convergence.js";
import { clamp, element, sentenceOf } from "./dom.js";
import { listenToPointer } from "./gestures.js";
import { PAINT_MS } from "./glide.js";
import { printAsHandout } from "./handout.js";
import { Hands } from "./hands.js";
import { listenToKeys } from "./keys.js";
import { LIGHT, lookFor } from "./look.js";
import { glyphOf, Orientation } from "./orientation.js";
import { stylePlotly } from "./plotly.js";
import { Predictor } from "./predict.js";
import { Sidebar } from "./sidebar.js";
import { IterationTable } from "./table.js";

/**
 * @typedef {object} Options
 * @property {number} [step]
 * @property {boolean} [compact]
 * @property {boolean} [hidden] Whether the curve is. The default is what the address says.
 * @property {boolean} [following]
 * @property {string | null} [focus] The name of the handle that is to have the keys.
 * @property {(edit: Edit) => void} [onEdit]
 * @property {(step: number) => string} [link] To this run.
 * @property {(page: string, fields: Record<string, string>) => string} [address] Of another run, where there is a server.
 * @property {(step: number) => void} [onStep]
 */

const BEAT_MS = 1600;
const GLIDE_MS = 420;
/** While a key is held, the words keep up with it and the chart is drawn only this often. */
const HURRIED_MS = 100;
/** A longer sentence gets smaller type, so that its box never changes size. */
const SENTENCE_LENGTH = 150;

export class Player {
  /**
   * @param {HTMLElement} host
   * @param {Script} script
   * @param {Options} options
   */
  constructor(host, script, options = {}) {
    this.script = script;
    this.options = options;
    this.last = script.steps.length - 1;
    this.step = clamp(Math.floor(options.step ?? 0) || 0, 0, this.last);
    this.following = (options.following ?? true) && !script.starts;
    this.hidden = options.hidden ?? /[?#&]curve=hidden\b/.test(location.search + location.hash);
    this.together = false;
    this.presenting = false;
    /** @type {View | null} */
    this.zoomed = null;
    this.playing = 0;
    this.look = LIGHT;
    this.measured = "";
    /** @type {Map<Element, number[]>} Kept by an observer, so that a step never has to measure. */
    this.sizes = new Map();
    this.heading = 1;
    this.ahead = 0;
    this.keyHeld = false;
    this.owed = 0;

    this.predictor = new Predictor(() => this.drawCharts(0), (step) => this.go(step));
    this.charts = script.panels.map((panel) => new Chart(script, panel, (view) => this.zoom(view)));
    this.sentences = script.panels.map(() => element("p", { class: "um-sentence" }));
    this.titles = script.panels.map(() => element("div", { class: "um-title" }));
    this.hands = options.onEdit && (script.handles || script.pick !== undefined) ? new Hands(script, options.onEdit) : null;
    this.orientation = new Orientation(script);
    this.controls = new Controls(this);
    this.sidebar = script.pseudocode ? new Sidebar(script, (step) => this.jump(step), options.address) : null;
    this.iterations = script.iterations?.rows.length && !options.compact ? new IterationTable(script.iterations, (step) => this.jump(step)) : null;
    this.convergence = script.convergence && new Convergence(script, script.convergence, () => this.show(0));
    this.figures = [...this.charts, ...(this.convergence ? [this.convergence] : [])];
    this.node = this.assemble();
    stylePlotly();
    host.append(this.node);

    this.lifetime = new AbortController();
    this.resizes = new ResizeObserver(() => this.refresh());
    this.listen(this.lifetime.signal);
    this.refresh();
    const named = [...this.node.querySelectorAll("[role=slider]")].find((grip) => grip.ariaLabel === options.focus);
    /** @type {HTMLElement | undefined} */ (named)?.focus({ preventScroll: true });
  }

  /** The options that let the next run go on from here. After a drag it stays on the whole problem. */
  get place() {
    const { hands, step } = this;
    const dragged = hands && !hands.node.hidden && Object.keys(hands.fields).length && this.script.pick === undefined;
    const focus = this.node.contains(document.activeElement) ? document.activeElement?.ariaLabel : null;
    const atAnEnd = step === 0 || step === this.last;
    return { step: step === this.last ? Infinity : step, following: this.following && (!dragged || atAnEnd), focus };
  }

  assemble() {
    const { charts, sentences, convergence, script } = this;
    const root = element("div", { class: "um-player", tabindex: "-1", "data-testid": "player", "data-steps": String(this.last + 1) });
    root.classList.toggle("um-compact", Boolean(this.options.compact));
    const live = { "aria-live": "polite", "aria-atomic": "true" };
    const boards = charts.map((chart, k) => element("div", { class: "um-board" }, chart.node, (!k && this.hands?.node) || ""));
    if (convergence) {
      const panels = boards.map((board, k) => element("div", { class: "um-panel" }, this.titles[k], board, sentences[k]));
      const row = element("div", { class: "um-panels", "aria-live": "polite", style: `--panels:${panels.length}` }, ...panels);
      root.classList.add("um-race");
      root.append(element("div", { class: "um-main" }, this.orientation.node, row, convergence.node), this.controls.node, resultsOf(script));
    } else {
      const stage = element("div", { class: "um-stage" }, this.orientation.node, boards[0], this.hands?.strip?.node ?? "", element("div", live, sentences[0]));
      root.append(element("div", { class: "um-main" }, stage, this.sidebar?.node ?? ""), this.controls.node);
    }
    const notices = [...script.notices, ...(this.options.compact ? (script.review ?? []) : [])];
    root.append(element("div", { class: "um-notices" }, ...notices.map((notice) => element("p", {}, notice))), this.iterations?.node ?? "");
    return root;
  }

  /** @param {AbortSignal} signal */
  listen(signal) {
    listenToKeys(this, signal);
    printAsHandout(this, signal);
    for (const { node } of this.charts) this.resizes.observe(node);
    listenToPointer(this);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.refresh(), { signal });
    document.addEventListener("fullscreenchange", () => {
      if (this.presenting && !document.fullscreenElement) this.togglePresenter();
    }, { signal });
  }

  destroy() {
    clearTimeout(this.playing);
    clearTimeout(this.ahead);
    clearTimeout(this.owed);
    this.lifetime.abort();
    this.resizes.disconnect();
    for (const { sheets } of this.figures) sheets.destroy();
    this.node.remove();
  }

  /** Measure and draw again, after a change of size or theme. */
  refresh() {
    const look = lookFor(this.node);
    this.node.classList.toggle("um-dark", look.dark);
    const boxes = this.figures.map(({ sheets }) => sheets.node);
    const sizes = new Map(boxes.map((box) => [box, [box.clientWidth, box.clientHeight]]));
    const width = this.charts[0].node.clientWidth;
    if (!width) return;
    const font = width < 500 || this.convergence ? 15 : clamp(Math.round(width / (this.presenting ? 54 : 62)), 18, 34);
    const state = JSON.stringify([[...sizes.values()], look, font]);
    if (state === this.measured) return;
    [this.measured, this.sizes, this.look] = [state, sizes, { ...look, font }];
    this.node.style.setProperty("--um-paper", look.paper);
    this.show(0);
    this.sidebar?.measure();
  }

  /**
   * @param {Chart | Convergence} figure
   * @param {number} step
   */
  shotAt(figure, step) {
    const own = figure instanceof Chart && !this.together ? figure.frameAt(step).shot : undefined;
    return this.following ? (own ?? this.script.steps[step]) : 0;
  }

  /**
   * @param {Chart | Convergence} figure
   * @param {number} step
   * @returns {Picture}
   */
  pictureOf(figure, step) {
    const { predictor, look, zoomed } = this;
    const size = this.sizes.get(figure.sheets.node) ?? [600, 400];
    const shot = this.shotAt(figure, predictor.open?.step ?? step);
    return { step, shot, look, size, zoomed, screen: predictor.open?.question, extra: predictor.marks(step), aimed: predictor.aimed, hidden: this.hidden };
  }

  /** Once this step is painted, draw its neighbours: one chart at a time, so that keys get their turn. */
  drawAhead() {
    clearTimeout(this.ahead);
    if (this.predictor.open) return;
    const steps = [this.step + this.heading, this.step - this.heading].filter((step) => step >= 0 && step <= this.last);
    const jobs = steps.flatMap((step) => this.figures.map((figure) => () => figure.prepare(this.pictureOf(figure, step))));
    const next = () => {
      jobs.shift()?.();
      if (jobs.length) this.ahead = window.setTimeout(next);
    };
    this.ahead = window.setTimeout(next, PAINT_MS);
  }

  /** @param {number} glide */
  drawCharts(glide) {
    const { step, look } = this;
    clearTimeout(this.owed);
    this.owed = 0;
    this.node.dataset.drawn = String(step);
    for (const figure of this.figures) figure.show(this.pictureOf(figure, step), glide);
    this.drawAhead();
    const used = this.charts.flatMap((chart) => chart.drawings.flatMap((drawing) => [...drawing.used]));
    this.orientation.show(this.charts[0].placements[0].view, new Set(used), look);
    const resting = !this.predictor.open && !this.presenting && (this.script.pick === undefined || step === this.last);
    this.hands?.show(this.charts[0].placements, resting);
  }

  /** @param {number} glide */
  show(glide) {
    const { step, script, predictor } = this;
    if (this.keyHeld && !predictor.open) {
      clearTimeout(this.ahead);
      this.owed ||= window.setTimeout(() => this.drawCharts(0), HURRIED_MS);
    } else this.drawCharts(matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : glide);
    script.panels.forEach(({ title, role, frames }, k) => {
      const frame = frames[Math.min(step, frames.length - 1)];
      const sentence = this.sentences[k];
      // The review has seen the curve.
      const text = this.hidden ? frame.text.split(" Review: ")[0] : frame.text;
      const said = JSON.stringify([text, predictor.on && predictor.answers.has(step)]);
      // Writing the same words again would have a screen reader repeat them.
      if (!predictor.open && sentence.dataset.said !== said) {
        sentence.dataset.said = said;
        sentence.replaceChildren(...predictor.verdict(step), ...sentenceOf(text));
      }
      sentence.style.setProperty("--um-fit", String(clamp(Math.sqrt(SENTENCE_LENGTH / (sentence.textContent?.length || 1)), 0.62, 1)));
      if (role) this.titles[k].replaceChildren(glyphOf(script, role, this.look), element("strong", {}, title), element("span", {}, frame.status ?? ""));
      this.sidebar?.show(step, predictor.open?.question ?? frame, Boolean(predictor.open));
    });
    this.iterations?.reach(step);
    this.convergence?.wager?.show(step, predictor.on);
    this.node.classList.toggle("um-blind", this.hidden);
    this.node.classList.toggle("um-finished", step === this.last);
    this.showControls();
    this.node.dataset.step = String(step);
  }

  showControls() {
    const { step, last, predictor } = this;
    const { iteration, beat } = this.script.panels[0].frames[step] ?? {};
    const where = beat === "result" ? "result" : `iteration ${iteration}, ${beat}`;
    this.controls.show(this.convergence ? `${step} of ${last} evaluations` : `${step}/${last} · ${predictor.on ? predictor.score : where}`);
    this.node.classList.toggle("um-predicting", predictor.on);
    this.node.classList.toggle("um-asking", Boolean(predictor.open));
  }

  /** @param {number} step */
  go(step) {
    const target = clamp(step, 0, this.last);
    if (target === this.step && !this.predictor.open) return;
    const neighbour = Math.abs(target - this.step) === 1;
    this.heading = target < this.step && neighbour ? -1 : 1;
    [this.step, this.predictor.open] = [target, null];
    this.show(neighbour ? Math.min(GLIDE_MS, 0.7 * this.beat) : 0);
    this.options.onStep?.(target);
  }

  /** @param {number} step */
  jump(step) {
    this.pause();
    this.go(step);
  }

  back() {
    this.jump(this.predictor.open ? this.step : this.step - 1);
  }

  forward() {
    this.pause();
    this.advance();
  }

  advance() {
    const { predictor } = this;
    const next = this.step + 1;
    const question = this.script.panels[0].frames[next]?.question;
    if (!predictor.on || !question || predictor.open || predictor.answers.has(next)) return this.go(next);
    this.pause();
    const [sentence] = this.sentences;
    delete sentence.dataset.said;
    const cells = this.script.shots[this.shotAt(this.charts[0], next)].map(({ name, view }) => ({ name, view: this.script.views[view] }));
    sentence.replaceChildren(...predictor.ask(next, question, this.zoomed ? [{ name: "main", view: this.zoomed }] : cells));
    this.show(GLIDE_MS);
    predictor.choices[0]?.focus({ preventScroll: true });
  }

  get beat() {
    return BEAT_MS / Number(this.controls.speed.value);
  }

  pause() {
    if (!this.playing) return;
    clearTimeout(this.playing);
    this.playing = 0;
    this.showControls();
  }

  togglePlay() {
    if (this.playing) return this.pause();
    const tick = () => {
      this.playing = window.setTimeout(tick, this.beat);
      if (this.step === this.last) this.go(0);
      else this.advance();
      if (this.step === this.last) this.pause();
    };
    tick();
  }

  /** @param {View | null} view */
  zoom(view) {
    this.zoomed = view;
    this.show(0);
  }

  toggleFollow() {
    if (!this.zoomed) this.following = !this.following;
    this.zoomed = null;
    this.show(GLIDE_MS);
  }

  toggleCurve() {
    this.hidden = !this.hidden;
    this.zoomed = null;
    this.show(0);
    this.options.onStep?.(this.step);
  }

  toggleTogether() {
    this.together = !this.together;
    this.show(GLIDE_MS);
  }

  togglePredict() {
    this.predictor.on = !this.predictor.on;
    this.predictor.open = null;
    if (this.predictor.on && this.convergence) this.jump(0);
    this.show(0);
  }

  togglePresenter() {
    this.presenting = !this.presenting;
    this.node.classList.toggle("um-presenting", this.presenting);
    // Where full screen is refused, as in some frames, the player still fills the window.
    if (this.presenting) this.node.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    this.refresh();
    this.showControls();
  }

  escape() {
    if (this.predictor.open) this.jump(this.step);
    else if (this.presenting) this.togglePresenter();
  }
}
