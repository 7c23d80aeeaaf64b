// Puts each label beside its anchor where it covers no other label and no point. All in pixels.
/** @import {Look} from "./types.js" */
import { clamp } from "./dom.js";

/**
 * @typedef {{left: number, top: number, right: number, bottom: number}} Box
 * @typedef {{x: number, y: number, text: string, colour: string, key?: string, side?: "left" | "right" | "below" | "on" | "caption", along?: number[], merges?: boolean}} Anchor
 */

const SAME_PLACE = 9;
const LEADER_GAP = 9;
const DIRECTIONS = {
  above: [[0, -1], [0, 1], [1, -1], [-1, -1], [1, 0], [-1, 0], [1, 1], [-1, 1]],
  below: [[0, 0.7], [0, -0.7], [1, 1], [-1, 1]],
  on: [[0, 0]],
  left: [[-0.75, 0], [0.75, 0], [-0.75, -1], [0.75, -1]],
  right: [[0.75, 0], [-0.75, 0], [0.75, -1], [-0.75, -1]],
};

/**
 * @param {number} x
 * @param {number} y
 * @param {number} width
 * @param {number} height
 * @returns {Box}
 */
export function boxAround(x, y, width, height) {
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
 * Points that the eye cannot tell apart share one label, such as "x, w, v", in their order from the left.
 * @param {Anchor[]} anchors
 */
function mergedAnchors(anchors) {
  /** @type {Anchor[][]} */
  const groups = [];
  for (const anchor of anchors) {
    const twins = groups.find(([other]) => other.merges && Math.hypot(other.x - anchor.x, other.y - anchor.y) < SAME_PLACE);
    if (anchor.merges && twins) twins.push(anchor);
    else groups.push([anchor]);
  }
  return groups.map((twins) => {
    const names = [...twins].sort((one, other) => one.x - other.x).map(({ text }) => text);
    return { ...twins[0], text: [...new Set(names)].join(", ") };
  });
}

/** @type {CanvasRenderingContext2D | null} */
let ruler = null;

/**
 * @param {string} text
 * @param {number} font
 * @param {string} family
 */
function textWidth(text, font, family) {
  ruler ??= document.createElement("canvas").getContext("2d");
  if (!ruler) return text.length * font * 0.7;
  ruler.font = `bold ${font}px ${family}`;
  return ruler.measureText(text.replaceAll("_", "")).width;
}

/**
 * A line from a point to its label, for one that was pushed far enough to seem another point's.
 * @param {Anchor} anchor
 * @param {Box} box
 */
function leaderTo({ x, y }, box) {
  const [endX, endY] = [clamp(x, box.left, box.right), clamp(y, box.top, box.bottom)];
  const share = LEADER_GAP / Math.hypot(endX - x, endY - y);
  return { x: [x + share * (endX - x), endX], y: [y + share * (endY - y), endY] };
}

/**
 * Earlier anchors choose first. One with no free place left is not labelled.
 * @param {Anchor[]} anchors
 * @param {Box[]} points
 * @param {number[][]} curve Pixels that a label should keep off if it can.
 * @param {Box} room
 * @param {Look} look
 */
export function placeLabels(anchors, points, curve, room, { font, family }) {
  const taken = [...points];
  const placed = [];
  for (const anchor of mergedAnchors(anchors)) {
    const size = anchor.side === "caption" ? font - 4 : anchor.side === "below" ? font - 2 : font;
    const [width, height] = [textWidth(anchor.text, size, family) + 4, size * 1.35];
    if (anchor.side === "caption") {
      const x = anchor.x + ((anchor.along?.[0] ?? 1) * width) / 2;
      taken.push(boxAround(x, anchor.y, width, height));
      placed.push({ anchor, x, y: anchor.y, size, leader: null });
      continue;
    }
    let best = null;
    for (const ring of [0, 1, 2, 3]) {
      for (const [across, down] of DIRECTIONS[anchor.side ?? "above"]) {
        const [slideX, slideY] = anchor.along ?? [0, 0];
        const x = anchor.x + Math.sign(across) * (width / 2 + Math.abs(across) * 11 + ring * 14) + ring * slideX;
        const y = anchor.y + down * (height / 2 + 11 + ring * height) + ring * slideY;
        const box = boxAround(x, y, width, height);
        const inside = box.left >= room.left && box.right <= room.right && box.top >= room.top && box.bottom <= room.bottom;
        if (!inside || taken.some((other) => overlap(box, other))) continue;
        const crossed = curve.some(([cx, cy]) => cx > box.left && cx < box.right && cy > box.top && cy < box.bottom);
        const cost = ring * 2 + Number(crossed);
        if (!best || cost < best.cost) best = { x, y, box, cost, ring };
      }
      if (best) break;
    }
    if (!best) continue;
    taken.push(best.box);
    placed.push({ anchor, x: best.x, y: best.y, size, leader: best.ring && anchor.merges ? leaderTo(anchor, best.box) : null });
  }
  return placed;
}
