// A button that opens a short list over the controls.
import { element } from "../base/dom.js";

/**
 * It closes on Escape, and on a press anywhere else.
 * @param {string} title
 * @param {HTMLElement[]} items
 * @param {AbortSignal} signal
 */
export function menuOf(title, items, signal) {
  const summary = element("summary", {}, title);
  const menu = element("details", { class: "um-dropdown" }, summary, element("div", {}, ...items));
  /** @param {Event} event */
  const closeIfElsewhere = ({ target }) => {
    if (!(target instanceof Node && menu.contains(target))) menu.open = false;
  };
  document.addEventListener("pointerdown", closeIfElsewhere, { signal, capture: true });
  document.addEventListener("keydown", ({ key }) => key === "Escape" && (menu.open = false), { signal });
  // After a mouse click, Space should play rather than open the menu again.
  summary.addEventListener("click", (event) => event.detail && summary.blur());
  return menu;
}
