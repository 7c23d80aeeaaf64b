// One method's Plotly chart.
/** @import {Axis, Dot, Mark, Picture, Script, ShownRun, View} from "../contract.js" */
/** @import {Look} from "../base/look.js" */
/** @import {PlacedPane} from "../geometry/layout.js" */
import { blindView } from "../geometry/blind.js";
import { curvePointsOf, curveWithin } from "../geometry/curve.js";
import { placePanes } from "../geometry/layout.js";
import { layoutOf, PLOTLY_CONFIG } from "./axes.js";
import { PlotCache } from "./cache.js";
import { Drawing } from "./drawing.js";
import { glide } from "./glide.js";
import { NUMBER_LINE } from "./points.js";

/**
 * @typedef {object} ChartState All that a chart depends on.
 * @property {number} step
 * @property {Picture} picture The step's, or a question's.
 * @property {View} view The picture's own, the whole problem's, or one that the user dragged out.
 * @property {Look} look
 * @property {number[]} size
 * @property {boolean} hideCurve
 * @property {Mark[]} extra
 */

/** Of the points evaluated earlier, only so many of the latest in sight are drawn. */
const TRAIL_LENGTH = 40;

/**
 * A run that has ended stays on its last step.
 * @param {ShownRun} run
 * @param {number} step
 */
export function stepOf(run, step) {
  return run.steps[Math.min(step, run.steps.length - 1)];
}

export class Chart {
  /**
   * @param {Script} script
   * @param {ShownRun} run
   * @param {((view: View | null) => void) | null} onZoom Null for a chart that is only printed.
   */
  constructor(script, run, onZoom) {
    this.script = script;
    this.run = run;
    this.onZoom = onZoom;
    /** @type {PlotCache<{view: View, drawings: Drawing[], mapNumber: number | null}>} */
    this.cache = new PlotCache(`Chart: ${run.title}`);
    this.node = this.cache.node;
    /** @type {Animation[]} */
    this.gliding = [];
  }

  get drawings() {
    return this.cache.shown?.drawn.drawings ?? [];
  }

  /** Those of f and f′, which share the axis of x. */
  get panes() {
    return this.drawings.map(({ pane }) => pane).filter(({ xAxis }) => xAxis === "x");
  }

  /** The map that is on show, if there is one, with the number of its view. */
  get map() {
    const pane = this.drawings.find(({ pane }) => pane.name === "map")?.pane;
    return pane && { pane, view: this.cache.shown?.drawn.mapNumber };
  }

  /** @param {ChartState} state */
  keyOf({ picture, view, look, size, hideCurve, extra }) {
    return [picture, view, look, hideCurve, JSON.stringify(extra), ...size];
  }

  /** @param {ChartState} state */
  prepare(state) {
    this.cache.prepare(this.keyOf(state), (plot) => this.draw(plot, state));
  }

  /**
   * @param {ChartState} state
   * @param {number} duration Of the glide from the picture before.
   */
  show(state, duration = 0) {
    const before = this.drawings;
    if (!this.cache.show(this.keyOf(state), (plot) => this.draw(plot, state))) return;
    for (const animation of this.gliding) animation.cancel();
    const pairs = duration ? before.map((old, k) => [old, this.drawings[k]]) : [];
    this.gliding = pairs.flatMap(([old, now]) => glide(this.node, old.traces, now.traces, duration));
  }

  /** @param {ChartState} state */
  marksOf({ step, picture, hideCurve, extra }) {
    const { marks, styles } = this.script;
    const lasting = this.run.lasting.filter(
      ({ first, until }) => first <= step && step < (until ?? Infinity),
    );
    const all = [...lasting.map(({ mark }) => mark), ...picture.marks].map((number) => marks[number]);
    return [...all.filter((mark) => !(hideCurve && styles[mark.role].sampled)), ...extra];
  }

  /**
   * @param {HTMLElement} plot
   * @param {ChartState} state
   */
  draw(plot, state) {
    const { script, run } = this;
    const { picture, look, size } = state;
    const marks = this.marksOf(state);
    const trail = run.trail.filter(({ step }) => step <= state.step);
    const [main] = state.view.panes;
    const isEmpty = !trail.length && !main.curve.across.length && !main.title;
    const view = state.hideCurve || isEmpty ? blindView(state.view, marks, trail) : state.view;
    let beside = picture.beside === null ? null : script.views[picture.beside];
    if (beside && state.hideCurve) beside = blindView(beside, marks, trail);
    const panes = placePanes({ strip: run.strip, beside }, view, picture.close_up, size, look.font);
    const closeUp = picture.close_up?.range;
    /** @param {number} x */
    const isInCloseUp = (x) => Boolean(closeUp && x >= closeUp[0] && x <= closeUp[1]);
    const isDraggedOut = !script.views.includes(state.view) && !state.hideCurve;

    const drawings = panes.map((pane) => {
      const drawing = new Drawing(pane, script, look);
      const own = marks.filter((mark) => belongsIn(pane, mark));
      const curve =
        isDraggedOut && !pane.title
          ? curveWithin(script.views, view.x.range, pane.name)
          : curvePointsOf(pane.x.axis, pane.y.axis, pane.curve);
      if (pane.name === "f") own.unshift(...earlierDots(trail, pane, own));
      if (pane.name === "strip" && run.strip === "close_up") {
        drawing.traces.line("axis", [pane.x.chartAt(0), pane.x.chartAt(1)], [NUMBER_LINE, NUMBER_LINE]);
      }
      drawing.draw(own, curve, (x) => pane.name === "f" && isInCloseUp(x));
      return drawing;
    });

    const origin = picture.origin === null ? null : /** @type {Dot} */ (script.marks[picture.origin]);
    const canZoom = this.onZoom && !matchMedia("(pointer: coarse)").matches;
    const layout = { ...layoutOf(panes, origin, { script, run, size, look }), hovermode: "closest" };
    const isNew = !plot.firstChild;
    const traces = drawings.flatMap((drawing) => drawing.traces.all);
    Plotly.react(
      plot,
      traces,
      { ...layout, dragmode: canZoom ? "zoom" : false },
      { ...PLOTLY_CONFIG, staticPlot: !this.onZoom },
    );
    if (isNew && this.onZoom) this.watchZoom(plot, this.onZoom);
    const mapNumber = main.name === "map" ? script.views.indexOf(state.view) : picture.beside;
    return { view, drawings, mapNumber };
  }

  /**
   * @param {any} plot
   * @param {(view: View | null) => void} onZoom
   */
  watchZoom(plot, onZoom) {
    plot.on("plotly_relayout", (/** @type {object} */ changes) => {
      const view = this.cache.shown?.drawn.view;
      if (!view || !Object.keys(changes).some((key) => key.includes("range["))) return;
      this.cache.spoil();
      const [main, ...lower] = view.panes;
      const x = draggedOut(view.x, plot.layout.xaxis.range);
      const y = draggedOut(main.y, plot.layout.yaxis.range);
      const hasRoom = x.range[0] < x.range[1] && y.range[0] < y.range[1];
      onZoom(hasRoom ? { x, panes: [{ ...main, y }, ...lower] } : view);
    });
  }

  /**
   * How far across the chart a pointer is, from 0 to 1; NaN if it is above or below its panes.
   * @param {MouseEvent} event
   */
  shareAt({ clientX, clientY }) {
    const { left, top } = this.node.getBoundingClientRect();
    const { panes } = this;
    const down = clientY - top;
    const isLevel = down >= panes[0].y.last && down <= panes[panes.length - 1].y.first + 25;
    return isLevel ? panes[0].x.shareOfPixel(clientX - left) : NaN;
  }
}

/**
 * A band in the pane of f goes on through that of f′.
 * @param {PlacedPane} pane
 * @param {Mark} mark
 */
function belongsIn(pane, mark) {
  return mark.pane === pane.name || (pane.name === "slope" && mark.pane === "f" && mark.shape === "band");
}

/**
 * @param {ShownRun["trail"]} trail
 * @param {PlacedPane} pane
 * @param {Mark[]} marks Points that are among these are not drawn again.
 * @returns {Dot[]}
 */
function earlierDots(trail, pane, marks) {
  const marked = new Set(marks.flatMap((mark) => (mark.shape === "dot" ? [mark.x] : [])));
  const inSight = trail.filter(({ x, y }) => pane.x.holds(x) && pane.y.holds(y)).slice(-TRAIL_LENGTH);
  return inSight
    .filter(({ x }) => !marked.has(x))
    .map(({ x, y }) => ({ shape: "dot", role: "earlier", x, y, name: "", note: "", pane: "f" }));
}

/**
 * @param {Axis} axis
 * @param {number[]} range In the chart's coordinates.
 * @returns {Axis}
 */
function draggedOut(axis, [low, high]) {
  return { ...axis, range: [axis.base + low * axis.unit, axis.base + high * axis.unit] };
}
