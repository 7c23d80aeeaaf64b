// Text in a saved picture. SVG does not break lines by itself.
/** @import {Piece} from "../base/typeset.js" */
/** @import {Box} from "../geometry/labels.js" */
import { element, svgElement } from "../base/dom.js";
import { LIGHT } from "../base/look.js";

/** A file is opened on other machines, and by programs that try only the first font. Each has Arial, or its twin. */
export const SAVED_LOOK = { ...LIGHT, family: "Arial, Helvetica, sans-serif" };
const LEAST_LETTERING = 9;
const LETTERING_LINE = 1.25;
/** A subscript or a superscript, against the size of its line. */
const SCRIPT_SIZE = 0.7;
/** @type {Record<Piece["tag"], Record<string, string>>} */
const TAG_ATTRIBUTES = {
  "": {},
  i: { "font-style": "italic" },
  b: { "font-weight": "bold" },
  sub: { "font-size": `${100 * SCRIPT_SIZE}%` },
  sup: { "font-size": `${100 * SCRIPT_SIZE}%` },
};
/** How far each stands under the line, in multiples of the font's size. */
const TAG_DROPS = { "": 0, i: 0, b: 0, sub: 0.2, sup: -0.35 };

/** An italic f leans into the prime that follows it. In multiples of the font's size. */
const PRIME_GAP = 0.14;

/** @type {CanvasRenderingContext2D | null} */
let letteringRuler = null;

/**
 * @param {Piece[]} pieces
 * @param {number} font
 */
function widthOfPieces(pieces, font) {
  const ruler = (letteringRuler ??= element("canvas").getContext("2d"));
  if (!ruler) return 0;
  return pieces.reduce((width, { text, tag }) => {
    const size = TAG_DROPS[tag] ? SCRIPT_SIZE * font : font;
    ruler.font = `${tag === "b" ? "bold " : ""}${size}px ${SAVED_LOOK.family}`;
    return width + ruler.measureText(text).width;
  }, 0);
}

/**
 * Each word with the space after it. One word may have several pieces, as f(x) has. An equation is one word.
 * @param {Piece[]} pieces
 */
function wordsOf(pieces) {
  /** @type {Piece[][]} */
  const words = [[]];
  for (const { text, tag } of pieces) {
    // SVG's XML cannot hold control characters.
    for (const part of text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ").split(/(?<= )(?!= )/)) {
      words[words.length - 1].push({ text: part, tag });
      if (/(?<!=) $/.test(part) && !TAG_DROPS[tag]) words.push([]);
    }
  }
  return words;
}

/**
 * @param {Piece[][]} words
 * @param {number} width
 * @param {number} font
 */
function wrapped(words, width, font) {
  /** @type {Piece[][]} */
  const lines = [];
  let room = -Infinity;
  for (const word of words) {
    const needed = widthOfPieces(word, font);
    if (needed > room) {
      lines.push([]);
      room = width;
    }
    lines[lines.length - 1].push(...word);
    room -= needed;
  }
  return lines;
}

/**
 * Shifts go by `dy`, which every reader of SVG knows, unlike `baseline-shift`.
 * @param {Piece[]} line
 * @param {number} font
 */
function spansOf(line, font) {
  return line.map(({ text, tag }, k) => {
    const dy = font * (TAG_DROPS[tag] - TAG_DROPS[line[k - 1]?.tag ?? ""]);
    const dx = /^[′″]/.test(text) ? font * PRIME_GAP : 0;
    return tag || dx || dy ? svgElement("tspan", { ...TAG_ATTRIBUTES[tag], dx, dy }, text) : text;
  });
}

/**
 * The text in the largest type at which it fits the box. If none does, its end is left out.
 * @param {Piece[]} pieces
 * @param {Box} box
 * @param {number} largest
 */
export function lettering(pieces, box, largest, colour = SAVED_LOOK.ink) {
  const words = wordsOf(pieces);
  /** @param {number} size */
  const rowsAt = (size) => Math.max(Math.floor((box.bottom - box.top) / (LETTERING_LINE * size)), 1);
  const width = box.right - box.left;
  let font = largest;
  while (font > LEAST_LETTERING && wrapped(words, width, font).length > rowsAt(font)) font--;
  const lines = wrapped(words, width, font);
  if (lines.splice(rowsAt(font)).length) lines[lines.length - 1].push({ text: "…", tag: "" });
  const rows = lines.map((line, k) => {
    const place = { x: box.left, y: box.top + (1 + k * LETTERING_LINE) * font };
    return svgElement("text", place, ...spansOf(line, font));
  });
  return svgElement("g", { fill: colour, "font-size": font, "font-family": SAVED_LOOK.family }, ...rows);
}
