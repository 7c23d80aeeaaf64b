// The points of one pane, and their labels.
/** @import {Dot, Script, Title} from "../contract.js" */
/** @import {Box, Size, Spot} from "../geometry/labels.js" */
/** @import {Label} from "./names.js" */
/** @import {Traces} from "./traces.js" */
import { NO_FINITE_VALUE, shortNumber } from "../base/numbers.js";
import { plotlyText } from "../base/typeset.js";
import { boxAround, clustersOf, SAME_PLACE, spotsAround } from "../geometry/labels.js";

/** @typedef {Dot & {spot: Spot, symbol: string, size: number, exact: boolean}} PlacedDot */

/** A point with no height in sight waits this many pixels inside the pane. */
const EDGE_GAP = 10;
/** The size of font for which the styles give their sizes. */
const STYLE_FONT = 18;
/** The height of the strip's number line, as a share of the strip's. */
export const NUMBER_LINE = 0.48;

/**
 * A point above or below the pane becomes an arrow at its edge, and one not yet evaluated waits on its floor.
 * @param {Dot} dot
 * @param {Traces} traces
 * @returns {PlacedDot}
 */
export function placeDot(dot, { pane: { x, y, name }, styles, look }) {
  const style = styles[dot.role];
  const placed = { ...dot, symbol: style.symbol, size: (style.size * look.font) / STYLE_FONT, exact: false };
  const across = x.pixel(dot.x);
  if (name === "strip") return { ...placed, size: 0.85 * placed.size, spot: [across, y.pixel(NUMBER_LINE)] };
  // A filled circle there would look like a value.
  const waiting = style.symbol === "circle" ? "circle-open" : style.symbol;
  if (dot.y === null) return { ...placed, symbol: waiting, spot: [across, y.first - EDGE_GAP] };
  if (dot.y > y.high) return { ...placed, symbol: "arrow-up-open", spot: [across, y.last + EDGE_GAP / 4] };
  if (dot.y < y.low) return { ...placed, symbol: "arrow-down-open", spot: [across, y.first - EDGE_GAP / 4] };
  return { ...placed, exact: true, spot: [across, y.pixel(dot.y)] };
}

/**
 * A point that waits straight under another, where only the close-up can part them, joins it there.
 * @param {PlacedDot[]} dots
 * @param {(x: number) => boolean} isInCloseUp
 */
export function joinedToTwins(dots, isInCloseUp) {
  const onTheCurve = dots.filter((dot) => dot.exact && dot.name && isInCloseUp(dot.x));
  return dots.map((dot) => {
    if (dot.y !== null || !isInCloseUp(dot.x)) return dot;
    const twin = onTheCurve.find(({ spot }) => Math.abs(spot[0] - dot.spot[0]) < SAME_PLACE);
    return twin ? { ...dot, spot: /** @type {Spot} */ ([dot.spot[0], twin.spot[1]]) } : dot;
  });
}

/**
 * @param {PlacedDot} dot
 * @returns {Box}
 */
export function boxOfDot({ spot: [x, y], size, symbol }) {
  // Plotly puts an arrow's tip on the point, so its body lies to one side.
  const shift = { "arrow-up-open": size / 2, "arrow-down-open": -size / 2 }[symbol] ?? 0;
  return boxAround([x, y + shift], { width: size, height: size });
}

/**
 * What hovering over a point says.
 * @param {Dot} dot
 * @param {Pick<Script, "variable" | "function">} letters
 * @param {Title | null} title Its pane's.
 */
function described(dot, letters, title) {
  const across = title?.across ?? letters.variable;
  const up = title?.up ?? letters.function + (dot.pane === "slope" ? "′" : "");
  const lines = [
    `${dot.name} ${dot.note}`.trim() || "evaluated earlier",
    `${across} = ${shortNumber(dot.x, 17)}`,
  ];
  if (dot.y === null) lines.push("not yet evaluated");
  else if (Math.abs(dot.y) === NO_FINITE_VALUE) lines.push(`${up} has no finite value`);
  else if (dot.pane !== "strip") lines.push(`${up} = ${shortNumber(dot.y, 17)}`);
  return lines.map(plotlyText).join("<br>");
}

/**
 * What tells a glide that a point is one of the step before. Over a chart of f, that is its x alone.
 * @param {Dot} dot
 */
function pointKey({ x, y, pane }) {
  return pane === "map" ? `${x} ${y}` : String(x);
}

/**
 * In pixels. A pale rim sets a named point off, but those of many earlier points would rub out the curve.
 * @param {PlacedDot} dot
 */
function rimOf({ symbol, name, note }) {
  if (symbol.endsWith("open")) return 2.2;
  return name || note ? 1 : 0;
}

/**
 * Draws the points as one trace.
 * @param {Traces} traces
 * @param {PlacedDot[]} dots
 * @param {Pick<Script, "variable" | "function">} letters
 */
export function drawDots(traces, dots, letters) {
  if (!dots.length) return;
  const { x, y } = traces.pane;
  const trace = {
    mode: "markers",
    x: dots.map((dot) => x.chart(dot.x)),
    y: dots.map((dot) => (dot.exact ? y.chart(dot.y ?? 0) : y.chartAtPixel(dot.spot[1]))),
    marker: {
      opacity: 1,
      symbol: dots.map((dot) => dot.symbol),
      size: dots.map((dot) => dot.size),
      color: dots.map((dot) => traces.colour(dot.role)),
      line: { width: dots.map(rimOf), color: traces.look.paper },
    },
    hoverinfo: "text",
    hovertext: dots.map((dot) => described(dot, letters, traces.pane.title)),
  };
  traces.add("points", trace, {
    points: dots.map((dot) => ({ key: pointKey(dot), x: dot.spot[0], y: dot.spot[1] })),
  });
}

/**
 * Points that look like one share a label, such as "x, u".
 * @param {PlacedDot[]} dots
 * @param {(cluster: PlacedDot[]) => boolean} isInCloseUp
 * @returns {Label[]}
 */
export function labelsOfDots(dots, isInCloseUp) {
  const named = dots.filter((dot) => dot.name || dot.note);
  // The point drawn last is the newest, and so is the first to choose a place.
  const newestFirst = clustersOf(named)
    .map((cluster) => ({ cluster, newest: Math.max(...cluster.map((dot) => named.indexOf(dot))) }))
    .sort((one, other) => other.newest - one.newest);
  return newestFirst.map(({ cluster, newest }) => {
    const { role, spot, symbol, pane, exact } = named[newest];
    const name = [...new Set(cluster.map((dot) => dot.name).filter(Boolean))].join(", ");
    const notes = cluster.filter((dot) => cluster.length === 1 || !dot.name).map((dot) => dot.note);
    if (cluster.length > 1 && isInCloseUp(cluster)) notes.push("see the close-up");
    if (symbol.startsWith("arrow")) notes.push("off the chart");
    const belowFirst = pane !== "strip" && exact && symbol.startsWith("triangle");
    /** @param {Size} size */
    const spots = (size) => spotsAround(spot, size, belowFirst);
    return { role, name, note: [...new Set(notes)].filter(Boolean).join(", "), spots, point: spot };
  });
}
