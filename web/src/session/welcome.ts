// What an empty session shows.

import { button, element } from "../dom";
import { examplesIn } from "../examples";
import { codeElement } from "../output/code";
import type { Surround } from "../view";

const FIRST_LINES = "ring QQ[x, y] deglex\nI = <x^3 - 2xy, x^2y - 2y^2 + x>\nexplain gb I";

export function welcomeElement(surround: Surround, run: (code: string) => void): HTMLElement {
  const card = (title: string, text: string, onclick: () => void) =>
    element("button", { onclick }, element("strong", {}, title), element("span", {}, text));
  const lecture = examplesIn("lecture");
  const script = lecture.find(({ kind }) => kind === "script");
  const sheet = lecture.find(({ kind }) => kind === "sheet");
  return element(
    "div",
    { className: "welcome" },
    element("h2", {}, "Gröbner bases, with the working shown"),
    element(
      "p",
      {},
      "Type mathematics as you would write it. Everything is computed in this browser, ",
      "and your work stays here.",
    ),
    element(
      "div",
      { className: "example" },
      codeElement(FIRST_LINES),
      button("Try it", () => run(FIRST_LINES), { className: "primary" }),
    ),
    element(
      "div",
      { className: "cards" },
      card("Tutorial", "A first lesson, beside the prompt", () => surround.showManual("tutorial")),
      script && card("Lecture", "Buchberger's algorithm, by example", () => surround.open(script)),
      sheet && card("Exercises", "A sheet that marks your answers", () => surround.open(sheet)),
    ),
  );
}
