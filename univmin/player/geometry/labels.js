// Gives each label a place where it covers no other label, no point and, if it can, no line. All in pixels.
// univmin/teaching/pictures/labels.py does the same for figures.
import { clamp } from "../base/numbers.js";

/**
 * @typedef {[x: number, y: number]} Spot
 * @typedef {{left: number, top: number, right: number, bottom: number}} Box
 * @typedef {{width: number, height: number}} Size
 * @typedef {Size & {spots: Spot[], namesALine?: boolean}} Wish The centres that a label could have, the best first.
 */

/** Points nearer to each other than this look like one. */
export const SAME_PLACE = 12;
const POINT_GAP = 9;
const LINE_GAP = 5;
/** Covering a line is as bad as going this many places down the list of wishes. */
const LINE_COST = 9;
/** A line's name could be taken for that of any line within this reach, which is so much worse. */
const NAME_REACH = 13;
const RIVAL_COST = 30;
const AROUND = [
  [0, -1],
  [1, -1],
  [-1, -1],
  [0, 1],
  [1, 1],
  [-1, 1],
  [1, 0],
  [-1, 0],
];
/** Where along a line its label may stand, the best first. */
const ALONG = [0.8, 0.2, 0.9, 0.1, 0.7, 0.3, 0.6, 0.4, 0.5];

/**
 * @param {Spot} centre
 * @param {Size} size
 * @returns {Box}
 */
export function boxAround([x, y], { width, height }) {
  return { left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2 };
}

/**
 * @param {Box} one
 * @param {Box} other
 */
function overlap(one, other) {
  return one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom;
}

/**
 * @param {Box} outer
 * @param {Box} inner
 */
function encloses(outer, inner) {
  return (
    inner.left >= outer.left &&
    inner.right <= outer.right &&
    inner.top >= outer.top &&
    inner.bottom <= outer.bottom
  );
}

/**
 * Whether a line through these points passes through the box.
 * @param {Spot[]} line
 * @param {Box} box
 */
export function crosses(line, box) {
  return line.some(([x, y], k) => {
    const [fromX, fromY] = line[Math.max(k - 1, 0)];
    if (Math.max(x, fromX) < box.left || Math.min(x, fromX) > box.right) return false;
    /** @param {number} at */
    const heightAt = (at) => fromY + ((y - fromY) * (clamp(at, box.left, box.right) - fromX)) / (x - fromX);
    const heights = x === fromX ? [fromY, y] : [heightAt(fromX), heightAt(x)];
    return Math.max(...heights) > box.top && Math.min(...heights) < box.bottom;
  });
}

/**
 * Beside a point, and then further out.
 * @param {Spot} point
 * @param {Size} size
 * @returns {Spot[]}
 */
export function spotsAround([x, y], { width, height }, belowFirst = false) {
  return [0, 1, 2].flatMap((ring) =>
    AROUND.map(([across, down]) => {
      const gap = (across && down ? 0.6 * POINT_GAP : POINT_GAP) + ring * height;
      const side = belowFirst ? -down : down;
      return /** @type {Spot} */ ([x + across * (width / 2 + gap), y + side * (height / 2 + gap)]);
    }),
  );
}

/**
 * Just off a line, at several places along the part of it that is in the room.
 * @param {Spot[]} line
 * @param {Size} size
 * @param {Box} room
 * @returns {Spot[]}
 */
export function spotsAlong(line, { width, height }, room) {
  const inSight = line.filter(
    ([x, y]) => x >= room.left && x <= room.right && y >= room.top && y <= room.bottom,
  );
  if (!inSight.length) return [];
  return ALONG.flatMap((share) => {
    const [x, y] = inSight[Math.floor(share * inSight.length)];
    const across = width / 2 + LINE_GAP;
    const down = height / 2 + LINE_GAP;
    return /** @type {Spot[]} */ ([
      [x + across, y + down],
      [x - across, y + down],
      [x + across, y - down],
      [x - across, y - down],
    ]);
  });
}

/**
 * Earlier wishes choose first. One with no free place gets null.
 * @param {Wish[]} wishes
 * @param {Box[]} points
 * @param {Spot[][]} lines
 * @param {Box} room
 * @returns {(Spot | null)[]}
 */
export function placeLabels(wishes, points, lines, room) {
  const taken = [...points];
  return wishes.map((wish) => {
    let best = null;
    let leastCost = Infinity;
    for (const [rank, spot] of wish.spots.entries()) {
      if (rank >= leastCost) break;
      const box = boxAround(spot, wish);
      if (!encloses(room, box) || taken.some((other) => overlap(box, other))) continue;
      const reach = boxAround(spot, { width: wish.width + NAME_REACH, height: wish.height + 2 * NAME_REACH });
      const rivals = wish.namesALine ? lines.filter((line) => crosses(line, reach)).length - 1 : 0;
      const covered = lines.filter((line) => crosses(line, box)).length;
      const cost = rank + LINE_COST * covered + RIVAL_COST * Math.max(rivals, 0);
      if (cost < leastCost) {
        best = spot;
        leastCost = cost;
      }
    }
    if (best) taken.push(boxAround(best, wish));
    return best;
  });
}

/**
 * A line from a point to its label, if that was pushed so far that it could seem another point's.
 * @param {Spot} point
 * @param {Box} box
 * @returns {Spot[] | null}
 */
export function leaderTo([x, y], box) {
  const endX = clamp(x, box.left, box.right);
  const endY = clamp(y, box.top, box.bottom);
  const share = POINT_GAP / Math.hypot(endX - x, endY - y);
  if (share > 0.5) return null;
  return [
    [x + share * (endX - x), y + share * (endY - y)],
    [endX, endY],
  ];
}

/**
 * Groups the points that the eye cannot tell apart, each group in its order from the left.
 * @template {{x: number, spot: Spot}} Point
 * @param {Point[]} points
 * @returns {Point[][]}
 */
export function clustersOf(points) {
  /** @type {Point[][]} */
  const clusters = [];
  for (const point of points.toSorted((one, other) => one.x - other.x)) {
    const [x, y] = point.spot;
    const near = clusters.find(([{ spot }]) => Math.hypot(spot[0] - x, spot[1] - y) < SAME_PLACE);
    if (near) near.push(point);
    else clusters.push([point]);
  }
  return clusters;
}
