// Names the marks of one pane where they stand.
/** @import {Look} from "../base/look.js" */
/** @import {Box, Size, Spot, Wish} from "../geometry/labels.js" */
/** @import {Traces} from "./traces.js" */
import { piecesOf, plotlyText } from "../base/typeset.js";
import { boxAround, leaderTo, placeLabels } from "../geometry/labels.js";

/**
 * @typedef {object} Label
 * @property {string} role
 * @property {string} name A point's letter, in bold.
 * @property {string} note What it is, in words.
 * @property {(size: Size) => Spot[]} spots
 * @property {boolean} [namesALine]
 * @property {Spot} [point] What a leader line would point at.
 */

const NOTE_SIZE = 0.88;
const LINE_HEIGHT = 1.25;

/** @type {CanvasRenderingContext2D | null} */
let ruler = null;

/**
 * @param {string} text
 * @param {string} font
 */
function textWidth(text, font) {
  ruler ??= document.createElement("canvas").getContext("2d");
  if (!ruler) return 10 * text.length;
  ruler.font = font;
  const pieces = piecesOf(text).map((piece) => piece.text);
  return ruler.measureText(pieces.join("")).width;
}

/**
 * @param {Label} label
 * @param {Look} look
 * @returns {Wish & {text: string, font: number}}
 */
function wishOf({ name, note, spots, namesALine }, look) {
  const noteFont = Math.round(NOTE_SIZE * look.font);
  const font = name ? look.font : noteFont;
  const gap = name && note ? " " : "";
  const width =
    textWidth(name, `bold ${font}px ${look.family}`) + textWidth(gap + note, `${noteFont}px ${look.family}`);
  const size = { width: width + 4, height: LINE_HEIGHT * font };
  let text = plotlyText(note);
  if (name && note) text = `<span style="font-size:${noteFont}px"> ${text}</span>`;
  if (name) text = `<b>${plotlyText(name)}</b>${text}`;
  // A prime's halo would rub out the italic letter before it.
  text = text.replaceAll("</i>′", "</i>\u200a′");
  return { ...size, spots: spots(size), namesALine, text, font };
}

/**
 * Draws the labels as one trace. Earlier ones choose their places first.
 * @param {Traces} traces
 * @param {Label[]} labels
 * @param {Box[]} points
 * @param {Spot[][]} lines
 * @param {Box} room
 */
export function drawLabels(traces, labels, points, lines, room) {
  const { x, y } = traces.pane;
  const wishes = labels.map((label) => wishOf(label, traces.look));
  const placed = placeLabels(wishes, points, lines, room).flatMap((spot, k) =>
    spot ? [{ ...labels[k], ...wishes[k], spot }] : [],
  );
  for (const label of placed) {
    const leader = label.point && leaderTo(label.point, boxAround(label.spot, label));
    if (!leader) continue;
    const across = leader.map(([pixel]) => x.chartAtPixel(pixel));
    const up = leader.map(([, pixel]) => y.chartAtPixel(pixel));
    traces.line("leader", across, up);
  }
  if (!placed.length) return;
  const trace = {
    mode: "text",
    x: placed.map(({ spot }) => x.chartAtPixel(spot[0])),
    y: placed.map(({ spot }) => y.chartAtPixel(spot[1])),
    text: placed.map(({ text }) => text),
    textfont: { size: placed.map(({ font }) => font), color: placed.map(({ role }) => traces.colour(role)) },
  };
  traces.add("labels", trace, {
    points: placed.map(({ text, spot }) => ({ key: text, x: spot[0], y: spot[1] })),
  });
}
