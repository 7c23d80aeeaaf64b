// All that the player relies on in Plotly's charts beyond its documented interface.
// Without any of it the charts are still drawn; they only stop gliding, or lose the halo round their labels.
import { element } from "../base/dom.js";

export const PLOTLY_PARTS = {
  /** Followed by the trace's uid. */
  trace: ".trace",
  point: ".point",
  label: ".textpoint",
  /** Where Plotly measures text, which must not be hidden while a handout is drawn. */
  ruler: "#js-plotly-tester",
};

const PLOTLY_STYLE = `
.um-plot ${PLOTLY_PARTS.label} text { paint-order: stroke; stroke: var(--um-paper, #fff); stroke-width: 4px; stroke-linejoin: round; }
@media print { body:has(> .um-handout) > :not(.um-handout, ${PLOTLY_PARTS.ruler}) { display: none !important; } }`;

export function stylePlotly() {
  if (!document.getElementById("um-plotly"))
    document.head.append(element("style", { id: "um-plotly" }, PLOTLY_STYLE));
}

/**
 * @param {HTMLElement} plot
 * @param {string} uid
 * @returns {SVGElement | null}
 */
export function drawnTrace(plot, uid) {
  return plot.querySelector(PLOTLY_PARTS.trace + uid);
}

/**
 * @param {Element} trace
 * @returns {NodeListOf<SVGElement>}
 */
export function drawnPoints(trace) {
  return trace.querySelectorAll(`${PLOTLY_PARTS.point}, ${PLOTLY_PARTS.label}`);
}
