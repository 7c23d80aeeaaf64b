// Plotly takes longer to draw a chart than a key press may. So the neighbouring steps are drawn
// beforehand, off the page, and a step only swaps one finished plot for another.
import { element } from "../base/dom.js";

/** The step on show, and one to each side. */
const PLOTS_KEPT = 3;

/** @template Drawn What drawing a plot returned. */
export class PlotCache {
  /** @param {string} label */
  constructor(label) {
    this.node = element("div", { class: "um-chart", role: "img", "aria-label": label });
    /** @type {{plot: HTMLElement, key: unknown[], drawn: Drawn}[]} The least recently used is first. */
    this.kept = [];
    /** @type {{plot: HTMLElement, key: unknown[], drawn: Drawn} | null} */
    this.shown = null;
  }

  /**
   * @param {unknown[]} key All that the picture depends on.
   * @param {(plot: HTMLElement) => Drawn} draw
   */
  prepare(key, draw) {
    let entry = this.kept.find((kept) => kept.key.length && kept.key.every((part, k) => part === key[k]));
    const spare = this.kept.length < PLOTS_KEPT ? undefined : this.kept.find((kept) => kept !== this.shown);
    const reused = entry ?? spare;
    if (!entry) {
      const plot = spare?.plot ?? element("div", { class: "um-plot", "aria-hidden": "true" });
      entry = { plot, key, drawn: draw(plot) };
    }
    this.kept = [...this.kept.filter((kept) => kept !== reused), entry];
    return entry;
  }

  /**
   * @param {unknown[]} key
   * @param {(plot: HTMLElement) => Drawn} draw
   * @returns {boolean} Whether the picture changed.
   */
  show(key, draw) {
    const entry = this.prepare(key, draw);
    if (entry === this.shown) return false;
    this.shown = entry;
    this.node.replaceChildren(entry.plot);
    return true;
  }

  /** For when Plotly has changed the plot on show by itself. */
  spoil() {
    if (this.shown) this.shown.key = [];
  }

  destroy() {
    for (const { plot } of this.kept) Plotly.purge(plot);
  }
}
