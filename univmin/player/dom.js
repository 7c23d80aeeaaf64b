// Building elements. Text always goes in as text nodes, never as markup.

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

/** Unicode has no subscript c, so scenes write x_c and x_n. */
export const SUBSCRIPT = /(?<=\bx)_([cn])\b/g;

/** @param {string} text */
export function withSubscripts(text) {
  return text.split(SUBSCRIPT).map((part, k) => (k % 2 ? element("sub", {}, part) : part));
}

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
export function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}

/**
 * A sentence, in which a name and its value stay on one line.
 * @param {string} text
 */
export function sentenceOf(text) {
  const parts = text.split(/(\S{1,12} = \S{1,26})/);
  return parts.flatMap((part, k) => (k % 2 ? [element("span", { class: "um-together" }, ...withSubscripts(part))] : withSubscripts(part)));
}
