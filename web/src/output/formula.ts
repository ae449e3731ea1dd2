// Typeset formulas, each of which remembers how it would be typed.

import katex from "katex";
import "katex/dist/katex.min.css";
import { element } from "../dom";
import type { Formula } from "../engine/protocol";

/** Longer LaTeX is slow to set, and a longer number cannot be broken. Both are shown as typed. */
const LONGEST_TYPESET = 12_000;
const LONG_NUMBER = /\d{70}/;

const formulas = new WeakMap<Element, Formula>();

export function formulaOf(node: Element | null): Formula | undefined {
  return node ? formulas.get(node) : undefined;
}

export function formulaElement(formula: Formula): HTMLElement {
  const span = element("span", { className: "formula", tabIndex: -1 });
  span.dataset.plain = formula.plain;
  formulas.set(span, formula);
  if (formula.latex.length > LONGEST_TYPESET || LONG_NUMBER.test(formula.latex)) {
    span.classList.add("untypeset");
    span.textContent = formula.plain;
    return span;
  }
  try {
    // A line may end after any comma of a list. `trust` stays off, so LaTeX can make no link.
    const breakable = formula.latex.replaceAll(",\\ ", ",\\ \\allowbreak ");
    katex.render(breakable, span, { strict: "ignore", trust: false });
  } catch {
    span.classList.add("untypeset", "refused");
    span.textContent = formula.plain;
  }
  return span;
}
