// Sets plain text as a book would: letters in italics, x_c with a subscript, and 2e−8 as 2×10⁻⁸.
// univmin/teaching/pictures/typeset.py does the same for figures.

/** @typedef {{text: string, tag: "" | "i" | "b" | "sub" | "sup"}} Piece */

/** The letter a is the article, unless it stands before no word, or before one of these. */
const ARTICLE = "[aA] (?!(?:and|or|to|is|has|was|moves|stays|lies|into|than|by|itself)\\b)[A-Za-z\\d]";
const LETTER = `(?<![A-Za-z’'])(?!${ARTICLE})[A-Za-zα-ω](?![A-Za-z’'])`;
const MATHEMATICS = `(?<=\\d)e(?<sup>−?\\d+)|(?<=\\b[a-z]|α)_(?<sub>\\w+)|(?<i>${LETTER})`;
const HYPHEN_AS_MINUS = /(?<![A-Za-z]{2})-/g;
const SIMPLE_POWER = /\^(\([^()^]*\)|[\w.]+)(?![\w.(^!])/;
const KEYWORDS = "(?<b>^for\\b|\\b(?:while|repeat|until|if|else|return|stop)\\b)";

/**
 * @param {string} text
 * @returns {Piece[]}
 */
export function piecesOf(text, isCode = false) {
  /** @type {Piece[]} */
  const pieces = [];
  let end = 0;
  for (const match of text.matchAll(new RegExp(isCode ? `${KEYWORDS}|${MATHEMATICS}` : MATHEMATICS, "g"))) {
    const [tag, found] = Object.entries(match.groups ?? {}).find(([, group]) => group) ?? ["", ""];
    const before = text.slice(end, match.index) + (tag === "sup" ? "×10" : "");
    if (before) pieces.push({ text: before, tag: "" });
    pieces.push({ text: found, tag: /** @type {Piece["tag"]} */ (tag) });
    end = match.index + match[0].length;
  }
  if (end < text.length) pieces.push({ text: text.slice(end), tag: "" });
  return pieces;
}

/**
 * A formula as it is typed, with its simple powers raised and with true signs for minus and times.
 * @param {string} text
 * @returns {Piece[]}
 */
export function formulaPieces(text) {
  const signed = text.replaceAll("*", "·").replace(HYPHEN_AS_MINUS, "−");
  return signed.split(SIMPLE_POWER).flatMap((part, k) => {
    const isExponent = k % 2 === 1;
    return isExponent ? [{ text: part.replace(/^\(|\)$/g, ""), tag: "sup" }] : piecesOf(part);
  });
}

/**
 * In the markup that Plotly reads in its texts.
 * @param {string} text
 */
export function plotlyText(text) {
  const written = piecesOf(text).map(({ text, tag }) => {
    const escaped = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
    return tag ? `<${tag}>${escaped}</${tag}>` : escaped;
  });
  return written.join("");
}
