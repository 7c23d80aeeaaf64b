import assert from "node:assert/strict";
import { test } from "node:test";
import { NO_FINITE_VALUE, numberColumn, shortNumber, snapped } from "../../univmin/player/base/numbers.js";
import { piecesOf, plotlyText } from "../../univmin/player/base/typeset.js";

test("a short number has a true minus, and an exponent in place of many zeros", () => {
  const written = [-0.56 + 1e-16, 1234567, 0.00012345678, 0, 999.9999].map((value) => shortNumber(value, 4));
  assert.deepEqual(written, ["−0.56", "1.235e6", "1.235e−4", "0", "1000"]);
});

test("a column has one precision, which tells its values apart", () => {
  assert.deepEqual(numberColumn([1, 1.000012, null]), ["1.000000", "1.000012", ""]);
  assert.deepEqual(numberColumn([12.5, -0.25]), ["12.50", "−0.25"]);
  assert.deepEqual(numberColumn([2e-9, NO_FINITE_VALUE]), ["2.000e−9", "no value"]);
});

test("neighbouring machine numbers are written differently", () => {
  for (const value of [1, 0.1, 7.3e12, -4e-200]) {
    const [one, next] = numberColumn([value, value * (1 + Number.EPSILON)]);
    assert.notEqual(one, next);
  }
});

test("a dragged value has no more digits than the pointer can mean", () => {
  assert.equal(snapped(0.30000000000000004, 4), 0.3);
  assert.equal(snapped(1234.5678, 5000), 1230);
});

test("letters are set in italics, but the article is not", () => {
  assert.equal(plotlyText("a step from a to x"), "a step from <i>a</i> to <i>x</i>");
  assert.equal(plotlyText("Brent’s f(u)"), "Brent’s <i>f</i>(<i>u</i>)");
});

test("subscripts and powers of ten are set as a book would", () => {
  assert.equal(plotlyText("x_c + 2e−8"), "<i>x</i><sub>c</sub> + 2×10<sup>−8</sup>");
});

test("keywords are bold only in pseudocode", () => {
  const bold = (isCode) => piecesOf("if it rises, stop", isCode).filter(({ tag }) => tag === "b");
  assert.deepEqual(bold(false), []);
  assert.equal(bold(true).length, 2);
});

test("markup in a name stays text", () => {
  assert.equal(plotlyText("<img src=ok> &"), "&lt;img src=ok> &amp;");
});
