// Puts the player on a Streamlit page, and keeps the page's address in step with it.
/** @import {Deck, DeckMaker} from "../player/saving/deck.js" */

/**
 * @typedef {{page: string, dialog: string, connectionLost: string, newAddress: object}} Internals
 *
 * @typedef {object} Sent What `show_player` in player.py sends.
 * @property {string} script
 * @property {number | null} step
 * @property {boolean} compact
 * @property {string} visit
 * @property {string[]} assets
 * @property {Record<string, string>} query
 * @property {boolean} linkable
 * @property {{name: string, label: string, note: string}[]} downloads
 * @property {Omit<DeckMaker, "assemble">} decks
 * @property {Reply | null} reply
 * @property {Internals} streamlit
 *
 * @typedef {{id: string, content?: string, error?: string}} Reply To a deck. The content is in base 64.
 *
 * @typedef {object} Component What Streamlit hands to this module.
 * @property {Sent} data
 * @property {HTMLElement} parentElement
 * @property {(name: string, value: object) => void} setStateValue
 * @property {(name: string, value: string | object) => void} setTriggerValue
 *
 * @typedef {object} Mounted What is kept from one run of the page to the next.
 * @property {Sent} sent
 * @property {Component} component
 * @property {boolean} gone
 * @property {string} [shown] The visit and the script that the player holds.
 * @property {InstanceType<typeof univmin.Player>} [player]
 * @property {{disconnect: () => void}[]} [observers]
 * @property {() => void} [keepAddress]
 * @property {(reply: Reply) => void} [onReply]
 */

// Safari refuses more than a few changes of address a second.
const ADDRESS_PAUSE_MS = 350;
const AFTER_PAINT_MS = 30;
const CLOSED_LIST = ":is([role=combobox], [aria-haspopup=menu])[aria-expanded=false]";

/** @type {WeakMap<HTMLElement, Mounted>} */
const mounted = new WeakMap();

/**
 * When the server goes away, Streamlit covers the page with a dialog. The player does not need the
 * server, and the header still says "Connecting", so close it.
 * @param {Internals} streamlit
 */
function closeLostConnection(streamlit) {
  const observer = new MutationObserver(() => {
    const dialog = document.querySelector(`${streamlit.dialog} [role=dialog]`);
    if (dialog?.querySelector("h2")?.textContent === streamlit.connectionLost)
      dialog.querySelector("button")?.click();
  });
  observer.observe(document.body, { childList: true });
  return observer;
}

/**
 * A hint or an error above the player takes its room from the chart, not from the controls.
 * @param {HTMLElement} host
 * @param {Internals} streamlit
 */
function keepControlsInSight(host, streamlit) {
  const page = host.closest(streamlit.page);
  const observer = new ResizeObserver(() => {
    const above = host.getBoundingClientRect().top - (page?.getBoundingClientRect().top ?? 0);
    requestAnimationFrame(() => host.style.setProperty("--um-above", `${Math.round(above) + 6}px`));
  });
  if (page) observer.observe(page);
  return observer;
}

/** @param {string} url */
function load(url) {
  return new Promise((resolve, reject) => {
    const isStyle = url.includes(".css");
    const tag = document.createElement(isStyle ? "link" : "script");
    Object.assign(tag, isStyle ? { rel: "stylesheet", href: url } : { src: url }, {
      onload: resolve,
      onerror: reject,
    });
    document.head.append(tag);
  });
}

/** @param {string} base64 */
function blobOf(base64) {
  const letters = atob(base64);
  const bytes = new Uint8Array(letters.length).map((_, k) => letters.charCodeAt(k));
  return new Blob([bytes], { type: "application/octet-stream" });
}

/** @param {string} packed Deflated JSON, in base 64. */
function unpack(packed) {
  return new Response(blobOf(packed).stream().pipeThrough(new DecompressionStream("deflate"))).json();
}

/**
 * Sends the server a deck, and waits for the run of the page that brings its file.
 * @param {Mounted} state
 * @param {Deck} deck
 * @returns {Promise<Blob>}
 */
function assemble(state, deck) {
  const id = String(Math.random());
  return new Promise((resolve, reject) => {
    state.onReply = ({ id: answered, content, error }) => {
      if (answered !== id) return;
      if (content) resolve(blobOf(content));
      else reject(new Error(error));
    };
    state.component.setTriggerValue("deck", { ...deck, id });
  });
}

/**
 * @param {Mounted} state
 * @param {number} step
 */
function linkTo({ sent, player }, step) {
  const query = { ...sent.query, ...player?.query, step: String(step) };
  return `${location.origin}${location.pathname}?${new URLSearchParams(query)}`;
}

/**
 * Streamlit reads how it is embedded from the address, and hides those names from Python.
 * @param {string} link
 * @param {Internals} streamlit
 */
function setAddress(link, streamlit) {
  const address = new URL(link);
  for (const [name, value] of new URLSearchParams(location.search)) {
    if (/^embed(_options)?$/i.test(name)) address.searchParams.append(name, value);
  }
  history.replaceState(history.state, "", address);
  window.parent.postMessage({ ...streamlit.newAddress, queryParams: address.search }, "*");
}

/** @param {Mounted} state */
function addressKeeper(state) {
  const path = location.pathname;
  let written = -Infinity;
  let waiting = 0;
  const write = () => {
    if (state.gone || location.pathname !== path) return;
    written = performance.now();
    setAddress(linkTo(state, state.player?.step ?? 0), state.sent.streamlit);
  };
  return () => {
    clearTimeout(waiting);
    waiting = window.setTimeout(
      write,
      Math.max(AFTER_PAINT_MS, written + ADDRESS_PAUSE_MS - performance.now()),
    );
  };
}

/**
 * @param {HTMLElement} host
 * @param {Mounted} state
 */
async function update(host, state) {
  const { sent } = state;
  const keepAddress = (state.keepAddress ??= addressKeeper(state));
  const shown = sent.visit + sent.script;
  if (sent.script && state.shown !== shown) {
    /** @type {{univminAssets?: Promise<unknown>}} */
    const shared = /** @type {any} */ (window);
    shared.univminAssets ??= Promise.all(sent.assets.map(load));
    const [script] = await Promise.all([unpack(sent.script), shared.univminAssets]);
    await state.player?.settled;
    if (state.sent !== sent || state.gone) return;
    const place = sent.step === null ? state.player?.place : { step: sent.step };
    const settings = state.player?.settings;
    state.player?.destroy();
    state.shown = shown;
    state.player = new univmin.Player(host, script, {
      ...place,
      settings,
      onEdit: (edit) => state.component.setStateValue("edit", { ...edit, id: Math.random() }),
      downloads: sent.downloads,
      onDownload: (/** @type {string} */ name) => state.component.setTriggerValue("download", name),
      deckMaker: { ...sent.decks, assemble: (deck) => assemble(state, deck) },
      compact: sent.compact,
      link: sent.linkable ? (step) => linkTo(state, step) : undefined,
      address: (page, fields) => `${page}?${new URLSearchParams(fields)}`,
      onStep: keepAddress,
    });
    // After a choice from a list the keys should step, not open the list again. One that is open is in use.
    const focused = document.activeElement;
    if (focused instanceof HTMLElement && focused.matches(CLOSED_LIST)) focused.blur();
  }
  state.player?.refresh();
  keepAddress();
}

/** @param {Component} component */
export default function (component) {
  const { data, parentElement: host } = component;
  /** @type {Mounted} */
  const state = Object.assign(mounted.get(host) ?? {}, { sent: data, component, gone: false });
  mounted.set(host, state);
  state.observers ??= [keepControlsInSight(host, data.streamlit), closeLostConnection(data.streamlit)];
  if (data.reply) state.onReply?.(data.reply);
  update(host, state).catch((error) => {
    console.error(error);
    host.append("The player could not be loaded. Check the connection to the server, and reload the page.");
  });
  return () => {
    state.gone = true;
    for (const observer of state.observers ?? []) observer.disconnect();
    state.player?.destroy();
    mounted.delete(host);
  };
}
