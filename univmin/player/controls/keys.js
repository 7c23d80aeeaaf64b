// The keys that move through a run.
/** @import {Player} from "../player.js" */

const TAKES_KEYS = `input:not([type=checkbox], [type=file]), textarea, select, canvas, [contenteditable=true],
  [role=slider], [role=listbox], [role=menu], [role=tab], [role=radio]`;
const TAKES_SPACE = "button, summary, select, input[type=checkbox], input[type=radio]";

/**
 * The keys work anywhere on the page, except where they already mean something.
 * @param {Player} player
 * @param {AbortSignal} signal
 */
export function listenToKeys(player, signal) {
  /** @type {Record<string, () => void>} */
  const actions = {
    ArrowRight: () => player.forward(),
    ArrowDown: () => player.forward(),
    PageDown: () => player.forward(),
    ArrowLeft: () => player.back(),
    ArrowUp: () => player.back(),
    PageUp: () => player.back(),
    Home: () => player.jump(0),
    End: () => player.jump(player.last),
    " ": () => player.playback.toggle(),
    Escape: () => player.escape(),
    c: () => player.toggleCurve(),
    C: () => player.toggleCurve(),
  };

  /**
   * @param {Element} target
   * @param {string} key
   */
  const meantElsewhere = (target, key) => {
    if (player.node.querySelector("dialog[open]")) return true;
    if (player.node.contains(target)) {
      if (target.matches("[role=slider]")) return key.startsWith("Arrow") || key === "Enter";
      const scrolls =
        ["ArrowUp", "ArrowDown"].includes(key) &&
        target.matches("select, .um-rows, .um-values, .um-decision");
      return scrolls || (key === " " && target.matches(TAKES_SPACE));
    }
    // After a mouse click on a switch or an answer, the keys should step and not change it.
    if (clicked && target.matches("[type=radio], [type=checkbox]")) return false;
    // A clicker works from a field once its text has been entered.
    if (key.startsWith("Page") && target.matches("input:not([aria-expanded=true])")) return typing === target;
    return Boolean(target.closest(TAKES_KEYS)) || (key === " " && target.matches(TAKES_SPACE));
  };

  /** @type {EventTarget | null} */
  let typing = null;
  let clicked = false;
  document.addEventListener("pointerdown", () => (clicked = true), { signal, capture: true });
  document.addEventListener("input", (event) => (typing = event.target), { signal });
  document.addEventListener(
    "keydown",
    (event) => {
      const { key, target } = event;
      if (key === "Enter") typing = null;
      if (key === "Tab") clicked = false;
      if (event.altKey || event.ctrlKey || event.metaKey || !(target instanceof Element)) return;
      if (meantElsewhere(target, key)) return;
      const answered = player.predictor.press(event);
      player.playback.keyHeld = event.repeat;
      if (!answered) actions[key]?.();
      player.playback.keyHeld = false;
      if (answered || (actions[key] && key !== "Escape")) {
        event.preventDefault();
        event.stopPropagation();
      }
    },
    { signal, capture: true },
  );
}
