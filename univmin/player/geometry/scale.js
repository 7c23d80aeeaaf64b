// The three coordinates of a point: the problem's own, the chart's and pixels.
/** @import {Axis} from "../contract.js" */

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

  /** @param {number} pixel */
  chartAtPixel(pixel) {
    return this.chartAt(this.shareOfPixel(pixel));
  }

  /** @param {number} value */
  holds(value) {
    return value >= this.low && value <= this.high;
  }

  /** In pixels. */
  get length() {
    return Math.abs(this.last - this.first);
  }
}
