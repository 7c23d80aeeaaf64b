// The interval's ends and the starts, as grips on the axis. They have no letters, which belong to the method.
/** @import {Handle} from "../contract.js" */
/** @import {PlacedPane} from "../geometry/layout.js" */
/** @import {Editor} from "./editor.js" */
import { element } from "../base/dom.js";
import { clamp, shortNumber, snapped } from "../base/numbers.js";

const KEY_SHARE = 0.01;
const HANDLE_WIDTH = 26;

/**
 * How far an arrow key moves something, as a share of the view. 0 for any other key.
 * @param {KeyboardEvent} event
 */
export function keyShare(event, less = "ArrowLeft", more = "ArrowRight") {
  const share = ({ [less]: -KEY_SHARE, [more]: KEY_SHARE }[event.key] ?? 0) * (event.shiftKey ? 5 : 1);
  if (share) event.preventDefault();
  return share;
}

/**
 * Puts a grip on the axis, with a stem that reaches the top of the chart.
 * @param {HTMLElement} grip
 * @param {PlacedPane[]} panes
 * @param {number} at
 */
export function placeGrip(grip, panes, at) {
  const [{ x, y }] = panes;
  const floor = panes[panes.length - 1].y.first;
  grip.style.cssText = `left:${clamp(x.pixel(at), x.first, x.last)}px; top:${floor}px; --um-stem:${floor - y.last}px`;
  grip.setAttribute("aria-valuenow", String(at));
  grip.dataset.value = shortNumber(at, 12);
}

export class Handles {
  /**
   * @param {Handle[]} handles
   * @param {Editor} editor
   */
  constructor(handles, editor) {
    this.handles = handles.map((handle) => ({ ...handle }));
    /** @type {PlacedPane[]} */
    this.panes = [];
    this.grips = this.handles.map((handle) => {
      const names = {
        "aria-label": handle.meaning,
        "data-label": handle.label,
        title: `${handle.meaning}: drag it, or use ← →`,
      };
      const grip = element("div", { class: "um-handle", role: "slider", tabindex: "0", ...names });
      editor.drag(grip, () => {
        const { x } = this.panes[0];
        const from = x.pixel(handle.x);
        grip.focus({ preventScroll: true });
        return (across) => this.move(handle, x.at(x.shareOfPixel(from + across)));
      });
      grip.addEventListener("keydown", (event) => {
        const share = keyShare(event);
        const { x } = this.panes[0];
        if (share) editor.sendAfterKeys(this.move(handle, x.at(x.share(handle.x) + share)));
      });
      return grip;
    });
    this.node = element("div", {}, ...this.grips);
  }

  /**
   * @param {Handle} handle
   * @param {number} to
   */
  move(handle, to) {
    const { x } = this.panes[0];
    const otherEnd = this.handles.find(({ end }) => end !== 0 && end === -handle.end);
    let kept = to;
    if (otherEnd) {
      // An end stops short of the other.
      const limit = otherEnd.x + handle.end * KEY_SHARE * (x.high - x.low);
      kept = handle.end < 0 ? Math.min(to, limit) : Math.max(to, limit);
    }
    handle.x = snapped(kept, x.high - x.low);
    this.show(this.panes);
    const values = this.handles.filter(({ field }) => field === handle.field).map((each) => each.x);
    return { [handle.field]: values.join(", ") };
  }

  /** @param {PlacedPane[]} panes */
  show(panes) {
    this.panes = panes;
    const { x } = panes[0];
    this.handles.forEach((handle, k) => {
      placeGrip(this.grips[k], panes, handle.x);
      const covers = this.handles
        .slice(0, k)
        .some((other) => Math.abs(x.pixel(other.x) - x.pixel(handle.x)) < HANDLE_WIDTH);
      this.grips[k].classList.toggle("um-lowered", covers);
    });
  }
}
