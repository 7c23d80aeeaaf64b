// What lies over the chart to be moved by hand, and the edits that it sends to the page.
/** @import {Editing, Script} from "../contract.js" */
/** @import {Chart} from "../chart/chart.js" */
/** @import {PlacedPane} from "../geometry/layout.js" */
import { element } from "../base/dom.js";
import { Handles } from "./handles.js";
import { LineEditor } from "./lines.js";
import { MapHandles } from "./map.js";
import { Picker } from "./picker.js";
import { StartBars } from "./starts.js";

/** @typedef {{fields: Record<string, string>, x?: number[], y?: number[], mapX?: number[], mapY?: number[]}} Edit With the views that are to be kept. */

/** Keys come in bursts, and only the last of one is worth a run. */
const KEY_PAUSE_MS = 250;

export class Editor {
  /**
   * @param {Script} script
   * @param {Editing} editing
   * @param {(edit: Edit) => void} onEdit
   */
  constructor(script, { handles, map_handles: mapHandles, lines, maximize, starts, pick }, onEdit) {
    this.whole = script.views[0].x.range;
    this.onEdit = onEdit;
    this.isGame = pick !== null;
    /** @type {Record<string, string>} All that was changed, since the page may miss one of two quick edits. */
    this.fields = {};
    /** @type {PlacedPane | null} */
    this.pane = null;
    /** Settles when nothing is being dragged. */
    this.released = Promise.resolve();
    this.release = () => {};
    this.pause = 0;
    const start = handles.find(({ field }) => field === "x0")?.x ?? 0;
    this.startMap = starts && new StartBars(script, starts, start, this);
    /** @type {(LineEditor | Handles | Picker)[]} */
    this.parts = [new Handles(handles, this)];
    if (lines.length) this.parts.unshift(new LineEditor(lines, maximize, this));
    if (pick !== null) this.parts.push(new Picker(pick, this));
    this.onChart = element("div", { class: "um-editor" }, ...this.parts.map((part) => part.node));
    this.onMap = new MapHandles(mapHandles, script.views, this);
    this.node = element("div", {}, this.onChart, this.onMap.node);
  }

  get wasDragged() {
    return !this.isGame && !this.onChart.hidden && Object.keys(this.fields).length > 0;
  }

  /** @param {string | null | undefined} label */
  focusOn(label) {
    const grips = this.node.parentElement?.parentElement?.querySelectorAll("[role=slider]") ?? [];
    const grip = /** @type {HTMLElement | undefined} */ (
      [...grips].find(({ ariaLabel }) => ariaLabel === label)
    );
    grip?.focus({ preventScroll: true });
  }

  /**
   * Handles belong to the whole problem. A game's point is picked at its last step, in any view.
   * @param {Chart} chart
   * @param {boolean} usable
   * @param {boolean} isLastStep
   */
  show({ panes, map }, usable, isLastStep) {
    [this.pane] = panes;
    const showsWhole = this.pane.x.low === this.whole[0] && this.pane.x.high === this.whole[1];
    this.onChart.hidden = !usable || !(this.isGame ? isLastStep : showsWhole);
    if (!this.onChart.hidden) for (const part of this.parts) part.show(panes);
    this.onMap.show(usable ? map : undefined);
    this.startMap?.show(this.pane);
  }

  hold() {
    const before = this.release;
    clearTimeout(this.pause);
    this.released = new Promise((resolve) => (this.release = () => resolve(before())));
  }

  /** @param {Record<string, string>} fields */
  send(fields) {
    Object.assign(this.fields, fields);
    // Another line has other values of α, so only its map is kept.
    const kept = this.onChart.hidden || this.isGame || this.onMap.wasMoved ? null : this.pane;
    const views = { x: kept?.x.axis.range, y: kept?.y.axis.range, ...this.onMap.ranges };
    this.onEdit({ fields: { ...this.fields }, ...views });
    this.release();
  }

  /** @param {Record<string, string>} fields */
  sendAfterKeys(fields) {
    this.hold();
    Object.assign(this.fields, fields);
    this.pause = window.setTimeout(() => this.send({}), KEY_PAUSE_MS);
  }

  /**
   * @param {HTMLElement | SVGElement} grip
   * @param {() => (across: number, down: number) => Record<string, string>} begin
   *   Gives what moves the thing by so many pixels from where it was taken, and says what the fields then are.
   */
  drag(grip, begin) {
    /** @type {{from: PointerEvent, move: ReturnType<typeof begin>, fields?: Record<string, string>} | null} */
    let held = null;
    const target = /** @type {HTMLElement} */ (grip);
    target.addEventListener("pointerdown", (event) => {
      if (event.button) return;
      event.preventDefault();
      target.setPointerCapture(event.pointerId);
      this.hold();
      held = { from: event, move: begin() };
    });
    target.addEventListener("pointermove", ({ clientX, clientY }) => {
      if (!held) return;
      const across = clientX - held.from.clientX;
      const down = clientY - held.from.clientY;
      if (held.fields || Math.hypot(across, down) > 2) held.fields = held.move(across, down);
    });
    target.addEventListener("lostpointercapture", () => {
      if (held?.fields) this.send(held.fields);
      else this.release();
      held = null;
    });
  }
}
