// Ticks, titles, and the three coordinate systems: the problem's own, the chart's and pixels.
/** @import {Axis, Look} from "./types.js" */

/** One axis laid over a stretch of pixels. */
export class Scale {
  /**
   * @param {Axis} axis
   * @param {number} first The pixel of the range's lower end.
   * @param {number} last
   */
  constructor(axis, first, last) {
    this.axis = axis;
    this.low = axis.range[0];
    this.high = axis.range[1];
    this.first = first;
    this.last = last;
  }

  /** @param {number} share */
  at(share) {
    return this.low + share * (this.high - this.low);
  }

  /** @param {number} value */
  share(value) {
    return (value - this.low) / (this.high - this.low);
  }

  /** @param {number} value */
  pixel(value) {
    return this.first + this.share(value) * (this.last - this.first);
  }

  /** @param {number} value */
  chart(value) {
    return (value - this.axis.base) / this.axis.unit;
  }

  /**
   * Finer than `chart(at(share))`, which a view only a few machine numbers wide would round.
   * @param {number} share
   */
  chartAt(share) {
    return this.chart(this.low) + share * (this.chart(this.high) - this.chart(this.low));
  }

  /** @param {number} pixel */
  shareOfPixel(pixel) {
    return (pixel - this.first) / (this.last - this.first);
  }
}

/**
 * @param {number} value
 * @param {number} digits
 */
export function shortNumber(value, digits = 6) {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const text = size && (size < 1e-3 || size >= 1e6) ? rounded.toExponential() : String(rounded);
  return text.replace("e+", "e").replaceAll("-", "−");
}

/**
 * @param {string} name
 * @param {Axis} axis
 */
function axisTitle(name, { base, unit }) {
  const offset = base ? `${name} ${base > 0 ? "−" : "+"} ${shortNumber(Math.abs(base), 17)}` : name;
  return unit === 1 ? offset : `${offset}, in units of ${shortNumber(unit)}`;
}

/**
 * The settings that every Plotly axis here shares.
 * @param {string} title
 * @param {Look} look
 */
export function plainAxis(title, look) {
  return {
    title: { text: title, standoff: 4, font: { size: look.font - 3 } },
    tickfont: { size: look.font - 4 },
    gridcolor: look.grid,
    zeroline: false,
    automargin: false,
  };
}

/**
 * @param {Scale} scale
 * @param {string} name
 * @param {number} spacing The pixels that a tick needs.
 * @param {Look} look
 */
export function plotlyAxis(scale, name, spacing, look) {
  const [low, high] = [scale.chartAt(0), scale.chartAt(1)];
  const rough = (high - low) / Math.max(2, Math.abs(scale.last - scale.first) / spacing);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(low / step);
  const count = Math.min(Math.floor(high / step) - first + 1, 40) || 0;
  const tickvals = Array.from({ length: count }, (_, k) => (first + k) * step);
  const ticktext = tickvals.map((tick) => (scale.axis.base && tick > 0 ? "+" : "") + shortNumber(tick, 10));
  const axis = plainAxis(axisTitle(name, scale.axis), look);
  // A title with a long offset must still fit beside a low pane.
  const fitting = Math.abs(scale.last - scale.first) / (0.6 * axis.title.text.length);
  axis.title.font.size = Math.max(10, Math.min(axis.title.font.size, fitting));
  return { ...axis, type: "linear", range: [low, high], tickvals, ticktext, tickangle: 0 };
}

/**
 * @param {number} width
 * @param {number} height
 * @param {{l: number, r: number, t: number, b: number}} margin
 * @param {Look} look
 */
export function plainLayout(width, height, margin, look) {
  return {
    width,
    height,
    margin: { ...margin, autoexpand: false },
    font: { family: "system-ui, 'Segoe UI', Arial, sans-serif", color: look.ink },
    paper_bgcolor: look.paper,
    plot_bgcolor: look.paper,
    showlegend: false,
    hovermode: false,
  };
}

export const PLOTLY_CONFIG = { displayModeBar: false, showSendToCloud: false, showTips: false, doubleClick: false };
