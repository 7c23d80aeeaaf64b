// Saves what is on show as one picture. A race's charts stand side by side.
/** @import {Player} from "../player.js" */
import { element, svgElement } from "../base/dom.js";

const TITLE_HEIGHT = 28;
const PNG_SCALE = 2;

/** @param {Player} player */
async function svgOf({ stage, scheduler: { look } }) {
  const picture = svgElement(
    "svg",
    {},
    svgElement("rect", { width: "100%", height: "100%", fill: look.paper }),
  );
  let width = 0;
  let height = 0;
  for (const { cache, run } of stage.charts) {
    /** @type {string} */
    const url = await Plotly.toImage(cache.shown?.plot, { format: "svg", width: null, height: null });
    const source = decodeURIComponent(url.slice(url.indexOf(",") + 1));
    const chart = new DOMParser().parseFromString(source, "image/svg+xml").documentElement;
    const title = { x: width + 12, y: 20, fill: look.ink, "font-family": "sans-serif", "font-size": 16 };
    picture.append(
      svgElement("text", title, run.title),
      svgElement("g", { transform: `translate(${width},${TITLE_HEIGHT})` }, chart),
    );
    width += Number(chart.getAttribute("width"));
    height = Math.max(height, Number(chart.getAttribute("height")) + TITLE_HEIGHT);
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
  const canvas = element("canvas", {
    width: String(image.width * PNG_SCALE),
    height: String(image.height * PNG_SCALE),
  });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

/**
 * @param {Player} player
 * @param {"svg" | "png"} format
 */
export async function saveImage(player, format) {
  const svg = await svgOf(player);
  const file = format === "svg" ? svg : await asPng(svg);
  if (!file) return;
  const link = element("a", {
    href: URL.createObjectURL(file),
    download: `univmin-step-${player.step}.${format}`,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
