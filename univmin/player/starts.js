// The strip under the chart: for each start, where the run ends and what it costs.
/** @import {Script, Starts} from "./types.js" */
/** @import {Hands} from "./hands.js" */
/** @import {Placement} from "./layout.js" */
import { Scale, shortNumber } from "./axes.js";
import { clamp, element } from "./dom.js";
import { keyShare } from "./handles.js";

export class StartStrip {
  /**
   * @param {Script} script
   * @param {Starts} starts
   * @param {Hands} hands
   */
  constructor(script, { ends, runs }, hands) {
    const scale = new Scale(script.views[0].x, 0, 100);
    const places = runs.map(([start]) => scale.pixel(Number(start)));
    const width = (places[places.length - 1] - places[0]) / (runs.length - 1) || 2;
    const dearest = Math.max(...runs.map(([, cost]) => cost));
    /** @param {number} end */
    const colour = (end) => `color:light-dark(${script.roles[ends[end][0]].light}, ${script.roles[ends[end][0]].dark})`;
    const bars = runs.map(([, cost, end], k) => {
      const style = `${colour(end)}; left:${places[k] - width / 2}%; width:${width}%; --um-cost:${Math.max(cost / dearest, 0.1)}`;
      // Each stretch of like ends is named once.
      return element("span", { style }, runs[k - 1]?.[2] !== end && runs[k + 1]?.[2] === end ? ends[end][1] : "");
    });
    const said = element("span", {}, `Click a start. The tallest bar is ${dearest} evaluations.`);
    const legend = ends.map(([, sign, words], end) => element("span", {}, element("strong", { style: colour(end) }, sign), ` ${words}`));
    this.bars = element("div", { class: "um-bars", role: "slider", tabindex: "0", "aria-label": "Starts" }, ...bars);
    this.node = element("div", { class: "um-starts" }, this.bars, element("div", { class: "um-legend" }, said, ...legend));

    /** @param {number} place */
    const nearest = (place) => places.reduce((best, at, k) => (Math.abs(at - place) < Math.abs(places[best] - place) ? k : best), 0);
    let pointed = nearest(scale.pixel(script.handles?.find(({ field }) => field === "x0")?.x ?? 0));
    this.bars.setAttribute("aria-valuenow", runs[pointed]?.[0] ?? "");
    /** @param {number} k */
    const point = (k) => {
      const [start, cost, end] = runs[k];
      bars[pointed].className = "";
      bars[(pointed = k)].className = "um-pointed";
      said.textContent = `From ${shortNumber(Number(start), 12)}: ${ends[end][2]}, ${cost} evaluations.`;
      this.bars.setAttribute("aria-valuetext", said.textContent);
    };
    /** @param {MouseEvent} event */
    const follow = ({ clientX }) => {
      const box = this.bars.getBoundingClientRect();
      point(nearest((100 * (clientX - box.left)) / box.width));
    };
    this.bars.addEventListener("pointermove", follow);
    this.bars.addEventListener("click", (event) => {
      follow(event);
      hands.send({ x0: runs[pointed][0] });
    });
    this.bars.addEventListener("keydown", (event) => {
      const moves = Math.round(100 * keyShare(event));
      if (moves) point(clamp(pointed + moves, 0, runs.length - 1));
      else if (event.key === "Enter") hands.send({ x0: runs[pointed][0] });
    });
  }

  /** @param {Placement} placement */
  show({ x }) {
    this.bars.style.cssText = `margin-left:${x.first}px; width:${x.last - x.first}px`;
  }
}
