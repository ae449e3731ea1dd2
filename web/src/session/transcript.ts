// The entries of a session on the page. Every change to an entry goes through here.

import { button, element } from "../dom";
import { copy } from "../notices";
import { codeElement } from "../output/code";
import { partElement, withCode } from "../output/parts";
import { offerFormulas } from "../output/reuse";
import { asInput, asLatex } from "../output/text";
import type { CodeEntry, Entry, Shown } from "../storage/format";
import { isTitle, partsOf } from "./entries";

/** The entries that are set when a session is opened. A button brings earlier ones. */
const SHOWN_AT_ONCE = 60;

/** An entry that took less does not show its time. */
const NOTABLE_SECONDS = 1;

/** Within so many pixels of the end, the view follows new output. */
const NEAR_END = 80;

export interface TranscriptActions {
  insert(text: string): void;
  fileElement(name: string, wasOpened: boolean): HTMLElement;
}

export class Transcript {
  private readonly list = element("div", { className: "column", role: "log" });
  readonly element = element(
    "div",
    { className: "transcript", tabIndex: 0, role: "region", ariaLabel: "Results" },
    this.list,
  );
  private readonly elements = new WeakMap<Entry, HTMLElement>();
  private isFollowing = true;

  constructor(
    private readonly entries: Entry[],
    private readonly welcome: HTMLElement,
    private readonly actions: TranscriptActions,
  ) {
    offerFormulas(this.element, actions.insert);
    this.showBefore(entries.length);
    if (entries.length === 0) {
      this.list.append(welcome);
    }
    this.watchScrolling();
  }

  /** Keeps the end in view from now on, or else stays where it is. */
  follow(isFollowing: boolean): void {
    this.isFollowing = isFollowing;
    this.scroll();
  }

  add<Kind extends Entry>(entry: Kind): Kind {
    this.welcome.remove();
    this.entries.push(entry);
    this.list.append(this.entryElement(entry));
    return entry;
  }

  append(entry: CodeEntry, output: Shown[]): void {
    const place = this.elements.get(entry)?.querySelector(".output");
    for (const shown of output) {
      entry.output.push(shown);
      place?.append(this.shownElement(shown));
    }
  }

  rewrite(entry: CodeEntry, input: string): void {
    entry.input = input;
    this.elements.get(entry)?.querySelector(".code")?.replaceWith(codeElement(entry.input));
  }

  finish(entry: CodeEntry, state: "done" | "failed", seconds?: number): void {
    entry.state = state;
    entry.seconds = seconds;
    const section = this.elements.get(entry);
    if (section) {
      section.dataset.state = state;
      section.querySelector(".tools")?.replaceWith(this.tools(entry));
    }
  }

  private watchScrolling(): void {
    let lastTop = 0;
    this.element.addEventListener("scroll", () => {
      const { scrollTop, scrollHeight, clientHeight } = this.element;
      const isNearEnd = scrollHeight - scrollTop - clientHeight < NEAR_END;
      // Output that arrives quickly moves the end away, though nobody has scrolled up.
      this.isFollowing = isNearEnd || (this.isFollowing && scrollTop >= lastTop);
      lastTop = scrollTop;
    });
    const observer = new ResizeObserver(() => this.scroll());
    observer.observe(this.list);
    observer.observe(this.element);
  }

  private scroll(): void {
    if (this.isFollowing && this.entries.length > 0) {
      this.element.scrollTop = this.element.scrollHeight;
    }
  }

  private showBefore(end: number): void {
    const start = Math.max(0, end - SHOWN_AT_ONCE);
    this.list.prepend(...this.entries.slice(start, end).map((entry) => this.entryElement(entry)));
    if (start > 0) {
      const earlier = button(`Show earlier entries (${start})`, () => {
        earlier.remove();
        this.showBefore(start);
        this.element.focus();
      });
      this.list.prepend(earlier);
    }
  }

  private entryElement(entry: Entry): HTMLElement {
    if (entry.kind === "prose") {
      return proseElement(entry.text);
    }
    const output = element("div", { className: "output" });
    for (const shown of entry.output) {
      output.append(this.shownElement(shown));
    }
    // A tap gives it the focus, which shows its tools.
    const input =
      entry.input !== "" &&
      element(
        "div",
        { className: "input", tabIndex: -1 },
        codeElement(entry.input),
        this.tools(entry),
      );
    const className = isTitle(entry.input) ? "entry title" : "entry";
    const section = element("section", { className }, input, output);
    section.dataset.state = entry.state;
    this.elements.set(entry, section);
    return section;
  }

  private shownElement(shown: Shown): HTMLElement {
    if (shown.kind === "file") {
      return this.actions.fileElement(shown.name, shown.wasOpened);
    }
    return partElement(shown);
  }

  private tools(entry: CodeEntry): HTMLElement {
    const tool = (label: string, title: string, action: () => unknown) =>
      button(label, action, { className: "small", title, tabIndex: -1 });
    const tools = element("div", { className: "tools" });
    if (entry.seconds !== undefined && entry.seconds >= NOTABLE_SECONDS) {
      tools.append(element("span", {}, `${entry.seconds.toFixed(1)} s`));
    }
    tools.append(tool("Edit", "Put this in the prompt", () => this.actions.insert(entry.input)));
    if (entry.state === "done" && entry.output.length > 0) {
      tools.append(
        tool("Copy", "Copy the result as text", () => copy(asInput(partsOf(entry)), "Copied")),
        tool("LaTeX", "Copy the result as LaTeX", () => copy(asLatex(partsOf(entry)), "Copied")),
      );
    }
    return tools;
  }
}

/** The comments of a script. An indented paragraph keeps its lines. */
function proseElement(text: string): HTMLElement {
  const paragraphs = text.split(/\n{2,}/).map((paragraph) => {
    const keepsLines = /^ {2}/m.test(paragraph);
    return keepsLines ? element("pre", {}, paragraph) : element("p", {}, ...withCode(paragraph));
  });
  return element("div", { className: "prose" }, ...paragraphs);
}
