// Taking mathematics from the output back as input: by a click, by copying, or by the keyboard.

import { element } from "../dom";
import { copy, toast } from "../notices";
import { formulaOf } from "./formula";

/** What the arrow keys go through. */
const STOPS = ".formula, .tools button";

/** Makes the formulas within `area` go to `insert`. The area must be able to take the focus. */
export function offerFormulas(area: HTMLElement, insert: (text: string) => void): void {
  const take = (target: EventTarget | null) => {
    const formula = formulaOf((target as Element).closest(".formula"));
    if (formula?.isWhole) {
      insert(formula.plain);
    } else if (formula) {
      toast("This is abridged, so use its name, or ans");
    }
  };
  area.addEventListener("click", (event) => {
    if (getSelection()?.isCollapsed) {
      take(event.target);
    }
  });
  area.addEventListener("keydown", (event) => {
    const focused = event.target as HTMLElement;
    const formula = formulaOf(focused);
    if (formula && event.key === "Enter") {
      event.preventDefault();
      take(focused);
    } else if (formula && event.key === "l" && !event.ctrlKey && !event.metaKey) {
      void copy(formula.latex, "Copied as LaTeX");
    } else if (!focused.matches("textarea, input") && move(area, focused, event.key)) {
      event.preventDefault();
    }
  });
}

/** Moves the focus for an arrow key. From the area itself, it goes to the last formula. */
function move(area: HTMLElement, from: HTMLElement, key: string): boolean {
  const isBack = key === "ArrowLeft" || key === "ArrowUp";
  const isSideways = key === "ArrowLeft" || key === "ArrowRight";
  const scrollsSideways = !from.matches(STOPS) && from.scrollWidth > from.clientWidth;
  if (!key.startsWith("Arrow") || (isSideways && scrollsSideways)) {
    return false;
  }
  const stops = [...area.querySelectorAll<HTMLElement>(STOPS)];
  const side = isBack ? Node.DOCUMENT_POSITION_PRECEDING : Node.DOCUMENT_POSITION_FOLLOWING;
  const beyond = stops.filter((stop) => from.compareDocumentPosition(stop) & side);
  const next = from === area ? stops.findLast(formulaOf) : beyond.at(isBack ? -1 : 0);
  next?.focus();
  return next !== undefined;
}

/** Makes a copy of typeset mathematics hold what would be typed. */
export function copyAsInput(event: ClipboardEvent): void {
  const text = selectedInput();
  if (text !== undefined) {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  }
}

function selectedInput(): string | undefined {
  const selection = getSelection();
  if (!selection || selection.isCollapsed) {
    return formulaOf(document.activeElement)?.plain;
  }
  // Part of a formula would read as another one, so the whole of it is taken.
  const range = selection.getRangeAt(0).cloneRange();
  const first = enclosingFormula(range.startContainer);
  const last = enclosingFormula(range.endContainer);
  if (first) {
    range.setStartBefore(first);
  }
  if (last) {
    range.setEndAfter(last);
  }
  const copied = element("div", {}, range.cloneContents());
  return copied.querySelector(".formula") ? textOf(copied).trim() : undefined;
}

function enclosingFormula(node: Node): Element | null | undefined {
  return (node instanceof Element ? node : node.parentElement)?.closest(".formula");
}

function textOf(node: Node): string {
  if (!(node instanceof HTMLElement)) {
    return node.textContent ?? "";
  }
  if (node.matches("button, .tools")) {
    return "";
  }
  const inside = node.dataset.plain ?? Array.from(node.childNodes, textOf).join("");
  if (node.matches(".remark, .note")) {
    return `# ${inside}\n`;
  }
  if (node.matches("td, th")) {
    return node.nextSibling ? `${inside}\t` : inside;
  }
  return node.matches("p, h2, h3, pre, tr") ? `${inside}\n` : inside;
}
