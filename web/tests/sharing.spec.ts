// Links, files and sheets.

import { gzipSync } from "node:zlib";
import { native } from "./support/engines";
import { expect, fragment, type Shell, test } from "./support/shell";
import { read } from "./support/sources";

const SHEET = `print "Week 1"
ring QQ[x, y] deglex
I = <x^3 - 2xy, x^2y - 2y^2 + x>
ask S, "Compute the S-polynomial of the generators of $I$.", model=spoly(I[1], I[2])
ask G, "Give any Gröbner basis of $I$.", model=gb(I), check=is_gb(G, I), marks=3
ask p, "Give the prime that the lecturer thought of.", model=7919
`;

async function sharedLink(shell: Shell): Promise<string> {
  await shell.button("Share").click();
  await shell.button("Copy link").click();
  await shell.button("Copied").waitFor();
  await shell.page.keyboard.press("Escape");
  return (await shell.clipboard()).slice(shell.address.length);
}

async function answer(shell: Shell, place: number, text: string) {
  const question = shell.questions.nth(place);
  await question.getByRole("textbox").fill(text);
  await question.getByRole("textbox").press("Enter");
  await question.locator(".word").waitFor();
  return question.locator(".verdict");
}

test("a link repeats a session, with the statements that stood", async ({ shell, browser }) => {
  await shell.open();
  await shell.run("ring QQ[x]; f = x");
  await shell.run("f = f + 1; f = nonsense; f = 0");
  await shell.run("f = 2f; )");
  await shell.run("f^2");
  const other = shell.on(await browser.newPage());
  await other.open(await sharedLink(shell));
  const result = other.page.locator(".formula").last();
  await expect(result).toHaveAttribute("data-plain", "4*x^2 + 8*x + 4");
  await other.page.close();
});

test("a link opens beside the user's work, and cannot read or change it", async ({ shell }) => {
  await shell.open();
  await shell.run('secret = 41; write("mine.txt", 1)');
  await shell.open(fragment("script", 'history; write("mine.txt", 2); print secret', "Session"));
  await expect(shell.page.locator(".error")).toContainText("unknown name");
  await expect(shell.page.locator("main")).not.toContainText("41");
  await shell.reload();
  await expect(shell.page).toHaveTitle("Session 2 · gbs");
  await shell.button("Session").click();
  await expect(shell.page).toHaveTitle("Session · gbs");
  expect(await shell.valueOf("secret")).toBe("41");
  expect((await shell.download(shell.button("mine.txt"))).text).toBe("1\n");
});

test("a script that fails shows the error, and what was not run", async ({ shell }) => {
  await shell.open(fragment("script", "# Words.\na = 1\nb = a/0\nc = 3\n"));
  await expect(shell.page.locator(".prose")).toHaveText("Words.");
  await expect(shell.entries.first()).toContainText("line 3");
  await expect(shell.entries.last()).toContainText(/c = 3.*this was not run/);
  expect(await shell.valueOf("a")).toBe("1");
});

test("a link that is cut short, or too large, is refused", async ({ shell, page }) => {
  await shell.open(fragment("script", "a = 1; b = 2; a + b").slice(0, -4));
  await expect(page.locator("#banner")).toContainText("cut short");
  await shell.open(`#script=${gzipSync(" ".repeat(3e6)).toString("base64url")}`);
  await expect(page.locator("#banner")).toContainText("more than 2 MB");
  expect(await shell.valueOf("1 + 1")).toBe("2");
});

test("markup in a link or a file stays text", async ({ shell, page }) => {
  const markup = "<b id=made>bold</b>";
  const text = `${markup} $\\\\href{#made}{x}$ $\\\\htmlId{made}{y}$`;
  const made = page.locator("#made, main b, main a, nav b");
  await shell.open(fragment("script", `# ${markup}\nprint "${text}"\n${markup}`, markup));
  await expect(page.locator(".prose")).toHaveText(markup);
  await shell.openFile(`${markup.slice(0, 11)}.gbs`, markup);
  await expect(made).toHaveCount(0);
  await shell.open(fragment("sheet", `ask n, "${text}", model=1`));
  await expect(shell.questions).toContainText(markup);
  await answer(shell, 0, markup);
  await expect(made).toHaveCount(0);
});

test("the policy admits only the page's own files", async ({ shell, page }) => {
  await shell.open();
  const policy = page.locator("meta[http-equiv=Content-Security-Policy]");
  await expect(policy).toHaveAttribute("content", /^default-src 'none';/);
  await expect(policy).not.toHaveAttribute("content", /'unsafe-|http|\*/);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
});

test("files are opened, read, written, kept and downloaded", async ({ shell }) => {
  await shell.open();
  await shell.openFile("circle.ms", "x,y\n0\nx^2+y^2-1,\nx-y\n");
  await shell.button("Read it").click();
  await shell.settle();
  await shell.run('write("basis.txt", gb(ans))');
  await shell.openFile("windows.gbs", Buffer.from("\ufeffn = 6*7\r\n", "utf16le"));
  await shell.reload();
  expect((await shell.download(shell.button("basis.txt"))).text).toContain("y^2 - 1/2");
  await shell.button("Load it here").click();
  await shell.settle();
  expect(await shell.valueOf("n")).toBe("42");
  await expect(await shell.run('load "absent.gbs"')).toContainText("absent.gbs");
});

test("a sheet gives verdicts, keeps answers, and shows no model", async ({ shell, page }) => {
  await shell.open(fragment("sheet", SHEET));
  await expect(shell.questions).toHaveCount(3);
  await expect(await answer(shell, 0, "x^2")).toContainText("wrong sign");
  await expect(await answer(shell, 1, "gb(I)")).toContainText("Not understood");
  await expect(await answer(shell, 1, "G = {x², xy, 2y² − x}")).toContainText("Right: 3 of 3");
  await expect(await answer(shell, 2, "2")).toContainText("too small");
  await shell.button("Share").click();
  expect(await page.content()).not.toMatch(/7919|spoly/);
  await expect(page.locator("dialog textarea")).toHaveCount(0);

  await shell.reload();
  await expect(page.locator(".score")).toHaveText("3 of 5 marks");
  await shell.button("New session").click();
  await shell.open(fragment("sheet", SHEET));
  await expect(shell.questions.first().getByRole("textbox")).toHaveValue("x^2");
});

test("an error in a sheet does not quote its model", async ({ shell, page }) => {
  await shell.open(fragment("sheet", 'ask p, "A prime.", model=7919, check=p == 2'));
  await expect(page.locator(".error")).toContainText("line 1");
  expect(await page.content()).not.toContain("7919");
});

test("a lecturer's sheet becomes a link to its questions", async ({ shell, page }) => {
  await shell.open();
  await shell.openFile("week1.gbs", SHEET);
  await shell.button("Open on its own page").click();
  await expect(shell.questions).toHaveCount(3);
  expect(await sharedLink(shell)).toContain("&sheet=");
  await shell.button("New session").click();
  await shell.button("Share").click();
  await page.getByRole("textbox", { name: "Script" }).fill(SHEET);
  await expect(page.getByRole("textbox", { name: "Link" })).toHaveValue(/&sheet=/);
});

test("a student's own version is marked as the native program marks it", async ({ shell }) => {
  const sheet = read("scripts/lecture/exercise-sheet.gbs");
  const own = await native(["--seed", "ann", "sheet.gbs", "-e", "print gb(J)"], {
    "sheet.gbs": sheet,
  });
  await shell.open(fragment("sheet", sheet));
  await shell.page.getByLabel("Your name").fill("ann");
  await shell.page.keyboard.press("Enter");
  await expect(shell.questions.first()).toContainText("seed: ann");
  await answer(shell, 0, "-x^3");
  await answer(shell, 1, "y^4");
  await answer(shell, 12, own.stdout.trimEnd().split("\n").at(-1) ?? "");
  await expect(shell.page.locator(".score")).toHaveText("5 of 20 marks");

  const { name, text } = await shell.download(shell.button("Download answers"));
  const flags = ["--json", "--mark", "sheet.gbs", "--seed-from", "name", name];
  const { stdout } = await native(flags, { "sheet.gbs": sheet, [name]: text });
  expect(JSON.parse(stdout).value).toMatchObject({ seed: "ann", total: 5 });
});
