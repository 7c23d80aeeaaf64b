// A part of a lesson: its text, slider and question. The app, the course site and a lesson's file all use this.
import { element } from "../base/dom.js";

/**
 * @typedef {string | [string, Record<string, string>, ...any[]]} Tree Text, or a tag, its attributes and its children.
 * @typedef {{prompt: Tree[], choices: Tree[][], answer: number, why?: Tree[], whyEach?: Tree[][]}} Quiz
 *   It has one explanation for all its choices, or one for each.
 * @typedef {{label: string, address: string}} Link
 * @typedef {{label: Tree[], min: number, max: number, step: number, value: number, stops?: number[], note?: string}} Slider
 *   With `stops`, it takes only those values.
 * @typedef {{problem: Tree[], title?: Tree[], text: Tree[], slider?: Slider, question?: Quiz, links?: Link[]}} Words
 * @typedef {(value: number, released: boolean) => void} OnSlide
 */

const MATHML = "http://www.w3.org/1998/Math/MathML";
/** @type {Record<string, "p" | "em" | "strong" | "code" | undefined>} */
const TEXT_TAGS = { p: "p", em: "em", strong: "strong", code: "code" };
/** @type {Record<string, string | undefined>} A digit stands for that child. */
const SPOKEN = {
  msup: "0^1",
  msub: "0_1",
  msubsup: "0_1^2",
  mfrac: "0/1",
  msqrt: "√0",
  mroot: "root 1 of 0",
};

/**
 * A browser may break a line between a formula and the punctuation after it, unless one element holds both.
 * @param {(Node | string)[]} nodes
 */
function keptTogether(nodes) {
  /** @type {(Node | string)[]} */
  const kept = [];
  for (const node of nodes) {
    const before = kept.at(-1);
    const followsFormula = before instanceof Element && before.matches("math[display=inline]");
    if (followsFormula && typeof node === "string" && /^[.,:;?]/.test(node))
      kept.splice(-1, 1, element("span", { class: "um-together" }, before, node[0]), node.slice(1));
    else kept.push(node);
  }
  return kept;
}

/**
 * Any other tag is made as MathML, so a tree can never hold a script, a link or an image.
 * @param {Tree[]} trees
 * @returns {(Node | string)[]}
 */
export function nodesOf(trees) {
  const nodes = trees.map((tree) => {
    if (typeof tree === "string") return tree;
    const [tag, attributes, ...children] = tree;
    const made = TEXT_TAGS[tag] ? element(TEXT_TAGS[tag]) : document.createElementNS(MATHML, tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
    made.append(...nodesOf(children));
    return made;
  });
  return keptTogether(nodes);
}

/**
 * On one line, to name a control: not every browser takes MathML into a label.
 * @param {Tree} tree
 * @returns {string}
 */
function spoken(tree) {
  if (typeof tree === "string") return tree;
  const [tag, , ...children] = tree;
  const parts = children.map(spoken);
  const grouped = parts.map((part) => (/^[\p{L}\d.]+$/u.test(part) ? part : `(${part})`));
  return SPOKEN[tag]?.replace(/\d/g, (k) => grouped[Number(k)]) ?? parts.join("");
}

/**
 * What is said of a choice. A wrong one with its own explanation leaves the answer to be found.
 * @param {Quiz} quiz
 * @param {number} chosen
 * @returns {Tree[]}
 */
function explanation({ choices, answer, why = [], whyEach }, chosen) {
  if (whyEach) return whyEach[chosen];
  if (chosen === answer) return why;
  const hasFullStop = /[.!?]$/.test(choices[answer].map(spoken).join(""));
  return [...choices[answer], hasFullStop ? " " : ". ", ...why];
}

/** @param {Quiz} quiz */
function quizOf(quiz) {
  const { prompt, choices, answer } = quiz;
  const verdict = element("div", { class: "um-verdict", role: "status" });
  const options = choices.map((choice, k) => {
    const input = element("input", {
      type: "radio",
      name: "um-answer",
      "aria-label": choice.map(spoken).join(""),
    });
    input.addEventListener("change", () => {
      const right = k === answer;
      verdict.dataset.right = String(right);
      verdict.replaceChildren(
        element("strong", {}, right ? "Right." : "Not quite."),
        " ",
        ...nodesOf(explanation(quiz, k)),
      );
      verdict.scrollIntoView({ block: "nearest" });
    });
    const option = element("label", {}, input, element("span", {}, ...nodesOf(choice)));
    // After a mouse click the keys should step, and not change the answer.
    option.addEventListener("click", (event) => event.detail && setTimeout(() => input.blur()));
    return option;
  });
  const group = element("div", { role: "radiogroup", "aria-label": prompt.map(spoken).join("") }, ...options);
  return element("div", { class: "um-quiz" }, element("p", {}, ...nodesOf(prompt)), group, verdict);
}

/**
 * @param {Slider} slider
 * @param {OnSlide} onSlide
 */
function sliderOf({ label, min, max, step, value, stops, note }, onSlide) {
  const range = stops
    ? { min: 0, max: stops.length - 1, step: 1, value: stops.indexOf(value) }
    : { min, max, step, value };
  const input = element("input", { type: "range", id: "um-slide", "aria-label": label.map(spoken).join("") });
  Object.assign(input, range);
  const shown = element("span", { "aria-hidden": "true" });
  const held = () => (stops ? stops[input.valueAsNumber] : input.valueAsNumber);
  /** @param {number} number */
  const say = (number) => {
    shown.textContent = String(number).replaceAll("-", "−");
    input.setAttribute("aria-valuetext", shown.textContent);
  };
  say(value);
  input.addEventListener("input", () => {
    say(held());
    onSlide(held(), false);
  });
  input.addEventListener("change", () => onSlide(held(), true));
  const name = element("label", { for: input.id }, ...nodesOf(label));
  return element("div", { class: "um-slider" }, name, shown, input, note ? element("small", {}, note) : "");
}

/** @param {Link[]} links */
function linksOf(links) {
  const anchors = links.map(({ label, address }) => element("a", { href: address }, label));
  return element("nav", { class: "um-onward", "aria-label": "After this lesson" }, ...anchors);
}

/**
 * @param {Words} words
 * @param {OnSlide} onSlide
 */
export function wordsOf({ problem, title, text, slider, question, links }, onSlide) {
  return element(
    "div",
    { class: "um-words" },
    title ? element("h2", {}, ...nodesOf(title)) : "",
    problem.length ? element("div", { class: "um-problem" }, ...nodesOf(problem)) : "",
    element("div", { class: "um-prose" }, ...nodesOf(text)),
    slider ? sliderOf(slider, onSlide) : "",
    question ? quizOf(question) : "",
    links ? linksOf(links) : "",
  );
}
