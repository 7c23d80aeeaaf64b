// Round values along an axis. Deep in a run they are offsets from a named point.
/** @import {Scale} from "./scale.js" */
import { clamp, shortNumber } from "../base/numbers.js";

/** @typedef {{value: number, name: string}} Origin */

const MOST_TICKS = 8;
/** A tick nearer than this share of the spacing to an end of its axis would be cut off. */
const EDGE_ROOM = 0.12;
/** Dividing a round step by this, and rounding up, gives the next finer one. */
const FINER = 3;

/**
 * The least of 1, 2 or 5 times a power of ten that is no smaller.
 * @param {number} rough
 */
function roundStep(rough) {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
}

/**
 * @param {Scale} scale
 * @param {number} spacing The least, in pixels.
 * @param {Origin | null} origin
 * @returns {{at: number, text: string}[]} `at` is in the chart's coordinates.
 */
export function ticksOf(scale, spacing, origin) {
  const zero = origin ? scale.chart(origin.value) : 0;
  const low = scale.chartAt(0) - zero;
  const high = scale.chartAt(1) - zero;
  /** @param {number} step */
  const countFor = (step) => Math.floor(high / step - EDGE_ROOM) - Math.ceil(low / step + EDGE_ROOM) + 1;
  let step = roundStep((high - low) / clamp(scale.length / spacing, 2, MOST_TICKS));
  // One tick alone gives no scale.
  if (countFor(step) < 2) step = roundStep(step / FINER);
  const first = Math.ceil(low / step + EDGE_ROOM);
  const count = clamp(countFor(step), 0, 2 * MOST_TICKS) || 0;
  return Array.from({ length: count }, (_, k) => {
    const offset = (first + k) * step;
    const text = shortNumber(offset * scale.axis.unit, 10);
    if (!origin) return { at: offset, text };
    if (offset === 0) return { at: zero, text: origin.name };
    return { at: zero + offset, text: offset > 0 ? `+${text}` : text };
  });
}

/**
 * What an axis counts from: nothing while its ticks are short, else the named point if it is in sight.
 * @param {Scale} scale
 * @param {Origin | null} point
 * @returns {{origin: Origin, said: string} | null}
 */
export function offsetOf(scale, point) {
  const { base } = scale.axis;
  if (!base) return null;
  if (point && scale.holds(point.value)) return { origin: point, said: point.name };
  return { origin: { value: base, name: "0" }, said: shortNumber(base, 17) };
}
