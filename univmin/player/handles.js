// The interval's ends and the starts, as handles on the axis.
/** @import {Handle} from "./types.js" */
/** @import {Hands} from "./hands.js" */
/** @import {Placement} from "./layout.js" */
import { shortNumber, snapped } from "./axes.js";
import { clamp, element } from "./dom.js";

const KEY_SHARE = 0.01;
const HANDLE_WIDTH = 44;

/**
 * How far an arrow key moves something, as a share of the view. 0 for any other key.
 * @param {KeyboardEvent} event
 * @param {string} less
 * @param {string} more
 */
export function keyShare(event, less = "ArrowLeft", more = "ArrowRight") {
  const share = ({ [less]: -KEY_SHARE, [more]: KEY_SHARE }[event.key] ?? 0) * (event.shiftKey ? 5 : 1);
  if (share) event.preventDefault();
  return share;
}

/**
 * A handle with its stem, placed at x.
 * @param {HTMLElement} grip
 * @param {Placement} placement
 * @param {number} at
 */
export function placeGrip(grip, { x, ys }, at) {
  const floor = ys[ys.length - 1].first;
  grip.style.cssText = `left:${clamp(x.pixel(at), x.first, x.last)}px; top:${floor}px; --um-stem:${floor - ys[0].last}px`;
  grip.setAttribute("aria-valuenow", String(at));
  grip.dataset.value = shortNumber(at, 12);
}

export class Handles {
  /**
   * @param {Handle[]} handles
   * @param {Hands} hands
   */
  constructor(handles, hands) {
    this.handles = handles.map((handle) => ({ ...handle }));
    /** @type {Placement[]} */
    this.placements = [];
    this.grips = this.handles.map((handle) => {
      const grip = element("div", { class: "um-handle", role: "slider", tabindex: "0", "aria-label": handle.meaning, title: "Drag, or use ← →" }, handle.label);
      hands.drag(grip, () => {
        const { x } = this.placements[0];
        const from = x.pixel(handle.x);
        grip.focus({ preventScroll: true });
        return (across) => this.move(handle, x.at(x.shareOfPixel(from + across)));
      });
      grip.addEventListener("keydown", (event) => {
        const [share, { x }] = [keyShare(event), this.placements[0]];
        if (share) hands.sendAfterKeys(this.move(handle, x.at(x.share(handle.x) + share)));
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
    const { x } = this.placements[0];
    const [a, b] = ["a", "b"].map((end) => this.handles.find(({ label }) => label === end)?.x ?? NaN);
    const least = KEY_SHARE * (x.high - x.low);
    // An end stops short of the other.
    const kept = { a: Math.min(to, b - least), b: Math.max(to, a + least) }[handle.label] ?? to;
    handle.x = snapped(kept, x.high - x.low);
    this.show(this.placements);
    return { [handle.field]: this.handles.filter(({ field }) => field === handle.field).map((each) => each.x).join(", ") };
  }

  /** @param {Placement[]} placements */
  show(placements) {
    this.placements = placements;
    const { x } = placements[0];
    this.handles.forEach((handle, k) => {
      placeGrip(this.grips[k], placements[0], handle.x);
      const covers = this.handles.slice(0, k).some((other) => Math.abs(x.pixel(other.x) - x.pixel(handle.x)) < HANDLE_WIDTH);
      this.grips[k].classList.toggle("um-lifted", covers);
    });
  }
}
