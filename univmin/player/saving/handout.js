// The print layout: one small picture for each iteration, built only when the page is printed.
/** @import {Script, ShownRun} from "../contract.js" */
/** @import {Player} from "../player.js" */
import { element, typeset } from "../base/dom.js";
import { LIGHT } from "../base/look.js";
import { formulaPieces } from "../base/typeset.js";
import { Chart } from "../chart/chart.js";
import { Pseudocode } from "../explaining/pseudocode.js";
import { decisionOf, reviewOf } from "../explaining/sidebar.js";
import { IterationTable } from "../explaining/table.js";
import { resultsOf } from "../racing/stage.js";

const MOST_PRINTED = 120;
const PRINTED_SIZE = [340, 260];
const PRINTED_LOOK = { ...LIGHT, font: 12 };

/**
 * The steps of each iteration, with the result as a group of its own.
 * @param {ShownRun} run
 */
function stepsByIteration({ steps }) {
  /** @type {number[][]} */
  const groups = [];
  steps.forEach(({ beat, iteration }, step) => {
    if (step === 0 || beat === "result" || iteration !== steps[step - 1].iteration) groups.push([]);
    groups[groups.length - 1].push(step);
  });
  return groups;
}

/**
 * @param {Script} script
 * @param {ShownRun} run
 * @param {number[]} group
 */
function captionOf(script, run, group) {
  const { beat, iteration } = run.steps[group[0]];
  let heading = iteration ? `Iteration ${iteration}. ` : "";
  if (script.racing) heading = `${run.steps[group[0]].status}. `;
  else if (beat === "result") heading = "Result. ";
  const text = typeset(group.map((step) => run.steps[step].sentence).join(" "));
  const checks = group.flatMap((step) => script.teaching?.explanations[step].decision.checks ?? []);
  const decided = decisionOf({ checks, lead: "", formula: "", reason: "" });
  return element("figcaption", {}, element("strong", {}, heading), ...text, ...decided);
}

/**
 * @param {Player} player
 * @param {ShownRun} run
 * @param {HTMLElement} handout
 */
function printRun({ script, settings }, run, handout) {
  const groups = stepsByIteration(run);
  const most = Math.floor(MOST_PRINTED / script.runs.length);
  if (script.racing) handout.append(element("h2", {}, run.title));
  if (groups.length > most) {
    handout.append(
      element(
        "p",
        {},
        `Only the first ${most - 1} of ${groups.length - 1} iterations, and the result, are printed.`,
      ),
    );
    groups.splice(most - 1, groups.length - most);
  }
  const grid = element("div", { class: "um-handout-grid" });
  handout.append(grid);
  return groups.map((group) => {
    // The last evaluation shows both what was fitted and what came of it.
    const step = group.findLast((each) => run.steps[each].beat === "evaluate") ?? group[group.length - 1];
    const { picture } = run.steps[step];
    const chart = new Chart(script, run, null);
    grid.append(element("figure", {}, chart.node, captionOf(script, run, group)));
    const view = script.views[picture.view];
    chart.show({
      step,
      picture,
      view,
      look: PRINTED_LOOK,
      size: PRINTED_SIZE,
      hideCurve: settings.hideCurve,
      extra: [],
    });
    return chart;
  });
}

/**
 * @param {Player} player
 * @returns {() => void} What removes it again.
 */
function buildHandout(player) {
  const { title, problem, runs, teaching, racing, notices } = player.script;
  const handout = element(
    "div",
    { class: "um-handout" },
    element("h1", {}, title),
    element("p", {}, ...formulaPieces(problem).map(({ text, tag }) => (tag ? element(tag, {}, text) : text))),
  );
  if (teaching) handout.append(new Pseudocode(teaching).node);
  document.body.append(handout);
  const charts = runs.flatMap((run) => printRun(player, run, handout));
  if (teaching?.iterations.rows.length) {
    const table = new IterationTable(teaching.iterations, () => {});
    table.reach(player.last);
    handout.append(table.node);
  }
  if (racing) handout.append(resultsOf(racing));
  if (teaching?.review?.notes.length) handout.append(reviewOf(teaching.review));
  handout.append(...notices.map((notice) => element("p", {}, notice)));
  return () => {
    for (const chart of charts) chart.cache.destroy();
    handout.remove();
  };
}

/**
 * @param {Player} player
 * @param {AbortSignal} signal
 */
export function printAsHandout(player, signal) {
  /** @type {(() => void) | null} */
  let removeHandout = null;
  const build = () => {
    removeHandout ??= buildHandout(player);
  };
  const remove = () => {
    removeHandout?.();
    removeHandout = null;
  };
  window.addEventListener("beforeprint", build, { signal });
  window.addEventListener("afterprint", remove, { signal });
  matchMedia("print").addEventListener("change", (event) => event.matches && build(), { signal });
  signal.addEventListener("abort", remove);
}
