// Beside the chart: the pseudocode, and under it the one decision of this step.
/** @import {Decision, Explanation, Offer, Review, ShownQuestion, Teaching} from "../contract.js" */
/** @import {Options} from "../player.js" */
import { element, typeset, typesetSentence } from "../base/dom.js";
import { Pseudocode } from "./pseudocode.js";

/** @param {string} text */
function inLargeType(text) {
  return text.split("\n").map((line) => element("p", { class: "um-large" }, ...typesetSentence(line)));
}

/** @param {Decision} decision */
export function decisionOf({ checks, lead, formula, reason }) {
  const parts = checks.map(({ question, answer, comparison }) => {
    const said = element("strong", { class: answer ? "um-right" : "um-wrong" }, answer ? "Yes" : "No");
    return element(
      "div",
      {},
      element("p", {}, ...typeset(question), " ", said),
      ...(comparison ? inLargeType(comparison) : []),
    );
  });
  if (formula)
    parts.push(element("div", {}, lead && element("p", {}, ...typeset(`${lead}:`)), ...inLargeType(formula)));
  if (reason) parts.push(element("div", {}, element("p", {}, ...typeset(reason))));
  return parts;
}

/** @param {Review} review */
export function reviewOf({ notes, verdict }) {
  const texts = notes.length ? notes : [verdict];
  const [first, ...rest] = texts.map((text) => element("p", {}, ...typeset(text)));
  first.prepend(element("strong", {}, "Review: "));
  return element(
    "div",
    { class: notes.length ? "um-review um-warning" : "um-review", role: "note" },
    first,
    ...rest,
  );
}

export class Sidebar {
  /**
   * @param {Teaching} teaching
   * @param {Options["address"]} address
   */
  constructor(teaching, address) {
    const { offers } = teaching;
    this.code = new Pseudocode(teaching);
    this.decision = element("div", {
      class: "um-decision",
      tabindex: "0",
      role: "group",
      "aria-label": "Decision",
    });
    this.address = address;
    this.offers = offers;
    this.node = element("div", { class: "um-sidebar" }, this.code.node, this.decision);
  }

  /**
   * @param {Explanation} explanation
   * @param {Review | null} review
   * @param {boolean} isLast
   */
  explain({ lit, decision, parts }, review, isLast) {
    this.code.show(lit);
    this.decision.replaceChildren(...decisionOf(decision));
    // A warning matters more than the rest, so it comes first.
    if (review?.notes.length) this.decision.prepend(reviewOf(review));
    else if (review?.verdict) this.decision.append(reviewOf(review));
    this.addLinks("Step through", parts);
    if (isLast) this.addLinks("Go on with", this.offers);
  }

  /**
   * Only where there is a server to follow them.
   * @param {string} lead
   * @param {Offer[]} offers
   */
  addLinks(lead, offers) {
    const { address } = this;
    if (!address || !offers.length) return;
    const links = offers.map(({ label, page, fields }) =>
      element("a", { href: address(page, fields) }, label),
    );
    this.decision.append(element("div", { class: "um-offers" }, element("strong", {}, lead), ...links));
  }

  /** @param {ShownQuestion} question */
  ask({ lit, facts }) {
    this.code.show(lit);
    const lead = facts.length ? "Use the lit lines, the chart and this:" : "Use the lit lines and the chart.";
    const given = facts.map((fact) => element("p", { class: "um-fact" }, ...typesetSentence(fact)));
    this.decision.replaceChildren(element("div", {}, element("p", {}, lead)), element("div", {}, ...given));
  }
}
