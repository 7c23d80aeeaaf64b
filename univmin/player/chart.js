// One method's Plotly chart: the views of a shot, each with its panes.
/** @import {Axis, Cell, Look, Mark, Panel, Screen, Script, View} from "./types.js" */
/** @import {Placement} from "./layout.js" */
import { plainLayout, PLOTLY_CONFIG } from "./axes.js";
import { blindView } from "./blind.js";
import { curveOf, curveWithin } from "./curve.js";
import { Drawing } from "./drawing.js";
import { glide } from "./glide.js";
import { axesOf, placeCells, tiesOf, windowOn } from "./layout.js";
import { Sheets } from "./sheets.js";

/**
 * @typedef {object} Picture All that a chart depends on.
 * @property {number} step
 * @property {number} shot
 * @property {Look} look
 * @property {number[]} size
 * @property {View | null} [zoomed] The user's own view, in place of the shot.
 * @property {Screen} [screen] A question's, in place of the step's.
 * @property {Mark[]} [extra]
 * @property {boolean} [hidden] Whether to show only what the method knows.
 * @property {string} [aimed] The cell that a question is answered in.
 */

const UNDER_THE_CURVE = ["band", "lines"];
const TRAIL_LENGTH = 40;
/** @type {Cell[]} */
const ALONE = [{ name: "main", view: 0, wide: [0, 0, 1, 1], narrow: [0, 0, 1, 1] }];

export class Chart {
  /**
   * @param {Script} script
   * @param {Panel} panel
   * @param {((view: View | null) => void) | null} onZoom Null for a chart that is only printed.
   */
  constructor(script, panel, onZoom) {
    this.script = script;
    this.panel = panel;
    this.onZoom = onZoom;
    /** @type {Sheets<{placements: Placement[], drawings: Drawing[]}>} */
    this.sheets = new Sheets(`Chart: ${panel.title}`);
    this.node = this.sheets.node;
    /** @type {Animation[]} */
    this.gliding = [];
  }

  get drawings() {
    return this.sheets.shown?.made.drawings ?? [];
  }

  get placements() {
    return this.sheets.shown?.made.placements ?? [];
  }

  /** @param {number} step */
  frameAt(step) {
    return this.panel.frames[Math.min(step, this.panel.frames.length - 1)];
  }

  /** @param {Picture} picture */
  keyOf({ step, shot, look, size, zoomed, screen, extra = [], aimed, hidden }) {
    return [screen ?? this.frameAt(step), zoomed ?? shot, look, JSON.stringify(extra), aimed, hidden, ...size];
  }

  /** @param {Picture} picture */
  prepare(picture) {
    this.sheets.prepare(this.keyOf(picture), (plot) => this.draw(plot, picture));
  }

  /**
   * @param {Picture} picture
   * @param {number} duration Of the glide from the picture before.
   */
  show(picture, duration = 0) {
    const before = this.drawings;
    if (!this.sheets.show(this.keyOf(picture), (plot) => this.draw(plot, picture))) return;
    for (const animation of this.gliding) animation.cancel();
    this.gliding = (duration ? before : []).flatMap((old) => {
      const now = this.drawings.find(({ name }) => name === old.name);
      return now ? glide(this.node, old, now, duration) : [];
    });
  }

  /**
   * @param {HTMLElement} plot
   * @param {Picture} picture
   */
  draw(plot, { step, shot, look, size, zoomed, screen, extra = [], aimed, hidden }) {
    const { script } = this;
    const cells = zoomed ? ALONE : script.shots[shot];
    const lasting = this.panel.lasting.filter(([, first, until]) => first <= step && step < until).map(([number]) => number);
    const marks = [...lasting, ...(screen ?? this.frameAt(step)).marks]
      .map((number) => script.marks[number])
      .filter((mark) => !(hidden && script.roles[mark.role].sampled));
    const trail = this.panel.trail.filter(([, , from]) => from <= step);
    const views = cells.map((cell) => zoomed ?? script.views[cell.view]);
    const placements = placeCells(cells, hidden ? views.map((view) => blindView(view, marks, trail)) : views, size, look);
    const drawings = placements.flatMap((placement, k) => {
      const closeUps = placements.filter(({ cell }) => cell.of === k);
      const own = !aimed || aimed === placement.cell.name ? [...marks, ...extra] : marks;
      return placement.ys.map((_, pane) => {
        const drawing = new Drawing(placement, pane, script, look);
        drawing.magnified = closeUps.map(({ x }) => windowOn(placement.x, x));
        return this.drawPane(drawing, own, trail, Boolean(zoomed) && !hidden);
      });
    });

    const [{ x, ys }] = placements;
    const corner = { xref: "paper", yref: "paper", x: (x.first - 14) / size[0], y: 1 - ys[ys.length - 1].first / size[1] };
    const layout = {
      ...plainLayout(size, look),
      ...axesOf(placements, size, script, look, aimed),
      shapes: tiesOf(placements, size, script, look),
      annotations: [{ ...corner, text: script.variable, showarrow: false, xanchor: "right", yanchor: "top", font: { size: look.font - 3, style: "italic" } }],
      meta: Object.fromEntries(placements.map(({ xName, x }) => [xName, x.axis])),
      hovermode: "closest",
      dragmode: this.onZoom && !matchMedia("(pointer: coarse)").matches ? "zoom" : false,
    };
    const fresh = !plot.firstChild;
    Plotly.react(plot, drawings.flatMap((drawing) => drawing.traces), layout, { ...PLOTLY_CONFIG, staticPlot: !this.onZoom });
    if (fresh && this.onZoom) this.watchZoom(plot, this.onZoom);
    return { placements, drawings };
  }

  /**
   * @param {Drawing} drawing
   * @param {Mark[]} all
   * @param {number[][]} trail
   * @param {boolean} zoomed
   */
  drawPane(drawing, all, trail, zoomed) {
    const { pane, x, y } = drawing;
    const marks = all.filter((mark) => (mark.pane ?? "f") === pane.kind || (pane.kind === "slope" && mark.shape === "band"));
    /** @param {Mark} mark */
    const draw = (mark) => drawing.mark(mark);
    marks.filter((mark) => UNDER_THE_CURVE.includes(mark.shape)).forEach(draw);
    drawing.curve(zoomed ? curveWithin(this.script.views, x.axis.range, pane.kind) : curveOf(x.axis, pane));
    if (pane.kind === "f") {
      const inSight = trail.filter(([at, height]) => at >= x.low && at <= x.high && height >= y.low && height <= y.high);
      for (const [at, height] of inSight.slice(-TRAIL_LENGTH)) {
        const shown = marks.some((mark) => mark.shape === "dot" && mark.x === at && mark.y === height);
        if (!shown) drawing.dot({ shape: "dot", role: "earlier", x: at, y: height });
      }
    }
    marks.filter((mark) => !UNDER_THE_CURVE.includes(mark.shape)).forEach(draw);
    drawing.finish();
    return drawing;
  }

  /**
   * @param {any} plot
   * @param {(view: View | null) => void} onZoom
   */
  watchZoom(plot, onZoom) {
    plot.on("plotly_relayout", (/** @type {object} */ changes) => {
      const view = this.placements[0]?.view;
      if (!view || !Object.keys(changes).some((key) => key.includes("range["))) return;
      this.sheets.spoil();
      /**
       * @param {Axis} axis
       * @param {number[]} range
       * @returns {Axis}
       */
      const chosen = (axis, [low, high]) => ({ ...axis, range: [axis.base + low * axis.unit, axis.base + high * axis.unit] });
      const [main, ...lower] = view.panes;
      const [x, y] = [chosen(view.x, plot.layout.xaxis.range), chosen(main.y, plot.layout.yaxis.range)];
      const resolvable = x.range[0] < x.range[1] && y.range[0] < y.range[1];
      onZoom(resolvable ? { x, panes: [{ ...main, y }, ...lower.filter(({ kind }) => kind !== "gap")] } : view);
    });
  }

  /**
   * How far across a cell a pointer is, from 0 to 1; NaN if it is above or below it.
   * @param {MouseEvent} event
   * @param {string} name
   */
  shareAt({ clientX, clientY }, name) {
    const { left, top } = this.node.getBoundingClientRect();
    const { x, ys } = this.placements.find(({ cell }) => cell.name === name) ?? this.placements[0];
    const level = clientY - top >= ys[0].last && clientY - top <= ys[ys.length - 1].first + 25;
    return level ? x.shareOfPixel(clientX - left) : NaN;
  }
}
