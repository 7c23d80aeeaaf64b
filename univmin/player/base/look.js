// Colours and type, light or dark.
/** @import {Style} from "../contract.js" */

/** @typedef {{dark: boolean, ink: string, paper: string, font: number, family: string}} Look */

const FAMILY = '"Segoe UI", Roboto, Helvetica, Arial, sans-serif';
/** @type {Look} */
export const LIGHT = { dark: false, ink: "#1f2937", paper: "#ffffff", font: 18, family: FAMILY };
/** @type {Look} */
const DARK = { dark: true, ink: "#e5e7eb", paper: "#0e1117", font: 18, family: FAMILY };

/**
 * Light or dark: as the app around the player is, or else as the system prefers.
 * @param {HTMLElement} host
 */
export function lookFor(host) {
  const around = getComputedStyle(host);
  const paper = around.getPropertyValue("--st-background-color").trim();
  const green = /^#[0-9a-f]{2}([0-9a-f]{2})[0-9a-f]{2}/i.exec(paper);
  if (!green) return matchMedia("(prefers-color-scheme: dark)").matches ? DARK : LIGHT;
  return { ...(parseInt(green[1], 16) < 128 ? DARK : LIGHT), paper, family: around.fontFamily };
}

/**
 * @param {Style} style
 * @param {Look} look
 */
export function colourOf(style, look) {
  return look.dark ? style.dark : style.light;
}

/**
 * The colour that a band of this style is filled with.
 * @param {Style} style
 * @param {Look} look
 */
export function washOf(style, look) {
  return (
    colourOf(style, look) +
    Math.round(style.wash * 255)
      .toString(16)
      .padStart(2, "0")
  );
}
