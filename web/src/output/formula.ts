// Typeset formulas, each of which remembers how it would be typed.
//
// A long working would take KaTeX many seconds, and make the page slow for good. So in a flood of
// output a formula stands as its plain text, until it comes near the view.

import katex from "katex";
import "katex/dist/katex.min.css";
import { element } from "../dom";
import type { Formula } from "../engine/protocol";

/** Longer LaTeX is slow to set, and a longer number cannot be broken. Both are shown as typed. */
const LONGEST_TYPESET = 12_000;
const LONG_NUMBER = /\d{70}/;

/** A formula of at most so many characters stays on one line. */
const LONGEST_UNBROKEN = 24;

/** The characters of LaTeX that are set at once, and the pause after which as many are again. */
const EAGER_CHARACTERS = 4000;
const PAUSE_MILLISECONDS = 200;

/** The largest space or rule that the text of a question can ask for. */
const MOST_EMS = 30;

const formulas = new WeakMap<Element, Formula>();
let allowance = EAGER_CHARACTERS;
let pauseTimer = 0;

const nearness = new IntersectionObserver(
  (changes) => {
    for (const { target } of changes.filter(({ isIntersecting }) => isIntersecting)) {
      typeset(target as HTMLElement);
    }
  },
  { scrollMargin: "600px" },
);

export function formulaOf(node: Element | null): Formula | undefined {
  return node ? formulas.get(node) : undefined;
}

export function formulaElement(formula: Formula): HTMLElement {
  const span = element("span", { className: "formula", tabIndex: -1 }, formula.plain);
  span.dataset.plain = formula.plain;
  span.classList.toggle("short", formula.plain.length <= LONGEST_UNBROKEN);
  formulas.set(span, formula);
  if (formula.latex.length > LONGEST_TYPESET || LONG_NUMBER.test(formula.latex)) {
    span.classList.add("untypeset");
  } else if (isAllowed(formula.latex.length)) {
    typeset(span);
  } else {
    span.classList.add("waiting");
    nearness.observe(span);
  }
  return span;
}

/** Sets the formulas that still wait, as printing needs. */
export function typesetAll(): void {
  document.querySelectorAll<HTMLElement>(".formula.waiting").forEach(typeset);
}

function isAllowed(characters: number): boolean {
  clearTimeout(pauseTimer);
  pauseTimer = window.setTimeout(() => {
    allowance = EAGER_CHARACTERS;
  }, PAUSE_MILLISECONDS);
  allowance -= characters;
  return allowance >= 0;
}

function typeset(span: HTMLElement): void {
  const { latex = "", plain = "" } = formulas.get(span) ?? {};
  nearness.unobserve(span);
  span.classList.remove("waiting");
  try {
    // A line may end after any comma of a list. `trust` stays off, so LaTeX can make no link.
    const breakable = latex.replaceAll(",\\ ", ",\\ \\allowbreak ");
    katex.render(breakable, span, { strict: "ignore", trust: false, maxSize: MOST_EMS });
  } catch {
    span.classList.add("untypeset", "refused");
    span.textContent = plain;
  }
}
