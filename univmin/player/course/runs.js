// Runs that were computed beforehand. Each is loaded and unpacked only when it is to be shown.
/** @import {Script} from "../contract.js" */
import { element } from "../base/dom.js";

/** @type {Record<string, string>} Deflated JSON, in base 64. */
const received = {};

// Each file in the site's "runs" folder is one call of this.
Object.assign(window, {
  univminRun: (/** @type {string} */ name, /** @type {string} */ packed) => (received[name] = packed),
});

/** @param {string} name */
async function fromSite(name) {
  const tag = element("script", { src: `runs/${name}.js` });
  await new Promise((resolve) =>
    document.head.append(Object.assign(tag, { onload: resolve, onerror: resolve })),
  );
  tag.remove();
  if (!received[name])
    throw new Error("This run could not be loaded. Check the connection, and reload the page.");
  return received[name];
}

/**
 * @param {string} name
 * @param {Record<string, string>} held The runs that the page has already.
 * @returns {Promise<Script>}
 */
export async function loadRun(name, held = received) {
  const deflated = Uint8Array.from(atob(held[name] ?? (await fromSite(name))), (letter) =>
    letter.charCodeAt(0),
  );
  const inflated = new Blob([deflated]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(inflated).json();
}
