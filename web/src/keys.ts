// A row of the signs that a phone's keyboard hides. The style sheet shows it on touch screens only.

import { button, element } from "./dom";

const SIGNS = [...'^+-*/=,()<>[]{}".'];

export function keyRow(type: (sign: string) => void, ...first: HTMLElement[]): HTMLElement {
  const keys = SIGNS.map((sign) => button(sign, () => type(sign)));
  const row = element("div", { className: "keys" }, ...first, ...keys);
  // The focus stays in the box, so that the keyboard stays open.
  row.onmousedown = (event) => event.preventDefault();
  return row;
}
