// The player: its step and its settings, and the one place that brings every part in line with them.
/** @import {Picture, Script, View} from "./contract.js" */
/** @import {Look} from "./base/look.js" */
/** @import {Chart, ChartState} from "./chart/chart.js" */
/** @import {Download} from "./controls/share.js" */
/** @import {Edit} from "./editing/editor.js" */
/** @import {DeckMaker} from "./saving/deck.js" */
/** @import {Settings} from "./settings.js" */
import { element } from "./base/dom.js";
import { LIGHT, lookFor } from "./base/look.js";
import { clamp } from "./base/numbers.js";
import { stepOf } from "./chart/chart.js";
import { listenToPointer } from "./chart/gestures.js";
import { stylePlotly } from "./chart/plotly.js";
import { Scheduler } from "./chart/scheduler.js";
import { Controls } from "./controls/controls.js";
import { listenToKeys } from "./controls/keys.js";
import { Playback } from "./controls/playback.js";
import { Predictor } from "./explaining/predictor.js";
import { RunStage } from "./explaining/stage.js";
import { RaceStage } from "./racing/stage.js";
import { printAsHandout } from "./saving/handout.js";
import { firstSettings, queryOf, rememberDetails } from "./settings.js";

/**
 * @typedef {object} Options
 * @property {number} [step]
 * @property {boolean} [compact] Whether it stands beside a lesson's text, and so leaves out its own.
 * @property {Partial<Settings>} [settings] Those of the player that this one replaces.
 * @property {boolean} [following]
 * @property {string | null} [focus] The name of the handle that is to have the keys.
 * @property {Download[]} [downloads] The files that the page can make.
 * @property {(name: string) => void} [onDownload]
 * @property {DeckMaker} [deckMaker] Makes animations and slides, where there is a server.
 * @property {(edit: Edit) => void} [onEdit]
 * @property {(step: number) => void} [onStep] Called whenever the link would change.
 * @property {(step: number) => string} [link] To this run.
 * @property {(page: string, fields: Record<string, string>) => string} [address] Of another run, where there is a server.
 */

const GLIDE_MS = 420;

export class Player {
  /**
   * @param {HTMLElement} host
   * @param {Script} script
   * @param {Options} options
   */
  constructor(host, script, options = {}) {
    this.script = script;
    this.options = options;
    this.step = clamp(Math.floor(options.step ?? 0) || 0, 0, this.last);
    this.settings = firstSettings(script, options);
    this.lifetime = new AbortController();
    this.playback = new Playback(this);
    this.predictor = new Predictor(this);
    /** @type {RunStage | RaceStage} */
    this.stage = script.racing ? new RaceStage(this, script.racing) : new RunStage(this);
    this.controls = new Controls(this);
    this.scheduler = new Scheduler(this.stage.drawables, LIGHT);

    const notices = element(
      "div",
      { class: "um-notices" },
      ...this.stage.notices.map((text) => element("p", {}, text)),
    );
    const root = {
      class: "um-player",
      tabindex: "-1",
      "data-testid": "player",
      "data-steps": String(script.step_count),
    };
    this.node = element("div", root, this.stage.node, this.controls.node, notices, this.stage.table);
    this.node.classList.toggle("um-compact", Boolean(options.compact));
    this.node.classList.toggle("um-race", Boolean(script.racing));
    stylePlotly();
    host.append(this.node);
    this.listen(this.lifetime.signal);
    this.refresh();
    this.stage.editor?.focusOn(options.focus);
  }

  get last() {
    return this.script.step_count - 1;
  }

  /** The query names that a link needs besides `step`. */
  get query() {
    return queryOf(this.settings);
  }

  /** A new run must wait for this, or it would take a handle from under the pointer. */
  get settled() {
    return this.stage.editor?.released ?? Promise.resolve();
  }

  /** The options that let the next run go on from here. After a drag it stays on the whole problem. */
  get place() {
    const atAnEnd = this.step === 0 || this.step === this.last;
    return {
      step: this.step === this.last ? Infinity : this.step,
      following: this.settings.following && (atAnEnd || !this.stage.editor?.wasDragged),
      focus: this.node.contains(document.activeElement) ? document.activeElement?.ariaLabel : null,
    };
  }

  /** @param {AbortSignal} signal */
  listen(signal) {
    listenToKeys(this, signal);
    listenToPointer(this);
    printAsHandout(this, signal);
    const resizes = new ResizeObserver(() => this.refresh());
    for (const { node } of this.stage.charts) resizes.observe(node);
    signal.addEventListener("abort", () => resizes.disconnect());
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.refresh(), { signal });
    const leaveWithFullScreen = () => {
      if (this.settings.presenting && !document.fullscreenElement) this.togglePresenting();
    };
    document.addEventListener("fullscreenchange", leaveWithFullScreen, { signal });
  }

  destroy() {
    this.playback.pause();
    this.lifetime.abort();
    this.scheduler.destroy();
    this.node.remove();
  }

  /** Measure and draw again, if the size or the theme has changed. */
  refresh() {
    const look = lookFor(this.node);
    this.node.classList.toggle("um-dark", look.dark);
    this.node.style.setProperty("--um-paper", look.paper);
    this.showSettings();
    const { clientWidth } = this.stage.charts[0].node;
    if (clientWidth && this.scheduler.measure({ ...look, font: this.stage.fontFor(clientWidth) }))
      this.show();
  }

  /**
   * @param {Picture} picture
   * @param {number} step
   * @returns {View}
   */
  viewFor(picture, step) {
    const { views, racing } = this.script;
    if (this.settings.zoomed) return this.settings.zoomed;
    if (!this.settings.following) return views[0];
    return views[racing && this.settings.sameScale ? racing.common_views[step] : picture.view];
  }

  /**
   * @param {Chart} chart
   * @param {number} step
   * @param {Look} look
   * @param {number[]} size
   * @returns {ChartState}
   */
  stateOf(chart, step, look, size) {
    const picture = this.predictor.open?.question.picture ?? stepOf(chart.run, step).picture;
    const view = this.viewFor(picture, step);
    return {
      step,
      picture,
      view,
      look,
      size,
      hideCurve: this.settings.hideCurve || Boolean(this.predictor.open?.question.hides_curve),
      extra: this.predictor.marks(step),
    };
  }

  /**
   * @param {number} glide
   * @param {number} heading 1 if the user is going forward, and −1 if back.
   */
  drawCharts(glide = 0, heading = 1) {
    // The step behind comes first. It is usually drawn already, and this keeps it from being thrown away.
    const neighbours = [this.step - heading, this.step + heading].filter(
      (step) => step >= 0 && step <= this.last,
    );
    const duration = matchMedia("(prefers-reduced-motion: reduce)").matches ? 0 : glide;
    this.scheduler.draw(this.step, duration, this.predictor.open ? [] : neighbours);
    this.stage.afterDrawing();
    this.node.dataset.drawn = String(this.step);
  }

  showSettings() {
    const { classList } = this.node;
    classList.toggle("um-blind", this.settings.hideCurve);
    classList.toggle("um-detailed", this.settings.details && Boolean(this.script.teaching));
    classList.toggle("um-brief", Boolean(this.options.compact) && !this.settings.details);
    classList.toggle("um-presenting", this.settings.presenting);
    classList.toggle("um-predicting", this.predictor.on);
    classList.toggle("um-asking", Boolean(this.predictor.open));
    classList.toggle("um-finished", this.step === this.last);
  }

  show(glide = 0, heading = 1) {
    if (!this.scheduler.sizes.length) return;
    if (this.playback.keyHeld && !this.predictor.open) this.scheduler.drawSoon(() => this.drawCharts());
    else this.drawCharts(glide, heading);
    this.showSettings();
    this.controls.show();
    this.stage.showWords();
    this.node.dataset.step = String(this.step);
  }

  /** @param {Partial<Settings>} changes */
  change(changes) {
    Object.assign(this.settings, changes);
    this.refresh();
    this.show("following" in changes || "sameScale" in changes ? GLIDE_MS : 0);
    this.options.onStep?.(this.step);
  }

  /** @param {number} step */
  go(step) {
    const target = clamp(step, 0, this.last);
    if (target === this.step && !this.predictor.open) return;
    const move = target - this.step;
    this.step = target;
    this.predictor.open = null;
    this.show(Math.abs(move) === 1 ? Math.min(GLIDE_MS, 0.7 * this.playback.beat) : 0, move === -1 ? -1 : 1);
    this.options.onStep?.(target);
  }

  /** @param {number} step */
  jump(step) {
    this.playback.pause();
    this.go(step);
  }

  back() {
    this.jump(this.predictor.open ? this.step : this.step - 1);
  }

  forward() {
    this.playback.pause();
    this.advance();
  }

  /** To the next step, or first to its question. */
  advance() {
    if (!this.predictor.ask(this.step + 1)) return this.go(this.step + 1);
    this.playback.pause();
    this.show(GLIDE_MS);
  }

  toggleCurve() {
    this.change({ hideCurve: !this.settings.hideCurve, zoomed: null });
  }

  toggleDetails() {
    rememberDetails(!this.settings.details);
    this.change({ details: !this.settings.details });
    // All of a race's details are under the controls, where their coming would not be seen.
    if (this.script.racing) this.stage.table.scrollIntoView({ block: "nearest" });
  }

  togglePredict() {
    this.predictor.on = !this.predictor.on;
    this.predictor.open = null;
    if (this.predictor.on && this.script.racing) this.jump(0);
    this.change({});
  }

  togglePresenting() {
    const presenting = !this.settings.presenting;
    // Where full screen is refused, as in some frames, the player still fills the window.
    if (presenting) this.node.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    this.change({ presenting });
  }

  escape() {
    if (this.predictor.open) this.jump(this.step);
    else if (this.settings.presenting) this.togglePresenting();
  }
}
