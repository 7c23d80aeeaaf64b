// Puts a lesson's words on a Streamlit page, and tells Python where their slider was left.
/** @import {Words} from "../player/course/lesson.js" */
import { wordsOf } from "../player/course/lesson.js";

/**
 * @typedef {(name: string, value: Record<string, number>) => void} Tell
 * @param {{data: {words: Words, visit: string}, parentElement: HTMLElement, setStateValue: Tell}} component
 */
export default function ({ data: { words, visit }, parentElement: host, setStateValue }) {
  const shown = host.querySelector(".um-words");
  // Making the same part anew on a rerun would lose the answer and the focus.
  if (shown?.getAttribute("data-visit") === visit) return;
  shown?.remove();
  const made = wordsOf(words, (value, released) => released && setStateValue("slid", { [visit]: value }));
  made.dataset.visit = visit;
  host.append(made);
}
