// A chart's Plotly layout: its axes, and the captions that say what they show.
/** @import {Dot, Script, ShownRun, Title} from "../contract.js" */
/** @import {Look} from "../base/look.js" */
/** @import {PlacedPane} from "../geometry/layout.js" */
/** @import {Scale} from "../geometry/scale.js" */
/** @import {Origin} from "../geometry/ticks.js" */
import { colourOf } from "../base/look.js";
import { shortNumber } from "../base/numbers.js";
import { plotlyText } from "../base/typeset.js";
import { BLANK_AXIS } from "../geometry/blind.js";
import { TOP_MARGIN } from "../geometry/layout.js";
import { funnelOf } from "../geometry/layout.js";
import { offsetOf, ticksOf } from "../geometry/ticks.js";
import { NUMBER_LINE } from "./points.js";

export const PLOTLY_CONFIG = {
  displayModeBar: false,
  showSendToCloud: false,
  showTips: false,
  showAxisDragHandles: false,
  doubleClick: false,
};
// The least room for a tick, in multiples of the font's size: across, and up.
const TICK_ROOM = [5.5, 2.6];
const MAP_TICK_ROOM = [3.5, 3.5];
/** From a pane's edge to words inside it, in pixels. */
const INSET = 5;
/** A chart narrower than this, in the same unit, gets short captions. */
const NARROW = 36;

/**
 * @param {number[]} size
 * @param {Look} look
 */
export function plainLayout([width, height], look, margin = { l: 0, r: 0, t: 0, b: 0 }) {
  return {
    width,
    height,
    margin: { ...margin, autoexpand: false },
    font: { family: look.family, color: look.ink, size: look.font - 3 },
    paper_bgcolor: look.paper,
    plot_bgcolor: look.paper,
    showlegend: false,
    hovermode: false,
    hoverlabel: { font: { family: look.family, size: look.font - 2 } },
  };
}

/**
 * @param {Scale} scale
 * @param {number} spacing
 * @param {Origin | null} point
 */
function tickedAxis(scale, spacing, point) {
  const ticks =
    scale.axis === BLANK_AXIS ? [] : ticksOf(scale, spacing, offsetOf(scale, point)?.origin ?? null);
  return {
    tickvals: ticks.map(({ at }) => at),
    ticktext: ticks.map(({ text }) => plotlyText(text)),
    tickangle: 0,
  };
}

/**
 * What stands over the pane of f: its name, or what its axes are offset from.
 * @param {PlacedPane} pane
 * @param {{x: Origin, y: Origin} | null} point
 * @param {Script} script
 */
function mainCaption({ x, y }, point, script, short = false) {
  const heights = offsetOf(y, point?.y ?? null);
  const distances = offsetOf(x, point?.x ?? null);
  if (heights && distances && short) return `measured from ${distances.said}, ${heights.said}`;
  if (heights && distances)
    return `Heights are measured from ${heights.said}, distances from ${distances.said}`;
  if (heights) return short ? `measured from ${heights.said}` : `Heights are measured from ${heights.said}`;
  const name = `${script.function}(${script.variable})`;
  return distances ? `${name}; distances are from ${distances.said}` : name;
}

/**
 * @param {PlacedPane} pane
 * @param {Title} title
 */
function titleCaption({ x, y }, { caption, across, up }) {
  const offsets = [x, y].flatMap((scale, k) => {
    const offset = offsetOf(scale, null);
    return offset ? [`${[across, up][k]} from ${offset.said}`] : [];
  });
  return offsets.length ? `${caption}; ${offsets.join(", ")}` : caption;
}

/**
 * @param {ShownRun} run
 * @param {PlacedPane} strip
 * @param {PlacedPane} main
 */
function stripCaption(run, strip, main) {
  if (run.strip === "brackets") return "brackets<br>so far";
  const magnification = Math.min((main.x.high - main.x.low) / (strip.x.high - strip.x.low), Number.MAX_VALUE);
  if (magnification <= 1) return "number<br>line";
  const times = shortNumber(magnification, magnification < 1e6 ? 2 : 1);
  return `close-up<br>${plotlyText(`×${times}`)}`;
}

/**
 * @param {PlacedPane[]} panes
 * @param {Dot | null} origin The point that offsets count from.
 * @param {{script: Script, run: ShownRun, size: number[], look: Look}} chart
 */
export function layoutOf(panes, origin, { script, run, size, look }) {
  const [width, height] = size;
  const [main] = panes;
  const grey = colourOf(script.styles.axis, look);
  const name = origin?.name.split(" = ")[0] ?? "";
  const point = origin && {
    x: { value: origin.x, name },
    y: { value: origin.y ?? 0, name: `${script.function}(${name})` },
  };
  const plain = { type: "linear", showgrid: false, zeroline: false, automargin: false, fixedrange: true };
  const lined = { showline: true, linecolor: `${grey}99`, tickfont: { color: grey } };
  /** @type {Record<string, object>} */
  const axes = {};
  /** @type {object[]} */
  const annotations = [];

  /**
   * @param {string} text
   * @param {number} x
   * @param {number} y
   * @param {string} xanchor
   */
  const caption = (text, x, y, xanchor) => {
    const place = {
      xref: "paper",
      yref: "paper",
      x: x / width,
      y: 1 - y / height,
      xanchor,
      yanchor: "middle",
    };
    annotations.push({
      ...place,
      text,
      showarrow: false,
      align: "left",
      borderpad: 0,
      font: { color: grey },
    });
  };

  for (const pane of panes) {
    const { x, y } = pane;
    const across = {
      ...plain,
      range: [x.chartAt(0), x.chartAt(1)],
      domain: [x.first / width, x.last / width],
    };
    const up = {
      ...plain,
      range: [y.chartAt(0), y.chartAt(1)],
      domain: [1 - y.first / height, 1 - y.last / height],
    };
    const xKey = pane.xAxis.replace("x", "xaxis");
    const yKey = pane.yAxis.replace("y", "yaxis");
    if (pane.name === "strip") {
      axes[xKey] = { ...across, anchor: pane.yAxis, visible: false };
      axes[yKey] = { ...up, anchor: pane.xAxis, visible: false };
      caption(stripCaption(run, pane, main), 0, y.pixel(NUMBER_LINE), "left");
      continue;
    }
    const [xRoom, yRoom] = pane.name === "map" ? MAP_TICK_ROOM : TICK_ROOM;
    const xTicks = tickedAxis(x, xRoom * look.font, pane.title ? null : (point?.x ?? null));
    const yTicks = tickedAxis(y, yRoom * look.font, pane === main ? (point?.y ?? null) : null);
    // The pane of f′ comes after that of f, and so takes their common axis under it.
    axes[xKey] = {
      ...across,
      ...lined,
      ...xTicks,
      anchor: pane.yAxis,
      fixedrange: pane.xAxis !== main.xAxis,
    };
    const zero = { zeroline: pane.name === "slope" && !y.axis.base, zerolinecolor: grey };
    axes[yKey] = { ...up, ...lined, ...yTicks, ...zero, anchor: pane.xAxis, fixedrange: pane !== main };
    const above = y.last - (TOP_MARGIN * look.font) / 2;
    if (pane.title) {
      caption(plotlyText(titleCaption(pane, pane.title)), x.first, above, "left");
      caption(plotlyText(pane.title.up), x.first + INSET, y.last + look.font / 2, "left");
      caption(plotlyText(pane.title.across), x.last - INSET, y.first - look.font / 2, "right");
    } else if (pane === main) {
      const text = mainCaption(pane, point, script, x.last < NARROW * look.font);
      caption(plotlyText(text), x.first, above, "left");
    } else {
      const offset = offsetOf(y, null);
      const text = `slope ${script.function}′(${script.variable})${offset ? `, measured from ${offset.said}` : ""}`;
      // It takes the upper corner that the curve leaves free.
      const falls = (pane.curve.up[0] ?? 0) > (pane.curve.up.at(-1) ?? 0);
      if (falls) caption(plotlyText(text), x.last - INSET, y.last + look.font / 2, "right");
      else caption(plotlyText(text), x.first + INSET, y.last + look.font / 2, "left");
    }
  }
  const corners = funnelOf(panes, NUMBER_LINE).map(([x, y]) => `${x / width},${1 - y / height}`);
  const funnel = { type: "path", xref: "paper", yref: "paper", layer: "below", line: { width: 0 } };
  const shapes = corners.length
    ? [{ ...funnel, path: `M${corners.join("L")}Z`, fillcolor: `${grey}1f` }]
    : [];
  return {
    ...plainLayout(size, look),
    ...axes,
    annotations,
    shapes,
    meta: { x: main.x.axis, y: main.y.axis },
  };
}
