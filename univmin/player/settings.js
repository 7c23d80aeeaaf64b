// How the user has chosen to look at a run.
/** @import {Script, View} from "./contract.js" */

/**
 * @typedef {object} Settings
 * @property {boolean} hideCurve
 * @property {boolean} details
 * @property {boolean} following Whether the view closes in with the search.
 * @property {boolean} sameScale In a race, whether all the charts have one view.
 * @property {boolean} presenting
 * @property {View | null} zoomed A view that the user dragged out.
 */

const DETAILS_KEY = "univmin-details";

/** A browser may refuse its storage, as in a sandboxed frame. Then nothing is remembered. */
function detailsWereOpen() {
  try {
    return localStorage.getItem(DETAILS_KEY) === "on";
  } catch {
    return false;
  }
}

/** @param {boolean} open */
export function rememberDetails(open) {
  try {
    localStorage.setItem(DETAILS_KEY, open ? "on" : "off");
  } catch {
    // See above.
  }
}

/**
 * What the last player on this page had, or else what the address says.
 * @param {Script} script
 * @param {{settings?: Partial<Settings>, following?: boolean}} options
 * @returns {Settings}
 */
export function firstSettings(script, { settings = {}, following = true }) {
  const link = new URLSearchParams(`${location.search}&${location.hash.slice(1)}`);
  return {
    hideCurve: settings.hideCurve ?? link.get("curve") === "hidden",
    details: settings.details ?? (link.get("details") === "on" || detailsWereOpen()),
    // A map of the starts belongs under the whole problem.
    following: following && !script.editing?.starts,
    sameScale: script.racing?.same_scale ?? false,
    presenting: false,
    zoomed: null,
  };
}

/**
 * The query names that bring these settings back.
 * @param {Settings} settings
 */
export function queryOf({ hideCurve, details }) {
  /** @type {Record<string, string>} */
  const query = {};
  if (hideCurve) query.curve = "hidden";
  if (details) query.details = "on";
  return query;
}
