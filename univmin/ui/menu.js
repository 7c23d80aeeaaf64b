// The navigation row, and the way in which every link and form leads to another of the app's pages.

/** Streamlit reads how it is embedded from the address, and hides those names from Python. */
function embedding() {
  return [...new URLSearchParams(location.search)].filter(([name]) => /^embed(_options)?$/i.test(name));
}

/** @param {HTMLAnchorElement} link */
function keepEmbedded(link) {
  const address = new URL(link.href);
  if (address.origin !== location.origin || address.searchParams.has("embed") || link.download) return;
  for (const [name, value] of embedding()) address.searchParams.append(name, value);
  link.href = address.href;
}

/**
 * @param {HTMLElement} row
 * @param {(page: string) => void} goTo
 * @param {AbortSignal} signal
 */
function listen(row, goTo, signal) {
  const openMenus = () => [...row.querySelectorAll("details")].filter((menu) => menu.open);

  /** @param {MouseEvent} event */
  const onClick = (event) => {
    if (!(event.target instanceof Element)) return;
    const link = event.target.closest("a");
    for (const menu of openMenus()) {
      if (link || !menu.contains(event.target)) menu.open = false;
    }
    if (!link?.href) return;
    const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
    if (opensElsewhere) return;
    if (!link.dataset.page) return keepEmbedded(link);
    event.preventDefault();
    if (!link.ariaCurrent) goTo(link.dataset.page);
  };

  /** @param {KeyboardEvent} event */
  const onKey = (event) => {
    if (event.key !== "Escape") return;
    for (const menu of openMenus()) {
      menu.open = false;
      menu.querySelector("summary")?.focus();
    }
  };

  /** @param {FormDataEvent} event */
  const onFormData = ({ formData }) => {
    for (const [name, value] of embedding()) formData.append(name, value);
  };

  document.addEventListener("click", onClick, { signal });
  document.addEventListener("keydown", onKey, { signal });
  document.addEventListener("formdata", /** @type {EventListener} */ (onFormData), { signal, capture: true });
}

/** @type {AbortController | undefined} */
let listening;

/**
 * @param {object} component
 * @param {{markup: string, current: string}} component.data The markup is menu.py's, and holds no user's text.
 * @param {HTMLElement} component.parentElement
 * @param {(name: string, value: string) => void} component.setTriggerValue
 */
export default function ({ data: { markup, current }, parentElement: host, setTriggerValue }) {
  let row = host.querySelector("nav");
  if (!row) {
    row = Object.assign(document.createElement("nav"), {
      className: "um-menu",
      ariaLabel: "Pages",
      innerHTML: markup,
    });
    host.append(row);
  }
  for (const link of row.querySelectorAll("a"))
    link.ariaCurrent = link.dataset.page === current ? "page" : null;
  listening?.abort();
  const own = (listening = new AbortController());
  listen(row, (page) => setTriggerValue("go", page), own.signal);
  return () => own.abort();
}
