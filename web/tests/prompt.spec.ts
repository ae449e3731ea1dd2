// Typing, and what comes back. The mathematics is Cox, Little and O'Shea's example in §2.7.

import { expect, test } from "./support/shell";
import { examples, paths, read } from "./support/sources";

const IDEAL = "ring QQ[x, y] deglex; I = <x^3 - 2xy, x^2y - 2y^2 + x>";
const BASIS = "{y^2 - 1/2*x, x*y, x^2}";

test.beforeEach(({ shell }) => shell.open());

test("the first example gives its basis, typeset", async ({ shell, page }) => {
  await shell.button("Try it").click();
  await shell.settle();
  const result = page.locator(".formula").last();
  await expect(result).toHaveAttribute("data-plain", BASIS);
  await expect(result.locator("math mfrac")).toHaveCount(1);
});

test("a result goes back as input: by a click, by copying, and as LaTeX", async ({ shell }) => {
  await shell.run(IDEAL);
  const output = await shell.run("gb I");
  await output.locator(".formula").last().click();
  await expect(shell.prompt).toHaveValue(BASIS);

  await output.selectText();
  await shell.page.keyboard.press("Control+c");
  const selected = await shell.clipboard();
  expect(selected).toMatch(/^# reduced Gröbner basis/);
  expect(await shell.valueOf(selected)).toBe(BASIS);

  await shell.entries.nth(1).hover();
  await shell.entries.nth(1).getByRole("button", { name: "LaTeX" }).click();
  const latex = (await shell.clipboard()).split("\n").at(-1) ?? "";
  expect(latex).toContain("\\frac{1}{2}");
  expect(await shell.valueOf(latex)).toBe(BASIS);
});

test("an abridged result is not offered as input", async ({ shell, page }) => {
  const output = await shell.run("ring QQ[x, y, z]; (x + y + z + 1)^25");
  await output.locator(".formula").last().click();
  await expect(page.locator("#toast")).toContainText("abridged");
  await expect(shell.prompt).toHaveValue("");
});

test("tables are tables, and pictures are pictures", async ({ shell }) => {
  await shell.run(IDEAL);
  const working = await shell.run("explain divide x^2y + y^2, [xy - 1, y + 1]");
  await expect(working.getByRole("columnheader").first()).toHaveText("leading term");
  await expect(working.getByRole("row")).toHaveCount(6);

  const image = (await shell.run("staircase I")).getByRole("img");
  await expect(image).not.toHaveJSProperty("naturalWidth", 0);
  expect((await shell.download(shell.button("Download SVG"))).text).toContain("<svg");
});

test("an error shows its place, and the statements before it stand", async ({ shell }) => {
  const output = await shell.run("ring QQ[x, y]; f = x + y\ng = f + zeta");
  await expect(output.locator(".error mark")).toHaveText("zeta");
  await expect(output).toContainText("line 2, column 9");
  expect(await shell.valueOf("f")).toBe("x + y");
});

test("an unfinished statement asks for another line", async ({ shell, page }) => {
  await shell.prompt.fill("sum([1,");
  await page.keyboard.press("Enter");
  await expect(shell.prompt).toHaveValue("sum([1,\n");
  await page.keyboard.type("2])\n");
  await expect(page.locator(".formula")).toHaveAttribute("data-plain", "3");
});

test("history is walked, searched and kept", async ({ shell, page }) => {
  await shell.run("first = 1");
  await shell.run("second = 2");
  await shell.reload();
  await page.keyboard.type("fir");
  await page.keyboard.press("ArrowUp");
  await expect(shell.prompt).toHaveValue("second = 2");
  await page.keyboard.press("ArrowDown");
  await expect(shell.prompt).toHaveValue("fir");
  await page.keyboard.press("Control+r");
  await page.keyboard.press("Enter");
  await expect(shell.prompt).toHaveValue("first = 1");
});

test("Tab completes commands and names, and a command shows its use", async ({ shell, page }) => {
  await shell.run("my_number = 1");
  await page.keyboard.type("my_n");
  await page.keyboard.press("Tab");
  await expect(shell.prompt).toHaveValue("my_number");
  await shell.prompt.fill("is_r");
  await page.keyboard.press("Tab");
  await page.getByRole("option", { name: "is_reduced" }).click();
  await expect(shell.prompt).toHaveValue("is_reduced");
  await expect(page.locator(".hint")).toContainText("is_reduced(G");
  await expect(await shell.run("help nf")).toContainText("nf(f, I");
});

test("the tutorial's examples run from the manual", async ({ shell, page }) => {
  await page.locator(".cards").getByRole("button", { name: "Tutorial" }).click();
  const buttons = page.locator("#manual").getByRole("button", { name: "Run" });
  await buttons.nth(0).click();
  await buttons.nth(1).click();
  await expect(page.locator(".formula").last()).toHaveAttribute("data-plain", BASIS);
  await page.getByLabel("Page of the manual").selectOption("web");
  await expect(page.locator("#manual h2")).toHaveText("The web page");
  await shell.settle();
});

test("every script in the sidebar runs, and all its formulas are set", async ({ shell, page }) => {
  const scripts = page.locator("#sidebar .examples button", { hasNotText: "Tutorial" });
  await expect(scripts).toHaveCount(paths("scripts", ".gbs").length);
  for (const script of await scripts.all()) {
    const name = await script.innerText();
    await script.click();
    await expect(page).toHaveTitle(`${name} · gbs`);
    await shell.settle();
    expect(await page.locator(".output").count(), name).toBeGreaterThan(0);
    expect(await shell.faults(), name).toEqual([]);
  }
});

test("the manual's examples are typeset, and survive a reload", async ({ shell }) => {
  const pages = paths("docs", ".md").filter((path) => !path.endsWith("commands.md"));
  const scripts = pages.map((path) => examples(path).join("")).filter((script) => script !== "");
  for (const script of [read("tests/fixtures/typeset.gbs"), ...scripts]) {
    await shell.button("New session").click();
    await shell.run(script);
    expect.soft(await shell.faults()).toEqual([]);
    await shell.reload();
    // Whatever was lost would be told in an entry of its own.
    expect.soft((await shell.entries.allInnerTexts()).slice(1)).toEqual([]);
  }
});

test("endless output is cut off", async ({ shell }) => {
  const output = await shell.run('for i in 1..5000 do print "line" end; n = 7');
  await expect(output).toContainText("the rest is too long to show");
  expect(await shell.valueOf("n")).toBe("7");
});

test("a flood of formulas is typeset where it is looked at", async ({ shell }) => {
  const output = await shell.run("ring QQ[x]; for i in 1..1500 do print x^2 + i*x end");
  const formulas = output.locator(".formula");
  await expect(formulas.last().locator(".katex")).toBeInViewport();
  await expect(formulas.nth(900)).toHaveText("x^2 + 900*x");
  await formulas.nth(900).scrollIntoViewIfNeeded();
  await expect(formulas.nth(900).locator(".katex")).toBeInViewport();
});
