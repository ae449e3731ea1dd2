// The box that is typed in: its keys, its history, completion, and the hint under it.

import { button, codeBox, element, fitToText, isTouch, typeInto } from "../dom";
import type { Command, Completions } from "../engine/protocol";
import { keyRow, PROMPT_SIGNS } from "../keys";
import { withCode } from "../output/parts";
import { Choices } from "./choices";
import { Recall, searchHistory } from "./history";

const KEYS = "Enter runs · Shift+Enter adds a line · Tab completes · ↑ recalls";
const WAY_OUT = "Esc and then Tab leaves the prompt";

/** The characters before the caret in which a command is looked for. */
const HINT_REACH = 500;

export interface PromptActions {
  /** Takes the text to be run, or leaves it for now. */
  submit(text: string): Promise<"taken" | "unfinished" | "busy">;
  complete(typed: string): Promise<Completions | undefined>;
  edited(text: string): void;
}

export class Prompt {
  private readonly box = codeBox({
    ariaLabel: "Prompt",
    placeholder: "Type here, or try: help",
    enterKeyHint: "go",
  });
  private readonly choices = new Choices(this.box);
  private readonly hint = element("p", { className: "hint" });
  readonly element: HTMLElement;
  private commands = new Map<string, Command>();
  private recall?: Recall;
  private isSubmitting = false;
  /** After Escape, Tab leaves the box as it does anywhere else. */
  private isTabReleased = false;

  constructor(
    draft: string,
    private readonly actions: PromptActions,
  ) {
    const run = button("Run", () => this.submit(), { className: "primary" });
    run.onmousedown = (event) => event.preventDefault();
    const keys = keyRow(
      PROMPT_SIGNS,
      (sign) => this.type(sign),
      button("↑", () => this.step(-1), { ariaLabel: "Earlier entry" }),
      button("Tab", () => this.complete(), { ariaLabel: "Complete" }),
    );
    const line = element("div", { className: "prompt" }, this.choices.element, this.box, run);
    this.element = element("div", {}, line, this.hint, keys);
    this.box.value = draft;
    this.box.addEventListener("keydown", (event) => this.press(event) && event.preventDefault());
    this.box.addEventListener("blur", () => this.choices.hide());
    this.box.addEventListener("input", () => {
      this.recall = undefined;
      this.choices.hide();
      this.changed();
    });
  }

  know(commands: Command[]): void {
    this.commands = new Map(commands.map((command) => [command.name, command]));
  }

  /** Fits the box to the page, and takes the focus unless that would bring up a keyboard. */
  present(): void {
    fitToText(this.box);
    this.showHint();
    if (!isTouch()) {
      this.box.focus();
    }
  }

  insert(text: string): void {
    typeInto(this.box, text);
    this.present();
  }

  private type(text: string): void {
    typeInto(this.box, text);
    this.box.focus();
  }

  private set(text: string): void {
    this.box.value = text;
    this.changed();
  }

  private changed(): void {
    fitToText(this.box);
    this.showHint();
    this.actions.edited(this.box.value);
  }

  private get beforeCaret(): string {
    return this.box.value.slice(0, this.box.selectionStart);
  }

  /** Acts on a key, and tells whether it did. */
  private press(event: KeyboardEvent): boolean {
    const wasTabReleased = this.isTabReleased;
    this.isTabReleased = event.key === "Escape";
    if (event.isComposing) {
      return false;
    }
    if (this.choices.press(event)) {
      return true;
    }
    if (event.shiftKey || event.altKey || event.metaKey) {
      return false;
    }
    const afterCaret = this.box.value.slice(this.box.selectionEnd);
    switch (event.key) {
      case "Enter":
        void this.submit();
        return true;
      case "Tab":
        if (wasTabReleased || this.beforeCaret.trim() === "") {
          return false;
        }
        void this.complete();
        return true;
      case "ArrowUp":
        return (this.recall !== undefined || !this.beforeCaret.includes("\n")) && this.step(-1);
      case "ArrowDown":
        return this.recall !== undefined && !afterCaret.includes("\n") && this.step(1);
      case "ArrowLeft":
        // Moving within a recalled entry starts to edit it.
        this.recall = undefined;
        return false;
      case "r":
        return event.ctrlKey && this.search();
      default:
        return false;
    }
  }

  private async submit(): Promise<void> {
    const text = this.box.value;
    if (this.isSubmitting || text.trim() === "") {
      return;
    }
    this.isSubmitting = true;
    const outcome = await this.actions.submit(text);
    this.isSubmitting = false;
    this.recall = undefined;
    // More may have been typed while the engine was asked.
    if (outcome !== "busy" && this.box.value.startsWith(text)) {
      const typedSince = this.box.value.slice(text.length);
      this.set(outcome === "taken" ? typedSince : `${text}\n${typedSince}`);
    }
  }

  private step(direction: -1 | 1): true {
    this.recall ??= new Recall(this.box.value);
    const entry = this.recall.step(direction);
    if (entry !== undefined) {
      this.set(entry);
    }
    return true;
  }

  /** With nothing typed, the key is left to the browser, which reloads on it. */
  private search(): boolean {
    if (this.box.value === "") {
      return false;
    }
    const found = searchHistory(this.box.value);
    this.choices.show(found.map((entry) => ({ label: entry, take: () => this.set(entry) })));
    return true;
  }

  private async complete(): Promise<void> {
    const typed = this.beforeCaret;
    const completions = await this.actions.complete(typed);
    if (typed !== this.beforeCaret) {
      return;
    }
    if (!completions || completions.words.length === 0) {
      this.hint.textContent = `Nothing to complete${isTouch() ? "" : ` · ${WAY_OUT}`}`;
      return;
    }
    const { replaced, words } = completions;
    const start = typed.length - replaced.length;
    const put = (word: string) => {
      this.box.selectionStart = start;
      this.type(word);
    };
    put(commonPrefix(words));
    if (words.length > 1) {
      const detail = (word: string) => this.commands.get(word)?.summary.replaceAll("`", "");
      this.choices.show(words.map((w) => ({ label: w, detail: detail(w), take: () => put(w) })));
    }
  }

  /** Tells of the last command before the caret. */
  private showHint(): void {
    const line = this.beforeCaret.slice(-HINT_REACH).split(/[\n;]/).at(-1) ?? "";
    const words = line.match(/[\p{L}_][\p{L}\p{N}_]*/gu) ?? [];
    const command = this.commands.get(words.findLast((word) => this.commands.has(word)) ?? "");
    if (command) {
      const usage = element("code", {}, command.usage);
      this.hint.replaceChildren(usage, element("span", {}, " ", ...withCode(command.summary)));
    } else {
      this.hint.textContent = isTouch() ? "" : KEYS;
    }
  }
}

function commonPrefix(words: string[]): string {
  let prefix = words[0] ?? "";
  while (!words.every((word) => word.startsWith(prefix))) {
    prefix = prefix.slice(0, -1);
  }
  return prefix;
}
