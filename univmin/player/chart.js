// One method's Plotly chart: a pane for f, and perhaps a linked one under it.
/** @import {Axis, Look, Mark, Panel, Script, View} from "./types.js" */
import { plainLayout, PLOTLY_CONFIG, plotlyAxis, Scale } from "./axes.js";
import { curveOf, curveWithin } from "./curve.js";
import { Drawing } from "./drawing.js";
import { glide } from "./glide.js";
import { colourOf } from "./look.js";
import { Sheets } from "./sheets.js";

/** @typedef {{step: number, view: View, look: Look, extra?: Mark[], size: number[]}} Shot */

/** @type {Record<string, number>} The lower pane's share of the height. */
const LOWER_SHARE = { slope: 0.3, history: 0.15 };
const UNDER_THE_CURVE = ["band", "lines"];
const TRAIL_LENGTH = 40;
/** @type {Axis} */
const UNIT_AXIS = { range: [0, 1], base: 0, unit: 1 };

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
    /** @type {Sheets<{view: View, drawings: Drawing[]}>} */
    this.sheets = new Sheets(`Chart: ${panel.title}`);
    this.node = this.sheets.node;
    /** @type {Animation[]} */
    this.gliding = [];
  }

  get drawings() {
    return this.sheets.shown?.made.drawings ?? [];
  }

  /** @param {Shot} shot */
  keyOf({ step, view, look, extra = [], size }) {
    return [Math.min(step, this.panel.frames.length - 1), view, look, JSON.stringify(extra), ...size];
  }

  /** @param {Shot} shot */
  prepare(shot) {
    this.sheets.prepare(this.keyOf(shot), (plot) => this.draw(plot, shot));
  }

  /**
   * @param {Shot} shot
   * @param {number} duration Of the glide from the picture before.
   */
  show(shot, duration = 0) {
    const before = this.drawings;
    if (!this.sheets.show(this.keyOf(shot), (plot) => this.draw(plot, shot))) return;
    for (const animation of this.gliding) animation.cancel();
    this.gliding = duration ? before.flatMap((old, pane) => glide(this.node, old, this.drawings[pane], duration)) : [];
  }

  /**
   * @param {HTMLElement} plot
   * @param {Shot} shot
   */
  draw(plot, { step, view, look, extra = [], size }) {
    const { script, panel } = this;
    const [width, height] = size;
    const margin = { l: Math.round(look.font * (width < 450 ? 3.9 : 4.7)), r: 10, t: 6, b: Math.round(look.font * 2.5) };
    const inner = height - margin.t - margin.b;
    const share = LOWER_SHARE[panel.lowerPane] ?? 0;
    const split = share && share * 1.16;
    const x = new Scale(view.x, margin.l, width - margin.r);
    const scales = [new Scale(view.panes[0].y, margin.t + inner * (1 - split), margin.t)];
    if (share) scales.push(new Scale(view.panes[1]?.y ?? UNIT_AXIS, margin.t + inner, margin.t + inner * (1 - share)));

    const frame = panel.frames[Math.min(step, panel.frames.length - 1)];
    const marks = [...frame.marks.map((number) => script.marks[number]), ...extra];
    const drawings = scales.map((y, pane) => this.drawPane(new Drawing(pane, x, y, script.roles, look), marks, view, step));

    const name = `${script.function}(${script.variable})`;
    const edge = { showline: true, mirror: true, linecolor: colourOf(script.roles.axis, look) };
    const layout = {
      ...plainLayout(width, height, margin, look),
      dragmode: this.onZoom && !matchMedia("(pointer: coarse)").matches ? "zoom" : false,
      xaxis: { ...plotlyAxis(x, script.variable, look.font * 5, look), anchor: share ? "y2" : "y" },
      yaxis: { ...plotlyAxis(scales[0], name, look.font * 2.6, look), domain: [split, 1], ...edge },
      ...(share ? { yaxis2: { ...this.lowerAxis(scales[1], look), domain: [0, share], fixedrange: true, ...edge } } : {}),
    };
    const fresh = !plot.firstChild;
    Plotly.react(plot, drawings.flatMap((drawing) => drawing.traces), layout, { ...PLOTLY_CONFIG, staticPlot: !this.onZoom });
    if (fresh && this.onZoom) this.watchZoom(plot, this.onZoom);
    return { view, drawings };
  }

  /**
   * @param {Scale} scale
   * @param {Look} look
   */
  lowerAxis(scale, look) {
    if (this.panel.lowerPane === "slope") {
      const axis = plotlyAxis(scale, `f′(${this.script.variable})`, look.font * 2, look);
      return { ...axis, zeroline: true, zerolinecolor: colourOf(this.script.roles.axis, look) };
    }
    return { ...plotlyAxis(scale, "", Infinity, look), tickvals: [0.5], ticktext: ["brackets<br>so far"], showgrid: false };
  }

  /**
   * @param {Drawing} drawing
   * @param {Mark[]} all
   * @param {View} view
   * @param {number} step
   */
  drawPane(drawing, all, view, step) {
    const { pane, x, y } = drawing;
    const linked = this.panel.lowerPane === "slope";
    const marks = all.filter((mark) => (mark.pane ?? 0) === pane || (linked && mark.shape === "band"));
    /** @param {Mark} mark */
    const draw = (mark) => {
      const alike = marks.filter((other) => other.shape === mark.shape && other.role === mark.role);
      drawing.mark(mark, alike.indexOf(mark));
    };
    marks.filter((mark) => UNDER_THE_CURVE.includes(mark.shape)).forEach(draw);
    if (view.panes[pane]) {
      const sampled = this.script.views.includes(view);
      const points = sampled ? curveOf(view, pane) : curveWithin(this.script.views, view.x.range, pane);
      drawing.curve(points, view.panes[pane].grainy);
    }
    if (!pane) {
      const inSight = this.panel.trail.filter(
        ([at, height, from]) => from <= step && at >= x.low && at <= x.high && height >= y.low && height <= y.high,
      );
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
    plot.on("plotly_doubleclick", () => onZoom(null));
    plot.on("plotly_relayout", () => {
      const view = this.sheets.shown?.made.view;
      if (!view) return;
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
      onZoom(resolvable ? { x, panes: [{ ...main, y }, ...lower] } : view);
    });
  }

  /**
   * How far across the view a pointer is, from 0 to 1.
   * @param {MouseEvent} event
   */
  shareAt(event) {
    return this.drawings[0].x.shareOfPixel(event.clientX - this.node.getBoundingClientRect().left);
  }
}
