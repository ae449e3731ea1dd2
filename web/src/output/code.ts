// Input in colours. This is only for the eye: the engine alone reads the language.

import { type Child, element } from "../dom";

const KEYWORDS =
  "ring|order|use|def|for|do|end|if|then|else|in|and|or|not|mod|" +
  "assert|explain|print|time|option|load|save|ask";

const TOKEN = new RegExp(`(#.*|"(?:[^"\\\\\\n]|\\\\.)*"|\\b(?:${KEYWORDS})\\b)`);

/** Longer input is cut short on the page, and not in what is run or kept. */
const LONGEST_SHOWN = 20_000;

export function codeElement(text: string): HTMLElement {
  const pieces = text.slice(0, LONGEST_SHOWN).split(TOKEN);
  const rest = text.length - LONGEST_SHOWN;
  const ellipsis = rest > 0 && element("span", { className: "comment" }, ` … and ${rest} more`);
  return element("pre", { className: "code" }, ...pieces.map(coloured), ellipsis);
}

function coloured(piece: string, place: number): Child {
  if (place % 2 === 0) {
    return piece;
  }
  const className = { "#": "comment", '"': "string" }[piece.charAt(0)] ?? "keyword";
  return element("span", { className }, piece);
}
