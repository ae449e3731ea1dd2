// Output as text again: as input, or as LaTeX.

import type { Formula, Line, Part } from "../engine/protocol";

/** As a script would print it, so that a value reads back and a remark is a comment. */
export function asInput(parts: Part[]): string {
  const line = (fragments: Line) => spelt(fragments, (text) => text, plain);
  const block = (part: Part): string => {
    switch (part.kind) {
      case "paragraph": {
        const lead = part.role === "remark" || part.role === "note" ? "# " : "";
        return " ".repeat(part.indent) + lead + line(part.line);
      }
      case "table":
        return [part.header, ...part.rows].map((row) => row.map(line).join("\t")).join("\n");
      case "picture":
      case "verbatim":
        return part.text;
      case "error":
        return `error: ${part.message}`;
    }
  };
  return parts.map(block).join("\n");
}

/** The formulas between dollars, with the text around them. */
export function asLatex(parts: Part[]): string {
  const line = (fragments: Line) => spelt(fragments, escaped, ({ latex }) => `$${latex}$`);
  const block = (part: Part): string => {
    switch (part.kind) {
      case "paragraph":
        return part.role === "heading" ? `\\textbf{${line(part.line)}}` : line(part.line);
      case "table": {
        const row = (cells: Line[]) => `${cells.map(line).join(" & ")} \\\\`;
        const opening = `\\begin{tabular}{${"l".repeat(part.header.length)}}`;
        const rows = [row(part.header), "\\hline", ...part.rows.map(row)];
        return [opening, ...rows, "\\end{tabular}"].join("\n");
      }
      case "picture":
      case "verbatim":
      case "error":
        return `\\begin{verbatim}\n${asInput([part])}\n\\end{verbatim}`;
    }
  };
  return parts.map(block).join("\n\n");
}

function plain(formula: Formula): string {
  return formula.plain;
}

function spelt(line: Line, text: (text: string) => string, formula: typeof plain): string {
  const pieces = line.map((piece) =>
    typeof piece === "object" ? formula(piece) : text(`${piece}`),
  );
  return pieces.join("");
}

/** The signs in gbs's own words, and the characters that mean something to LaTeX. */
const LATEX: Record<string, string> = {
  "→": "$\\to$",
  "·": "$\\cdot$",
  "−": "$-$",
  "≠": "$\\neq$",
  "≈": "$\\approx$",
  "…": "\\ldots{}",
  σ: "$\\sigma$",
  "×": "$\\times$",
  "—": "---",
  "∩": "$\\cap$",
  "⟨": "$\\langle$",
  "⟩": "$\\rangle$",
  "<": "$<$",
  ">": "$>$",
  "|": "$|$",
  "\\": "\\textbackslash{}",
  "^": "\\^{}",
  "~": "\\~{}",
};

function escaped(text: string): string {
  const spell = (c: string) => LATEX[c] ?? ("#$%&_{}".includes(c) ? `\\${c}` : c);
  return Array.from(text, spell).join("");
}
