/** @import {Look, Role} from "./types.js" */

const FAMILY = '"Segoe UI", Roboto, Helvetica, Arial, sans-serif';
/** @type {Look} */
export const LIGHT = { dark: false, ink: "#1f2937", paper: "#ffffff", grid: "#eceff3", font: 18, family: FAMILY };
/** @type {Look} */
const DARK = { dark: true, ink: "#e5e7eb", paper: "#0e1117", grid: "#282a2f", font: 18, family: FAMILY };

/**
 * Light or dark: as the app around the player is, or else as the system prefers.
 * @param {HTMLElement} host
 */
export function lookFor(host) {
  const style = getComputedStyle(host);
  const paper = style.getPropertyValue("--st-background-color").trim();
  const green = /^#[0-9a-f]{2}([0-9a-f]{2})[0-9a-f]{2}/i.exec(paper);
  if (!green) return matchMedia("(prefers-color-scheme: dark)").matches ? DARK : LIGHT;
  return { ...(parseInt(green[1], 16) < 128 ? DARK : LIGHT), paper, family: style.fontFamily };
}

/**
 * @param {Role} role
 * @param {Look} look
 */
export function colourOf(role, look) {
  return look.dark ? role.dark : role.light;
}

/**
 * The colour that a band of this role is filled with.
 * @param {Role} role
 * @param {Look} look
 */
export function washOf(role, look) {
  return colourOf(role, look) + Math.round(role.wash * 255).toString(16).padStart(2, "0");
}
