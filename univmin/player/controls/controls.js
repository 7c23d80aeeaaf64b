// The row under the chart: the buttons that move, the scrubber, and the few that change what is shown.
/** @import {Player} from "../player.js" */
import { button, element, svgElement } from "../base/dom.js";
import { menuOf } from "./menu.js";
import { shareMenu } from "./share.js";

const SPEEDS = [0.5, 1, 2, 4];
const ICONS = {
  First: "M5 5h3v14H5zM20 5v14L9 12z",
  Back: "M15 4l2 2-6 6 6 6-2 2-8-8z",
  Play: "M7 4v16l13-8z",
  Pause: "M6 5h4v14H6zM14 5h4v14h-4z",
  Forward: "M9 4L7 6l6 6-6 6 2 2 8-8z",
  Last: "M16 5h3v14h-3zM4 5v14l11-7z",
};
/** Two milestones nearer than this share of the scrubber would print over each other. */
const MILESTONE_ROOM = 0.2;

/** @param {keyof typeof ICONS} name */
function iconOf(name) {
  return svgElement(
    "svg",
    { viewBox: "0 0 24 24", "aria-hidden": "true" },
    svgElement("path", { d: ICONS[name] }),
  );
}

/**
 * @param {keyof typeof ICONS} name
 * @param {string} key
 * @param {() => void} action
 */
function moveButton(name, key, action) {
  return button(iconOf(name), action, { class: "um-icon", "aria-label": name, title: `${name} (${key})` });
}

/**
 * Marks on the scrubber where the answer has 3 and 6 digits. Each leads to its step.
 * @param {Player} player
 */
function milestoneButtons(player) {
  const milestones = player.script.teaching?.milestones ?? [];
  const shares = milestones.map(({ step }) => step / player.last);
  const crowded = shares.length > 1 && shares[1] - shares[0] < MILESTONE_ROOM;
  return milestones.map(({ step, digits }, k) => {
    const side = crowded ? ["um-before", "um-after"][k] : "";
    const title = `From this step on, the answer has ${digits} correct digits`;
    const attributes = {
      class: `um-milestone ${side}`,
      style: `--um-share:${shares[k]}`,
      title,
      tabindex: "-1",
    };
    return button(`${digits} digits`, () => player.jump(step), attributes);
  });
}

export class Controls {
  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    /** @type {{node: HTMLElement, isOn: () => boolean}[]} */
    this.switches = [];
    this.play = moveButton("Play", "Space", () => player.playback.toggle());
    const moves = element(
      "div",
      { class: "um-moves" },
      moveButton("First", "Home", () => player.jump(0)),
      moveButton("Back", "←", () => player.back()),
      this.play,
      moveButton("Forward", "→", () => player.forward()),
      moveButton("Last", "End", () => player.jump(player.last)),
    );
    this.scrubber = element("input", {
      type: "range",
      min: "0",
      max: String(player.last),
      "aria-label": "Step",
    });
    this.scrubber.addEventListener("input", () => player.jump(Number(this.scrubber.value)));
    const track = element("div", { class: "um-track" }, this.scrubber, ...milestoneButtons(player));
    this.position = element("span", { class: "um-position" });
    const bar = { class: "um-controls", role: "group", "aria-label": "Player controls" };
    this.node = element(
      "div",
      bar,
      moves,
      track,
      this.position,
      element("div", { class: "um-tools" }, ...this.tools()),
    );
  }

  /**
   * A button that is on or off.
   * @param {string} label
   * @param {string} title
   * @param {() => boolean} isOn
   * @param {() => void} toggle
   */
  switch(label, title, isOn, toggle) {
    const node = button(label, toggle, { title });
    this.switches.push({ node, isOn });
    return node;
  }

  tools() {
    const { player } = this;
    const { settings, script } = player;
    const tools = [];
    if (script.teaching || player.options.compact) {
      const title = "All the variables, the working and the tables";
      tools.push(
        this.switch(
          "Details",
          title,
          () => settings.details,
          () => player.toggleDetails(),
        ),
      );
    }
    if (script.racing || script.teaching?.explanations.some(({ question }) => question)) {
      const title = "Answer a question before each decision is shown";
      tools.push(
        this.switch(
          "Predict",
          title,
          () => player.predictor.on,
          () => player.togglePredict(),
        ),
      );
    }
    const present = this.switch(
      "Present",
      "Full screen, in large type",
      () => settings.presenting,
      () => player.togglePresenting(),
    );
    return [...tools, present, menuOf("View", this.viewItems(), player.lifetime.signal), shareMenu(player)];
  }

  viewItems() {
    const { player } = this;
    const { settings, script } = player;
    const follow = () => player.change({ following: !settings.following, zoomed: null });
    /** @type {HTMLElement[]} */
    const items = [];
    const canZoom = script.views.length > 1;
    if (canZoom)
      items.push(
        this.switch("Follow the search", "Zoom in as the points close in", () => settings.following, follow),
      );
    if (canZoom && script.racing) {
      const toggle = () => player.change({ sameScale: !settings.sameScale });
      items.push(
        this.switch("Same scale", "Give all the methods one view", () => settings.sameScale, toggle),
      );
    }
    if (script.views[0].panes[0].curve.across.length) {
      const title = "Show only what the method knows (C)";
      items.push(
        this.switch(
          "Hide the curve",
          title,
          () => settings.hideCurve,
          () => player.toggleCurve(),
        ),
      );
    }
    if (script.editing?.can_map_starts) {
      const isOn = Boolean(script.editing.starts);
      const toggle = () => player.stage.editor?.send({ starts: isOn ? "" : "on" });
      items.push(this.switch("Map the starts", "Show where each start leads", () => isOn, toggle));
    }
    const speeds = SPEEDS.map((speed) => element("option", { value: String(speed) }, `${speed}×`));
    const speed = element("select", { "aria-label": "Speed" }, ...speeds);
    speed.value = "1";
    speed.addEventListener("change", () => (player.playback.speed = Number(speed.value)));
    return [...items, element("label", {}, "Speed", speed)];
  }

  show() {
    const { step, last, playback, stage } = this.player;
    const { position } = stage;
    this.scrubber.value = String(step);
    this.scrubber.setAttribute("aria-valuetext", `Step ${step} of ${last}, ${position}`);
    this.position.textContent = position;
    this.position.title = `Step ${step} of ${last}`;
    const label = playback.playing ? "Pause" : "Play";
    if (this.play.getAttribute("aria-label") !== label) {
      this.play.replaceChildren(iconOf(label));
      this.play.setAttribute("aria-label", label);
      this.play.title = `${label} (Space)`;
    }
    for (const { node, isOn } of this.switches) node.setAttribute("aria-pressed", String(isOn()));
  }
}
