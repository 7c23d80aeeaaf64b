// Turns the marks of one pane into Plotly traces.
/** @import {Bar, Dot, Lines, Look, Mark, Path, Polynomial, Role, Script, Stretch} from "./types.js" */
/** @import {Placement} from "./layout.js" */
/** @import {Points} from "./curve.js" */
/** @import {Anchor} from "./labels.js" */
import { shortNumber } from "./axes.js";
import { clamp, SUBSCRIPT } from "./dom.js";
import { boxAround, placeLabels } from "./labels.js";
import { colourOf, washOf } from "./look.js";

/**
 * What a glide needs to know of a trace: where its points are, or which stretch of x it covers.
 * @typedef {{uid: string, points?: {key?: string, x: number, y: number, still?: boolean}[], key?: string, span?: number[]}} Placed
 */

const EDGE = 11;
/** A stretch narrower than this has no room for the names in it. */
const CROWDED = 45;
const POLYNOMIAL_POINTS = 60;
/** @type {Record<string, number[]>} Plotly puts an arrow's tip on the point, so its body lies to this side. */
const ARROW_BODY = { "arrow-left-open": [1, 0], "arrow-right-open": [-1, 0], "arrow-up-open": [0, 1], "arrow-down-open": [0, -1] };

export class Drawing {
  /**
   * @param {Placement} placement
   * @param {number} pane
   * @param {Script} script
   * @param {Look} look
   */
  constructor({ cell, view, x, ys, xName, yNames }, pane, script, look) {
    this.pane = view.panes[pane];
    this.name = `${cell.name}${this.pane.kind}`;
    this.axes = { xaxis: xName, yaxis: yNames[pane] };
    /** A strip only keeps the wider stretch in sight, so it names nothing that the main view shows. */
    this.isStrip = cell.name === "strip";
    /** Only the main view points to what is out of sight. */
    this.isMain = cell.name === "main";
    this.x = x;
    this.y = ys[pane];
    this.script = script;
    this.roles = script.roles;
    this.look = look;
    /** @type {number[][]} The stretches, in pixels, that a closer view shows. */
    this.magnified = [];
    /** @type {object[]} */
    this.traces = [];
    /** @type {Placed[]} */
    this.placed = [];
    /** @type {Anchor[]} */
    this.anchors = [];
    /** @type {{role: Role, symbol: string, x: number, y: number, px: number, py: number, key?: string, hover: string}[]} */
    this.dots = [];
    /** @type {Map<string, {x: (number | null)[], y: (number | null)[]}>} */
    this.traceOfKind = new Map();
    /** @type {Map<string, number>} */
    this.drawnOfKind = new Map();
    /** @type {Points} */
    this.curvePoints = [];
    /** @type {Set<string>} The roles that are in sight. */
    this.used = new Set();
  }

  /**
   * @param {string} name
   * @param {object} trace
   * @param {Partial<Placed>} place
   */
  add(name, trace, place = {}) {
    const uid = `${this.name}${this.traces.length}`;
    this.traces.push({ type: "scatter", uid, name, ...this.axes, hoverinfo: "skip", ...trace });
    this.placed.push({ uid, ...place });
    this.used.add(name);
  }

  /**
   * @param {string} name
   * @param {(number | null)[]} x
   * @param {(number | null)[]} y
   * @param {object} style
   * @param {Partial<Placed>} place
   */
  line(name, x, y, style = {}, place = {}) {
    const role = this.roles[name];
    const line = { color: colourOf(role, this.look), width: role.width, dash: role.dash, simplify: false, ...style };
    this.outline(name, x, y, { mode: "lines", line }, place);
  }

  /**
   * Plotly's time goes by the trace, so like outlines that do not glide by themselves share one.
   * @param {string} name
   * @param {(number | null)[]} x
   * @param {(number | null)[]} y
   * @param {object} style
   * @param {Partial<Placed>} place
   */
  outline(name, x, y, style, place) {
    const kind = place.key ? "" : JSON.stringify([name, style]);
    const like = this.traceOfKind.get(kind);
    if (like) {
      like.x.push(null, ...x);
      like.y.push(null, ...y);
      return;
    }
    if (kind) this.traceOfKind.set(kind, { x, y });
    this.add(name, { x, y, ...style }, place);
  }

  /** @param {number} value */
  nearX(value) {
    const share = this.x.share(value);
    return share < -1 || share > 2 ? this.x.chartAt(clamp(share, -1, 2)) : this.x.chart(value);
  }

  /** @param {number | null} value */
  nearY(value) {
    if (value === null || Number.isNaN(value)) return null;
    const share = this.y.share(value);
    return Math.abs(share) > 100 ? this.y.chartAt(clamp(share, -100, 100)) : this.y.chart(value);
  }

  /** @param {Points} points */
  curve(points) {
    this.curvePoints = points;
    const [x, y] = [points.map(([at]) => this.x.chart(at)), points.map(([, height]) => this.nearY(height))];
    const { role } = this.pane;
    if (!points.length) return;
    if (role !== "grain") return this.line(role, x, y, role === "curve" ? {} : { dash: "solid", width: 2 });
    this.add(role, { x, y, mode: "markers", marker: { size: this.roles.grain.size, color: colourOf(this.roles.grain, this.look) } });
  }

  /**
   * Whether enough of a span is in this pane to be seen.
   * @param {number[]} span
   */
  shows(span) {
    const [from, to] = span.map((end) => clamp(this.x.share(end), 0, 1));
    return (to - from) * (this.x.last - this.x.first) >= 2;
  }

  /** @param {Mark} mark */
  mark(mark) {
    const kind = `${mark.shape} ${mark.role}`;
    // Its place among its kind pairs it with a mark of the next frame.
    const order = this.drawnOfKind.get(kind) ?? 0;
    this.drawnOfKind.set(kind, order + 1);
    const key = `${kind} ${order}`;
    switch (mark.shape) {
      case "dot": return this.dot(mark);
      case "band": return this.band(mark, key);
      case "trace": return this.trace(mark);
      case "rule": return this.rule(mark.role, mark.x, key, mark.label, order ? "right" : "left");
      case "bar": return this.bar(mark);
      case "polynomial": return this.polynomial(mark);
      case "path": return this.path(mark);
      case "lines": return this.lines(mark);
    }
  }

  /**
   * @param {Stretch} mark
   * @param {string} key
   */
  band({ role, span }, key) {
    // A bracket has its two rules, but many thin bands of another kind may add up to something.
    if (role === "bracket" ? !this.shows(span) : span[1] <= this.x.low || span[0] >= this.x.high) return;
    const [left, right] = span.map((x) => this.nearX(x));
    const [low, high] = [this.y.chartAt(0), this.y.chartAt(1)];
    const style = this.roles[role];
    const fillpattern = { shape: style.hatch, fgcolor: `${colourOf(style, this.look)}77`, size: 10, solidity: 0.12 };
    const fill = { fill: "toself", mode: "none", fillcolor: washOf(style, this.look), fillpattern };
    const pixels = span.map((x) => this.x.pixel(this.x.at(clamp(this.x.share(x), -1, 2))));
    this.outline(role, [left, left, right, right], [low, high, high, low], fill, role === "bracket" ? { key, span: pixels } : {});
  }

  /** @param {Stretch} mark */
  trace({ role, span }) {
    const points = this.curvePoints.filter(([x]) => x >= span[0] - this.slack && x <= span[1] + this.slack);
    if (span[0] === span[1] || points.length < 2) return;
    this.line(role, points.map(([x]) => this.x.chart(x)), points.map(([, y]) => this.nearY(y)));
  }

  /** Half the step in which curves are sent. */
  get slack() {
    return (this.x.high - this.x.low) / 2e4;
  }

  /**
   * @param {string} role
   * @param {number} x
   * @param {string} key
   * @param {string | undefined} label
   * @param {"left" | "right"} side
   * @param {object} style
   */
  rule(role, x, key, label, side, style = {}) {
    if (x < this.x.low || x > this.x.high) return;
    const [at, pixel] = [this.x.chart(x), this.x.pixel(x)];
    this.line(role, [at, at], [this.y.chartAt(0), this.y.chartAt(1)], style, { key, span: [pixel, pixel] });
    const named = role === "guess" || !this.magnified.some(([left, right]) => right - left < CROWDED && pixel >= left && pixel <= right);
    if (named) this.anchor(role, pixel, this.y.first - this.look.font * 0.85, label, { side, key });
  }

  /** @param {Bar} mark */
  bar({ role, span, level, label }) {
    if (this.isStrip || !this.shows(span)) return;
    const [left, right] = span.map((x) => this.nearX(x));
    const tick = 4 / Math.abs(this.y.last - this.y.first);
    const [low, middle, high] = [level - tick, level, level + tick].map((share) => this.y.chartAt(share));
    const [x, y] = [[left, left, left, right, right, right], [low, high, middle, middle, high, low]];
    this.line(role, x, y, { dash: "solid", width: 2 });
    const [from, to] = span.map((end) => clamp(this.x.pixel(end), this.x.first, this.x.last));
    if (label && to - from > label.length * this.look.font * 0.4) this.anchor(role, (from + to) / 2, this.y.first + level * (this.y.last - this.y.first), label, { side: "below" });
  }

  /** @param {Polynomial} mark */
  polynomial({ role, origin, unit, coefficients, reach }) {
    const centre = this.x.share(origin);
    if (reach && (centre < 0 || centre > 1)) return;
    const [from, to] = reach ? [centre - reach, centre + reach] : [0, 1];
    const count = coefficients.length > 2 ? POLYNOMIAL_POINTS : 1;
    const shares = Array.from({ length: count + 1 }, (_, k) => from + ((to - from) * k) / count);
    const [constant, ...rest] = coefficients;
    const heights = shares.map((share) => {
      const s = ((share - centre) * (this.x.high - this.x.low)) / unit;
      return this.y.chart(constant) + (s * rest.reduceRight((sum, c) => sum * s + c, 0)) / this.y.axis.unit;
    });
    this.line(role, shares.map((share) => this.x.chartAt(share)), heights.map((y) => (Number.isFinite(y) ? y : null)));
  }

  /** @param {Path} mark */
  path({ role, xs, ys }) {
    if (xs.every((x) => x < this.x.low) || xs.every((x) => x > this.x.high)) return;
    this.line(role, xs.map((x) => this.x.chart(x)), ys.map((y) => this.y.chart(y)));
  }

  /** @param {Lines} mark */
  lines({ role, slopes, intercepts, labels }) {
    const { low, high } = this.x;
    const x = slopes.flatMap(() => [this.x.chart(low), this.x.chart(high), null]);
    const y = slopes.flatMap((slope, k) => [low, high].map((t) => this.y.chart(slope * t + intercepts[k])).concat(NaN));
    this.line(role, x, y.map((height) => (Number.isFinite(height) ? height : null)));
    labels?.forEach((label, k) => {
      // Name a line near its lower end, where it has left the crowd on the envelope.
      const inSight = Array.from({ length: 47 }, (_, n) => this.x.at(0.04 + n / 50))
        .map((t) => [t, slopes[k] * t + intercepts[k]])
        .filter(([, height]) => this.y.share(height) > 0.07 && this.y.share(height) < 0.95);
      const [spot, ...further] = (slopes[k] < 0 ? inSight.reverse() : inSight).map(([t, y]) => [this.x.pixel(t), this.y.pixel(y)]);
      const next = further[2] ?? spot;
      if (spot) this.anchor(role === "line" ? "axis" : role, spot[0], spot[1], label, { side: "on", along: [next[0] - spot[0], next[1] - spot[1]] });
    });
  }

  /** @param {Dot} mark */
  dot({ role: name, x, y, label, key }) {
    const role = this.roles[name];
    const height = typeof y === "number" ? y : y === "above" ? Infinity : -Infinity;
    const [across, up] = [this.x.share(x), this.y.share(height)];
    const away = across < 0 ? "left" : across > 1 ? "right" : y === null ? "" : up > 1 ? "up" : up < 0 ? "down" : "";
    if (away && !(label && (this.isMain || (across >= 0 && across <= 1))) || (this.isStrip && (y === null || name === "defines"))) return;
    if (y === null && !away) this.rule(name, x, `stem ${key}`, "", "left", { dash: "dot", width: 1.5 });

    // A point out of sight becomes an arrow at the edge; one not yet evaluated waits on the floor.
    const [exactX, exactY] = [across >= 0 && across <= 1, up >= 0 && up <= 1];
    const px = exactX ? this.x.pixel(x) : across < 0 ? this.x.first + EDGE : this.x.last - EDGE;
    const py = exactY ? this.y.pixel(height) : up > 1 ? this.y.last + EDGE : this.y.first - EDGE;
    this.dots.push({
      role,
      symbol: away ? `arrow-${away}-open` : role.symbol,
      x: exactX ? this.x.chart(x) : this.x.chartAt(this.x.shareOfPixel(px)),
      y: exactY ? this.y.chart(height) : this.y.chartAt(this.y.shareOfPixel(py)),
      px,
      py,
      key,
      hover: this.described(label || role.legend, x, y),
    });
    this.used.add(name);
    const magnified = this.magnified.some(([left, right]) => px >= left && px <= right);
    if (label && !(this.isStrip && magnified)) this.anchors.unshift({ x: px, y: py, text: label, colour: colourOf(role, this.look), key, merges: true });
  }

  /**
   * @param {string} role
   * @param {number} x
   * @param {number} y
   * @param {string | undefined} text
   * @param {Partial<Anchor>} more
   */
  anchor(role, x, y, text, more) {
    if (text) this.anchors.push({ x, y, text, colour: colourOf(this.roles[role], this.look), ...more });
  }

  /**
   * What hovering over a point says.
   * @param {string} name
   * @param {number} x
   * @param {Dot["y"]} y
   */
  described(name, x, y) {
    const { variable, function: f } = this.script;
    const [across, up] = { f: [variable, f], slope: [variable, `${f}′`], data: ["x", "y"] }[this.pane.kind] ?? [variable, "model − f"];
    const value = typeof y === "number" ? `${up} = ${shortNumber(y, 17)}` : y ? `${up} has no finite value` : "not yet evaluated";
    return `${name && `<b>${name.replace(SUBSCRIPT, "<sub>$1</sub>")}</b><br>`}${across} = ${shortNumber(x, 17)}<br>${value}`;
  }

  /** The pane's name, and the height that its ticks count from. They take their places before any label. */
  captions() {
    const { x, y, look } = this;
    /** @type {{x: number, y: number, text: string, along?: number[]}} */
    const corner = { x: x.first + 2, y: y.last + look.font * 0.55, text: this.isStrip ? "wider view" : this.pane.caption };
    const captions = [corner];
    if (y.axis.base && !this.isStrip) {
      const [level, text] = [y.pixel(y.axis.base), shortNumber(y.axis.base, 17)];
      /** @param {number} edge */
      const isFree = (edge) => this.dots.every(({ px, py }) => Math.abs(py - level) > look.font || Math.abs(px - edge) > (0.45 * text.length + 1) * look.font);
      const edge = level < y.first && level > corner.y + look.font ? [x.first, x.last].find(isFree) : undefined;
      const along = edge === x.first ? [1] : [-1];
      captions.push(edge ? { x: edge + 2 * along[0], y: level, text, along } : { x: x.first + 2, y: corner.y + look.font * 0.9, text: `from ${text}` });
    }
    return captions.map((caption) => ({ ...caption, colour: look.ink, side: /** @type {const} */ ("caption") }));
  }

  /** Points and labels go on top, each kind as one trace. */
  finish() {
    const { dots, look } = this;
    const zoom = (look.font / 18) * (this.isStrip ? 0.7 : 1);
    const marker = {
      opacity: 1,
      symbol: dots.map((dot) => dot.symbol),
      size: dots.map((dot) => dot.role.size * zoom),
      color: dots.map((dot) => colourOf(dot.role, look)),
      line: { width: dots.map((dot) => (dot.symbol.includes("open") ? 2.5 : dot.role.size > 8 ? 1 : 0)), color: look.paper },
    };
    const points = dots.map(({ key, px, py }) => ({ key, x: px, y: py }));

    const room = { left: this.x.first, right: this.x.last, top: this.y.last, bottom: this.y.first };
    const boxes = dots.filter(({ role }) => role !== this.roles.defines).map(({ px, py, role, symbol }) => {
      const [size, [across, down]] = [role.size * zoom, ARROW_BODY[symbol] ?? [0, 0]];
      return boxAround(px + (across * size) / 2, py + (down * size) / 2, size, size);
    });
    const curve = this.curvePoints.map(([x, y]) => [this.x.pixel(x), y === null ? NaN : this.y.pixel(y)]);
    const labels = placeLabels([...this.captions(), ...this.anchors], boxes, curve, room, look);
    const [atX, atY] = [this.x, this.y].map((scale) => (/** @type {number} */ pixel) => scale.chartAt(scale.shareOfPixel(pixel)));
    for (const { leader } of labels) if (leader) this.line("leader", leader.x.map(atX), leader.y.map(atY));
    const hover = { hoverinfo: "text", hovertext: dots.map((dot) => dot.hover) };
    if (dots.length) this.add("points", { x: dots.map((dot) => dot.x), y: dots.map((dot) => dot.y), mode: "markers", marker, ...hover }, { points });
    const text = {
      x: labels.map(({ x }) => atX(x)),
      y: labels.map(({ y }) => atY(y)),
      text: labels.map(({ anchor }) => anchor.text.replace(SUBSCRIPT, "<sub>$1</sub>")),
      textfont: { size: labels.map(({ size }) => size), weight: 700, color: labels.map(({ anchor }) => anchor.colour) },
      mode: "text",
    };
    this.add("labels", text, { points: labels.map(({ anchor: { key, x, y, side } }) => ({ key, x, y, still: side === "caption" })) });
  }
}
