// Decides when charts are drawn: this step's now, its neighbours' once it is painted, and fewer under a held key.
/** @import {Look} from "../base/look.js" */
import { PAINT_MS } from "./glide.js";

/**
 * @typedef {object} Drawable
 * @property {{node: HTMLElement, destroy: () => void}} cache
 * @property {(step: number, look: Look, size: number[]) => void} prepare
 * @property {(step: number, look: Look, size: number[], glide: number) => void} show
 */

/** While a key is held, the words keep up with it and the chart is drawn only this often. */
const HURRIED_MS = 100;

export class Scheduler {
  /**
   * @param {Drawable[]} charts
   * @param {Look} look
   */
  constructor(charts, look) {
    this.charts = charts;
    this.look = look;
    /** @type {number[][]} Measured only on a change of size, so that a step never has to measure. */
    this.sizes = [];
    this.aheadTimer = 0;
    this.hurriedTimer = 0;
  }

  /**
   * @param {Look} look
   * @returns {boolean} Whether anything has changed.
   */
  measure(look) {
    const sizes = this.charts.map(({ cache: { node } }) => [node.clientWidth, node.clientHeight]);
    if (JSON.stringify([sizes, look]) === JSON.stringify([this.sizes, this.look])) return false;
    this.sizes = sizes;
    this.look = look;
    return true;
  }

  /**
   * @param {number} step
   * @param {number} glide
   * @param {number[]} ahead The steps to draw next, one chart at a time, so that keys get their turn.
   */
  draw(step, glide, ahead) {
    this.cancel();
    this.charts.forEach((chart, k) => chart.show(step, this.look, this.sizes[k], glide));
    const jobs = ahead.flatMap((next) =>
      this.charts.map((chart, k) => () => chart.prepare(next, this.look, this.sizes[k])),
    );
    const work = () => {
      jobs.shift()?.();
      if (jobs.length) this.aheadTimer = window.setTimeout(work);
    };
    this.aheadTimer = window.setTimeout(work, PAINT_MS);
  }

  /** @param {() => void} draw */
  drawSoon(draw) {
    clearTimeout(this.aheadTimer);
    this.hurriedTimer ||= window.setTimeout(draw, HURRIED_MS);
  }

  cancel() {
    clearTimeout(this.aheadTimer);
    clearTimeout(this.hurriedTimer);
    this.hurriedTimer = 0;
  }

  destroy() {
    this.cancel();
    for (const { cache } of this.charts) cache.destroy();
  }
}
