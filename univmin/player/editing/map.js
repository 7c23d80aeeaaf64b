// Points and directions that can be moved on a map.
/** @import {MapHandle, View} from "../contract.js" */
/** @import {Chart} from "../chart/chart.js" */
/** @import {PlacedPane} from "../geometry/layout.js" */
/** @import {Editor} from "./editor.js" */
import { element, svgElement } from "../base/dom.js";
import { clamp, shortNumber, snapped } from "../base/numbers.js";
import { keyShare } from "./handles.js";

export class MapHandles {
  /**
   * @param {MapHandle[]} handles
   * @param {View[]} views
   * @param {Editor} editor
   */
  constructor(handles, views, editor) {
    this.handles = handles;
    this.views = views;
    /** @type {Chart["map"]} */
    this.map = undefined;
    /** @type {Map<string, number[]>} The values of the fields that were moved, until the new run comes. */
    this.moved = new Map();
    const meanings = new Map(handles.map(({ field, meaning }) => [field, meaning]));
    /** One for each field, which serves on every view. */
    this.grips = new Map(
      [...meanings].map(([field, meaning]) => [field, this.gripOf(field, meaning, editor)]),
    );
    this.sketch = svgElement("path", {});
    const board = svgElement("svg", { class: "um-map-sketch", "aria-hidden": "true" }, this.sketch);
    this.node = element("div", { class: "um-editor", hidden: "" }, board, ...this.grips.values());
  }

  get wasMoved() {
    return this.moved.size > 0;
  }

  /** Those of the map on show, which the next run is to keep. */
  get ranges() {
    const view = this.views[this.map?.view ?? -1];
    return view && { mapX: view.x.range, mapY: view.panes[0].y.range };
  }

  /** Those that belong to the map on show. */
  get shown() {
    return this.handles.filter(({ view }) => view === this.map?.view);
  }

  /**
   * @param {string} field
   * @param {string} meaning
   * @param {Editor} editor
   */
  gripOf(field, meaning, editor) {
    const names = { "aria-label": meaning, title: `${meaning}: drag it, or use the arrow keys` };
    const grip = element("div", { class: "um-map-handle", role: "slider", tabindex: "0", ...names });
    editor.drag(grip, () => {
      grip.focus({ preventScroll: true });
      return this.take(field);
    });
    grip.addEventListener("keydown", (event) => {
      const across = keyShare(event);
      const down = keyShare(event, "ArrowUp", "ArrowDown");
      const pixels = this.map?.pane.x.length ?? 0;
      if (across || down) editor.sendAfterKeys(this.take(field)(across * pixels, down * pixels));
    });
    return grip;
  }

  /**
   * @param {MapHandle} handle
   * @param {PlacedPane} pane
   */
  pixelsOf({ field, value, origin, scale }, { x, y }) {
    const now = this.moved.get(field) ?? value;
    return [x, y].map((axis, k) => axis.pixel((origin?.[k] ?? 0) + scale * now[k]));
  }

  /**
   * Gives what moves a handle by so many pixels from where it now is, and says what its field then is.
   * @param {string} field
   * @returns {(across: number, down: number) => Record<string, string>}
   */
  take(field) {
    const handle = this.shown.find((each) => each.field === field);
    if (!handle || !this.map) return () => ({});
    const { pane } = this.map;
    const from = this.pixelsOf(handle, pane);
    const before = this.moved.get(field) ?? handle.value;
    const extent = (pane.x.high - pane.x.low) / handle.scale;
    return (...shifts) => {
      const value = [pane.x, pane.y].map((axis, k) => {
        const at = axis.at(clamp(axis.shareOfPixel(from[k] + shifts[k]), 0, 1));
        return shifts[k] ? snapped((at - (handle.origin?.[k] ?? 0)) / handle.scale, extent) : before[k];
      });
      this.moved.set(field, value);
      this.show(this.map);
      return { [field]: value.join(", ") };
    };
  }

  /** @param {Chart["map"]} map */
  show(map) {
    this.map = map;
    const { shown } = this;
    this.node.hidden = !shown.length;
    if (!map) return;
    const { x, y } = map.pane;
    const sketched = shown.map((handle) => {
      const { field, value, origin } = handle;
      const spot = this.pixelsOf(handle, map.pane);
      const grip = /** @type {HTMLElement} */ (this.grips.get(field));
      const now = this.moved.get(field) ?? value;
      grip.style.cssText = `left:${spot[0]}px; top:${spot[1]}px`;
      grip.dataset.value = `(${now.map((coordinate) => shortNumber(coordinate)).join(", ")})`;
      grip.setAttribute("aria-valuenow", String(now[0]));
      grip.setAttribute("aria-valuetext", grip.dataset.value);
      return origin && this.moved.has(field) ? `M${x.pixel(origin[0])},${y.pixel(origin[1])}L${spot}` : "";
    });
    this.sketch.setAttribute("d", sketched.join(""));
  }
}
