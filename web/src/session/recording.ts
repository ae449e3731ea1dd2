// One run as it goes into the transcript.

import type { Answer } from "../engine/protocol";
import { note } from "../output/parts";
import type { CodeEntry, Shown } from "../storage/format";
import { codeEntry, isTitle, splitComments } from "./entries";
import type { Transcript } from "./transcript";

/** Statements that show nothing share an entry, up to this many characters. */
const LONGEST_SHARED = 2000;

/** The statements of a script after so many share one entry. More entries would stall the page. */
const MOST_APART = 2000;

const NO_QUITTING = "there is nothing to quit here: your work is kept when you close the tab";

/** How a run ended. A worker that crashes does not tell, and was within a statement. */
interface Ending {
  rest: string;
  isWithinStatement: boolean;
}

export class Recording {
  private entry?: CodeEntry;
  private started = 0;
  private statements = 0;
  /** The entry's statements up to the end of the latest. */
  private reached = "";
  ending: Ending = { rest: "", isWithinStatement: true };

  /** What was `typed` is one entry. Without that, each statement of a script begins its own. */
  constructor(
    private readonly transcript: Transcript,
    private readonly typed?: string,
  ) {
    if (typed !== undefined) {
      this.begin(typed);
    }
  }

  /** The next statement, with the comments before it. */
  statement(text: string): void {
    if (this.typed !== undefined) {
      this.reach(text);
    } else if (++this.statements > MOST_APART && this.entry) {
      this.reach(text);
      this.entry.input = this.reached;
    } else {
      this.setApart(text);
    }
  }

  show(output: Shown[]): void {
    this.transcript.append(this.entry ?? this.begin(""), output);
  }

  conclude(answer: Answer<{ hasQuit: boolean }>): void {
    let rest = this.typed === undefined ? this.ending.rest : "";
    if (!this.ending.isWithinStatement) {
      // All that was reached stands. Any error is in the text after that.
      this.reach("");
      if (splitComments(rest).code !== "") {
        this.end("done");
      }
      this.setApart(rest);
      rest = "";
    }
    if (answer.error) {
      this.show([answer.isStopped ? note("stopped") : answer.error]);
    } else if (answer.result.hasQuit) {
      this.show([note(NO_QUITTING)]);
    }
    this.end(answer.error || answer.result.hasQuit ? "failed" : "done");
    if (rest.trim() !== "") {
      this.begin(rest.replace(/^[\s;]+/, "").trimEnd());
      this.show([note("this was not run")]);
      this.end("failed");
    }
  }

  private reach(text: string): void {
    if (this.entry) {
      this.entry.standing = this.reached;
    }
    this.reached += text;
  }

  /** Makes prose of the comments before a statement, and gives it an entry. */
  private setApart(text: string): void {
    const { prose, code } = splitComments(text);
    if (prose !== "") {
      this.end("done");
      this.transcript.add({ kind: "prose", text: prose });
    }
    if (code === "") {
      return;
    }
    const entry = this.entry;
    if (entry?.output.length === 0 && entry.input.length < LONGEST_SHARED && !isTitle(code)) {
      this.reach(`\n${code}`);
      this.transcript.rewrite(entry, this.reached);
    } else {
      this.begin(code);
      this.reach(code);
    }
  }

  private begin(input: string): CodeEntry {
    this.end("done");
    this.started = performance.now();
    this.reached = "";
    this.entry = this.transcript.add(codeEntry(input, "running"));
    return this.entry;
  }

  private end(state: "done" | "failed"): void {
    if (!this.entry) {
      return;
    }
    if (state === "done") {
      this.entry.standing = undefined;
    }
    if (this.statements > MOST_APART) {
      this.transcript.rewrite(this.entry, this.entry.input);
    }
    this.transcript.finish(this.entry, state, (performance.now() - this.started) / 1000);
    this.entry = undefined;
  }
}
