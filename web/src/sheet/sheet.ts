// A sheet: its questions with their boxes. It has no prompt, and never shows its own source, so
// nothing here reveals a model answer.

import { Activity } from "../activity";
import { button, element, fitToText, typeInto } from "../dom";
import { type Ask, Engine, MEMORY_BYTES } from "../engine/engine";
import type { News, Part, Question, Report } from "../engine/protocol";
import { ANSWER_SIGNS, keyRow } from "../keys";
import type { Parcel } from "../links";
import { download, scriptName } from "../notices";
import { note, partElement } from "../output/parts";
import { offerFormulas } from "../output/reuse";
import { putFiles } from "../session/snapshots";
import type { SheetContents, Summary, Work } from "../storage/format";
import { Keeper } from "../storage/keeper";
import type { Surround, View } from "../view";
import { QuestionCard } from "./question";

export class Sheet implements View {
  readonly element: HTMLElement;
  readonly summary: Summary;
  readonly keeper: Keeper;
  private readonly contents: SheetContents;
  private readonly engine = new Engine((ask) => this.prepare(ask));
  private readonly activity = new Activity(() => this.engine.stop());
  /** It takes the focus at first, so that Tab goes on to the first box. */
  private readonly column = element("div", { className: "column", tabIndex: -1 });
  private readonly body = element("div");
  private readonly score = element("strong", { className: "score" });
  private cards: QuestionCard[] = [];
  /** Whether the sheet has been run to its end, so that a new worker must run it too. */
  private isSet = false;
  private lastBox?: HTMLTextAreaElement;

  constructor({ summary, contents }: Work<SheetContents>, surround: Surround) {
    this.summary = summary;
    this.contents = contents;
    this.keeper = new Keeper(summary, () => contents, surround.refresh);
    this.column.append(this.seedField() || "", this.body);
    const paper = element(
      "div",
      { className: "transcript sheet", tabIndex: 0, role: "region", ariaLabel: "Questions" },
      this.column,
    );
    offerFormulas(paper, (text) => this.type(text));
    paper.addEventListener("focusin", ({ target }) => {
      this.lastBox = target instanceof HTMLTextAreaElement ? target : this.lastBox;
    });
    this.element = element("div", { className: "view" }, paper, this.dock());
    void this.set();
  }

  get isBusy(): boolean {
    return this.activity.isBusy;
  }

  shown(): void {
    this.column.focus({ preventScroll: true });
    this.fitBoxes();
  }

  private fitBoxes(): void {
    for (const card of this.cards) {
      fitToText(card.box);
    }
  }

  stop(): void {
    this.activity.stop();
  }

  parcel(): Parcel {
    const { source, seed } = this.contents;
    return { kind: "sheet", name: this.summary.title, text: source, seed };
  }

  close(): void {
    this.engine.close();
  }

  private dock(): HTMLElement {
    const totals = element(
      "div",
      { className: "totals" },
      this.score,
      button("Download answers", () => this.downloadAnswers()),
      button("Check all", () => this.check(this.cards), { className: "primary" }),
    );
    const keys = keyRow(ANSWER_SIGNS, (sign) => this.type(sign));
    const column = element("div", { className: "column" }, this.activity.element, totals, keys);
    return element("div", { className: "dock" }, column);
  }

  /** Only a sheet with random data has a version for each student. */
  private seedField(): HTMLElement | false {
    const field = element("input", { value: this.contents.seed, maxLength: 80, spellcheck: false });
    field.onchange = () => {
      this.contents.seed = field.value.trim();
      this.keeper.changed();
      void this.set();
    };
    const label = "Your name or number, if each student has a version of their own";
    const isRandom = /\brandom_/i.test(this.contents.source);
    return isRandom && element("label", { className: "seed" }, label, field);
  }

  private type(text: string): void {
    if (this.lastBox?.isConnected) {
      typeInto(this.lastBox, text);
      this.lastBox.focus();
    }
  }

  private runSheet(ask: Ask, hear?: (news: News) => void) {
    const { source, seed } = this.contents;
    const name = scriptName(this.summary.title);
    return ask({ type: "sheet", name, seed, memory: MEMORY_BYTES }, source, hear);
  }

  private async prepare(ask: Ask): Promise<void> {
    await putFiles(ask, this.contents.files);
    if (this.isSet) {
      await this.runSheet(ask);
    }
  }

  /** Runs the sheet, shows its questions, and gives the verdicts that they had. */
  private set(): Promise<void> {
    return this.activity.during("setting the questions", async () => {
      const cards: QuestionCard[] = [];
      const elements: HTMLElement[] = [];
      const answer = await this.runSheet(this.engine.ask, (news) => {
        if (news.type === "parts" && news.question) {
          const card = this.card(news.question, news.parts);
          cards.push(card);
          elements.push(card.element);
        } else if (news.type === "parts") {
          elements.push(outputElement(news.parts));
        }
      });
      if (answer.error) {
        elements.push(outputElement([answer.isStopped ? note("stopped") : discreet(answer.error)]));
      } else if (cards.length === 0) {
        elements.push(outputElement([note("this sheet asks no question")]));
      }
      this.isSet = !answer.error || !(answer.isStopped || answer.hasRestarted);
      this.cards = cards;
      this.body.replaceChildren(...elements);
      this.fitBoxes();
      this.showScore();
      await this.check(cards.filter((card) => card.answer.isChecked));
    });
  }

  private card(question: Question, parts: Part[]): QuestionCard {
    const { answers } = this.contents;
    let answer = answers.find(({ name }) => name === question.name);
    if (!answer) {
      answer = { name: question.name, text: "", isChecked: false };
      answers.push(answer);
    }
    let stored = JSON.stringify(answer);
    return new QuestionCard(question, parts, answer, {
      mark: (name, line) =>
        this.activity.during("marking", () =>
          this.engine.ask({ type: "mark", answer: name }, line),
        ),
      changed: () => {
        this.showScore();
        // Only to open a sheet must not count as a change, or another tab would become a copy.
        if (stored !== JSON.stringify(answer)) {
          stored = JSON.stringify(answer);
          this.keeper.changed();
        }
      },
    });
  }

  private check(cards: QuestionCard[]): Promise<void> {
    return this.activity.during("marking", async () => {
      for (const card of cards) {
        if (!(await card.check())) {
          return;
        }
      }
    });
  }

  private showScore(): void {
    const earned = this.cards.reduce((sum, card) => sum + card.earned, 0);
    const most = this.cards.reduce((sum, card) => sum + card.question.marks, 0);
    this.score.textContent = `${earned} of ${most} marks`;
  }

  /** The file that `gbs --mark` reads. It is named after the seed, as `--seed-from name` wants. */
  private downloadAnswers(): void {
    const lines = this.cards.filter((card) => card.isAnswered).map((card) => `${card.line}\n`);
    download(`${this.contents.seed || "answers"}.gbs`, lines);
  }
}

function outputElement(parts: Part[]): HTMLElement {
  return element("div", { className: "output" }, ...parts.map(partElement));
}

/** An error in the sheet. Its line and its message could both give a model away. */
function discreet(error: Report): Report {
  if (!error.place) {
    return error;
  }
  return {
    kind: "error",
    message: `this sheet has an error in line ${error.place.line} of ${error.place.source}`,
    hint: "its author can see the error by loading the sheet at a prompt",
  };
}
