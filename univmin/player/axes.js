// Ticks, titles, and the three coordinate systems: the problem's own, the chart's and pixels.
/** @import {Axis, Look} from "./types.js" */
import { clamp } from "./dom.js";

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
 * The settings that every Plotly axis here shares.
 * @param {Look} look
 */
export function plainAxis(look) {
  return { tickfont: { size: look.font - 4 }, gridcolor: look.grid, zeroline: false, automargin: false };
}

/**
 * Deep in a run, one tick is written out and the others say how far they are from it.
 * A vertical axis has no room for that number, so its pane writes it on the line.
 * @param {Scale} scale
 * @param {boolean} across
 * @param {Look} look
 */
export function plotlyAxis(scale, across, look) {
  const { base, unit } = scale.axis;
  const [low, high] = [scale.chartAt(0), scale.chartAt(1)];
  const baseText = across ? shortNumber(base, 17) : "";
  const spacing = look.font * (across ? Math.max(3, 1.4 + 0.2 * baseText.length) : 1.15);
  const rough = (high - low) / clamp(Math.abs(scale.last - scale.first) / spacing, 2, across ? 12 : 9);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(low / step);
  const count = scale.axis.blank ? 0 : Math.min(Math.floor(high / step) - first + 1, 40) || 0;
  const ticks = Array.from({ length: count }, (_, k) => (first + k) * step);
  // A tick at the very edge would be cut off, or run into the next pane's.
  const tickvals = ticks.filter((tick) => (base && !tick) || Math.min(tick - low, high - tick) > (across ? 0.25 : 0.2) * rough);
  const ticktext = tickvals.map((tick) => (base && !tick ? `<b>${baseText}</b>` : (base && tick > 0 ? "+" : "") + shortNumber(tick * unit, 10)));
  return { ...plainAxis(look), type: "linear", range: [low, high], tickvals, ticktext, tickangle: 0 };
}

/**
 * @param {number[]} size
 * @param {Look} look
 */
export function plainLayout([width, height], look, margin = { l: 0, r: 0, t: 0, b: 0 }) {
  return {
    width,
    height,
    margin: { ...margin, autoexpand: false },
    font: { family: look.family, color: look.ink },
    paper_bgcolor: look.paper,
    plot_bgcolor: look.paper,
    showlegend: false,
    hovermode: false,
    hoverlabel: { font: { family: look.family, size: look.font - 2 } },
  };
}

export const PLOTLY_CONFIG = { displayModeBar: false, showSendToCloud: false, showTips: false, showAxisDragHandles: false, doubleClick: false };

/**
 * A number with no more digits than a pointer can mean.
 * @param {number} value
 * @param {number} width Of the view.
 */
export function snapped(value, width) {
  const step = 10 ** Math.floor(Math.log10(width / 200));
  return Number((Math.round(value / step) * step).toPrecision(15));
}
