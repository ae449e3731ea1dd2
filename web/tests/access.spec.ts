// The page by keyboard alone, on a phone, and in light and dark.

import { AxeBuilder } from "@axe-core/playwright";
import type { Locator, Page } from "@playwright/test";
import { expect, test } from "./support/shell";

const WIDE = `ring QQ[x, y] deglex; I = <x^3 - 2xy, x^2y - 2y^2 + x>
(x + 2y + 3)^6; [[i*j for j in 1..14] for i in 1..3]; 3^300
explain divide x^2y + y^2, [xy - 1, y + 1]; is_gb [x^2, xy + 1]; staircase I; help gb; x + zeta`;

/** More presses than the page has controls. */
const MOST_PRESSES = 80;

async function tabTo(page: Page, target: Locator, key = "Tab"): Promise<void> {
  for (let presses = 0; presses < MOST_PRESSES; presses++) {
    await page.keyboard.press(key);
    if (await target.evaluate((element) => element === document.activeElement)) {
      return;
    }
  }
  throw new Error(`${key} never reaches ${target}`);
}

test("a session by keyboard alone", async ({ shell, page }) => {
  await shell.open();
  const { keyboard } = page;
  await keyboard.type("ring QQ[x]; (x + 1)^2\n");
  await expect(page.locator(".formula")).toHaveCount(2);
  await keyboard.press("Shift+Tab");
  await keyboard.press("ArrowUp");
  await keyboard.press("Control+c");
  expect(await shell.clipboard()).toBe("x^2 + 2*x + 1");
  await keyboard.press("Enter");
  await expect(shell.prompt).toBeFocused();
  await expect(shell.prompt).toHaveValue("x^2 + 2*x + 1");

  await keyboard.press("Escape");
  await keyboard.press("Tab");
  await expect(shell.button("Run")).toBeFocused();
  await tabTo(page, shell.button("Help"), "Shift+Tab");
  await keyboard.press("Enter");
  await page.locator("#manual h2").waitFor();
  await tabTo(page, page.locator("#manual").getByRole("button", { name: "Run" }).first());
  await keyboard.press("Enter");
  await expect(shell.entries).toHaveCount(2);
  await keyboard.press("Escape");
  await expect(page.locator("#manual")).toBeHidden();
  await expect(shell.prompt).toBeFocused();
});

test("a sheet by keyboard alone", async ({ shell, page }) => {
  await shell.open();
  await tabTo(page, shell.button("Exercise sheet"));
  await page.keyboard.press("Enter");
  await tabTo(page, shell.questions.first().getByRole("textbox"));
  await page.keyboard.type("-x^3\n");
  await expect(page.locator(".score")).toHaveText("1 of 20 marks");
});

for (const colorScheme of ["light", "dark"] as const) {
  test(`contrast, names and roles in ${colorScheme}`, async ({ shell, page }) => {
    const faults = async () => {
      // Chromium and Firefox themselves let a wide formula take the focus, to be scrolled.
      const axe = new AxeBuilder({ page }).disableRules("scrollable-region-focusable");
      const { violations } = await axe.analyze();
      return violations.map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`);
    };
    await page.emulateMedia({ colorScheme });
    await shell.open();
    await expect(page.locator("html")).toHaveCSS("color-scheme", colorScheme);
    expect.soft(await faults()).toEqual([]);
    await shell.run(WIDE);
    await shell.button("Help").click();
    await page.locator("#manual h2").waitFor();
    expect.soft(await faults()).toEqual([]);
    await shell.button("Exercise sheet").click();
    await shell.questions.first().getByRole("textbox").fill("x");
    await shell.button("Check all").click();
    await shell.settle();
    expect.soft(await faults()).toEqual([]);
  });
}

test("a chosen theme is kept", async ({ shell, page }) => {
  await shell.open();
  await shell.button("Switch between light and dark").click();
  await shell.reload();
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 700 }, isMobile: true, hasTouch: true });

  /** Wide output may scroll by itself, but must not make the page wider. */
  function overhang(page: Page): Promise<number> {
    return page
      .locator("html, .transcript, .dock")
      .evaluateAll((all) => Math.max(...all.map((box) => box.scrollWidth - 360)));
  }

  test("a session", async ({ shell, page }) => {
    await shell.open();
    await shell.prompt.fill("2");
    await shell.button("^").tap();
    await page.keyboard.type("10");
    await shell.button("Run").tap();
    await expect(page.locator(".formula")).toHaveAttribute("data-plain", "1024");
    await shell.run(WIDE);
    expect(await overhang(page)).toBe(0);
    await expect(shell.prompt).toBeInViewport();
  });

  test("a sheet", async ({ shell, page }) => {
    await shell.open();
    await shell.button("Menu").tap();
    await shell.button("Exercise sheet").tap();
    await shell.questions.first().getByRole("textbox").fill("-x^3");
    await shell.button("Check question 1").tap();
    await expect(page.locator(".score")).toHaveText("1 of 20 marks");
    expect(await overhang(page)).toBe(0);
  });
});
