// The map of the starts, under the chart: for each, where the run ends and what it costs.
/** @import {Script, StartMap} from "../contract.js" */
/** @import {PlacedPane} from "../geometry/layout.js" */
/** @import {Editor} from "./editor.js" */
import { element } from "../base/dom.js";
import { clamp, nearestIndex, shortNumber } from "../base/numbers.js";
import { Scale } from "../geometry/scale.js";
import { keyShare } from "./handles.js";

export class StartBars {
  /**
   * @param {Script} script
   * @param {StartMap} map
   * @param {number} start That of the run on show.
   * @param {Editor} editor
   */
  constructor(script, map, start, editor) {
    const { outcomes, runs } = map;
    const perCent = new Scale(script.views[0].x, 0, 100);
    this.map = map;
    this.places = runs.map((run) => perCent.pixel(Number(run.start)));
    this.pointed = nearestIndex(this.places, perCent.pixel(start));

    const width = (this.places[runs.length - 1] - this.places[0]) / (runs.length - 1) || 2;
    const mostCost = Math.max(...runs.map(({ cost }) => cost));
    const colours = outcomes.map(
      ({ role }) => `color:light-dark(${script.styles[role].light}, ${script.styles[role].dark})`,
    );
    const bars = runs.map(({ cost, outcome }, k) => {
      const place = `left:${this.places[k] - width / 2}%; width:${width}%; --um-cost:${Math.max(cost / mostCost, 0.1)}`;
      const opensAStretch = runs[k - 1]?.outcome !== outcome && runs[k + 1]?.outcome === outcome;
      return element(
        "span",
        { style: `${colours[outcome]}; ${place}` },
        opensAStretch ? outcomes[outcome].sign : "",
      );
    });
    const slider = { class: "um-bars", role: "slider", tabindex: "0", "aria-label": "Starts" };
    this.bars = element("div", { ...slider, "aria-valuenow": runs[this.pointed]?.start ?? "" }, ...bars);
    this.said = element("span", {}, `Click a start. The tallest bar is ${mostCost} evaluations.`);
    const key = outcomes.map(({ sign, words }, k) =>
      element("span", {}, element("strong", { style: colours[k] }, sign), ` ${words}`),
    );
    this.node = element(
      "div",
      { class: "um-starts" },
      this.bars,
      element("div", { class: "um-key" }, this.said, ...key),
    );

    const choose = () => editor.send({ x0: runs[this.pointed].start });
    this.bars.addEventListener("pointermove", (event) => this.follow(event));
    this.bars.addEventListener("click", (event) => {
      this.follow(event);
      choose();
    });
    this.bars.addEventListener("keydown", (event) => {
      const moves = Math.round(100 * keyShare(event));
      if (moves) this.point(clamp(this.pointed + moves, 0, runs.length - 1));
      else if (event.key === "Enter") choose();
    });
  }

  /** @param {MouseEvent} event */
  follow({ clientX }) {
    const box = this.bars.getBoundingClientRect();
    this.point(nearestIndex(this.places, (100 * (clientX - box.left)) / box.width));
  }

  /** @param {number} number */
  point(number) {
    const { start, cost, outcome } = this.map.runs[number];
    this.bars.children[this.pointed].className = "";
    this.bars.children[number].className = "um-pointed";
    this.pointed = number;
    this.said.textContent = `From ${shortNumber(Number(start), 12)}: ${this.map.outcomes[outcome].words}, ${cost} evaluations.`;
    this.bars.setAttribute("aria-valuetext", this.said.textContent);
  }

  /** @param {PlacedPane} pane */
  show({ x }) {
    this.bars.style.cssText = `margin-left:${x.first}px; width:${x.length}px`;
  }
}
