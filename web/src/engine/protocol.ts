// The messages between the page and the engine. `src/web/` in the library is the other side.

export interface Formula {
  latex: string;
  /** As it would be typed. */
  plain: string;
  /** Whether `plain` has left nothing out. */
  isWhole: boolean;
}

/** Text, the word of a verdict, or mathematics. */
export type Fragment = string | boolean | Formula;
export type Line = Fragment[];

export interface Place {
  source: string;
  line: number;
  column: number;
  before: string;
  marked: string;
  after: string;
}

export interface Report {
  kind: "error";
  message: string;
  hint?: string | null;
  place?: Place | null;
  reachedFrom?: string | null;
}

export type Part =
  | { kind: "paragraph"; role: "body" | "heading" | "remark" | "note"; indent: number; line: Line }
  | { kind: "table"; header: Line[]; rows: Line[][] }
  | { kind: "picture"; svg: string; text: string }
  | { kind: "verbatim"; text: string }
  | Report;

export interface Question {
  number: number;
  name: string;
  marks: number;
  /** The brackets of an answer, such as `{...}`, and its kind in words. */
  outline: string;
  form: string;
}

export interface Mark {
  status: "right" | "wrong" | "missing" | "unreadable" | "undecided";
  earned: number;
  reason: Part[];
  passedOver: string | null;
}

export interface Command {
  name: string;
  usage: string;
  summary: string;
}

export interface Completions {
  /** The unfinished word. */
  replaced: string;
  words: string[];
}

/** What a run is told of the page. */
export interface Surroundings {
  history?: string[];
  columns?: number;
  memory?: number;
}

/** Each request with its result. The text or the file that it is about is sent as its body. */
export interface Requests {
  entry: [Surroundings, { hasQuit: boolean }];
  script: [Surroundings & { name: string }, { hasQuit: boolean }];
  /** The lines of `gbs --json`, which the tests compare with the native program's. */
  json: [{ name: string; seed?: string }, unknown];
  restore: [object, unknown];
  sheet: [Surroundings & { name: string; seed: string }, unknown];
  mark: [{ answer: string }, Mark];
  unfinished: [object, boolean];
  complete: [object, Completions];
  commands: [object, Command[]];
  put: [{ name: string }, null];
  remove: [{ name: string }, null];
}

export type Request<Type extends keyof Requests> = { type: Type } & Requests[Type][0];

export type Answer<Result> =
  | { result: Result; error?: undefined }
  | { result?: undefined; error: Report; isStopped: boolean; hasRestarted?: boolean };

/** Part of a script. A value comes with its text once, and after that by its number alone. */
export type Piece = string | { number: number; text?: string };

/** What the engine tells while it works on a request. */
export type News =
  | { type: "parts"; parts: Part[]; question: Question | null }
  /** The text up to the end of the statement that is about to run. */
  | { type: "statement"; text: string }
  | { type: "json"; text: string }
  | { type: "progress"; text: string }
  | { type: "written"; name: string; text: string }
  /** The run is over, and only its snapshot is still to come. `rest` is the text not reached. */
  | { type: "ended"; rest: string; isWithinStatement: boolean }
  | { type: "snapshot"; scripts: Piece[][]; omitted: string[] }
  /** The last snapshot no longer holds all that has been bound. */
  | { type: "stale" };

/** Why a worker cannot go on. */
export type Crash = "stack" | "memory" | "size" | "fault" | "forced";

export type ToWorker =
  | { module: WebAssembly.Module; probe: string }
  | { request: object; body: string | Blob; signal: string };

export type FromWorker =
  News | ({ type: "done" } & Answer<unknown>) | { type: "crashed"; cause: Crash; detail: string };
