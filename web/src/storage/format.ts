// What is kept in the browser. Every later release must open it: a change raises FORMAT and adds a
// step to `upgraded`. `tests/format-1.json` is work that the first page stored.

import type { Part } from "../engine/protocol";

export const FORMAT = 1;

/** What the list of work shows. It is stored apart, so that the list is quick to read. */
export interface Summary {
  id: string;
  kind: "session" | "sheet";
  title: string;
  /** Milliseconds since 1970. */
  updated: number;
  /** It rises with each write, so that a tab can tell when another has written. */
  revision: number;
  /** A fingerprint of the script or sheet that this was opened from, while it can stand for that. */
  origin?: string;
}

export interface StoredFile {
  name: string;
  contents: Blob;
}

/** Output, or a file that was written or opened at this point. */
export type Shown = Part | { kind: "file"; name: string; wasOpened: boolean };

export interface CodeEntry {
  kind: "code";
  input: string;
  output: Shown[];
  state: "running" | "done" | "failed";
  seconds?: number;
  /** The statements of a failed entry that had run before, and so stand. */
  standing?: string;
}

export type Entry = CodeEntry | { kind: "prose"; text: string };

/** The names, rings and options, as scripts in the format of `save`. */
export interface Snapshot {
  /** Each script is the concatenation of its chunks. */
  scripts: (string | Blob)[][];
  /** The names whose values were too large to keep. */
  omitted: string[];
  /** Whether statements have ended since it was taken. */
  isStale: boolean;
}

export interface SessionContents {
  format: typeof FORMAT;
  kind: "session";
  files: StoredFile[];
  entries: Entry[];
  snapshot: Snapshot;
  /** What stands in the prompt. */
  draft: string;
}

export interface StoredAnswer {
  name: string;
  text: string;
  isChecked: boolean;
}

export interface SheetContents {
  format: typeof FORMAT;
  kind: "sheet";
  files: StoredFile[];
  source: string;
  seed: string;
  answers: StoredAnswer[];
}

export type Contents = SessionContents | SheetContents;

export interface Work<Kind extends Contents = Contents> {
  summary: Summary;
  contents: Kind;
}

/** Stored contents in today's format. What a later release stored is refused, and so left whole. */
export function upgraded(stored: { format: number }): Contents {
  if (stored.format !== FORMAT) {
    throw new Error("a newer release of gbs stored it");
  }
  return stored as Contents;
}

export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join("-");
}

function newWork<Kind extends Contents>(title: string, contents: Kind): Work<Kind> {
  const summary = { id: newId(), kind: contents.kind, title, updated: Date.now(), revision: 0 };
  return { summary, contents };
}

export function emptySnapshot(): Snapshot {
  return { scripts: [], omitted: [], isStale: false };
}

export function newSession(title: string, files: StoredFile[] = []): Work<SessionContents> {
  const snapshot = emptySnapshot();
  return newWork(title, {
    format: FORMAT,
    kind: "session",
    files,
    entries: [],
    snapshot,
    draft: "",
  });
}

export function newSheet(
  title: string,
  source: string,
  seed: string,
  files: StoredFile[],
): Work<SheetContents> {
  return newWork(title, { format: FORMAT, kind: "sheet", files, source, seed, answers: [] });
}
