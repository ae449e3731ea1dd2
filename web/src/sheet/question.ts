// One question, with the box for its answer and its verdict.

import { button, codeBox, element, fitToText } from "../dom";
import type { Answer, Mark, Part, Question } from "../engine/protocol";
import { note, partElement } from "../output/parts";
import type { StoredAnswer } from "../storage/format";

const VERDICTS: Record<Mark["status"], string> = {
  right: "✓ Right",
  wrong: "✗ Not right",
  missing: "No answer",
  unreadable: "✗ Not understood",
  undecided: "Not judged",
};

export interface QuestionActions {
  mark(name: string, line: string): Promise<Answer<Mark>>;
  changed(): void;
}

export class QuestionCard {
  readonly element: HTMLElement;
  readonly box: HTMLTextAreaElement;
  private readonly verdict = element("div", { className: "verdict output", role: "status" });
  earned = 0;

  constructor(
    readonly question: Question,
    parts: Part[],
    readonly answer: StoredAnswer,
    private readonly actions: QuestionActions,
  ) {
    const { number, name, form, outline } = question;
    this.box = codeBox({
      id: `answer-${number}`,
      value: answer.text,
      placeholder: outline === "..." ? form : `${outline}   ${form}`,
      ariaLabel: `Answer ${name} to question ${number}: ${form}`,
      enterKeyHint: "go",
    });
    this.box.addEventListener("input", () => this.edited());
    this.box.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && !event.shiftKey && !event.isComposing) {
        event.preventDefault();
        void this.check();
      }
    });
    const label = element("label", { htmlFor: this.box.id }, `${name} =`);
    const check = button("Check", () => this.check(), { ariaLabel: `Check question ${number}` });
    // The last part tells how to answer in a file. The box does that here.
    const text = element("div", { className: "output" }, ...parts.slice(0, -1).map(partElement));
    const row = element("div", { className: "answer" }, label, this.box, check);
    this.element = element("section", { className: "question" }, text, row, this.verdict);
  }

  get isAnswered(): boolean {
    return this.answer.text.trim() !== "";
  }

  /** The answer as it stands in a file. The student may have typed its name too. */
  get line(): string {
    const { name } = this.question;
    const text = this.answer.text.trim();
    const isNamed = text.startsWith(name) && /^\s*=(?!=)/.test(text.slice(name.length));
    return isNamed ? text : `${name} = ${text}`;
  }

  /** Shows the verdict. It gives false if marking was stopped. */
  async check(): Promise<boolean> {
    const line = this.line;
    const answer = await this.actions.mark(this.question.name, line);
    if (line !== this.line) {
      return true;
    }
    if (answer.error) {
      this.showVerdict(undefined, [answer.isStopped ? note("stopped") : answer.error]);
      return !answer.isStopped;
    }
    const { reason, passedOver } = answer.result;
    const notes = passedOver ? [note(passedOver)] : [];
    this.showVerdict(answer.result, [...reason, ...notes]);
    return true;
  }

  private edited(): void {
    this.answer.text = this.box.value;
    fitToText(this.box);
    this.showVerdict(undefined, []);
  }

  private showVerdict(mark: Mark | undefined, parts: Part[]): void {
    this.earned = mark?.earned ?? 0;
    this.answer.isChecked = mark !== undefined;
    this.element.dataset.status = mark?.status ?? "";
    this.verdict.replaceChildren(...parts.map(partElement));
    if (mark) {
      const words = `${VERDICTS[mark.status]}: ${mark.earned} of ${this.question.marks}`;
      this.verdict.prepend(element("p", { className: "word" }, words));
    }
    this.actions.changed();
  }
}
