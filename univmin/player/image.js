// Saves what is on show as one picture. A race's charts stand side by side.
/** @import {Player} from "./player.js" */
import { element, svgElement } from "./dom.js";

const TITLE_HEIGHT = 28;
const PNG_SCALE = 2;

/** @param {Player} player */
async function pictureOf({ charts, look }) {
  const picture = svgElement("svg", {}, svgElement("rect", { width: "100%", height: "100%", fill: look.paper }));
  let [width, height] = [0, 0];
  for (const { sheets, panel } of charts) {
    /** @type {string} */
    const url = await Plotly.toImage(sheets.shown?.plot, { format: "svg", width: null, height: null });
    const chart = new DOMParser().parseFromString(decodeURIComponent(url.slice(url.indexOf(",") + 1)), "image/svg+xml");
    const title = { x: width + 12, y: 20, fill: look.ink, "font-family": "sans-serif", "font-size": 16 };
    const [across, down] = ["width", "height"].map((side) => Number(chart.documentElement.getAttribute(side)));
    picture.append(
      svgElement("text", title, panel.title),
      svgElement("g", { transform: `translate(${width},${TITLE_HEIGHT})` }, chart.documentElement),
    );
    [width, height] = [width + across, Math.max(height, down + TITLE_HEIGHT)];
  }
  picture.setAttribute("width", String(width));
  picture.setAttribute("height", String(height));
  return new Blob([new XMLSerializer().serializeToString(picture)], { type: "image/svg+xml" });
}

/**
 * @param {Blob} svg
 * @returns {Promise<Blob | null>}
 */
async function asPng(svg) {
  const image = element("img", { src: URL.createObjectURL(svg) });
  await image.decode();
  const canvas = element("canvas", { width: String(image.width * PNG_SCALE), height: String(image.height * PNG_SCALE) });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

/**
 * @param {Player} player
 * @param {"svg" | "png"} format
 */
export async function saveImage(player, format) {
  const svg = await pictureOf(player);
  const file = format === "svg" ? svg : await asPng(svg);
  if (!file) return;
  const link = element("a", { href: URL.createObjectURL(file), download: `univmin-step-${player.step}.${format}` });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
