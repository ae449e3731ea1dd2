// Messages about the page itself, and handing things to the user.

import { button, element, fixture } from "./dom";

const TOAST_MILLISECONDS = 2200;

/** How long a browser is given to start on a download. */
const DOWNLOAD_MILLISECONDS = 60_000;

let toastTimer = 0;

/** A message that goes by itself. */
export function toast(text: string): void {
  const place = fixture("#toast");
  place.textContent = text;
  clearTimeout(toastTimer);
  toastTimer = window.setTimeout(() => place.replaceChildren(), TOAST_MILLISECONDS);
}

/** A message that stays until it is dismissed. */
export function warn(text: string): void {
  const banner = fixture("#banner");
  const dismiss = button("Dismiss", () => {
    banner.hidden = true;
  });
  banner.replaceChildren(element("span", {}, text), dismiss);
  banner.hidden = false;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function download(name: string, contents: BlobPart[]): void {
  // With this type, no browser would show the file as a page of this site.
  const href = URL.createObjectURL(new Blob(contents, { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
}

/** A title as the name of a script. */
export function scriptName(title: string): string {
  const stem = title.replace(/\.gbs$/i, "").replace(/[^\p{L}\p{N}._-]+/gu, "-");
  return `${stem || "work"}.gbs`;
}

export async function copy(text: string, confirmation: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    toast(confirmation);
  } catch {
    toast(copyByEvent(text) ? confirmation : "This browser would not copy it");
  }
}

/** The way that is left on a host without HTTPS. */
function copyByEvent(text: string): boolean {
  const fill = (event: ClipboardEvent) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  window.addEventListener("copy", fill, true);
  const isCopied = document.execCommand("copy");
  window.removeEventListener("copy", fill, true);
  return isCopied;
}
