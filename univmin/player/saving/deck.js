// Draws the pictures of an animation or of slides. The server puts them into a file.
/** @import {Script} from "../contract.js" */
/** @import {Player} from "../player.js" */
import { Easel, pngOf } from "./picture.js";

/**
 * @typedef {object} DeckFormat As `FORMATS` in univmin/exports/slides has them.
 * @property {string} label
 * @property {string} note
 * @property {string} ending
 * @property {boolean} has_words_in_pictures
 * @property {number} scale
 *
 * @typedef {{step: number, picture: string, sentences: string[]}} Slide The picture is a PNG in base 64.
 * @typedef {{ending: string, method: string, problem: string, slides: Slide[]}} Deck
 *
 * @typedef {object} DeckMaker What a page with a server offers.
 * @property {DeckFormat[]} formats
 * @property {{usual: number, most: number, bytes: number}} limits Counts of pictures, and their size as sent.
 * @property {(deck: Deck) => Promise<Blob>} assemble
 */

/**
 * @param {Script} script
 * @param {boolean} byIteration
 */
export function stepsOffered({ key_steps: keySteps, step_count: length }, byIteration) {
  return byIteration && keySteps.length ? keySteps : Array.from({ length }, (_, step) => step);
}

/**
 * Yields each slide as soon as it is drawn, so that the caller can show progress, or stop.
 * @param {Player} player
 * @param {DeckFormat} format
 * @param {number[]} steps
 * @returns {AsyncGenerator<Slide>}
 */
export async function* slidesOf(player, format, steps) {
  const easel = new Easel(player);
  try {
    for (const step of steps) {
      const drawn = format.has_words_in_pictures ? easel.wholePictureAt(step) : easel.chartsAt(step);
      const [, picture] = (await pngOf(drawn, format.scale)).split(",");
      yield { step, picture, sentences: easel.toldAt(step).map(({ sentence }) => sentence) };
    }
  } finally {
    easel.destroy();
  }
}
