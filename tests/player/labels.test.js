import assert from "node:assert/strict";
import { test } from "node:test";
import {
  boxAround,
  clustersOf,
  crosses,
  leaderTo,
  placeLabels,
  spotsAlong,
  spotsAround,
} from "../../univmin/player/geometry/labels.js";

const ROOM = { left: 0, top: 0, right: 400, bottom: 300 };
const SIZE = { width: 60, height: 20 };
const DOT = { width: 14, height: 14 };

const wishAt = (point) => ({ ...SIZE, spots: spotsAround(point, SIZE) });
const areApart = (one, other) =>
  one.right <= other.left || other.right <= one.left || one.bottom <= other.top || other.bottom <= one.top;

/** Park and Miller's generator, so that every run has the same points. */
function seeded(seed) {
  let state = seed;
  return () => (state = (16807 * state) % 2147483647) / 2147483647;
}

test("labels stay in the room, and cover neither each other nor a point", () => {
  const random = seeded(7);
  for (let trial = 0; trial < 200; trial++) {
    // A view leaves a margin round its points.
    const points = Array.from({ length: 5 }, () => [20 + 360 * random(), 40 + 220 * random()]);
    const dots = points.map((point) => boxAround(point, DOT));
    const boxes = placeLabels(points.map(wishAt), dots, [], ROOM).map((spot) => boxAround(spot, SIZE));
    boxes.forEach((box, k) => {
      assert.ok(box.left >= 0 && box.right <= 400 && box.top >= 0 && box.bottom <= 300);
      assert.ok([...dots, ...boxes.slice(0, k)].every((other) => areApart(box, other)));
    });
  }
});

test("a label stands above its point, unless a line runs there", () => {
  const upright = [
    [200, 0],
    [200, 300],
  ];
  const [free] = placeLabels([wishAt([200, 150])], [], [], ROOM);
  const [moved] = placeLabels([wishAt([200, 150])], [], [upright], ROOM);
  assert.ok(free[0] === 200 && free[1] < 150);
  assert.ok(crosses(upright, boxAround(free, SIZE)));
  assert.ok(!crosses(upright, boxAround(moved, SIZE)));
});

test("a label with no room is left out", () => {
  assert.deepEqual(placeLabels([wishAt([5, 5])], [], [], { ...ROOM, right: 30 }), [null]);
});

test("a slanted line crosses only the boxes that it passes through", () => {
  const diagonal = [
    [0, 0],
    [300, 300],
  ];
  assert.ok(crosses(diagonal, boxAround([150, 150], SIZE)));
  assert.ok(!crosses(diagonal, boxAround([250, 50], SIZE)));
});

test("a line out of sight has no place for its name", () => {
  assert.deepEqual(spotsAlong([[500, 10]], SIZE, ROOM), []);
});

test("only a label that was pushed away gets a leader, which ends on it", () => {
  assert.equal(leaderTo([100, 100], boxAround([100, 81], SIZE)), null);
  assert.deepEqual(leaderTo([100, 100], boxAround([100, 40], SIZE))[1], [100, 50]);
});

test("points that look like one are grouped, from the left", () => {
  const points = [3, 1, 2].map((x) => ({ x, spot: [x === 3 ? 200 : 100 + x, 50] }));
  const groups = clustersOf(points).map((cluster) => cluster.map(({ x }) => x));
  assert.deepEqual(groups, [[1, 2], [3]]);
});
