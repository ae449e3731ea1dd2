// Putting snapshots together from their pieces, and starting a worker from one.

import type { Ask } from "../engine/engine";
import type { Piece, Report } from "../engine/protocol";
import type { Snapshot, StoredFile } from "../storage/format";

/** A longer value is held as a blob, which is not copied each time that the work is stored. */
const LONGEST_STRING = 50_000;

/** It serves one worker, whose numbers for values it follows. */
export class SnapshotReader {
  private values = new Map<number, string | Blob>();

  read(scripts: Piece[][], omitted: string[]): Snapshot {
    const values = new Map<number, string | Blob>();
    const chunk = (piece: Piece) => {
      if (typeof piece === "string") {
        return piece;
      }
      const { number, text } = piece;
      const fresh = text !== undefined && text.length > LONGEST_STRING ? new Blob([text]) : text;
      const value = fresh ?? values.get(number) ?? this.values.get(number) ?? "";
      values.set(number, value);
      return value;
    };
    const chunks = scripts.map((pieces) => pieces.map(chunk));
    this.values = values;
    return { scripts: chunks, omitted, isStale: false };
  }
}

export async function putFiles(ask: Ask, files: StoredFile[]): Promise<void> {
  for (const { name, contents } of files) {
    await ask({ type: "put", name }, contents);
  }
}

/** Runs the scripts of a snapshot, and gives the error of the first that fails. */
export async function restore(ask: Ask, snapshot: Snapshot): Promise<Report | undefined> {
  for (const chunks of snapshot.scripts) {
    const { error } = await ask({ type: "restore" }, new Blob(chunks));
    if (error) {
      return error;
    }
  }
  return undefined;
}

/** What the user must know of a session that goes on from this snapshot. */
export function losses({ omitted, isStale }: Snapshot): string[] {
  const notes = [];
  if (omitted.length > 0) {
    const names = omitted.map((name) => `\`${name}\``).join(", ");
    notes.push(`these could not be kept, and are no longer bound: ${names}`);
  }
  if (isStale) {
    notes.push("the last statements before this were not kept, so names may have older values");
  }
  return notes;
}
