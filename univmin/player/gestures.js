// What a pointer does on a chart, besides Plotly's drag to zoom.
/** @import {Player} from "./player.js" */

const DOUBLE_CLICK_MS = 450;
const STILL_PIXELS = 6;
const SWIPE_PIXELS = 45;

/**
 * Plotly covers the page while a button is down, so no click arrives: the presses themselves are read.
 * @param {Player} player
 */
export function listenToPointer(player) {
  /** @type {PointerEvent | null} */
  let pressed = null;
  /** @param {PointerEvent} event */
  const moved = (event) => (pressed ? Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) : Infinity);

  for (const chart of player.charts) {
    /** @param {PointerEvent} event */
    const answer = (event) => player.predictor.open && player.predictor.point(chart.shareAt(event, player.predictor.open.cell));
    chart.node.addEventListener("pointerdown", (event) => {
      const again = pressed && event.timeStamp - pressed.timeStamp < DOUBLE_CLICK_MS && moved(event) < STILL_PIXELS;
      pressed = event;
      if (event.pointerType !== "touch") answer(event);
      if (again && player.zoomed) {
        event.preventDefault();
        player.zoom(null);
      }
    }, { capture: true });
    chart.node.addEventListener("pointerup", (event) => {
      if (event.pointerType !== "touch" || !pressed) return;
      const across = event.clientX - pressed.clientX;
      if (moved(event) < STILL_PIXELS) answer(event);
      else if (Math.abs(across) > Math.max(SWIPE_PIXELS, 0.8 * moved(event))) player[across < 0 ? "forward" : "back"]();
    }, { capture: true });
  }

  // Plotly also keeps the browser from moving the focus, which would leave the keys with a field or another frame.
  player.node.addEventListener("pointerdown", ({ target }) => {
    if (target instanceof Element && target.closest(".um-chart")) {
      window.focus();
      player.node.focus({ preventScroll: true });
    }
  }, { capture: true });
}
