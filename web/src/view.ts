// What a session and a sheet have in common, and what they ask of the page around them.

import type { Parcel } from "./links";
import type { StoredFile, Summary } from "./storage/format";
import type { Keeper } from "./storage/keeper";

export interface View {
  readonly element: HTMLElement;
  readonly summary: Summary;
  readonly keeper: Keeper;
  readonly isBusy: boolean;
  /** It has just been put on the page. */
  shown(): void;
  /** What a link to this work would carry. */
  parcel(): Parcel;
  stop(): void;
  close(): void;
}

export interface Surround {
  /** The title, the files or the state of some work has changed. */
  refresh(): void;
  open(parcel: Parcel, files?: StoredFile[]): void;
  showManual(page: string): void;
}
