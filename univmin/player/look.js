/** @import {Look, Role} from "./types.js" */

/** @type {Look} */
export const LIGHT = { dark: false, ink: "#1f2937", paper: "#ffffff", grid: "#eceff3", font: 18 };
/** @type {Look} */
const DARK = { dark: true, ink: "#e5e7eb", paper: "#0e1117", grid: "#282a2f", font: 18 };

/**
 * Light or dark: as the app around the player is, or else as the system prefers.
 * @param {HTMLElement} host
 */
export function lookFor(host) {
  const paper = getComputedStyle(host).getPropertyValue("--st-background-color").trim();
  const green = /^#[0-9a-f]{2}([0-9a-f]{2})[0-9a-f]{2}/i.exec(paper);
  if (!green) return matchMedia("(prefers-color-scheme: dark)").matches ? DARK : LIGHT;
  return { ...(parseInt(green[1], 16) < 128 ? DARK : LIGHT), paper };
}

/**
 * @param {Role} role
 * @param {Look} look
 */
export function colourOf(role, look) {
  return look.dark ? role.dark : role.light;
}
