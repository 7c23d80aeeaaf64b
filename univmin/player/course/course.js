// A page with no server behind it: a lesson's parts or a method's presets, from runs computed beforehand.
/** @import {Tree, Words} from "./lesson.js" */
/** @import {Player} from "../player.js" */
import { button, element } from "../base/dom.js";
import { nodesOf, wordsOf } from "./lesson.js";
import { loadRun } from "./runs.js";

/**
 * @typedef {{run: string, step: number} | {fault: string}} Showing
 * @typedef {{name: string, words: Words, showings: Showing[], title?: string, settings?: string}} Part
 *   It has a showing for each stop of its slider, or else one. Only a preset has a title and settings.
 * @typedef {{key: "part" | "preset", parts: Part[], account?: {heading: string, text: Tree[]}, runs?: Record<string, string>}} Course
 *   `key` names a part in links. A lesson's file holds its own `runs`.
 */

// Safari refuses more than a few changes of address a second.
const ADDRESS_PAUSE_MS = 350;

/** On the site this script runs ahead of plotly.js. */
const librariesLoaded = new Promise((resolve) => {
  if ("Plotly" in window) resolve(null);
  else document.addEventListener("DOMContentLoaded", resolve);
});

/**
 * The place of the value nearest to this one.
 * @param {number[]} values
 * @param {number} wanted
 */
function nearest(values, wanted) {
  return values.reduce(
    (best, value, k) => (Math.abs(value - wanted) < Math.abs(values[best] - wanted) ? k : best),
    0,
  );
}

class CoursePage {
  /**
   * @param {HTMLElement} main
   * @param {Course} course
   */
  constructor(main, course) {
    this.course = course;
    this.isLesson = course.key === "part";
    this.part = course.parts[0];
    this.stop = 0;
    /** @type {Player | null} */
    this.player = null;
    this.requests = 0;
    this.addressing = 0;

    this.words = element("div", { class: "um-beside" });
    this.fault = element("p", { class: "um-fault", role: "alert" });
    this.stage = element("div");
    this.showChoice = () => {};
    main.querySelector(".um-loading")?.remove();
    main
      .querySelector("header")
      ?.append(...(this.isLesson ? [this.partButtons()] : [this.words, this.presetList()]));
    const picture = element("div", { class: "um-picture" }, this.fault, this.stage);
    main.append(this.isLesson ? element("div", { class: "um-lesson" }, this.words, picture) : picture);
    if (course.account) {
      const { heading, text } = course.account;
      main.append(element("section", { class: "um-account" }, element("h2", {}, heading), ...nodesOf(text)));
    }
    // What stands above the player takes its room from the chart, not from the controls.
    new ResizeObserver(() => requestAnimationFrame(() => this.fit())).observe(main);
    addEventListener("hashchange", () => this.followLink());
    this.followLink();
  }

  partButtons() {
    const { parts } = this.course;
    const previous = button("Previous part", () => this.open(parts[parts.indexOf(this.part) - 1]));
    const next = button("Next part", () => this.open(parts[parts.indexOf(this.part) + 1]), {
      class: "um-primary",
    });
    const place = element("span", { "aria-live": "polite" });
    this.showChoice = () => {
      place.textContent = `Part ${this.part.name} of ${parts.length}`;
      previous.disabled = this.part === parts[0];
      next.disabled = this.part === parts.at(-1);
    };
    return element("nav", { "aria-label": "Parts" }, previous, place, next);
  }

  presetList() {
    const { parts } = this.course;
    const list = element(
      "select",
      { "aria-label": "Example" },
      ...parts.map(({ title }) => element("option", {}, title ?? "")),
    );
    let pointed = false;
    list.addEventListener("pointerdown", () => (pointed = true));
    list.addEventListener("keydown", () => (pointed = false));
    list.addEventListener("change", () => {
      this.open(parts[list.selectedIndex]);
      // After a choice with the mouse the keys should step. From the keyboard they go on through the list.
      if (pointed) list.blur();
    });
    this.showChoice = () => (list.selectedIndex = parts.indexOf(this.part));
    return list;
  }

  fit() {
    this.stage.style.setProperty(
      "--um-above",
      `${Math.round(this.stage.getBoundingClientRect().top + scrollY) + 6}px`,
    );
  }

  followLink() {
    const { key, parts } = this.course;
    const link = new URLSearchParams(location.hash.slice(1) || location.search);
    const name = link.get(key) || parts[0].name;
    const part = parts.find((part) => part.name === name);
    /** @param {string} name */
    const number = (name) =>
      link.get(name) && Number.isFinite(Number(link.get(name))) ? Number(link.get(name)) : undefined;
    if (part) return this.open(part, number("slider"), number("step"));
    this.open(parts[0]);
    this.fault.textContent = `There is no ${this.isLesson ? "part" : "example"} “${name.slice(0, 60)}”, so the first one is shown.`;
  }

  /**
   * @param {Part} part
   * @param {number} [value] The slider's.
   * @param {number} [step]
   */
  open(part, value, step) {
    const { words, settings } = part;
    const stops = words.slider?.stops ?? [0];
    this.part = part;
    this.stop = nearest(stops, value ?? words.slider?.value ?? 0);
    const slider = words.slider && { ...words.slider, value: stops[this.stop] };
    const shown = wordsOf({ ...words, slider }, (slid) => {
      if (slid === stops[this.stop]) return;
      this.stop = stops.indexOf(slid);
      this.play();
    });
    if (settings)
      shown.querySelector(".um-prose")?.before(element("div", { class: "um-settings" }, settings));
    this.words.replaceChildren(shown);
    this.showChoice();
    this.play(step);
  }

  /** @param {number} [step] */
  async play(step) {
    const showing = this.part.showings[this.stop];
    const request = ++this.requests;
    this.fault.textContent = "";
    try {
      if ("fault" in showing) throw new Error(showing.fault);
      const [script] = await Promise.all([loadRun(showing.run, this.course.runs), librariesLoaded]);
      if (request !== this.requests) return;
      if (!("Plotly" in window && "univmin" in window))
        throw new Error(
          "The player’s scripts could not be loaded. Reload the page. If this is your site, check that its “assets” folder was uploaded.",
        );
      const settings = this.player && {
        hideCurve: this.player.settings.hideCurve,
        details: this.player.settings.details,
      };
      this.player?.destroy();
      this.fit();
      const options = {
        compact: this.isLesson,
        link: this.linkTo.bind(this),
        onStep: () => this.keepAddress(),
      };
      this.player = new univmin.Player(this.stage, script, {
        ...options,
        settings: settings ?? {},
        step: step ?? showing.step,
      });
    } catch (error) {
      if (request !== this.requests) return;
      this.player?.destroy();
      this.player = null;
      this.fault.textContent = /** @type {Error} */ (error).message;
    }
    this.keepAddress();
  }

  /** @param {number} [step] */
  linkTo(step) {
    const link = new URLSearchParams({ [this.course.key]: this.part.name });
    const stops = this.part.words.slider?.stops;
    if (stops) link.set("slider", String(stops[this.stop]));
    for (const [name, value] of Object.entries(this.player?.query ?? {})) link.set(name, value);
    if (step !== undefined) link.set("step", String(step));
    return `${location.href.split("#")[0]}#${link}`;
  }

  keepAddress() {
    clearTimeout(this.addressing);
    this.addressing = window.setTimeout(() => {
      try {
        history.replaceState(null, "", this.linkTo(this.player?.step));
      } catch {
        // A sandboxed frame may not change its address. Copy link still works.
      }
    }, ADDRESS_PAUSE_MS);
  }
}

new CoursePage(
  /** @type {HTMLElement} */ (document.querySelector("main")),
  JSON.parse(document.getElementById("course")?.textContent ?? ""),
);
