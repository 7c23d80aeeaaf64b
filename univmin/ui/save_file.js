// Has the browser save a file that Python has made.

const SAVING_MS = 60_000;

/** @param {{data: {name: string, content: string}, parentElement: HTMLElement}} component The content is in base 64. */
export default function ({ data: { name, content }, parentElement: host }) {
  // Streamlit may call again for the same file, as when the theme changes.
  if (host.dataset.saved) return;
  host.dataset.saved = name;
  const bytes = Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), SAVING_MS);
}
