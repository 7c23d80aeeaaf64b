// Plotly takes longer to draw a chart than a key press may. So the neighbouring steps are drawn
// beforehand, off the page, and a step only swaps one finished chart for another.
import { element } from "./dom.js";

/** The step on show, and one to each side. */
const SHEETS_KEPT = 3;

/** @template Made What drawing a sheet returned. */
export class Sheets {
  /** @param {string} label */
  constructor(label) {
    this.node = element("div", { class: "um-chart", role: "img", "aria-label": label });
    /** @type {{plot: HTMLElement, key: unknown[], made: Made}[]} The least recently used is first. */
    this.kept = [];
    /** @type {{plot: HTMLElement, key: unknown[], made: Made} | null} */
    this.shown = null;
  }

  /**
   * @param {unknown[]} key All that the picture depends on.
   * @param {(plot: HTMLElement) => Made} draw
   */
  prepare(key, draw) {
    let sheet = this.kept.find((kept) => kept.key.length && kept.key.every((part, k) => part === key[k]));
    const spare = this.kept.length < SHEETS_KEPT ? undefined : this.kept.find((kept) => kept !== this.shown);
    const reused = sheet ?? spare;
    if (!sheet) {
      const plot = spare?.plot ?? element("div", { class: "um-plot", "aria-hidden": "true" });
      sheet = { plot, key, made: draw(plot) };
    }
    this.kept = [...this.kept.filter((kept) => kept !== reused), sheet];
    return sheet;
  }

  /**
   * @param {unknown[]} key
   * @param {(plot: HTMLElement) => Made} draw
   * @returns {boolean} Whether the picture changed.
   */
  show(key, draw) {
    const sheet = this.prepare(key, draw);
    if (sheet === this.shown) return false;
    this.shown = sheet;
    this.node.replaceChildren(sheet.plot);
    return true;
  }

  /** For when Plotly has changed the chart on show by itself. */
  spoil() {
    if (this.shown) this.shown.key = [];
  }

  destroy() {
    for (const { plot } of this.kept) Plotly.purge(plot);
  }
}
