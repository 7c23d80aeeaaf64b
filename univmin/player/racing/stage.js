// What a race shows above the controls: a small chart for each method, and how their errors fall.
/** @import {Racing} from "../contract.js" */
/** @import {Player} from "../player.js" */
import { element, fitText, typeset } from "../base/dom.js";
import { Chart, stepOf } from "../chart/chart.js";
import { Editor } from "../editing/editor.js";
import { Sentence } from "../explaining/sentence.js";
import { drawableOf, unzoomButton } from "../explaining/stage.js";
import { Convergence, glyphOf } from "./convergence.js";

/** @param {Racing} racing */
export function resultsOf({ results: [header, ...rows] }) {
  const head = element("tr", {}, ...header.map((name) => element("th", { scope: "col" }, name)));
  const body = rows.map(([name, ...cells]) =>
    element("tr", {}, element("th", { scope: "row" }, name), ...cells.map((cell) => element("td", {}, cell))),
  );
  const table = element("table", {}, element("thead", {}, head), element("tbody", {}, ...body));
  return element(
    "div",
    { class: "um-results", tabindex: "0", role: "group", "aria-label": "Results" },
    table,
  );
}

export class RaceStage {
  /**
   * @param {Player} player
   * @param {Racing} racing
   */
  constructor(player, racing) {
    const { script, options } = player;
    this.player = player;
    this.notices = script.notices;
    this.costs = racing.costs;
    this.charts = script.runs.map((run) => new Chart(script, run, (zoomed) => player.change({ zoomed })));
    this.convergence = new Convergence(script, racing, () => player.show());
    this.drawables = [...this.charts.map((chart) => drawableOf(player, chart)), this.convergence];
    this.editor =
      script.editing && options.onEdit ? new Editor(script, script.editing, options.onEdit) : null;
    this.unzoom = unzoomButton(player);
    this.sentences = script.runs.map(() => new Sentence());
    this.statuses = script.runs.map(() => element("span"));
    this.table = resultsOf(racing);

    const entrants = script.runs.map(({ title, role }, k) => {
      const name = element("strong", {}, glyphOf(script.styles[role]), title);
      const board = element("div", { class: "um-board" }, this.charts[k].node);
      if (k === 0) board.append(this.editor?.node ?? "", this.unzoom);
      const heading = element("div", { class: "um-title" }, name, this.statuses[k]);
      return element("div", { class: "um-entrant" }, heading, board, this.sentences[k].node);
    });
    const row = element(
      "div",
      { class: "um-entrants", "aria-live": "polite", style: `--um-entrants:${entrants.length}` },
      ...entrants,
    );
    this.node = element("div", { class: "um-main" }, row, this.convergence.node);
  }

  /** @param {number} width Of one chart. */
  fontFor(width) {
    return width < 260 ? 12 : 15;
  }

  get position() {
    const { step, last } = this.player;
    return `${this.costs[step]} of ${this.costs[last]} evaluations`;
  }

  afterDrawing() {
    const { settings, step, last } = this.player;
    this.unzoom.hidden = !settings.zoomed;
    this.editor?.show(this.charts[0], !settings.presenting, step === last);
  }

  showWords() {
    const { script, step, predictor } = this.player;
    script.runs.forEach((run, k) => {
      const { sentence, status } = stepOf(run, step);
      this.sentences[k].say(sentence);
      this.statuses[k].replaceChildren(...typeset(status));
    });
    this.convergence.wager.show(step, predictor.on);
    for (const { node } of this.sentences) fitText(node);
  }
}
