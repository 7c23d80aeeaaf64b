// The print layout: one small panel per iteration, built only when the page is printed.
/** @import {Panel, Script} from "./types.js" */
import { Chart } from "./chart.js";
import { resultsOf } from "./convergence.js";
import { element, withSubscripts } from "./dom.js";
import { LIGHT } from "./look.js";
import { legendOf } from "./orientation.js";
import { reviewOf } from "./sidebar.js";
import { IterationTable } from "./table.js";
import { workingOf } from "./values.js";

const MOST_PANELS = 120;
const PANEL_SIZE = [340, 230];

/**
 * The steps of each iteration, with the result as a group of its own.
 * @param {Panel} panel
 */
function iterationsOf({ frames }) {
  /** @type {number[][]} */
  const groups = [];
  frames.forEach((frame, step) => {
    if (!step || frame.beat === "result" || frame.iteration !== frames[step - 1].iteration) groups.push([]);
    groups[groups.length - 1].push(step);
  });
  return groups;
}

/**
 * @param {Script} script
 * @param {Panel} panel
 * @param {HTMLElement} sheet
 * @param {boolean} hidden
 */
function printPanel(script, panel, sheet, hidden) {
  const groups = iterationsOf(panel);
  const most = Math.floor(MOST_PANELS / script.panels.length);
  const grid = element("div", { class: "um-handout-grid" });
  if (script.panels.length > 1) sheet.append(element("h2", {}, panel.title));
  if (groups.length > most) {
    sheet.append(element("p", {}, `Only the first ${most - 1} of ${groups.length - 1} iterations, and the result, are printed.`));
    groups.splice(most - 1, groups.length - most);
  }
  sheet.append(grid);
  return groups.map((steps) => {
    const frames = steps.map((step) => panel.frames[step]);
    // The last evaluation shows both what was fitted and what came of it.
    const step = steps.findLast((at) => panel.frames[at].beat === "evaluate") ?? steps[steps.length - 1];
    const heading = frames[0].beat === "result" ? "Result. " : `Iteration ${frames[0].iteration}. `;
    const text = withSubscripts(frames.map((frame) => frame.text).join(" "));
    const working = workingOf(frames.flatMap((frame) => frame.working ?? []));
    const chart = new Chart(script, panel, null);
    grid.append(element("figure", {}, chart.node, element("figcaption", {}, element("strong", {}, heading), ...text, ...working)));
    chart.show({ step, shot: panel.frames[step].shot ?? script.steps[step], look: { ...LIGHT, font: 12 }, size: PANEL_SIZE, hidden });
    return chart;
  });
}

/**
 * @param {{script: Script, hidden: boolean}} player
 * @param {AbortSignal} signal
 */
export function printAsHandout(player, signal) {
  const { script } = player;
  /** @type {(() => void) | null} */
  let remove = null;
  const build = () => {
    if (remove) return;
    const sheet = element("div", { class: "um-handout" }, element("h1", {}, script.title), element("p", {}, script.problem));
    const used = new Set(["earlier", ...script.marks.map((mark) => mark.role)]);
    sheet.append(element("p", { class: "um-legend" }, ...legendOf(script, used, LIGHT)));
    document.body.append(sheet);
    const charts = script.panels.flatMap((panel) => printPanel(script, panel, sheet, player.hidden));
    if (script.iterations?.rows.length) {
      const table = new IterationTable(script.iterations, () => {});
      table.reach(script.steps.length - 1);
      sheet.append(table.node);
    }
    if (script.results) sheet.append(resultsOf(script));
    if (script.review?.length) sheet.append(element("div", {}, ...reviewOf(script)));
    sheet.append(...script.notices.map((notice) => element("p", {}, notice)));
    remove = () => {
      charts.forEach((chart) => chart.sheets.destroy());
      sheet.remove();
      remove = null;
    };
  };
  window.addEventListener("beforeprint", build, { signal });
  window.addEventListener("afterprint", () => remove?.(), { signal });
  matchMedia("print").addEventListener("change", (event) => event.matches && build(), { signal });
  signal.addEventListener("abort", () => remove?.());
}
