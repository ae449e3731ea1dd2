// Takes the picture that the README shows: `npm run picture`.

import { join } from "node:path";
import { PROJECT } from "./support/engines";
import { test } from "./support/shell";

test.use({ viewport: { width: 1200, height: 820 }, deviceScaleFactor: 1.5 });

test("the picture", async ({ shell, page }) => {
  await shell.open();
  await shell.run("ring QQ[x, y] deglex; I = <x^3 - 2xy, x^2y - 2y^2 + x>");
  await shell.run("G = gb I");
  await shell.run("ideal_eq I, <x^2, xy, y^2>");
  await shell.run("explain divide x^2y + y^2 + y, G");
  await shell.prompt.fill("staircase G");
  await page.locator(".transcript").evaluate((transcript) => transcript.scrollTo(0, 0));
  await page.screenshot({ path: join(PROJECT, "docs/web.png") });
});
