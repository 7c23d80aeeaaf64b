// Draws the marks of one pane. univmin/teaching/pictures/drawing.py does the same for figures.
/** @import {Band, Contours, Dot, Highlight, Lines, Mark, Measure, Path, Polynomial, Script, Upright} from "../contract.js" */
/** @import {Look} from "../base/look.js" */
/** @import {CurvePoints} from "../geometry/curve.js" */
/** @import {Size, Spot} from "../geometry/labels.js" */
/** @import {PlacedPane} from "../geometry/layout.js" */
/** @import {Label} from "./names.js" */
/** @import {PlacedDot} from "./points.js" */
/** @import {Coordinates} from "./traces.js" */
import { clamp } from "../base/numbers.js";
import { CURVE_PARTS } from "../geometry/curve.js";
import { spotsAlong } from "../geometry/labels.js";
import { drawLabels } from "./names.js";
import { boxOfDot, drawDots, labelsOfDots, NUMBER_LINE, placeDot, joinedToTwins } from "./points.js";
import { Traces } from "./traces.js";

const UNDER_THE_CURVE = ["band", "lines"];
const POLYNOMIAL_POINTS = 60;
/** A straight line is searched for a place for its name at this many points. */
const NAME_POINTS = 40;
/** A line is cut off this many panes above and below. */
const FAR_OUT = 100;
/** The roles of the bands that reach to an end of the bracket. */
const BESIDE_AN_END = ["bracket", "discarded"];
// In pixels.
const LEAST_SEEN = 2;
const END_TICK = 4;
const LABEL_GAP = 5;
/** Half the height of a zone in the strip, as a share of the strip's. */
const ZONE_HALF_HEIGHT = 0.15;

export class Drawing {
  /**
   * @param {PlacedPane} pane
   * @param {Script} script
   * @param {Look} look
   */
  constructor(pane, script, look) {
    this.pane = pane;
    this.script = script;
    this.traces = new Traces(pane, script.styles, look);
    this.room = { left: pane.x.first, right: pane.x.last, top: pane.y.last, bottom: pane.y.first };
    /** @type {PlacedDot[]} */
    this.dots = [];
    /** @type {Label[]} */
    this.labels = [];
    /** @type {Spot[][]} The lines that labels should keep off. */
    this.lines = [];
    /** @type {(Dot | Upright)[]} Those with a name that are out of sight, to the left or the right. */
    this.beyond = [];
  }

  /**
   * @param {Mark[]} marks
   * @param {CurvePoints} curve
   * @param {(x: number) => boolean} isInCloseUp
   */
  draw(marks, curve, isInCloseUp) {
    if (this.pane.contours) this.contours(this.pane.contours);
    const under = marks.filter((mark) => UNDER_THE_CURVE.includes(mark.shape));
    for (const mark of under) this.mark(mark, curve);
    this.curve(curve);
    for (const mark of marks) if (!under.includes(mark)) this.mark(mark, curve);

    this.dots = joinedToTwins(this.dots, isInCloseUp);
    drawDots(this.traces, this.dots, this.script);
    const dotLabels = labelsOfDots(
      this.dots,
      (cluster) => cluster.filter(({ x }) => isInCloseUp(x)).length > 1,
    );
    const named = this.labels.filter(({ name }) => name);
    const labels = [...dotLabels, ...named, ...this.arrows(), ...this.labels.filter(({ name }) => !name)];
    drawLabels(this.traces, labels, this.dots.map(boxOfDot), this.lines, this.room);
  }

  /**
   * @param {Mark} mark
   * @param {CurvePoints} curve
   */
  mark(mark, curve) {
    switch (mark.shape) {
      case "dot":
        return this.dot(mark);
      case "upright":
        return this.upright(mark);
      case "band":
        return this.band(mark);
      case "measure":
        return this.measure(mark);
      case "polynomial":
        return this.polynomial(mark);
      case "lines":
        return this.straightLines(mark);
      case "path":
        return this.path(mark);
      case "highlight":
        return this.highlight(mark, curve);
    }
  }

  /** @param {number} value */
  chartX(value) {
    const share = this.pane.x.share(value);
    return share < -1 || share > 2 ? this.pane.x.chartAt(clamp(share, -1, 2)) : this.pane.x.chart(value);
  }

  /** @param {number | null} value */
  chartY(value) {
    if (value === null || Number.isNaN(value)) return null;
    const share = this.pane.y.share(value);
    return Math.abs(share) > FAR_OUT
      ? this.pane.y.chartAt(clamp(share, -FAR_OUT, FAR_OUT))
      : this.pane.y.chart(value);
  }

  /**
   * The pixels of the part of a span that is in sight.
   * @param {number[]} span
   */
  pixelsOf(span) {
    return span.map((end) => clamp(this.pane.x.pixel(end), this.room.left, this.room.right));
  }

  /**
   * Draws a line in the chart's coordinates, and names it if it has a note.
   * @param {string} role
   * @param {Coordinates} xs
   * @param {Coordinates} ys
   */
  line(role, xs, ys, note = "") {
    this.traces.line(role, xs, ys);
    const line = this.inPixels(xs, ys);
    this.lines.push(line);
    if (note) this.nameLine(role, line, "", note);
  }

  /**
   * @param {Coordinates} xs
   * @param {Coordinates} ys
   * @returns {Spot[]}
   */
  inPixels(xs, ys) {
    const [across, up] = [this.pane.x, this.pane.y].map((scale) => {
      const pixelsPerUnit = (scale.last - scale.first) / (scale.chartAt(1) - scale.chartAt(0));
      return (/** @type {number | null} */ value) =>
        scale.first + ((value ?? NaN) - scale.chartAt(0)) * pixelsPerUnit;
    });
    return xs.map((x, k) => [across(x), up(ys[k])]);
  }

  /**
   * @param {string} role
   * @param {Spot[]} line
   * @param {string} name
   * @param {string} note
   */
  nameLine(role, line, name, note) {
    const parts = Math.ceil(NAME_POINTS / line.length);
    const dense = line.slice(1).flatMap(([x, y], k) => {
      const [fromX, fromY] = line[k];
      const shares = Array.from({ length: parts }, (_, part) => (part + 0.5) / parts);
      return shares.map(
        (share) => /** @type {Spot} */ ([fromX + share * (x - fromX), fromY + share * (y - fromY)]),
      );
    });
    this.labels.push({
      role,
      name,
      note,
      namesALine: true,
      spots: (size) => spotsAlong(dense, size, this.room),
    });
  }

  /** @param {CurvePoints} points */
  curve(points) {
    if (!points.length) return;
    const x = points.map(([at]) => this.pane.x.chart(at));
    const y = points.map(([, height]) => this.chartY(height));
    if (!this.pane.curve.grainy) return this.line("curve", x, y);
    const marker = { size: this.script.styles.grain.size, color: this.traces.colour("grain") };
    this.traces.add("grain", { x, y, mode: "markers", marker });
    const letter = this.script.function + (this.pane.name === "slope" ? "′" : "");
    this.nameLine("grain", this.inPixels(x, y), "", `${letter}, as the computer rounds it`);
  }

  /** @param {Contours} contours */
  contours({ origin, unit, regions }) {
    const [x, y] = [this.pane.x, this.pane.y].map((scale, k) => {
      const zero = scale.chart(origin[k]);
      return (/** @type {number | null} */ part) =>
        part === null ? null : zero + (part * unit) / scale.axis.unit;
    });
    for (const { role, across, up } of regions) this.traces.region(role, across.map(x), up.map(y));
  }

  /** @param {Dot} dot */
  dot(dot) {
    const { x, y } = this.pane;
    if (!x.holds(dot.x)) {
      if (dot.name) this.beyond.push(dot);
      return;
    }
    const placed = placeDot(dot, this.traces);
    if (placed.exact || dot.y === null || dot.name || dot.note || dot.pane === "strip")
      this.dots.push(placed);
    if (dot.y === null && dot.name) {
      const at = x.chart(dot.x);
      this.traces.line(dot.role, [at, at], [y.chartAt(0), y.chartAt(1)], { dash: "dot", width: 1.2 });
    }
  }

  /** @param {Upright} upright */
  upright(upright) {
    const { role, name, note } = upright;
    const { x, y } = this.pane;
    if (!x.holds(upright.x)) {
      if (name) this.beyond.push(upright);
      return;
    }
    const at = x.chart(upright.x);
    const pixel = x.pixel(upright.x);
    // Its place among those of its role pairs it with one of the next step.
    const key = `${role} ${name || this.traces.all.length}`;
    this.traces.line(role, [at, at], [y.chartAt(0), y.chartAt(1)], {}, { key, span: [pixel, pixel] });
    this.lines.push(this.inPixels([at, at], [y.chartAt(0), y.chartAt(1)]));
    if (!name && !note) return;
    // The first of a pair is named on its left and the second on its right, and so both outside the pair.
    const isFirst = ![...this.labels, ...this.beyond].some((other) => other.role === role && other.name);
    const sides = isFirst && name ? [-1, 1] : [1, -1];
    /** @param {Size} size */
    const spots = ({ width, height }) =>
      [0, 1, 2].flatMap((row) => {
        const level = name ? this.room.bottom - (row + 0.6) * height : this.room.top + (row + 0.6) * height;
        return sides.map((side) => /** @type {Spot} */ ([pixel + side * (width / 2 + LABEL_GAP), level]));
      });
    this.labels.push({ role, name, note, spots });
  }

  /** @param {Band} band */
  band({ role, span, note, pane }) {
    const { x, y, name } = this.pane;
    if (span[1] <= x.low || span[0] >= x.high) return;
    const [left, right] = span.map((end) => this.chartX(end));
    const shares =
      name === "strip" ? [NUMBER_LINE - ZONE_HALF_HEIGHT, NUMBER_LINE + ZONE_HALF_HEIGHT] : [0, 1];
    const [low, high] = shares.map((share) => y.chartAt(share));
    const paint = { mode: "none", ...this.traces.filling(role) };
    const [from, to] = this.pixelsOf(span);
    const glides = role === "bracket" && to - from > LEAST_SEEN;
    const place = glides
      ? { key: role, span: span.map((end) => x.pixel(x.at(clamp(x.share(end), -1, 2)))) }
      : {};
    this.traces.outline(role, [left, left, right, right], [low, high, high, low], paint, place);

    // A band that goes on through several panes, or is one of many, is named once.
    if (!note || pane !== name || this.labels.some((label) => label.note === note && name === "f")) return;
    /** @param {Size} size */
    const spots = (size) =>
      name === "strip" ? this.spotsUnderZone(from, to, size) : this.spotsInBand(role, from, to, size);
    if (name === "strip" || to - from > 1.5 * this.traces.look.font)
      this.labels.push({ role, name: "", note, spots });
  }

  /**
   * @param {number} from
   * @param {number} to
   * @param {Size} size
   * @returns {Spot[]}
   */
  spotsUnderZone(from, to, { width, height }) {
    const centre = clamp((from + to) / 2, this.room.left + width / 2 + 1, this.room.right - width / 2 - 1);
    return [0, -width / 2, width / 2].map((shift) => [centre + shift, this.room.bottom - height / 2 - 1]);
  }

  /**
   * A name may stick out on both sides of its band, but not across the bracket's ends.
   * @param {string} role
   * @param {number} from
   * @param {number} to
   * @param {Size} size
   * @returns {Spot[]}
   */
  spotsInBand(role, from, to, { width, height }) {
    if (to - from < width && BESIDE_AN_END.includes(role)) return [];
    const gap = Math.min(width / 2 + LABEL_GAP, (to - from) / 2);
    return [0.7, 1.8, 2.9].flatMap((row) =>
      [(from + to) / 2, from + gap, to - gap].map(
        (x) => /** @type {Spot} */ ([x, this.room.top + row * height]),
      ),
    );
  }

  /** @param {Measure} measure */
  measure({ role, span, level, note }) {
    const { y, name } = this.pane;
    const [from, to] = this.pixelsOf(span);
    if (to - from < LEAST_SEEN) return;
    const [left, right] = span.map((end) => this.chartX(end));
    const [low, middle, high] = [-1, 0, 1].map((side) => y.chartAt(level + (side * END_TICK) / y.length));
    const xs = [left, left, left, right, right, right];
    const ys = [low, high, middle, middle, high, low];
    this.traces.line(role, xs, ys, { dash: "solid", width: role === "bracket" ? 3.5 : 2 });
    this.lines.push(this.inPixels([left, right], [middle, middle]));
    if (!note) return;
    const row = y.first - level * y.length;
    /** @type {(size: Size) => Spot[]} */
    const spots = ({ width, height }) => {
      const beside = clamp(row, this.room.top + height / 2, this.room.bottom - height / 2);
      const under =
        name === "strip"
          ? Math.min(row + height / 2 + 2, this.room.bottom - height / 2)
          : row + height / 2 + 2;
      /** @type {Spot[]} */
      const around = [
        [to + width / 2 + LABEL_GAP, beside],
        [from - width / 2 - LABEL_GAP, beside],
      ];
      /** @type {Spot[]} */
      const within = name === "strip" || to - from > 0.8 * width ? [[(from + to) / 2, under]] : [];
      return [...within, ...around];
    };
    this.labels.unshift({ role, name: "", note, spots });
  }

  /** @param {Polynomial} polynomial */
  polynomial({ role, origin, unit, coefficients, reach, note }) {
    const { x, y } = this.pane;
    if (reach && !(x.holds(origin) && y.holds(coefficients[0]))) return;
    const centre = x.share(origin);
    const [from, to] = reach ? [centre - reach, centre + reach] : [0, 1];
    const count = coefficients.length > 2 ? POLYNOMIAL_POINTS : 1;
    const shares = Array.from({ length: count + 1 }, (_, k) => from + ((to - from) * k) / count);
    // The constant is added last, in the chart's coordinates, or rounding would hide the rest.
    const [constant, ...rest] = coefficients;
    const heights = shares.map((share) => {
      const s = ((share - centre) * (x.high - x.low)) / unit;
      const height =
        y.chart(constant) + (s * rest.reduceRight((sum, next) => sum * s + next, 0)) / y.axis.unit;
      return Number.isFinite(height) ? height : null;
    });
    const xs = shares.map((share) => x.chartAt(share));
    this.line(role, xs, heights, note);
  }

  /** @param {Path} path */
  path({ role, xs, ys, note }) {
    const { x, y } = this.pane;
    if (xs.every((at) => at < x.low) || xs.every((at) => at > x.high)) return;
    const across = xs.map((at) => x.chart(at));
    const up = ys.map((height) => y.chart(height));
    if (note) this.line(role, across, up, note);
    else this.traces.line(role, across, up);
  }

  /** @param {Lines} lines */
  straightLines({ role, slopes, intercepts, names }) {
    const { x, y } = this.pane;
    slopes.forEach((slope, k) => {
      const across = [x.chart(x.low), x.chart(x.high)];
      const up = [x.low, x.high].map((at) => y.chart(slope * at + intercepts[k]));
      if (!up.every(Number.isFinite)) return;
      this.traces.line(role, [...across], [...up]);
      if (!names[k]) return;
      // A line is named towards its lower end, where it has left the crowd on the envelope.
      const line = this.inPixels(across, up);
      this.lines.push(line);
      this.nameLine(role === "line" ? "axis" : role, slope < 0 ? line : line.toReversed(), "", names[k]);
    });
  }

  /**
   * @param {Highlight} highlight
   * @param {CurvePoints} curve
   */
  highlight({ role, span, note }, curve) {
    const { x } = this.pane;
    const slack = (x.high - x.low) / CURVE_PARTS / 2;
    const points = curve.filter(([at]) => at >= span[0] - slack && at <= span[1] + slack);
    if (span[0] === span[1] || points.length < 2) return;
    const across = points.map(([at]) => x.chart(at));
    const up = points.map(([, height]) => this.chartY(height));
    this.line(role, across, up, note);
  }

  /**
   * At each side, one label for all the names that are out of sight that way.
   * @returns {Label[]}
   */
  arrows() {
    const { x, name: paneName } = this.pane;
    const { left, right, top, bottom } = this.room;
    const inOrder = paneName === "slope" ? [] : this.beyond.toSorted((one, other) => one.x - other.x);
    return [true, false].flatMap((toLeft) => {
      const names = inOrder
        .filter((mark) => mark.x < x.low === toLeft)
        .flatMap((mark) => mark.name.split(" = "));
      if (!names.length) return [];
      /** @param {Size} size */
      const spots = ({ width, height }) => {
        const rows = [0, 1, 2].map((row) => bottom - (row + 0.6) * height);
        const across = toLeft ? left + width / 2 + LABEL_GAP : right - width / 2 - LABEL_GAP;
        const levels = paneName === "strip" ? [top + 0.55 * height, ...rows] : rows;
        return levels.map((level) => /** @type {Spot} */ ([across, level]));
      };
      return [
        { role: "axis", name: "", note: toLeft ? `← ${names.join(", ")}` : `${names.join(", ")} →`, spots },
      ];
    });
  }
}
