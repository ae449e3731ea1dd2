// The engine's output as elements.

import { button, type Child, element } from "../dom";
import type { Fragment, Line, Part, Report } from "../engine/protocol";
import { download } from "../notices";
import { formulaElement } from "./formula";

const PROMPT = "<prompt>";

export function partElement(part: Part): HTMLElement {
  switch (part.kind) {
    case "paragraph": {
      const className = part.indent > 0 ? `${part.role} indented` : part.role;
      return element(part.role === "heading" ? "h2" : "p", { className }, ...inline(part.line));
    }
    case "table":
      return table(part.header, part.rows);
    case "picture":
      return picture(part.svg, part.text);
    case "verbatim":
      return element("pre", {}, part.text);
    case "error":
      return report(part);
  }
}

/** One of the page's own notes. */
export function note(text: string): Part {
  return { kind: "paragraph", role: "note", indent: 0, line: [text] };
}

function inline(line: Line): Child[] {
  return line.flatMap((fragment: Fragment) => {
    if (typeof fragment === "boolean") {
      return element("strong", { className: String(fragment) }, String(fragment));
    }
    return typeof fragment === "string" ? withCode(fragment) : formulaElement(fragment);
  });
}

/** Text in which what stands between backquotes is code. */
export function withCode(text: string): Child[] {
  const pieces = text.split(/`([^`\n]+)`/);
  return pieces.map((piece, i) => (i % 2 === 1 ? element("code", {}, piece) : piece));
}

function table(header: Line[], rows: Line[][]): HTMLElement {
  const head = header.map((cell) => element("th", { scope: "col" }, ...inline(cell)));
  const body = element("tbody");
  for (const row of rows) {
    body.append(element("tr", {}, ...row.map((cell) => element("td", {}, ...inline(cell)))));
  }
  const whole = element("table", {}, element("thead", {}, element("tr", {}, ...head)), body);
  return element("div", { className: "scrolling" }, whole);
}

/** As an image, an SVG file can run no script and fetch nothing. */
function picture(svg: string, text: string): HTMLElement {
  const src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  const save = button("Download SVG", () => download("picture.svg", [svg]), { className: "small" });
  return element("figure", {}, element("img", { src, alt: text }), save);
}

function report({ message, hint, place, reachedFrom }: Report): HTMLElement {
  const box = element("div", { className: "error" });
  box.append(element("p", {}, element("strong", {}, "error: "), ...withCode(message)));
  if (place) {
    const source = place.source === PROMPT ? "" : `${place.source}, `;
    const where = `${source}line ${place.line}, column ${place.column}`;
    const marked = element("mark", {}, place.marked || " ");
    box.append(
      element("pre", {}, place.before, marked, place.after),
      element("p", { className: "place" }, where),
    );
  }
  if (hint) {
    box.append(element("p", {}, element("strong", {}, "help: "), ...withCode(hint)));
  }
  if (reachedFrom) {
    box.append(element("p", { className: "place" }, `reached from ${reachedFrom}`));
  }
  return box;
}
