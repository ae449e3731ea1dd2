// Starts the page, and listens for what concerns all of it.

import "@fontsource/stix-two-text/400.css";
import "@fontsource/stix-two-text/600.css";
import "./style/base.css";
import "./style/layout.css";
import "./style/output.css";
import "./style/session.css";
import "./style/sheet.css";
import "./style/manual.css";
import { App } from "./app";
import { compiledModule } from "./engine/download";
import { typesetAll } from "./output/formula";
import { copyAsInput } from "./output/reuse";
import { hasUnsavedWork, storeAllNow } from "./storage/keeper";
import { startTheme } from "./theme";

// The download starts at once. If it fails, the work that needs it says so.
compiledModule().catch(() => {});
startTheme();
const app = new App();
void app.start();

addEventListener("hashchange", () => app.followLink());
addEventListener("copy", copyAsInput);
addEventListener("beforeprint", typesetAll);
document.addEventListener("visibilitychange", storeAllNow);
addEventListener("beforeunload", (event) => hasUnsavedWork() && event.preventDefault());

addEventListener("keydown", (event) => {
  const isInterrupt = event.ctrlKey && event.key === "c" && !hasSomethingToCopy();
  const isFree = !event.defaultPrevented && !document.querySelector("dialog");
  if (isFree && (event.key === "Escape" || isInterrupt) && app.stop()) {
    event.preventDefault();
  }
});

addEventListener("dragover", (event) => {
  if (event.dataTransfer?.types.includes("Files")) {
    event.preventDefault();
  }
});
addEventListener("drop", (event) => {
  const files = [...(event.dataTransfer?.files ?? [])];
  if (files.length > 0) {
    event.preventDefault();
    app.addFiles(files);
  }
});

function hasSomethingToCopy(): boolean {
  const focused = document.activeElement;
  if (focused instanceof HTMLTextAreaElement || focused instanceof HTMLInputElement) {
    return focused.selectionStart !== focused.selectionEnd;
  }
  return !getSelection()?.isCollapsed || (focused?.matches(".formula") ?? false);
}
