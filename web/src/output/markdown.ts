// A page of the manual as elements.

import { lexer, type MarkedToken, type Token, type Tokens } from "marked";
import { button, type Child, element } from "../dom";
import { codeElement } from "./code";

export interface Actions {
  run(code: string): void;
  /** Follows a link to another page of the manual. */
  show(page: string): void;
}

export function markdownElement(text: string, actions: Actions): HTMLElement {
  return element("div", { className: "markdown" }, ...children(lexer(text), actions));
}

function children(tokens: Token[] | undefined, actions: Actions): Child[] {
  const own = (tokens ?? []) as MarkedToken[];
  return own.map((token, i) => {
    const previous = own.slice(Math.max(0, i - 2), i).findLast(({ type }) => type !== "space");
    const isResult = token.type === "code" && token.lang === "text" && isExample(previous);
    const made = node(token, actions);
    return isResult ? element("details", {}, element("summary", {}, "Its output"), made) : made;
  });
}

function isExample(token: MarkedToken | undefined): boolean {
  return token?.type === "code" && token.lang === "gbs";
}

function node(token: MarkedToken, actions: Actions): Child {
  const inside = "tokens" in token ? children(token.tokens, actions) : [];
  switch (token.type) {
    case "heading":
      return element(token.depth === 1 ? "h2" : token.depth === 2 ? "h3" : "h4", {}, ...inside);
    case "paragraph":
      return element("p", {}, ...inside);
    case "strong":
    case "em":
    case "blockquote":
      return element(token.type, {}, ...inside);
    case "codespan":
      return element("code", {}, token.text);
    case "code":
      return isExample(token) ? example(token.text, actions) : element("pre", {}, token.text);
    case "list": {
      const items = token.items.map((item) => element("li", {}, ...children(item.tokens, actions)));
      return element(token.ordered ? "ol" : "ul", {}, ...items);
    }
    case "table":
      return table(token, actions);
    case "link":
      return link(token.href, inside, actions);
    case "text":
    case "escape":
      return inside.length > 0 ? element("span", {}, ...inside) : token.text;
    case "space":
    case "image":
      return null;
    default:
      return token.raw;
  }
}

function example(code: string, actions: Actions): HTMLElement {
  const run = button("Run", () => actions.run(code), { className: "small primary" });
  return element("div", { className: "example" }, codeElement(code), run);
}

function table({ header, rows }: Tokens.Table, actions: Actions): HTMLElement {
  const row = (tag: "th" | "td", cells: Tokens.TableCell[]) =>
    element("tr", {}, ...cells.map((cell) => element(tag, {}, ...children(cell.tokens, actions))));
  const whole = element("table", {}, row("th", header), ...rows.map((cells) => row("td", cells)));
  return element("div", { className: "scrolling" }, whole);
}

/** Only the manual's own pages are linked. */
function link(href: string, inside: Child[], actions: Actions): HTMLElement {
  const page = /^([\w-]+)\.md(#.*)?$/.exec(href)?.[1];
  if (!page) {
    return element("span", {}, ...inside);
  }
  const onclick = (event: Event) => {
    event.preventDefault();
    actions.show(page);
  };
  return element("a", { href: "#", onclick }, ...inside);
}
