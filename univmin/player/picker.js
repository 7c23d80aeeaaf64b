// In a game: the marker that says where to evaluate next.
/** @import {Hands} from "./hands.js" */
/** @import {Placement} from "./layout.js" */
import { snapped } from "./axes.js";
import { clamp, element } from "./dom.js";
import { keyShare, placeGrip } from "./handles.js";

export class Picker {
  /**
   * @param {number} at
   * @param {Hands} hands
   */
  constructor(at, hands) {
    this.at = at;
    /** @type {Placement[]} */
    this.placements = [];
    const marker = { class: "um-handle um-marker", role: "slider", tabindex: "0", "aria-label": "Next point", title: "Move with ← → and press Enter" };
    this.grip = element("div", marker, "u");
    this.node = element("div", { class: "um-picker" }, this.grip);
    const pick = () => hands.send({ probe: String(this.at) });
    this.node.addEventListener("pointermove", (event) => this.follow(event));
    this.node.addEventListener("click", (event) => this.follow(event) && pick());
    this.grip.addEventListener("keydown", (event) => {
      const [share, [main]] = [keyShare(event), this.placements];
      if (share) this.move(main, clamp(main.x.share(this.at) + share, 0, 1));
      else if (event.key === "Enter") pick();
    });
  }

  /**
   * @param {MouseEvent} event
   * @returns {boolean} Whether the pointer is over a chart.
   */
  follow({ clientX, clientY }) {
    const { left, top } = this.node.getBoundingClientRect();
    const [across, down] = [clientX - left, clientY - top];
    const under = this.placements.find(({ x, ys }) => across >= x.first && across <= x.last && down >= ys[0].last && down <= ys[0].first + 25);
    if (under) this.move(under, under.x.shareOfPixel(across));
    return Boolean(under);
  }

  /**
   * @param {Placement} placement
   * @param {number} share
   */
  move(placement, share) {
    const { x } = placement;
    this.at = snapped(x.at(share), (x.high - x.low) / 3);
    placeGrip(this.grip, placement, this.at);
  }

  /** @param {Placement[]} placements */
  show(placements) {
    this.placements = placements;
    this.move(placements[0], placements[0].x.share(this.at));
  }
}
