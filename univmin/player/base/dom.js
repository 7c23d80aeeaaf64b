// Building elements. Text always goes in as text nodes, never as markup.
import { piecesOf } from "./typeset.js";

const SMALLEST_FIT = 0.66;
const FIT_STEP = 0.07;

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
export function svgElement(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/**
 * @param {Node | string} content
 * @param {() => void} action
 * @param {Record<string, string>} attributes
 */
export function button(content, action, attributes = {}) {
  const made = element("button", { type: "button", ...attributes }, content);
  made.addEventListener("click", (event) => {
    // After a mouse click, Space should play rather than press this button again.
    if (event.detail) made.blur();
    action();
  });
  return made;
}

/**
 * Text with its mathematics set in type.
 * @param {string} text
 */
export function typeset(text, isCode = false) {
  return piecesOf(text, isCode).map((piece) => (piece.tag ? element(piece.tag, {}, piece.text) : piece.text));
}

/**
 * The same, with each interval, and each name and its value, kept on one line.
 * @param {string} text
 */
export function typesetSentence(text) {
  return text.split(/(\[\S{1,14}, \S{1,14}\]|\S{1,12} = (?!\[)\S{1,26})/).flatMap((part, k) => {
    const isTogether = k % 2 === 1;
    return isTogether ? [element("span", { class: "um-together" }, ...typeset(part))] : typeset(part);
  });
}

/**
 * Makes the type smaller until it fits its box, so that no box changes size from step to step.
 * @param {HTMLElement} box
 */
export function fitText(box) {
  box.style.removeProperty("--um-fit");
  for (
    let fit = 1 - FIT_STEP;
    fit >= SMALLEST_FIT && box.scrollHeight > box.clientHeight + 1;
    fit -= FIT_STEP
  ) {
    box.style.setProperty("--um-fit", String(fit));
  }
}
