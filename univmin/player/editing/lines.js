// Lines that can be shifted, tilted, added and removed.
/** @import {EditableLine} from "../contract.js" */
/** @import {PlacedPane} from "../geometry/layout.js" */
/** @import {Editor} from "./editor.js" */
import { button, element, svgElement } from "../base/dom.js";
import { clamp, snapped } from "../base/numbers.js";
import { keyShare } from "./handles.js";

/** A line's grips stand at these shares of the part of it that is in sight. */
const GRIPS = [0.15, 0.85];

export class LineEditor {
  /**
   * @param {EditableLine[]} lines
   * @param {boolean} maximize
   * @param {Editor} editor
   */
  constructor(lines, maximize, editor) {
    /** The side of the envelope on which the other lines lie: 1 is down the screen. */
    this.inward = maximize ? -1 : 1;
    this.lines = [...lines];
    this.editor = editor;
    /** @type {PlacedPane[]} */
    this.panes = [];
    this.chosen = -1;
    this.sketch = svgElement("g", { class: "um-sketch" });
    this.strokes = this.lines.map((_, k) => this.strokeOf(k));
    this.grips = GRIPS.map((_, end) => this.gripOf(end));
    this.board = svgElement("svg", { class: "um-lines" }, this.sketch, ...this.strokes, ...this.grips);
    this.remover = button("Remove", () => this.remove(), { hidden: "" });
    this.tools = element(
      "div",
      { class: "um-line-tools" },
      this.remover,
      button("Add a line", () => this.add()),
    );
    this.node = element("div", {}, this.board, this.tools);
  }

  /** @param {number} k */
  strokeOf(k) {
    const hint = svgElement("title", {}, "Drag it or its grips. Keys: ↑ ↓ shift, ← → tilt, Delete removes");
    const stroke = svgElement(
      "path",
      { class: "um-line", role: "slider", tabindex: 0, "aria-label": `Line L${k + 1}` },
      hint,
    );
    stroke.addEventListener("focus", () => this.choose(k));
    this.editor.drag(stroke, () => {
      stroke.focus({ preventScroll: true });
      const ends = this.gripsAt(k);
      return (across, down) =>
        this.through(
          k,
          ends.map(([x, y]) => [x + across, y + down]),
        );
    });
    stroke.addEventListener("keydown", (event) => {
      if (["Delete", "Backspace"].includes(event.key)) return this.remove();
      const shift = keyShare(event, "ArrowDown", "ArrowUp") * this.size[1];
      const tilt = keyShare(event) * this.size[1];
      const moved = this.gripsAt(k).map(([x, y], end) => [x, y - shift - (end ? tilt : -tilt)]);
      if (shift || tilt) this.editor.sendAfterKeys(this.through(k, moved));
    });
    return stroke;
  }

  /** @param {number} end */
  gripOf(end) {
    const grip = svgElement("circle", { class: "um-grip", r: 11, visibility: "hidden" });
    this.editor.drag(grip, () => {
      const ends = this.gripsAt(this.chosen);
      return (_, down) =>
        this.through(
          this.chosen,
          ends.map(([x, y], k) => [x, k === end ? y + down : y]),
        );
    });
    return grip;
  }

  get size() {
    const { x, y } = this.panes[0];
    return [x.last - x.first, y.first - y.last];
  }

  /**
   * Pixels count from the pane's top left corner.
   * @param {EditableLine} line
   * @param {number} across
   */
  heightAt({ slope, intercept }, across) {
    const { x, y } = this.panes[0];
    return clamp(y.pixel(slope * x.at(across / this.size[0]) + intercept) - y.last, -1e6, 1e6);
  }

  /** @param {number} k */
  gripsAt(k) {
    const [width, height] = this.size;
    const all = Array.from({ length: 201 }, (_, n) => (n * width) / 200);
    const seen = all.filter(
      (across) => Math.abs(this.heightAt(this.lines[k], across) - height / 2) <= height / 2,
    );
    const [first, last] = seen.length > 1 ? [seen[0], seen[seen.length - 1]] : [0, width];
    return GRIPS.map((share) => first + share * (last - first)).map((across) => [
      across,
      this.heightAt(this.lines[k], across),
    ]);
  }

  /**
   * @param {number} k
   * @param {number[][]} pixels Two points of the line.
   */
  through(k, pixels) {
    const { x, y } = this.panes[0];
    const [width, height] = this.size;
    const [[t1, y1], [t2, y2]] = pixels.map(([across, down]) => [
      x.at(across / width),
      y.at(1 - down / height),
    ]);
    const slope = snapped((y2 - y1) / (t2 - t1), (y.high - y.low) / (x.high - x.low));
    this.lines[k] = { slope, intercept: snapped((y1 + y2 - slope * (t1 + t2)) / 2, y.high - y.low) };
    this.show(this.panes, pixels);
    this.drawSketch();
    return this.fields;
  }

  get fields() {
    return {
      lines: ["slope;intercept", ...this.lines.map(({ slope, intercept }) => `${slope};${intercept}`)].join(
        "\n",
      ),
    };
  }

  add() {
    const [width, height] = this.size;
    this.editor.send(
      this.through(this.lines.length, [
        [0, 0.55 * height],
        [width, 0.4 * height],
      ]),
    );
  }

  remove() {
    if (this.lines.length < 2 || this.chosen < 0) return;
    this.lines.splice(this.chosen, 1);
    // The names shift, so nothing more is moved until the new run comes.
    for (const part of [...this.strokes, ...this.grips, this.remover]) part.remove();
    this.chosen = -1;
    this.drawSketch();
    this.editor.send(this.fields);
  }

  /** @param {number} k */
  choose(k) {
    this.chosen = k;
    this.remover.hidden = this.lines.length < 2;
    this.remover.textContent = `Remove L${k + 1}`;
    this.show(this.panes);
  }

  /** @param {EditableLine} line */
  pathOf(line, drop = 0) {
    return `M0 ${this.heightAt(line, 0) + drop}L${this.size[0]} ${this.heightAt(line, this.size[0]) + drop}`;
  }

  /** Until the new run comes. Each bold line is painted over from one side by all the others, which leaves the envelope. */
  drawSketch() {
    const { lines, inward } = this;
    this.sketch.replaceChildren(
      svgElement("rect", { width: "100%", height: "100%" }),
      svgElement("path", { class: "um-envelope", d: lines.map((line) => this.pathOf(line)).join("") }),
      ...lines.map((line) =>
        svgElement("path", { class: "um-under", d: `${this.pathOf(line, inward)}V${inward * 2e6}H0Z` }),
      ),
      svgElement("path", { class: "um-thin", d: lines.map((line) => this.pathOf(line)).join("") }),
    );
  }

  /**
   * @param {PlacedPane[]} panes
   * @param {number[][]} [held] Where the grips are, while they are being moved.
   */
  show(panes, held) {
    this.panes = panes;
    const { x, y } = panes[0];
    const [width, height] = this.size;
    this.board.style.cssText = `left:${x.first}px; top:${y.last}px; width:${width}px; height:${height}px`;
    this.tools.style.cssText = `right:calc(100% - ${x.last - 4}px); top:${y.last + 4}px`;
    this.strokes.forEach((stroke, k) => {
      if (!this.lines[k]) return;
      stroke.setAttribute("d", this.pathOf(this.lines[k]));
      stroke.setAttribute("aria-valuenow", String(this.lines[k].intercept));
      stroke.setAttribute(
        "aria-valuetext",
        `slope ${this.lines[k].slope}, intercept ${this.lines[k].intercept}`,
      );
      stroke.classList.toggle("um-chosen", k === this.chosen);
    });
    if (this.chosen < 0) return;
    (held ?? this.gripsAt(this.chosen)).forEach(([cx, cy], end) => {
      for (const [name, value] of Object.entries({ cx, cy, visibility: "visible" }))
        this.grips[end].setAttribute(name, String(value));
    });
  }
}
