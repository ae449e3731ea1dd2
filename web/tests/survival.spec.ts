// Nothing that a computation does may cost the bindings.

import { expect, type Shell, test } from "./support/shell";

const BINDINGS = `ring R = QQ(a)[x, y] lex
G = gb <x + a*y, x + y>
def twice(p) = 2p
f = x^2 - 1/3
option proof = true`;

const ENDLESS = "for i in 1..10^6 do for j in 1..10^6 do k = i end end";

async function expectBindings(shell: Shell): Promise<void> {
  expect(await shell.valueOf("twice(f)")).toBe("2*x^2 - 2/3");
  await expect(await shell.run("G")).toContainText("assuming");
  await expect(await shell.run("option")).toContainText(/proof\W+true/);
}

test.beforeEach(async ({ shell }) => {
  await shell.open();
  await shell.run(BINDINGS);
});

test("Stop ends a computation in the same worker", async ({ shell, page }) => {
  const [worker] = page.workers();
  const output = await shell.start(`n = 5; ring GF(32003)[z1..z11]; H = gb cyclic()`);
  await expect(page.locator(".activity")).toContainText(/degree \d+/);
  await shell.button("Stop").click();
  await expect(output).toContainText("stopped");
  await shell.run("use R");
  await expectBindings(shell);
  expect(await shell.valueOf("n")).toBe("5");
  expect(page.workers()).toEqual([worker]);
});

test("a worker that does not hear Stop is replaced", async ({ shell, page }) => {
  // Some browsers may let no worker read the signal.
  await page.evaluate(() => {
    URL.revokeObjectURL = () => {};
  });
  const [worker] = page.workers();
  const output = await shell.start(`n = 5; ${ENDLESS}`);
  await shell.button("Stop").waitFor();
  await expect(output).toContainText("5");
  await page.keyboard.press("Escape");
  await expect(output).toContainText("stopped");
  await shell.settle();
  await expectBindings(shell);
  expect(await shell.valueOf("n")).toBe("5");
  expect(page.workers()).not.toContain(worker);
});

test("a time-out is an error", async ({ shell }) => {
  await expect(await shell.run(`option timeout = 1/5; ${ENDLESS}`)).toContainText("time");
  await shell.run("option timeout = none");
  await expectBindings(shell);
});

test("the limit on memory is an error", async ({ shell }) => {
  const output = await shell.run("option memory = 64; L = [2^(10^6) + i for i in 1..10^4]");
  await expect(output.locator(".error")).toContainText("memory");
  await expectBindings(shell);
});

test("running out of stack is an error", async ({ shell }) => {
  const deep = `def down(n) = ${"sum([".repeat(90)}down(n)${"])".repeat(90)}; down(1)`;
  await expect((await shell.run(deep)).locator(".error")).toContainText(/deep|limit/);
  await expectBindings(shell);
});

test("a size that would wrap is an error", async ({ shell }) => {
  // The choice of a pivot weighs this degree by a hundred.
  const output = await shell.run("rank [[a^(2^30)*x, x], [x, a]]");
  await expect(output.locator(".error")).toContainText("32 bits");
  await expectBindings(shell);
});

test("a trap is an error", async ({ shell, page }) => {
  // A throw from the page's side unwinds the engine in mid-statement, as a trap does.
  await page.workers()[0]?.evaluate(() => {
    const post = self.postMessage.bind(self);
    self.postMessage = (message) => {
      if (message.type === "parts") {
        throw new Error("a trap");
      }
      post(message);
    };
  });
  await expect((await shell.run("f^2")).locator(".error")).toContainText("internal fault");
  await expectBindings(shell);
});

test("a reload keeps the transcript, the names, the questions and the draft", async ({ shell }) => {
  await shell.run('ask S, "Double $f$.", model=twice(f)');
  await shell.run("S = 2x^2 - 2/3; x + 7");
  await shell.prompt.fill("half a thou");
  await shell.reload();
  await expect(shell.entries).toHaveCount(3);
  await expect(shell.prompt).toHaveValue("half a thou");
  expect(await shell.valueOf("ans")).toBe("x + 7");
  await expect(await shell.run("mark")).toContainText("1 of 1");
  await expectBindings(shell);
});

test("a reload during a computation keeps what was bound before", async ({ shell, page }) => {
  await shell.start(`n = 5; ${ENDLESS}`);
  await shell.button("Stop").waitFor();
  await expect(shell.entries.last()).toContainText("5");
  await page.locator("body:not([data-unsaved])").waitFor();
  await page.reload();
  await expect(shell.entries.last()).toContainText("stopped when the page was closed");
  await shell.settle();
  await expectBindings(shell);
  expect(await shell.valueOf("n")).toBe("5");
});

test("two tabs on the same work lose nothing", async ({ shell, context }) => {
  const other = shell.on(await context.newPage());
  await other.open();
  await other.run("n = 1");
  await shell.run("n = 2");
  await expect(shell.page.locator("#banner")).toContainText("copy");
  await other.reload();
  await shell.reload();
  expect([await other.valueOf("n"), await shell.valueOf("n")]).toEqual(["1", "2"]);
});
