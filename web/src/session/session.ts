// A session: the prompt, its transcript, its files and its engine.

import { Activity } from "../activity";
import { element } from "../dom";
import { type Ask, Engine, MEMORY_BYTES } from "../engine/engine";
import type { Completions, News, Request, Surroundings } from "../engine/protocol";
import { asksQuestions, type Parcel } from "../links";
import { scriptName, toast, warn } from "../notices";
import { note } from "../output/parts";
import type { SessionContents, Shown, StoredFile, Summary, Work } from "../storage/format";
import { emptySnapshot } from "../storage/format";
import { Keeper } from "../storage/keeper";
import type { Surround, View } from "../view";
import { codeEntry, forStorage, scriptOf } from "./entries";
import { FILE_BYTES, fileElement } from "./files";
import { addToHistory, history } from "./history";
import { Prompt } from "./prompt";
import { Recording } from "./recording";
import { losses, putFiles, restore, SnapshotReader } from "./snapshots";
import { Transcript } from "./transcript";
import { welcomeElement } from "./welcome";

/** The width of a character of help, in pixels, and the least columns that help is fitted to. */
const CHARACTER_WIDTH = 9;
const FEWEST_COLUMNS = 36;

export class Session implements View {
  readonly element: HTMLElement;
  readonly summary: Summary;
  readonly keeper: Keeper;
  private readonly contents: SessionContents;
  private readonly engine = new Engine((ask) => this.prepare(ask));
  private readonly activity = new Activity(() => this.engine.stop());
  private readonly transcript: Transcript;
  private readonly prompt: Prompt;
  private snapshots = new SnapshotReader();
  private runs: Promise<void> = Promise.resolve();
  private runCount = 0;

  constructor({ summary, contents }: Work<SessionContents>, surround: Surround) {
    this.summary = summary;
    this.contents = contents;
    const stored = () => ({ ...contents, entries: forStorage(contents.entries) });
    this.keeper = new Keeper(summary, stored, surround.refresh);
    for (const entry of contents.entries) {
      if (entry.kind === "code" && entry.state === "running") {
        entry.state = "failed";
        entry.output.push(note("stopped when the page was closed"));
      }
    }
    const run = (code: string) => void this.run(code);
    const fileActions = { files: () => this.files, run, surround };
    this.transcript = new Transcript(contents.entries, welcomeElement(surround, run), {
      insert: (text) => this.prompt.insert(text),
      fileElement: (name, wasOpened) => fileElement(name, wasOpened, fileActions),
    });
    this.prompt = new Prompt(contents.draft, {
      submit: (text) => this.submit(text),
      complete: (typed) => this.complete(typed),
      edited: (text) => {
        contents.draft = text;
        this.keeper.changeSoon();
      },
    });
    const dock = element(
      "div",
      { className: "column" },
      this.activity.element,
      this.prompt.element,
    );
    const footer = element("div", { className: "dock" }, dock);
    this.element = element("div", { className: "view" }, this.transcript.element, footer);
    void this.wake();
  }

  get isBusy(): boolean {
    return this.activity.isBusy;
  }

  get files(): StoredFile[] {
    return this.contents.files;
  }

  shown(): void {
    this.prompt.present();
  }

  stop(): void {
    this.activity.stop();
  }

  parcel(): Parcel {
    const text = scriptOf(this.contents.entries);
    const kind = asksQuestions(text) ? "sheet" : "script";
    return { kind, name: this.summary.title, text, seed: "" };
  }

  close(): void {
    this.engine.close();
  }

  /** Runs an entry, after any that are waiting. */
  run(input: string): Promise<void> {
    return this.inTurn(async () => {
      // The session is now the user's own, and no longer stands for the script that it came from.
      this.summary.origin = undefined;
      addToHistory(input);
      this.transcript.follow(true);
      const request = { type: "entry", history: history(), ...this.surroundings() } as const;
      await this.record(request, input, new Recording(this.transcript, input));
    });
  }

  /** Runs a script, with each statement above its results. `origin` is its fingerprint. */
  runScript(text: string, origin?: string): Promise<void> {
    return this.inTurn(async () => {
      this.transcript.follow(false);
      const name = scriptName(this.summary.title);
      const request = { type: "script", name, ...this.surroundings() } as const;
      if (await this.record(request, text, new Recording(this.transcript))) {
        this.summary.origin = origin;
        this.keeper.changed();
      } else {
        this.transcript.follow(true);
      }
    });
  }

  async addFiles(files: File[]): Promise<void> {
    for (const file of files) {
      if (file.size > FILE_BYTES) {
        warn(`${file.name} is past the limit of ${FILE_BYTES / 1e6} MB for a file.`);
        continue;
      }
      // A copy, since the file on the disk may change or go.
      const contents = new Blob([await file.arrayBuffer()]);
      this.keepFile({ name: file.name, contents });
      void this.engine.ask({ type: "put", name: file.name }, contents);
      this.transcript.follow(true);
      this.tell([{ kind: "file", name: file.name, wasOpened: true }]);
    }
  }

  removeFile(name: string): void {
    this.contents.files = this.files.filter((file) => file.name !== name);
    void this.engine.ask({ type: "remove", name });
    this.keeper.changed();
  }

  /** Starts a worker ahead of need. */
  private async wake(): Promise<void> {
    const ask = () => this.engine.ask({ type: "commands" });
    const answer = await this.activity.during("loading the engine", ask);
    if (!answer.error) {
      this.prompt.know(answer.result);
    } else if (!answer.isStopped) {
      warn(`Sorry, ${answer.error.message}; ${answer.error.hint}.`);
    }
  }

  /** Gives a new worker the files and the names. */
  private async prepare(ask: Ask): Promise<void> {
    const snapshot = this.contents.snapshot;
    this.snapshots = new SnapshotReader();
    this.activity.describe("restoring your names");
    await putFiles(ask, this.files);
    const error = await restore(ask, snapshot);
    if (this.engine.isClosed) {
      return;
    }
    if (error) {
      const name = `unrestored-${Date.now()}.gbs`;
      const contents = new Blob(snapshot.scripts.flat());
      this.keepFile({ name, contents });
      this.contents.snapshot = emptySnapshot();
      await ask({ type: "put", name }, contents);
      const text = `not all names were restored (${error.message}); this file has them`;
      this.tell([note(text), { kind: "file", name, wasOpened: true }]);
    } else if (losses(snapshot).length > 0) {
      this.contents.snapshot = { ...snapshot, omitted: [], isStale: false };
      this.tell(losses(snapshot).map(note));
    }
    this.activity.describe("working");
  }

  private async submit(text: string): Promise<"taken" | "unfinished" | "busy"> {
    if (this.runCount > 0) {
      toast("Still computing: wait, or press Stop");
      return "busy";
    }
    const ask = () => this.engine.ask({ type: "unfinished" }, text.trimEnd());
    return this.activity.during("working", async () => {
      // An empty line ends what is unfinished, for the sake of its error.
      if ((await ask()).result && !text.endsWith("\n")) {
        return "unfinished";
      }
      void this.run(text.trimEnd());
      return "taken";
    });
  }

  private async complete(typed: string): Promise<Completions | undefined> {
    const inString = typed.split("\n").at(-1)?.split('"') ?? [];
    if (inString.length % 2 === 0) {
      const replaced = inString.at(-1) ?? "";
      const names = this.files.map(({ name }) => name);
      return { replaced, words: names.filter((name) => name.startsWith(replaced)).sort() };
    }
    return (await this.engine.ask({ type: "complete" }, typed)).result;
  }

  private inTurn(task: () => Promise<void>): Promise<void> {
    this.runCount++;
    this.runs = this.runs
      .then(task)
      .catch(reportError)
      .finally(() => this.runCount--);
    return this.activity.during("working", () => this.runs);
  }

  private async record(
    request: Request<"entry"> | Request<"script">,
    text: string,
    recording: Recording,
  ): Promise<boolean> {
    this.keeper.changed();
    const answer = await this.engine.ask(request, text, (news) => this.hear(news, recording));
    recording.conclude(answer);
    this.keeper.changed();
    if (answer.error && answer.hasRestarted) {
      void this.wake();
    }
    return !answer.error;
  }

  private hear(news: News, recording: Recording): void {
    switch (news.type) {
      case "parts":
        recording.show(news.parts);
        break;
      case "statement":
        recording.statement(news.text);
        break;
      case "progress":
        this.activity.describe(news.text);
        break;
      case "written":
        this.keepFile({ name: news.name, contents: new Blob([news.text]) });
        recording.show([{ kind: "file", name: news.name, wasOpened: false }]);
        break;
      case "ended":
        recording.ending = news;
        this.activity.describe("keeping the result");
        this.contents.snapshot.isStale = true;
        break;
      case "snapshot":
        this.activity.describe("working");
        this.contents.snapshot = this.snapshots.read(news.scripts, news.omitted);
        this.keeper.changeSoon();
        break;
      case "stale":
        this.contents.snapshot.isStale = true;
        this.keeper.changeSoon();
        break;
    }
  }

  private surroundings(): Surroundings {
    const width = this.prompt.element.clientWidth;
    const columns = Math.max(FEWEST_COLUMNS, Math.floor(width / CHARACTER_WIDTH));
    return { columns, memory: MEMORY_BYTES };
  }

  /** Adds output that no input gave. */
  private tell(output: Shown[]): void {
    this.transcript.add({ ...codeEntry("", "done"), output });
    this.keeper.changed();
  }

  private keepFile(file: StoredFile): void {
    this.contents.files = [...this.files.filter(({ name }) => name !== file.name), file];
  }
}
