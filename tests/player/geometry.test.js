import assert from "node:assert/strict";
import { test } from "node:test";
import { BLANK_AXIS, blindView } from "../../univmin/player/geometry/blind.js";
import { curvePointsOf, curveWithin } from "../../univmin/player/geometry/curve.js";
import { funnelOf, placePanes } from "../../univmin/player/geometry/layout.js";
import { Scale } from "../../univmin/player/geometry/scale.js";
import { offsetOf, ticksOf } from "../../univmin/player/geometry/ticks.js";

const axis = (low, high, base = 0) => ({ range: [low, high], base, unit: 1 });
const DIAGONAL = { across: [0, 5000, 10000], up: [0, 5000, 10000], grainy: false };
const pane = (name, y = axis(0, 1)) => ({ name, y, curve: DIAGONAL });
const texts = (ticks) => ticks.map(({ text }) => text);

test("a scale maps values to pixels and back", () => {
  const upward = new Scale(axis(2, 6), 300, 100);
  assert.equal(upward.pixel(3), 250);
  assert.equal(upward.chartAtPixel(250), 3);
  assert.equal(upward.length, 200);
});

test("a view a few machine numbers wide still has places between them", () => {
  const deep = new Scale(axis(1, 1 + 2 * Number.EPSILON, 1), 0, 100);
  assert.equal(deep.chartAt(0.25), Number.EPSILON / 2);
});

test("ticks are round, and keep clear of the ends", () => {
  assert.deepEqual(texts(ticksOf(new Scale(axis(-0.2, 4.2), 0, 600), 100, null)), ["0", "1", "2", "3", "4"]);
  assert.deepEqual(texts(ticksOf(new Scale(axis(0, 0.5), 0, 500), 100, null)), ["0.1", "0.2", "0.3", "0.4"]);
});

test("deep in a run, ticks are offsets from the named point", () => {
  const scale = new Scale(axis(3 - 1.5e-7, 3 + 1.5e-7, 3), 0, 400);
  const { origin, said } = offsetOf(scale, { value: 3 + 1e-8, name: "x" });
  assert.equal(said, "x");
  assert.deepEqual(texts(ticksOf(scale, 100, origin)), ["−1e−7", "x", "+1e−7"]);
});

test("with that point out of sight, the axis says which number it counts from", () => {
  const scale = new Scale(axis(3 - 1e-7, 3 + 1e-7, 3), 0, 400);
  assert.equal(offsetOf(scale, { value: 5, name: "x" }).said, "3");
  assert.equal(offsetOf(new Scale(axis(0, 1), 0, 400), { value: 0.5, name: "x" }), null);
});

test("the panes stand one under another, wherever the view and the close-up are", () => {
  const run = { strip: "close_up", beside: null };
  const place = (x, closeUp) =>
    placePanes(run, { x, panes: [pane("f"), pane("slope")] }, closeUp, [900, 500], 18).map(({ x, y }) => [
      x.first,
      x.last,
      y.last,
      y.first,
    ]);
  const places = place(axis(0, 4), null);
  const edges = places.flatMap(([, , top, bottom]) => [top, bottom]);
  assert.deepEqual(place(axis(1, 1.001), axis(1, 1.00001)), places);
  assert.equal(edges.length, 6);
  assert.ok(edges.every((edge, k) => edge > (edges[k - 1] ?? 0) && edge <= 500));
});

test("a funnel ties a close-up to its place on the chart", () => {
  const view = { x: axis(0, 4), panes: [pane("f")] };
  const placed = (closeUp) => placePanes({ strip: "close_up", beside: null }, view, closeUp, [900, 500], 18);
  const [chart, strip] = placed(axis(1, 1.001));
  const [top, , bottom] = funnelOf([chart, strip], 0.5);
  assert.deepEqual(top, [chart.x.pixel(1) - 1, chart.y.first]);
  assert.deepEqual(bottom, [strip.x.last, strip.y.pixel(0.5)]);
  assert.deepEqual(funnelOf(placed(null), 0.5), []);
});

test("a curve is turned back into the problem's own values, with its gaps", () => {
  const points = curvePointsOf(axis(2, 4), axis(-1, 1), { ...DIAGONAL, up: [0, null, 7500] });
  assert.deepEqual(points.flat(), [2, -1, 3, null, 4, 0.5]);
});

test("a view that the user drags out takes each stretch from the finest view", () => {
  const views = [axis(0, 8), axis(3, 5)].map((x) => ({ x, panes: [pane("f")] }));
  const xs = curveWithin(views, [2, 6], "f").map(([x]) => x);
  assert.deepEqual(xs, [0, 3, 4, 5, 8]);
});

test("with the curve hidden, the axis tells no more than the known points do", () => {
  const dots = [2, 4].map((y) => ({ shape: "dot", pane: "f", x: 0.5, y }));
  const blind = (y, marks) => blindView({ x: axis(0, 1), panes: [pane("f", y)] }, marks, []).panes[0];
  assert.deepEqual(blind(axis(-50, 9), dots), blind(axis(0, 700), dots));
  assert.deepEqual(blind(axis(-50, 9), dots).curve.across, []);
  assert.equal(blind(axis(-50, 9), []).y, BLANK_AXIS);
});

test("a narrow axis still has two ticks", () => {
  assert.ok(ticksOf(new Scale(axis(0.05, 1.04), 0, 400), 100, null).length >= 2);
});

test("a map has equal scales: beside a wide chart, above a tall one, and not at all in a small one", () => {
  const beside = { x: axis(0, 4), panes: [pane("map", axis(1, 3))] };
  const place = (size) =>
    placePanes({ strip: "none", beside }, { x: axis(0, 1), panes: [pane("f")] }, null, size, 15);
  for (const size of [
    [900, 450],
    [370, 480],
  ]) {
    const [chart, { x, y }] = place(size);
    assert.ok(Math.abs(x.pixel(1) - x.pixel(0) - (y.pixel(0) - y.pixel(1))) < 1e-9);
    assert.ok(x.holds(0) && x.holds(4) && y.holds(1) && y.holds(3));
    assert.ok(size[0] > size[1] ? x.first > chart.x.last : y.first < chart.y.last);
  }
  assert.equal(place([300, 230]).length, 1);
});
