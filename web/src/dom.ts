// Building elements. Text goes in only as text nodes: nothing on this page parses HTML.

export type Child = Node | string | null | false | undefined;

type Properties<Tag extends keyof HTMLElementTagNameMap> = Partial<
  Omit<HTMLElementTagNameMap[Tag], "innerHTML" | "outerHTML">
>;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Properties<Tag> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...present(children));
  return made;
}

export function present(children: Child[]): (Node | string)[] {
  return children.filter((child): child is Node | string => Boolean(child));
}

export function button(
  label: string,
  onclick: () => unknown,
  properties: Properties<"button"> = {},
): HTMLButtonElement {
  return element("button", { type: "button", onclick, ...properties }, label);
}

/** An element that `index.html` has. */
export function fixture<Type extends HTMLElement>(selector: string): Type {
  const found = document.querySelector<Type>(selector);
  if (!found) {
    throw new Error(`the page has no ${selector}`);
  }
  return found;
}

/** A box for mathematics, which a phone must not correct. It grows with its text. */
export function codeBox(properties: Properties<"textarea">): HTMLTextAreaElement {
  const box = element("textarea", { rows: 1, spellcheck: false, ...properties });
  for (const help of ["autocapitalize", "autocomplete", "autocorrect"]) {
    box.setAttribute(help, "off");
  }
  return box;
}

export function fitToText(box: HTMLTextAreaElement): void {
  box.style.height = "";
  if (box.value !== "" && box.scrollHeight > box.clientHeight) {
    box.style.height = `${box.scrollHeight + box.offsetHeight - box.clientHeight}px`;
  }
}

/** Puts text in the place of the selection, as if it were typed. */
export function typeInto(box: HTMLTextAreaElement, text: string): void {
  box.setRangeText(text, box.selectionStart, box.selectionEnd, "end");
  box.dispatchEvent(new Event("input"));
}

/** Whether the keyboard is on the screen, where taking the focus would cover half of the page. */
export function isTouch(): boolean {
  return matchMedia("(pointer: coarse)").matches;
}
