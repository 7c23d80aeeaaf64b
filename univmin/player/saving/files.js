// Names files, and has the browser save them.
/** @import {Script} from "../contract.js" */
import { element } from "../base/dom.js";

const LONGEST_STEM = 80;
const SAVING_MS = 60_000;

/**
 * Such as "golden-section-step-3.png" or "brents-method-steps-0-27.gif".
 * @param {Script} script
 * @param {number[]} steps
 * @param {string} ending
 */
export function fileNameOf({ runs, racing, title }, steps, ending) {
  const methods = racing ? runs.map((run) => run.title).join(" vs ") : title;
  const words = methods
    .toLowerCase()
    .replace(/[’']/g, "")
    .match(/[\p{L}\p{N}]+/gu) ?? ["univmin"];
  const range = steps.length > 1 ? `steps-${steps[0]}-${steps.at(-1)}` : `step-${steps[0]}`;
  return `${words.join("-").slice(0, LONGEST_STEM)}-${range}${ending}`;
}

/**
 * @param {Blob | string} content Or its data URL.
 * @param {string} name
 */
export function saveFile(content, name) {
  const href = content instanceof Blob ? URL.createObjectURL(content) : content;
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), SAVING_MS);
}
