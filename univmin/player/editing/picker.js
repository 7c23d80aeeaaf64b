// In a game: the marker that says where to evaluate next.
/** @import {PlacedPane} from "../geometry/layout.js" */
/** @import {Editor} from "./editor.js" */
import { element } from "../base/dom.js";
import { clamp, snapped } from "../base/numbers.js";
import { keyShare, placeGrip } from "./handles.js";

/** The pointer counts as over the chart this many pixels under its axis. */
const UNDER_AXIS = 25;

export class Picker {
  /**
   * @param {number} at
   * @param {Editor} editor
   */
  constructor(at, editor) {
    this.at = at;
    /** @type {PlacedPane[]} */
    this.panes = [];
    const names = { "aria-label": "Next point", "data-label": "u", title: "Move with ← → and press Enter" };
    this.grip = element("div", { class: "um-handle um-marker", role: "slider", tabindex: "0", ...names });
    this.node = element("div", { class: "um-picker" }, this.grip);
    const pick = () => editor.send({ probe: String(this.at) });
    this.node.addEventListener("pointermove", (event) => this.follow(event));
    this.node.addEventListener("click", (event) => this.follow(event) && pick());
    this.grip.addEventListener("keydown", (event) => {
      const share = keyShare(event);
      if (share) this.move(clamp(this.panes[0].x.share(this.at) + share, 0, 1));
      else if (event.key === "Enter") pick();
    });
  }

  /**
   * @param {MouseEvent} event
   * @returns {boolean} Whether the pointer is over the chart.
   */
  follow({ clientX, clientY }) {
    const { left, top } = this.node.getBoundingClientRect();
    const { x, y } = this.panes[0];
    const share = x.shareOfPixel(clientX - left);
    const down = clientY - top;
    const isOver = share >= 0 && share <= 1 && down >= y.last && down <= y.first + UNDER_AXIS;
    if (isOver) this.move(share);
    return isOver;
  }

  /** @param {number} share */
  move(share) {
    const { x } = this.panes[0];
    this.at = snapped(x.at(share), (x.high - x.low) / 3);
    placeGrip(this.grip, this.panes, this.at);
  }

  /** @param {PlacedPane[]} panes */
  show(panes) {
    this.panes = panes;
    this.move(panes[0].x.share(this.at));
  }
}
