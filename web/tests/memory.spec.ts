// A browser that gives WebAssembly little memory, as a phone may.

import { expect, test } from "./support/shell";

/** Of 64 kB each, so 128 MB. */
const PAGES = 2048;

test.use({
  launchOptions: [
    ({ launchOptions }, use) => {
      const args = [...(launchOptions.args ?? []), `--js-flags=--wasm-max-mem-pages=${PAGES}`];
      return use({ ...launchOptions, args });
    },
    { scope: "worker" },
  ],
});

test("running out of memory is an error, and keeps the bindings", async ({ shell }) => {
  await shell.open();
  await shell.run("ring QQ[x, y]; f = x^2 - 1/3");
  // Long numbers and other values fail in different ways.
  for (const greedy of ["[2^(10^7) + i for i in 1..300]", "[x^i + y for i in 1..2*10^6]"]) {
    const output = await shell.run(`f = 2f; L = ${greedy}`);
    await expect(output.locator(".error")).toContainText("the browser ran out of memory");
  }
  expect(await shell.valueOf("f")).toBe("4*x^2 - 4/3");
});
