/** @import {Player} from "./player.js" */
import { button, element, svgElement } from "./dom.js";
import { saveImage } from "./image.js";

const SPEEDS = [0.5, 1, 2, 4];
const ICONS = {
  first: "M5 5h3v14H5zM20 5v14L9 12z",
  back: "M15 4l2 2-6 6 6 6-2 2-8-8z",
  play: "M7 4v16l13-8z",
  pause: "M6 5h4v14H6zM14 5h4v14h-4z",
  forward: "M9 4L7 6l6 6-6 6 2 2 8-8z",
  last: "M16 5h3v14h-3zM4 5v14l11-7z",
};

/** @param {keyof typeof ICONS} name */
function icon(name) {
  return svgElement("svg", { viewBox: "0 0 24 24", "aria-hidden": "true" }, svgElement("path", { d: ICONS[name] }));
}

/** @param {string} text */
async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A class on plain http has no clipboard API.
    const field = element("textarea", { style: "position:fixed;opacity:0" }, text);
    document.body.append(field);
    field.select();
    const copied = document.execCommand("copy");
    field.remove();
    return copied;
  }
}

export class Controls {
  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    /**
     * @param {keyof typeof ICONS} name
     * @param {string} label
     * @param {string} key
     * @param {() => void} action
     */
    const transport = (name, label, key, action) =>
      button(icon(name), action, { class: "um-icon", "aria-label": label, title: `${label} (${key})` });
    this.play = transport("play", "Play", "Space", () => player.togglePlay());
    const moves = [
      transport("first", "First", "Home", () => player.jump(0)),
      transport("back", "Back", "←", () => player.back()),
      this.play,
      transport("forward", "Forward", "→", () => player.forward()),
      transport("last", "Last", "End", () => player.jump(player.last)),
    ];

    this.scrubber = element("input", { type: "range", min: "0", max: String(player.last), "aria-label": "Step" });
    this.scrubber.addEventListener("input", () => player.jump(Number(this.scrubber.value)));
    this.position = element("span", { class: "um-position" });
    const speeds = SPEEDS.map((speed) => element("option", { value: String(speed) }, `${speed}×`));
    this.speed = element("select", { "aria-label": "Speed" }, ...speeds);
    this.speed.value = "1";

    this.follow = button("Follow", () => player.toggleFollow(), { class: "um-follow", title: "Let the view follow the bracket" });
    this.predict = button("Predict", () => player.togglePredict(), { title: "Guess each step before you see it" });
    this.predict.hidden = !player.script.wager && !player.script.panels[0].frames.some((frame) => frame.question);
    this.together = button("Same view", () => player.toggleTogether(), { title: "Give all the methods one view" });
    this.together.hidden = player.script.panels.length < 2;
    this.curve = button("Hide f", () => player.toggleCurve(), { title: "Show only what the method knows (C)" });
    this.curve.hidden = !player.script.views[0].panes[0].u.length;
    const { starts } = player.script;
    const asked = { title: "Where each start leads", "aria-pressed": String(Boolean(starts)), class: "um-ask-starts" };
    const strip = button("Starts", () => player.hands?.send({ starts: starts ? "" : "on" }), asked);
    strip.hidden = starts === undefined;
    this.present = button("Present", () => player.togglePresenter(), { class: "um-present", title: "Full screen, large type" });
    const copy = button("Copy link", async () => {
      copy.textContent = (await copyText(player.options.link?.(player.step) ?? "")) ? "Copied" : "Not copied";
      setTimeout(() => (copy.textContent = "Copy link"), 1500);
    }, { class: "um-copy" });
    copy.hidden = !player.options.link;

    const tools = element("div", { class: "um-tools" }, this.speed, this.follow, this.together, this.curve, strip, this.predict, this.present, copy, this.saveMenu());
    const bar = { class: "um-controls", role: "group", "aria-label": "Player controls" };
    this.node = element("div", bar, element("div", { class: "um-moves" }, ...moves), this.scrubber, this.position, tools);
  }

  saveMenu() {
    const list = element(
      "div",
      {},
      button("Chart as SVG", () => saveImage(this.player, "svg")),
      button("Chart as PNG", () => saveImage(this.player, "png")),
      button("Print handout", () => window.print()),
    );
    const menu = element("details", { class: "um-menu" }, element("summary", {}, "Save"), list);
    list.addEventListener("click", () => (menu.open = false));
    return menu;
  }

  /** @param {string} position */
  show(position) {
    const { step, playing, following, together, zoomed, predictor, presenting, hidden } = this.player;
    this.scrubber.value = String(step);
    this.scrubber.setAttribute("aria-valuetext", position);
    this.position.textContent = position;
    const label = playing ? "Pause" : "Play";
    if (this.play.getAttribute("aria-label") !== label) {
      this.play.replaceChildren(icon(playing ? "pause" : "play"));
      this.play.setAttribute("aria-label", label);
      this.play.title = `${label} (Space)`;
    }
    this.follow.textContent = zoomed ? "Unzoom" : "Follow";
    this.follow.setAttribute("aria-pressed", String(following && !zoomed));
    this.together.setAttribute("aria-pressed", String(together));
    this.curve.setAttribute("aria-pressed", String(hidden));
    this.predict.setAttribute("aria-pressed", String(predictor.on));
    this.present.setAttribute("aria-pressed", String(presenting));
  }
}
