// What has been typed, in all sessions.

import { recall, remember } from "../storage/preferences";

const MOST_ENTRIES = 500;

/** A longer entry is a paste. It stays in its session, and is not stored here as well. */
const LONGEST_STORED = 5000;

let typed: string[] = [];

/** The entries, oldest first, with those of other tabs. */
export function history(): string[] {
  const stored = recall("history");
  return Array.isArray(stored) ? stored.filter((entry) => typeof entry === "string") : typed;
}

export function addToHistory(entry: string): void {
  const entries = history();
  if (entries.at(-1) !== entry && entry.length <= LONGEST_STORED) {
    typed = [...entries, entry].slice(-MOST_ENTRIES);
    remember("history", typed);
  }
}

/** The entries that hold `text`, the latest first and each once. */
export function searchHistory(text: string): string[] {
  return [...new Set(history().toReversed())].filter((entry) => entry.includes(text));
}

/** A walk back through the history, which ends at what was being typed. */
export class Recall {
  private readonly entries: string[];
  private place: number;

  constructor(draft: string) {
    this.entries = [...history(), draft];
    this.place = this.entries.length - 1;
  }

  step(direction: -1 | 1): string | undefined {
    const entry = this.entries[this.place + direction];
    if (entry !== undefined) {
      this.place += direction;
    }
    return entry;
  }
}
