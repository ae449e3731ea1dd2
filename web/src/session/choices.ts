// The list above the prompt, of completions or of earlier entries.

import { element } from "../dom";

export interface Choice {
  label: string;
  detail?: string;
  take(): void;
}

export class Choices {
  readonly element = element("ul", {
    id: "choices",
    role: "listbox",
    ariaLabel: "Choices",
    hidden: true,
  });
  private choices: Choice[] = [];
  private place = 0;

  constructor(private readonly box: HTMLElement) {
    box.setAttribute("aria-controls", this.element.id);
    box.ariaAutoComplete = "list";
    // A click on the list must leave the focus in the box.
    this.element.onmousedown = (event) => event.preventDefault();
  }

  show(choices: Choice[]): void {
    this.choices = choices;
    const items = choices.map(({ label, detail }, place) =>
      element(
        "li",
        { id: `choice-${place}`, role: "option", onclick: () => this.take(place) },
        element("code", {}, label),
        detail && element("span", {}, detail),
      ),
    );
    this.element.replaceChildren(...items);
    this.element.hidden = choices.length === 0;
    this.box.removeAttribute("aria-activedescendant");
    this.select(0);
  }

  hide(): void {
    this.show([]);
  }

  /** Acts on a key if the list is open and has a use for it. */
  press(event: KeyboardEvent): boolean {
    if (this.choices.length === 0) {
      return false;
    }
    if (event.key === "Escape") {
      this.hide();
    } else if (event.key === "Enter") {
      this.take(this.place);
    } else if (event.key === "ArrowUp" || (event.key === "Tab" && event.shiftKey)) {
      this.select(this.place + this.choices.length - 1);
    } else if (event.key === "ArrowDown" || event.key === "Tab") {
      this.select(this.place + 1);
    } else {
      return false;
    }
    return true;
  }

  private select(place: number): void {
    this.element.children[this.place]?.removeAttribute("aria-selected");
    this.place = place % Math.max(1, this.choices.length);
    const item = this.element.children[this.place];
    if (item) {
      item.ariaSelected = "true";
      item.scrollIntoView({ block: "nearest" });
      this.box.setAttribute("aria-activedescendant", item.id);
    }
  }

  private take(place: number): void {
    const choice = this.choices[place];
    this.hide();
    choice?.take();
  }
}
