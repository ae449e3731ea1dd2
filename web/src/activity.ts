// The line that tells of a running computation, with its Stop button.

import { button, element } from "./dom";

const TICK_MILLISECONDS = 100;

/** The line stays away for less than this, so that quick answers do not flicker. */
const QUIET_MILLISECONDS = 250;

export class Activity {
  private readonly text = element("span");
  readonly element = element("div", { className: "activity", hidden: true }, this.text);
  private tasks = 0;
  private started = 0;
  private timer = 0;
  private detail = "";

  constructor(private readonly onStop: () => void) {
    this.element.append(button("Stop", () => this.stop(), { className: "stop", title: "Esc" }));
  }

  get isBusy(): boolean {
    return this.tasks > 0;
  }

  describe(detail: string): void {
    this.detail = detail;
  }

  stop(): void {
    this.describe("stopping");
    this.onStop();
  }

  /** Shows the line for as long as any task runs. */
  async during<Result>(detail: string, task: () => Promise<Result>): Promise<Result> {
    if (this.tasks++ === 0) {
      this.detail = detail;
      this.started = performance.now();
      this.timer = window.setInterval(() => this.tick(), TICK_MILLISECONDS);
      this.markView();
    }
    try {
      return await task();
    } finally {
      if (--this.tasks === 0) {
        clearInterval(this.timer);
        this.hide();
        this.markView();
      }
    }
  }

  private tick(): void {
    const elapsed = performance.now() - this.started;
    this.element.hidden = elapsed < QUIET_MILLISECONDS;
    this.text.textContent = `${(elapsed / 1000).toFixed(1)} s: ${this.detail}`;
  }

  /** The focus must not be lost with the button. */
  private hide(): void {
    if (this.element.contains(document.activeElement)) {
      this.element.closest(".view")?.querySelector("textarea")?.focus();
    }
    this.element.hidden = true;
  }

  private markView(): void {
    this.element.closest(".view")?.toggleAttribute("data-busy", this.isBusy);
  }
}
