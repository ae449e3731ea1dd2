// Entries as a script, and a script as entries.

import type { Part } from "../engine/protocol";
import { note } from "../output/parts";
import type { CodeEntry, Entry } from "../storage/format";

/** The characters of output that are stored. Older output goes, and its input stays. */
const STORED_OUTPUT = 5_000_000;

export function codeEntry(input: string, state: CodeEntry["state"]): CodeEntry {
  return { kind: "code", input, output: [], state };
}

export function partsOf(entry: CodeEntry): Part[] {
  return entry.output.filter((shown) => shown.kind !== "file");
}

/** The script that repeats a session. What failed or still runs is a comment in it. */
export function scriptOf(entries: Entry[]): string {
  const commented = (text: string) => text.replace(/^/gm, "# ").replace(/ $/gm, "");
  const lines = entries.map((entry) => {
    if (entry.kind === "prose") {
      return `\n${commented(entry.text)}`;
    }
    if (entry.state === "done" || entry.input === "") {
      return entry.input;
    }
    const { input, standing = "" } = entry;
    const failed = input.startsWith(standing) ? input.slice(standing.length) : input;
    return `${standing}\n${commented(failed.replace(/^[\s;]+/, ""))}`.trim();
  });
  const script = lines.filter((line) => line !== "").join("\n");
  return script === "" ? "" : `${script.trim()}\n`;
}

/** A statement of a script, apart from the lines of comment before it. */
export function splitComments(text: string): { prose: string; code: string } {
  const lines = text.split("\n");
  const found = lines.findIndex((line) => !/^[\s;]*(#|$)/.test(line));
  const start = found < 0 ? lines.length : found;
  const prose = lines.slice(0, start).map((line) => line.replace(/^[\s;]*#? ?/, ""));
  const code = lines.slice(start).join("\n");
  return { prose: prose.join("\n").trim(), code: code.replace(/^[\s;]+/, "").trimEnd() };
}

/** Whether a statement only prints a string, as scripts do for a title. */
export function isTitle(code: string): boolean {
  return /^print\s+"[^"\n]*"$/.test(code);
}

const sizes = new WeakMap<CodeEntry, number>();

export function forStorage(entries: Entry[]): Entry[] {
  let total = 0;
  const trimmed = (entry: Entry): Entry => {
    if (entry.kind === "prose" || entry.output.length === 0) {
      return entry;
    }
    const size = sizes.get(entry) ?? JSON.stringify(entry.output).length;
    if (entry.state !== "running") {
      sizes.set(entry, size);
    }
    total += size;
    return total > STORED_OUTPUT ? { ...entry, output: [note("this output was not kept")] } : entry;
  };
  return entries.toReversed().map(trimmed).reverse();
}
