// A row of the signs that a phone's keyboard hides. The style sheet shows it on touch screens only.

import { button, element } from "./dom";

/** A narrow screen shows the first few, so those are what each place needs most. */
export const PROMPT_SIGNS = '^+-,<>=()/*[]{}".';
export const ANSWER_SIGNS = "^+-/,{}()[]<>*";

export function keyRow(
  signs: string,
  type: (sign: string) => void,
  ...first: HTMLElement[]
): HTMLElement {
  const keys = [...signs].map((sign) => button(sign, () => type(sign)));
  const row = element("div", { className: "keys" }, ...first, ...keys);
  // The focus stays in the box, so that the keyboard stays open.
  row.onmousedown = (event) => event.preventDefault();
  return row;
}
