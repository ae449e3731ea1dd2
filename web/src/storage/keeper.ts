// Storing one piece of work whenever it changes, with one write under way at most.

import { messageOf, warn } from "../notices";
import { storeWork } from "./database";
import type { Contents, Summary } from "./format";

/** How long a small change may wait, so that a burst of them is one write. */
const WAIT_MILLISECONDS = 400;

/** The keepers with changes that are not stored yet. */
const unsaved = new Set<Keeper>();

export function hasUnsavedWork(): boolean {
  return unsaved.size > 0;
}

/** A phone may close a hidden page without warning. */
export function storeAllNow(): void {
  for (const keeper of unsaved) {
    keeper.changed();
  }
}

export class Keeper {
  private isDirty = false;
  private isWriting = false;
  private isDiscarded = false;
  private timer?: number;
  private hasWarned = false;
  private written: Promise<void> = Promise.resolve();

  constructor(
    private readonly summary: Summary,
    private readonly contents: () => Contents,
    private readonly onStored: () => void,
  ) {}

  /** For changes that come quickly, such as keys. */
  changeSoon(): void {
    if (this.isDiscarded) {
      return;
    }
    this.setUnsaved(true);
    this.timer ??= window.setTimeout(() => this.changed(), WAIT_MILLISECONDS);
  }

  changed(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.isDiscarded) {
      return;
    }
    this.isDirty = true;
    this.setUnsaved(true);
    if (!this.isWriting) {
      this.isWriting = true;
      this.written = this.write();
    }
  }

  get isSaved(): boolean {
    return !unsaved.has(this);
  }

  /** Stores no more, and waits for a write that is under way. */
  async discard(): Promise<void> {
    this.isDiscarded = true;
    this.isDirty = false;
    await this.written;
    this.setUnsaved(false);
  }

  private async write(): Promise<void> {
    try {
      while (this.isDirty) {
        this.isDirty = false;
        if (await storeWork(this.summary, this.contents)) {
          warn("Another tab has changed this work, so this tab goes on with a copy.");
        }
      }
      this.setUnsaved(this.timer !== undefined && !this.isDiscarded);
    } catch (error) {
      if (!this.hasWarned) {
        warn(`This browser is not keeping your work (${messageOf(error)}). Share can download it.`);
      }
      this.hasWarned = true;
    }
    this.isWriting = false;
    this.onStored();
  }

  private setUnsaved(isUnsaved: boolean): void {
    if (isUnsaved) {
      unsaved.add(this);
    } else {
      unsaved.delete(this);
    }
    document.body.toggleAttribute("data-unsaved", hasUnsavedWork());
  }
}
