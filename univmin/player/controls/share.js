// The Share menu: the link to this step, and every file that can be saved.
/** @import {Player} from "../player.js" */
import { button, element } from "../base/dom.js";
import { DeckDialog } from "../saving/dialog.js";
import { saveImage } from "../saving/image.js";
import { menuOf } from "./menu.js";

/** @typedef {{name: string, label: string, note: string}} Download */

const COPIED_MS = 1500;

/** @param {string} text */
async function copyText(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A class on plain http has no clipboard API.
    const field = element("textarea", { style: "position:fixed;opacity:0" }, text);
    document.body.append(field);
    field.select();
    const copied = document.execCommand("copy");
    field.remove();
    return copied;
  }
}

/** @param {() => string} link */
function copyButton(link) {
  const label = "Copy link to this step";
  const copy = button(label, async () => {
    copy.textContent = (await copyText(link())) ? "Copied" : "Not copied";
    setTimeout(() => (copy.textContent = label), COPIED_MS);
  });
  return copy;
}

/** @param {Player} player */
export function shareMenu(player) {
  const { link, downloads = [], onDownload, deckMaker } = player.options;
  /**
   * @param {string} label
   * @param {string} note
   * @param {() => void} action
   */
  const item = (label, note, action) => {
    const closeAndAct = () => {
      menu.open = false;
      action();
    };
    return button(label, closeAndAct, { title: note });
  };
  const decks = deckMaker?.formats.map((format) =>
    item(format.label, format.note, () => new DeckDialog(player, deckMaker, format).open()),
  );
  const items = [
    item("Picture of this step (PNG)", "For a slide or a document", () => saveImage(player, ".png")),
    item("Picture of this step (SVG)", "Sharp at any size", () => saveImage(player, ".svg")),
    ...(decks ?? []),
    item("Print a handout", "One small picture for each iteration", () => window.print()),
    ...downloads.map(({ name, label, note }) => item(label, note, () => onDownload?.(name))),
  ];
  if (link) items.unshift(copyButton(() => link(player.step)));
  const menu = menuOf("Share", items, player.lifetime.signal);
  menu.classList.add("um-share");
  return menu;
}
