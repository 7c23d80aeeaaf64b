// Numbers as text, and the few sums that several parts need.

/** What a script holds in place of a value that is infinite or undefined. */
export const NO_FINITE_VALUE = Number.MAX_VALUE;
const MOST_DIGITS = 17;

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
export function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}

/** @param {string} text */
function withTrueMinus(text) {
  return text.replace("e+", "e").replaceAll("-", "−");
}

/**
 * At most so many significant digits, and an exponent in place of many zeros.
 * @param {number} value
 */
export function shortNumber(value, digits = 6) {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const needsExponent = size > 0 && (size < 1e-3 || size >= 1e6);
  return withTrueMinus(needsExponent ? rounded.toExponential() : String(rounded));
}

/**
 * Numbers with one precision, which is enough to tell them apart. Null gives an empty cell.
 * @param {(number | null)[]} values
 */
export function numberColumn(values, mostDigits = MOST_DIGITS) {
  const finite = values.flatMap((value) =>
    value === null || Math.abs(value) === NO_FINITE_VALUE ? [] : [value],
  );
  const largest = Math.max(...finite.map(Math.abs), 0) || 1;
  const needsExponent = largest < 1e-3 || largest >= 1e6;
  const sorted = [...new Set(finite)].sort((one, other) => one - other);
  const leastGap = Math.min(...sorted.slice(1).map((value, k) => value - sorted[k]), largest);
  const power = Math.floor(Math.log10(largest));
  const digits = clamp(power - Math.floor(Math.log10(leastGap)) + 2, 4, mostDigits);
  return values.map((value) => {
    if (value === null) return "";
    if (Math.abs(value) === NO_FINITE_VALUE) return "no value";
    return withTrueMinus(
      needsExponent ? value.toExponential(digits - 1) : value.toFixed(Math.max(digits - 1 - power, 0)),
    );
  });
}

/**
 * A number with no more digits than a pointer can mean.
 * @param {number} value
 * @param {number} width Of the view.
 */
export function snapped(value, width) {
  const step = 10 ** Math.floor(Math.log10(width / 200));
  return Number((Math.round(value / step) * step).toPrecision(15));
}

/**
 * The place of the value that is nearest to the one wanted.
 * @param {number[]} values
 * @param {number} wanted
 */
export function nearestIndex(values, wanted) {
  const distances = values.map((value) => Math.abs(value - wanted));
  return distances.indexOf(Math.min(...distances));
}
