// What a pointer does on a chart, besides Plotly's drag to zoom.
/** @import {Player} from "../player.js" */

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
  const moved = (event) =>
    pressed ? Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) : Infinity;

  for (const chart of player.stage.charts) {
    /** @param {PointerEvent} event */
    const press = (event) => {
      const again =
        pressed && event.timeStamp - pressed.timeStamp < DOUBLE_CLICK_MS && moved(event) < STILL_PIXELS;
      pressed = event;
      if (event.pointerType !== "touch") player.predictor.point(chart.shareAt(event));
      if (again && player.settings.zoomed) {
        event.preventDefault();
        player.change({ zoomed: null });
      }
    };

    /** @param {PointerEvent} event */
    const lift = (event) => {
      if (event.pointerType !== "touch" || !pressed) return;
      const across = event.clientX - pressed.clientX;
      const isSwipe = Math.abs(across) > Math.max(SWIPE_PIXELS, 0.8 * moved(event));
      if (moved(event) < STILL_PIXELS) player.predictor.point(chart.shareAt(event));
      else if (isSwipe && across < 0) player.forward();
      else if (isSwipe) player.back();
    };

    // Plotly also keeps the browser from moving the focus, which would leave the keys with a field or another frame.
    const takeKeys = () => {
      window.focus();
      player.node.focus({ preventScroll: true });
    };

    chart.node.addEventListener("pointerdown", takeKeys, { capture: true });
    chart.node.addEventListener("pointerdown", press, { capture: true });
    chart.node.addEventListener("pointerup", lift, { capture: true });
  }
}
