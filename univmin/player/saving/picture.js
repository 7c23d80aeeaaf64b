// Draws steps for files: on white and at one size, whatever the window is like.
// univmin/exports/figure.py lays its figures out in the same way.
/** @import {Picture} from "../contract.js" */
/** @import {Box} from "../geometry/labels.js" */
/** @import {Player} from "../player.js" */
import { element, svgElement } from "../base/dom.js";
import { formulaPieces, piecesOf } from "../base/typeset.js";
import { PlotCache } from "../chart/cache.js";
import { Chart, stepOf } from "../chart/chart.js";
import { glyphPath } from "../racing/convergence.js";
import { lettering, SAVED_LOOK } from "./lettering.js";

/** @typedef {{picture: Picture, sentence: string, status: string}} Told What one chart shows and says. */

// In pixels. The title stands above the charts, and the sentences under them.
const SAVED = { width: 960, title: 50, charts: 400, sentence: 90, margin: 12, titleFont: 22 };
/** A race's chart of errors takes the top of the charts' room, so that each sentence stays under its own chart. */
const SAVED_ERRORS = { height: 154, font: 16 };
/** The room for an entrant's symbol, before its name. */
const GLYPH_ROOM = 18;
/** By the number of charts. */
const SAVED_FONTS = [0, 17, 15, 14, 12];
const HALO_WIDTH = 6;
/** Every text but the ticks that end at their axis, which a halo would nick. */
const HALOED = "text:not([text-anchor=end])";

/**
 * A copy of the chart's layers, with paper behind each label so that no line strikes through it.
 * `Plotly.toImage` would draw the whole chart a second time.
 * @param {{node: HTMLElement}} chart
 */
function copyOfChart({ node }) {
  const layers = [...node.querySelectorAll("svg")].flatMap((svg) => [...svg.children]);
  const copy = svgElement("g", {}, ...layers.map((layer) => layer.cloneNode(true)));
  // A second text under the first, since few programs but browsers know `paint-order`.
  for (const label of copy.querySelectorAll(HALOED)) {
    const halo = /** @type {SVGElement} */ (label.cloneNode(true));
    Object.assign(halo.style, { stroke: SAVED_LOOK.paper, strokeWidth: HALO_WIDTH, strokeLinejoin: "round" });
    halo.setAttribute("aria-hidden", "true");
    label.before(halo);
  }
  return copy;
}

/**
 * @param {Element} part
 * @param {number} left
 * @param {number} top
 */
function movedTo(part, left, top) {
  return svgElement("g", { transform: `translate(${Math.round(left)},${Math.round(top)})` }, part);
}

/**
 * @param {number} height
 * @param {Element[]} parts
 */
function sheetOf(height, parts) {
  const size = { width: SAVED.width, height };
  const paper = svgElement("rect", { ...size, fill: SAVED_LOOK.paper });
  // Office programs would otherwise drop the spaces around each italic letter.
  const sheet = { ...size, viewBox: `0 0 ${SAVED.width} ${height}`, "xml:space": "preserve" };
  return svgElement("svg", sheet, paper, ...parts);
}

/** Has charts of its own, so that the player's stay as they are. Destroy it after use. */
export class Easel {
  /** @param {Player} player */
  constructor(player) {
    const { script } = player;
    this.player = player;
    this.charts = script.runs.map((run) => new Chart(script, run, null));
    /** @type {PlotCache<void>} */
    this.errors = new PlotCache("");
    this.look = { ...SAVED_LOOK, font: SAVED_FONTS[this.charts.length] };
  }

  destroy() {
    // Plotly tidies up just after it has drawn, and fails if the plot has gone by then.
    for (const cache of [this.errors, ...this.charts.map((chart) => chart.cache)])
      setTimeout(() => cache.destroy());
  }

  /**
   * @param {number} k The number of a chart.
   * @param {number} top
   * @param {number} height
   * @returns {Box}
   */
  columnOf(k, top, height) {
    const width = (SAVED.width - 2 * SAVED.margin) / this.charts.length;
    const left = SAVED.margin + k * width;
    return { left, right: left + width, top, bottom: top + height };
  }

  /**
   * Where there are several charts, each is headed by its symbol, its name and its status.
   * @param {Told} told
   * @param {number} k
   * @param {number} step
   * @param {Box} room
   */
  column({ picture, status }, k, step, room) {
    const { player, look } = this;
    const chart = this.charts[k];
    const { top } = room;
    const headings = [];
    if (this.charts.length > 1) {
      const line = 1.25 * (look.font + 2);
      const name = { ...room, left: room.left + SAVED.margin, bottom: top + line };
      const under = { ...name, top: top + line, bottom: top + 2 * line };
      const { symbol, light } = player.script.styles[chart.run.role];
      headings.push(
        movedTo(glyphPath(symbol, light), name.left, top + look.font - 10),
        lettering(
          [{ text: chart.run.title, tag: "b" }],
          { ...name, left: name.left + GLYPH_ROOM },
          look.font + 2,
        ),
        lettering(piecesOf(status), under, look.font - 1, player.script.styles.axis.light),
      );
      room.top = under.bottom;
    }
    const size = [room.right - room.left, room.bottom - room.top].map(Math.floor);
    const view = player.viewFor(picture, step);
    chart.show({ step, picture, view, look, size, hideCurve: player.settings.hideCurve, extra: [] });
    return [...headings, movedTo(copyOfChart(chart), room.left, room.top)];
  }

  /**
   * @param {Told[]} told
   * @param {number} step
   * @param {number} top
   */
  allCharts(told, step, top) {
    const { stage } = this.player;
    const parts = [];
    let taken = 0;
    if ("convergence" in stage) {
      const size = [SAVED.width - 2 * SAVED.margin, SAVED_ERRORS.height];
      this.errors.show([step], (plot) =>
        stage.convergence.draw(plot, step, SAVED_LOOK, size, SAVED_ERRORS.font),
      );
      parts.push(movedTo(copyOfChart(this.errors), SAVED.margin, top));
      taken = SAVED_ERRORS.height + SAVED.margin / 2;
    }
    const columns = told.flatMap((each, k) =>
      this.column(each, k, step, this.columnOf(k, top + taken, SAVED.charts - taken)),
    );
    return [...parts, ...columns];
  }

  /**
   * @param {number} step
   * @returns {Told[]}
   */
  toldAt(step) {
    return this.charts.map(({ run }) => stepOf(run, step));
  }

  /**
   * The charts alone, for a slide that has its words as text.
   * @param {number} step
   */
  chartsAt(step) {
    return sheetOf(SAVED.charts, this.allCharts(this.toldAt(step), step, 0));
  }

  /**
   * With the problem as its title, and the sentence under each chart.
   * @param {number} step
   */
  wholePictureAt(step, told = this.toldAt(step)) {
    const { title, problem } = this.player.script;
    const { width, margin } = SAVED;
    const heading = lettering(
      [{ text: `${title}, step ${step}: `, tag: "" }, ...formulaPieces(problem)],
      { left: margin, right: width - margin, top: margin / 2, bottom: SAVED.title },
      SAVED.titleFont,
    );
    const charts = this.allCharts(told, step, SAVED.title);
    const sentences = told.map(({ sentence }, k) => {
      const box = this.columnOf(k, SAVED.title + SAVED.charts + margin / 2, SAVED.sentence - margin / 2);
      const inner = { ...box, left: box.left + margin, right: box.right - margin };
      return lettering(piecesOf(sentence), inner, this.look.font + 2);
    });
    return sheetOf(SAVED.title + SAVED.charts + SAVED.sentence, [heading, ...charts, ...sentences]);
  }
}

/** @param {Element} picture */
export function svgFileOf(picture) {
  return new Blob([new XMLSerializer().serializeToString(picture)], { type: "image/svg+xml" });
}

/**
 * As a data URL. `toBlob` would wait for the browser to be idle.
 * @param {Element} picture
 * @param {number} scale
 */
export async function pngOf(picture, scale) {
  const image = element("img", { src: URL.createObjectURL(svgFileOf(picture)) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = element("canvas", { width: `${scale * image.width}`, height: `${scale * image.height}` });
  canvas.getContext("2d", { willReadFrequently: true })?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL("image/png");
}
