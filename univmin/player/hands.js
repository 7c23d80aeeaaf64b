// What lies over the chart to be moved by hand, and the edits that it sends to the page.
/** @import {Edit, Script} from "./types.js" */
/** @import {Placement} from "./layout.js" */
import { element } from "./dom.js";
import { Handles } from "./handles.js";
import { LineEditor } from "./lines.js";
import { Picker } from "./picker.js";
import { StartStrip } from "./starts.js";

/** Keys come in bursts, and only the last of one is worth a run. */
const KEY_PAUSE_MS = 250;

export class Hands {
  /**
   * @param {Script} script
   * @param {(edit: Edit) => void} onEdit
   */
  constructor(script, onEdit) {
    this.script = script;
    this.onEdit = onEdit;
    /** @type {Record<string, string>} All that was changed, since the page may miss one of two quick edits. */
    this.fields = {};
    /** @type {Placement | null} */
    this.placement = null;
    /** A new run must wait for this, or it would take a handle from under the pointer. */
    this.released = Promise.resolve();
    this.release = () => {};
    this.pause = 0;
    this.strip = script.starts ? new StartStrip(script, script.starts, this) : null;
    this.parts = [
      ...(script.lines ? [new LineEditor(script.lines, this)] : []),
      ...(script.handles?.length ? [new Handles(script.handles, this)] : []),
      ...(script.pick === undefined ? [] : [new Picker(script.pick, this)]),
    ];
    this.node = element("div", { class: "um-hands" }, ...this.parts.map((part) => part.node));
  }

  /**
   * @param {Placement[]} placements
   * @param {boolean} usable
   */
  show(placements, usable) {
    [this.placement] = placements;
    const [now, whole] = [this.placement.view.x.range, this.script.views[0].x.range];
    // Handles belong to the whole problem. A point may be picked in any view.
    this.node.hidden = !usable || (this.script.pick === undefined && (now[0] !== whole[0] || now[1] !== whole[1]));
    if (!this.node.hidden) for (const part of this.parts) part.show(placements);
    this.strip?.show(this.placement);
  }

  hold() {
    const before = this.release;
    clearTimeout(this.pause);
    this.released = new Promise((resolve) => (this.release = () => resolve(before())));
  }

  /** @param {Record<string, string>} fields */
  send(fields) {
    Object.assign(this.fields, fields);
    const view = this.node.hidden || this.script.pick !== undefined ? undefined : this.placement?.view;
    this.onEdit({ fields: { ...this.fields }, x: view?.x.range, y: view?.panes[0].y.range });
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
      const [across, down] = [clientX - held.from.clientX, clientY - held.from.clientY];
      if (held.fields || Math.hypot(across, down) > 2) held.fields = held.move(across, down);
    });
    target.addEventListener("lostpointercapture", () => {
      if (held?.fields) this.send(held.fields);
      else this.release();
      held = null;
    });
  }
}
