// The manual beside the prompt. Its examples can be run.

import { button, element, fixture } from "../dom";
import { capitalised } from "../examples";
import { messageOf } from "../notices";

const TEXTS = import.meta.glob<string>(["../../../docs/*.md", "!**/architecture.md"], {
  query: "?raw",
  import: "default",
});

/** These come first in the list, in this order. */
const FOREMOST = ["tutorial", "web", "commands", "language", "sheets"];

const TITLES: Record<string, string> = { web: "This page", json: "JSON" };

/** Below this width the manual covers the prompt. The style sheet has the same figure. */
const COVERS = "(max-width: 899px)";

function pathOf(page: string): string {
  return `../../../docs/${page}.md`;
}

function pages(): string[] {
  const all = Object.keys(TEXTS).map((path) => path.replace(/^.*\/|\.md$/g, ""));
  return [...new Set([...FOREMOST, ...all])];
}

export class Manual {
  private readonly panel = fixture("#manual");
  private readonly opener = fixture("#manual-button");
  private readonly chooser = element("select", { ariaLabel: "Page of the manual" });
  private readonly body = element("div", { className: "reading", tabIndex: 0 });
  private page?: string;
  /** How far the page was read, since a hidden panel forgets that. */
  private scrolled = 0;

  constructor(
    private readonly run: (code: string) => void,
    private readonly onClose: () => void,
  ) {
    for (const page of pages()) {
      const title = TITLES[page] ?? capitalised(page.replaceAll("-", " "));
      this.chooser.append(element("option", { value: page }, title));
    }
    this.chooser.onchange = () => this.load(this.chooser.value);
    const close = button("Close", () => this.close());
    this.panel.append(element("div", { className: "bar" }, this.chooser, close), this.body);
    this.opener.onclick = () => (this.panel.hidden ? this.show() : this.close());
    this.panel.addEventListener("keydown", (event) => {
      if (event.key === "Escape") {
        event.preventDefault();
        this.close();
      }
    });
  }

  async show(page = this.page ?? "tutorial"): Promise<void> {
    this.panel.hidden = false;
    this.opener.ariaExpanded = "true";
    this.body.scrollTop = this.scrolled;
    this.body.focus();
    await this.load(page);
  }

  /** Closes the manual if the prompt cannot be seen beside it. */
  makeWay(): void {
    if (!this.panel.hidden && matchMedia(COVERS).matches) {
      this.close();
    }
  }

  private close(): void {
    this.scrolled = this.body.scrollTop;
    this.panel.hidden = true;
    this.opener.ariaExpanded = "false";
    this.onClose();
  }

  private async load(page: string): Promise<void> {
    const text = TEXTS[pathOf(page)];
    if (page === this.page || !text) {
      return;
    }
    this.page = page;
    this.chooser.value = page;
    try {
      const [{ markdownElement }, source] = await Promise.all([
        import("../output/markdown"),
        text(),
      ]);
      if (this.page === page) {
        const actions = { run: this.run, show: (next: string) => this.show(next) };
        this.body.replaceChildren(markdownElement(source, actions));
        this.body.scrollTop = 0;
      }
    } catch (error) {
      this.page = undefined;
      this.body.textContent = `This page could not be loaded: ${messageOf(error)}`;
    }
  }
}
