// A file in the transcript, with what can be done with it.

import { button, element } from "../dom";
import { asksQuestions } from "../links";
import { download, toast } from "../notices";
import type { StoredFile } from "../storage/format";
import type { Surround } from "../view";

/** The most bytes of a file that is opened. */
export const FILE_BYTES = 100_000_000;

export interface FileActions {
  files(): StoredFile[];
  run(code: string): void;
  surround: Surround;
}

export function fileElement(name: string, wasOpened: boolean, actions: FileActions): HTMLElement {
  const action = (label: string, act: (contents: Blob) => unknown) => {
    const onclick = () => {
      const file = actions.files().find((file) => file.name === name);
      return file ? act(file.contents) : toast(`${name} has been removed`);
    };
    return button(label, onclick, { className: "small" });
  };
  const openApart = async (contents: Blob) => {
    const text = await textOf(contents);
    const kind = asksQuestions(text) ? "sheet" : "script";
    actions.surround.open({ kind, name, text, seed: "" }, actions.files());
  };
  const verb = wasOpened ? "opened " : "wrote ";
  const row = element(
    "p",
    { className: "file" },
    element("span", {}, verb, element("code", {}, name)),
  );
  const quoted = `"${name.replace(/["\\]/g, "\\$&")}"`;
  if (!wasOpened) {
    row.append(action("Download", (contents) => download(name, [contents])));
  } else if (/\.gbs$/i.test(name)) {
    row.append(
      action("Open on its own page", openApart),
      action("Load it here", () => actions.run(`load ${quoted}`)),
    );
  } else {
    row.append(action("Read it", () => actions.run(`read(${quoted})`)));
  }
  return row;
}

/** UTF-8, or UTF-16 with its mark, as Windows writes it. */
async function textOf(contents: Blob): Promise<string> {
  const bytes = new Uint8Array(await contents.arrayBuffer());
  const encoding = { 255: "utf-16le", 254: "utf-16be" }[bytes[0] ?? 0] ?? "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}
